import { loadPackage, pickedFile, timed } from './common.js';

const { hash, search } = await loadPackage();

export const read = () => timed(() => pickedFile().stream().pipeTo(new WritableStream()));

export const find = (hex) =>
  timed(async () => {
    for await (const { offset } of search(pickedFile(), { hex }))
      throw new Error(`The pattern is at ${offset}.`);
  });

export const findRegex = (query, expected) =>
  timed(async () => {
    const { length } = await Array.fromAsync(search(pickedFile(), query));
    if (length !== expected) throw new Error(`There are ${length} matches, not ${expected}.`);
  });

const timedDigest = (work, expected) =>
  timed(async () => {
    const digest = await work();
    if (digest !== expected) throw new Error(`The digest is ${digest}, not ${expected}.`);
  });

export const sha256 = (expected) => timedDigest(() => hash(pickedFile(), 'sha256'), expected);

export const subtleSha256 = (expected) =>
  timedDigest(async () => {
    const digest = await crypto.subtle.digest('SHA-256', await pickedFile().arrayBuffer());
    return new Uint8Array(digest).toHex();
  }, expected);
