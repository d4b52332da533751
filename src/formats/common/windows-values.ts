import { hexBytes } from './fields.js';

/** A GUID as text. Its first three groups are stored little-endian. */
export function guidAt(offset: number): string {
  const groups = [0, 4, 6, 8, 10].map((start, i, starts) =>
    getBytesAt(offset + start, (starts[i + 1] ?? 16) - start),
  );
  return groups.map((bytes, i) => hexBytes(i < 3 ? bytes.reverse() : bytes, '')).join('-');
}

/** Seconds since 1970, from tenths of a microsecond since 1601. A number rounds those, perhaps to just below a whole second. */
export const secondsOfFileTime = (ticks: number): number => Math.floor(ticks / 1e7 + 1e-5) - 11644473600;
