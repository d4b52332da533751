import { loadPackage, nextFrame, pickedFile, randomBytes, show } from './common.js';

const { EditableSource } = await loadPackage();

export async function prepare(edits) {
  const source = new EditableSource(edits ? pickedFile() : new File([randomBytes(1024)], 'small.bin'));
  for (let i = 1; i <= edits; i++)
    source.replace({ offset: Math.floor(((i * 0.6180339887) % 1) * (source.size - 1)), length: i % 2 }, [
      i & 255,
    ]);
  const view = show('hex-view', { source, editable: true });
  await view.settled();
  view.runCommand('toggle-insert');
  view.runCommand('switch-column');
  view.focus();
}

export const drawn = () => document.querySelector('hex-view').settled().then(nextFrame);
