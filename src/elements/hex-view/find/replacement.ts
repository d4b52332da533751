import { encodeNumber } from '../../../text/encode-number.js';
import { encodeText } from '../../../text/encode.js';
import { parseHex } from '../../../text/parse-hex.js';
import type { FindForm } from './find-form.js';

/** It is written as the query is, and in hex for a regex. An empty one deletes the match. */
export function replacementOf({ kind, replacement, encoding, numberType, endianness }: FindForm): Uint8Array {
  if (kind === 'number') return encodeNumber(replacement, numberType, endianness);
  if (kind === 'text') return encodeText(replacement, encoding);
  return replacement.trim() ? parseHex(replacement) : new Uint8Array();
}
