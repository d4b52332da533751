/** How many bytes of each side to pass over, for the two to agree again. */
export interface Skip {
  left: number;
  right: number;
}

/** The farthest that `realign` looks. */
export const REACH = 16 * 1024;
/** So many equal bytes count as agreement. */
const AGREEMENT = 8;
/** A candidate that is this much farther than the nearest is still weighed against it. */
const SLACK = 32;

export function commonPrefix(a: Uint8Array, b: Uint8Array, i = 0, j = 0, most = Infinity): number {
  const limit = Math.min(a.length - i, b.length - j, most);
  let length = 0;
  while (length < limit && a[i + length] === b[j + length]) length++;
  return length;
}

export function commonSuffix(a: Uint8Array, b: Uint8Array): number {
  const limit = Math.min(a.length, b.length);
  let length = 0;
  while (length < limit && a[a.length - 1 - length] === b[b.length - 1 - length]) length++;
  return length;
}

/** Notes where the bytes at an index were first seen, and gives their key. */
function note(seen: Map<number, number>, bytes: Uint8Array, index: number): number {
  if (index + AGREEMENT > bytes.length) return -1;
  let hash = 0;
  for (let i = 0; i < AGREEMENT; i++) hash = Math.imul(hash ^ bytes[index + i]!, 0x01000193) + 1;
  const key = hash & 0x3fffffff;
  if (!seen.has(key)) seen.set(key, index);
  return key;
}

/** The nearest agreement that keeps the two sides in step, and the nearest that shifts one. */
function candidates(a: Uint8Array, b: Uint8Array): { level?: Skip; shifted?: Skip } {
  const [seenLeft, seenRight] = [new Map<number, number>(), new Map<number, number>()];
  const agrees = (left?: number, right?: number): Skip | undefined =>
    left !== undefined && right !== undefined && commonPrefix(a, b, left, right, AGREEMENT) === AGREEMENT
      ? { left, right }
      : undefined;
  let level: Skip | undefined;
  let shifted: Skip | undefined;
  let end = Math.min(REACH, Math.max(a.length, b.length));
  for (let at = 0; at < end && !(level && shifted); at++) {
    level ??= agrees(at, at);
    if (!shifted) {
      const inRight = seenRight.get(note(seenLeft, a, at));
      const inLeft = seenLeft.get(note(seenRight, b, at));
      shifted = agrees(at, inRight) ?? (inLeft === at ? undefined : agrees(inLeft, at));
    }
    if (level ?? shifted) end = Math.min(end, at + SLACK);
  }
  return { level, shifted };
}

/**
 * Finds where two sides that start with different bytes agree again. `surplus` is how many more bytes the right
 * side has still to come than the left.
 */
export function realign(a: Uint8Array, b: Uint8Array, surplus: number): Skip | undefined {
  const { level, shifted } = candidates(a, b);
  if (!shifted) return level;
  const distance = Math.max(shifted.left, shifted.right);
  const run = commonPrefix(a, b, shifted.left, shifted.right);
  // Between sides of one length, a shift has to be undone again, which a short run is not worth.
  if (!level) return surplus === 0 && run < SLACK ? { left: distance, right: distance } : shifted;
  // In a run of zeros both fit. The right one is that which goes on for longer, or else that which evens the lengths.
  const lead = distance + run - (level.left + commonPrefix(a, b, level.left, level.right));
  const evens = Math.abs(surplus - (shifted.right - shifted.left)) < Math.abs(surplus);
  return lead > 0 || (lead === 0 && evens) ? shifted : level;
}
