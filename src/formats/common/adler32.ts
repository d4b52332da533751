const MODULUS = 65521;
/** The sums stay exact for this many bytes. */
const STRETCH = 65536;

export function adler32(bytes: ArrayLike<number>): number {
  let [low, high] = [1, 0];
  for (let start = 0; start < bytes.length; start += STRETCH) {
    const end = Math.min(bytes.length, start + STRETCH);
    for (let i = start; i < end; i++) high += low += bytes[i]!;
    [low, high] = [low % MODULUS, high % MODULUS];
  }
  return high * 0x10000 + low;
}
