// A small library of Kaitai descriptions: `trip` imports `leg` and `/common/stamp`, and `leg` imports `../common/distance`.
import { projectUrl } from '../support/http.js';

export const LIBRARY = projectUrl('test/demo/descriptions');
export const TRIP = Uint8Array.of(0x54, 0x52, 7, 1, 44);

/** By id. */
export const TEXTS = {};
for (const path of ['log/trip', 'log/leg', 'common/stamp', 'common/distance'])
  TEXTS[path.split('/')[1]] = await (await fetch(`${LIBRARY}/${path}.ksy`)).text();

export const filesOf = (...ids) => ids.map((id) => new File([TEXTS[id]], `${id}.ksy`));

export function dropOn(target, files) {
  const dataTransfer = new DataTransfer();
  for (const file of files) dataTransfer.items.add(file);
  for (const type of ['dragover', 'drop'])
    target.dispatchEvent(
      new DragEvent(type, { dataTransfer, cancelable: true, bubbles: true, composed: true }),
    );
}
