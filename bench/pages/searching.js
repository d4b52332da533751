import { loadPackage, pickedFile, timed } from './common.js';

const { search } = await loadPackage();

export const read = () => timed(() => pickedFile().stream().pipeTo(new WritableStream()));

export const find = (hex) =>
  timed(async () => {
    for await (const { offset } of search(pickedFile(), { hex }))
      throw new Error(`The pattern is at ${offset}.`);
  });
