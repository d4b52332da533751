import { charsetFor, isSingleByte } from './charsets.js';

/** From a character to its bytes. */
type ReverseTable = Map<string, readonly number[]>;

const tables = new Map<string, ReverseTable>();

/** Big5 has these twice, and the Encoding Standard writes the later one. */
const LATER_IN_BIG5 = '═╞╡╪十卅';

type Span = [first: number, last: number];

/** All runs of bytes with each byte in its own span. */
function* sequences([first, last]: Span, ...[next, ...rest]: Span[]): Generator<number[]> {
  for (let byte = first; byte <= last; byte++) {
    for (const tail of next ? sequences(next, ...rest) : [[]]) yield [byte, ...tail];
  }
}

/** Where an encoding has a character twice, the usual bytes come first. */
function* candidates(id: string): Generator<number[]> {
  const pairs = (first: number, last: number) => sequences([first, last], [0x40, 0xfe]);
  yield* sequences([0, id === 'gb18030' ? 0x7f : 0xff]);
  if (isSingleByte(id)) return;
  if (id === 'big5') yield* pairs(0xa1, 0xfe);
  if (id === 'shift_jis') yield* [...pairs(0x81, 0xec), ...pairs(0xf0, 0xfc)];
  yield* pairs(0x81, 0xfe);
  if (id === 'euc-jp') yield* sequences([0x8f, 0x8f], [0xa1, 0xfe], [0xa1, 0xfe]);
  if (id === 'gb18030') yield* sequences([0x81, 0x84], [0x30, 0x39], [0x81, 0xfe], [0x30, 0x39]);
}

/** The platform only decodes legacy encodings, so the way back is built by decoding all there is, once. */
export function reverseTable(id: string): ReverseTable {
  const known = tables.get(id);
  if (known) return known;
  const table: ReverseTable = new Map();
  tables.set(id, table);
  const reader = charsetFor(id).reader();
  for (const bytes of candidates(id)) {
    const data = Uint8Array.from(bytes);
    const text = reader.lengthAt(data, 0) === data.length && reader.textAt(data, 0, data.length);
    if (!text) continue;
    if (!table.has(text) || (id === 'big5' && LATER_IN_BIG5.includes(text))) table.set(text, bytes);
  }
  return table;
}
