import { loadPackage, nextFrame, pickedFile, randomBytes, show } from './common.js';

const { EditableSource } = await loadPackage();

function edited(input, edits) {
  const source = new EditableSource(input);
  for (let i = 1; i <= edits; i++)
    source.replace({ offset: Math.floor(((i * 0.6180339887) % 1) * (source.size - 1)), length: i % 2 }, [
      i & 255,
    ]);
  return source;
}

export async function prepare(edits) {
  const source = edited(edits ? pickedFile() : new File([randomBytes(1024)], 'small.bin'), edits);
  const view = show('hex-view', { source, editable: true });
  await view.settled();
  view.runCommand('toggle-insert');
  view.runCommand('switch-column');
  view.focus();
}

export const drawn = () => document.querySelector('hex-view').settled().then(nextFrame);

let inspector;

/** Gives the size, and where the last bookmark is. */
export async function settled() {
  await inspector.settled();
  await nextFrame();
  return { size: inspector.activeSource.size, bookmarked: inspector.bookmarks.at(-1)?.offset };
}

export function inspectWithBookmarks(count) {
  const source = pickedFile();
  const bookmarks = Array.from({ length: count }, (_, i) => ({
    offset: (i * source.size) / count,
    length: 40,
  }));
  inspector = show('binary-inspector', { source, bookmarks, editable: true, sizeChanges: 'allow' });
  return settled();
}

export async function inspectEdited(edits, inMemory) {
  const file = pickedFile().slice(0, 2 ** 28);
  const source = edited(inMemory ? await file.arrayBuffer() : file, edits);
  inspector = show('binary-inspector', { source, editable: true });
  await settled();
}

export const run = (command) => (inspector.runCommand(command), settled());

export async function toBlob() {
  const { size } = await inspector.toBlob();
  if (size !== inspector.activeSource.size) throw new Error(`The Blob has ${size} bytes.`);
  // A trace needs a layout, to tell which thread is the page's.
  inspector.style.height = '899px';
  await nextFrame();
}
