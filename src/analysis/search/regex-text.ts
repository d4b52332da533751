/**
 * Bytes reach a regex through the x-user-defined decoder, which moves those above 0x7F up by this much, into the
 * private use area. There they are no letters and no spaces, so `\xe9` never matches 0xC9, nor `\s` 0xA0.
 */
export const HIGH_BYTES = 0xf700;

export function textOf(bytes: Uint8Array): string {
  try {
    return new TextDecoder('x-user-defined').decode(bytes);
  } catch {
    // Node lacks that decoder.
    const units = new Uint16Array(bytes).map((byte) => (byte < 0x80 ? byte : byte + HIGH_BYTES));
    return new TextDecoder('utf-16le').decode(units);
  }
}
