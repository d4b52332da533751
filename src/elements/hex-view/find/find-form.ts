import type { SearchQuery } from '../../../analysis/search/request.js';

export const KINDS = ['hex', 'text', 'regex', 'number'] as const;
export const EXAMPLES = { hex: 'ff d8 ?? e?', text: undefined, regex: '\\x00{8}[A-Z]+', number: '1000' };
export const NUMBER_TYPES = 'u8 i8 u16 i16 u24 i24 u32 i32 u64 i64 f16 f32 f64'.split(' ');

/** What is typed and chosen in the find bar. */
export interface FindForm {
  kind: (typeof KINDS)[number];
  text: string;
  replacement: string;
  matchCase: boolean;
  encoding: string;
  numberType: string;
  endianness: 'little' | 'big';
}

export function queryOf({ kind, text, matchCase, encoding, numberType, endianness }: FindForm): SearchQuery {
  if (kind === 'hex') return { hex: text };
  if (kind === 'number') return { number: text, type: numberType, endianness };
  return kind === 'text'
    ? { text, encoding, ignoreCase: !matchCase }
    : { regex: text, ignoreCase: !matchCase };
}
