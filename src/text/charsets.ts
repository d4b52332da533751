import type { Charset } from './charset.js';
import { iso2022jp, multiByte, singleByte } from './legacy-charsets.js';
import { utf8, wideUnicode } from './unicode-charsets.js';

const charsets = new Map<string, Charset>();

export const isSingleByte = (id: string): boolean => !/^(utf|shift|euc|big5|gb|iso-2022)/.test(id);

function create(id: string): Charset {
  if (isSingleByte(id)) return singleByte(id);
  if (id === 'utf-8') return utf8;
  if (id.startsWith('utf')) return wideUnicode(id.includes('16') ? 2 : 4, id.endsWith('le'));
  return id === 'iso-2022-jp' ? iso2022jp() : multiByte(id);
}

/** Takes the result of `encodingId`. */
export function charsetFor(id: string): Charset {
  const charset = charsets.get(id) ?? create(id);
  charsets.set(id, charset);
  return charset;
}
