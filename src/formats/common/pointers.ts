/**
 * `pointTo` for an offset that counts from `base`, in a field where 0 stands for none. It gives the offset back, so that
 * it can go around the call that shows the field: `link(uint('Next', 4), start)`.
 */
export function link(stored: number, base = 0, size = 0): number {
  if (stored !== 0) pointTo(base + stored, size);
  return stored;
}

/** `pointTo` for an offset that counts from the start of a part of the file, and leads nowhere outside that part. */
export function pointInto(
  part: { offset: number; size: number } | undefined,
  offset: number,
  size = 0,
): void {
  if (part && offset >= 0 && offset < part.size)
    pointTo(part.offset + offset, Math.min(size, part.size - offset));
}
