import { visibleText } from './visible-text.js';

const VALUES = Int8Array.from({ length: 128 }, (_, code) => {
  const value = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(value) ? -1 : value;
});

/** The byte that two hex digits spell, or a negative number if they are not that. */
export const pairAt = (text: string, index: number): number =>
  ((VALUES[text.charCodeAt(index)] ?? -1) << 4) | (VALUES[text.charCodeAt(index + 1)] ?? -1);

/** A piece of input, fit for a message. */
export const quoted = (text: string): string =>
  `"${visibleText(text.length > 24 ? `${text.slice(0, 24)}…` : text)}"`;

/** `aa 01`. It is built in one buffer, since joining millions of small strings would take gigabytes. */
export function hexPairs(bytes: Uint8Array, uppercase = false): string {
  const digits = uppercase ? '0123456789ABCDEF' : '0123456789abcdef';
  const codes = new Uint8Array(bytes.length * 3).fill(0x20);
  bytes.forEach((byte, i) => {
    codes[3 * i] = digits.charCodeAt(byte >> 4);
    codes[3 * i + 1] = digits.charCodeAt(byte & 15);
  });
  return new TextDecoder().decode(codes.subarray(0, -1));
}
