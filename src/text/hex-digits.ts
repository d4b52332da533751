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
