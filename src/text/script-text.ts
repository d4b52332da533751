import { phrase, type Phrase } from '../translations/translator.js';

/** In bytes, of a parser script or a Kaitai description. */
export const LARGEST_SCRIPT = 8 * 1024 * 1024;

/** Text in UTF-16 is told by its zeros: the high halves of spaces, digits, line ends and Latin letters. */
export function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  let even = 0;
  let odd = 0;
  for (let i = 0; i + 1 < bytes.length; i += 2) {
    if (bytes[i] === 0 && bytes[i + 1] !== 0) even++;
    if (bytes[i] !== 0 && bytes[i + 1] === 0) odd++;
  }
  // A stray zero in 8-bit text does not count.
  if (bytes.length % 2 === 1 || Math.abs(odd - even) * 16 <= bytes.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/**
 * Reads a text file that a user brings: UTF-8 or UTF-16, with a BOM or without, or else Windows-1252. Any other code
 * page looks like that one, so there is a warning wherever the text may be garbled.
 */
export function decodeTextFile(bytes: Uint8Array): { text: string; warning?: Phrase } {
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const known = hasUtf8Mark ? 'utf-8' : utf16Order(bytes);
  try {
    return { text: new TextDecoder(known, { fatal: true }).decode(bytes) };
  } catch {
    // Without `stream`, Node 20 reads Windows-1252 as Latin-1.
    const text = new TextDecoder(known ?? 'windows-1252').decode(bytes, { stream: !known });
    if (!known) return { text, warning: phrase('encodingGuessed') };
    return { text, warning: phrase('encodingBroken', { encoding: known.toUpperCase() }) };
  }
}
