import type { ByteRange } from '../sources/byte-source.js';
import type { EditableSource } from './editable-source.js';
import { tables } from './piece-table.js';
import { planReplaceAll, plans } from './replace-all.js';

/**
 * Does the slow part of `source.replaceAll(ranges, bytes)` beforehand, and awaits `pause` between its steps. That call
 * is then quick, and is still what makes the edit. The ranges are in order, and do not overlap.
 */
export async function planAhead(
  source: EditableSource,
  ranges: ByteRange[],
  bytes: Uint8Array,
  pause: () => Promise<void>,
): Promise<void> {
  const { tree } = tables.get(source)!;
  const copy = bytes.slice();
  const steps = planReplaceAll(tree, ranges, copy);
  let step = steps.next();
  for (; !step.done; step = steps.next()) await pause();
  const edit = step.value;

  // A listener of `before-edit` gets the ranges and the bytes, and may change them. Flat copies are
  // quicker to compare with than the edit's parts, which lie all over the heap.
  const offsets = ranges.map(({ offset }) => offset);
  await pause();
  const lengths = ranges.map(({ length }) => length);
  await pause();
  const hasSameRanges = (): boolean =>
    ranges.length === offsets.length &&
    offsets.every(
      (offset, index) => ranges[index]?.offset === offset && ranges[index].length === lengths[index],
    );
  plans.set(ranges, (treeNow, bytesNow) => {
    plans.delete(ranges);
    return treeNow === tree && bytesNow.join() === copy.join() && hasSameRanges() && edit;
  });
}
