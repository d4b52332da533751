import { loadPackage, nextFrame, randomBytes, show, timed } from './common.js';

await loadPackage('hex-view');
const block = randomBytes(2 ** 20);
let view;

export function open(size) {
  const read = async (offset, length) => block.slice(offset % 2 ** 19, (offset % 2 ** 19) + length);
  view?.remove();
  return timed(() =>
    (view = show('hex-view', { source: { size, read } })).settled().then(() => view.offsetHeight),
  );
}

export async function jump(count) {
  for (let i = 1; i <= count; i++) {
    view.scrollToByte(Math.floor(((i * 0.618034) % 1) * view.activeSource.size));
    await view.settled();
  }
  await nextFrame();
}
