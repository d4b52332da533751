/** The bytes of text that has one character for each. */
export const bytesOf = (text: string): number[] => Array.from(text, (letter) => letter.charCodeAt(0));

/** The number in some bytes, the highest first. */
export const bigEndian = (bytes: Iterable<number>): number =>
  [...bytes].reduce((sum, byte) => sum * 256 + byte, 0);
