// The row of one slot: its bytes and its value.
import type { Item } from '../program.js';
import { inFile, type Span } from './stream.js';
import { summaryOf } from './summary.js';
import { Bytes, Enum, fitsInRow, Float, isInt, Struct, textOf, type Slot, type Value } from './values.js';

/** A type that is larger than this is not read for its summary until it is opened. */
const LARGEST_SUMMARISED = 64 * 1024;

/** Selects the whole bytes of the file that a span comes from. One that was computed selects none, at `otherwise`. */
export function select(span: Span, otherwise: number): void {
  const { start = otherwise, end = otherwise } = inFile(span) ?? {};
  setOffset(Math.min(Math.floor(start), getFileSize()));
  read(end > start ? Math.min(Math.ceil(end) - Math.floor(start), getRemainingSize()) : 0);
}

/** Through the getters, which is what makes a number editable and gives it its tooltip. */
function selectNumber(
  { start, value, bigEndian }: Slot,
  item: Extract<Item, { kind: 'number' | 'bits' }>,
): unknown {
  setOffset(Math.floor(start));
  if (item.kind === 'number') {
    setEndianness(bigEndian ? 'big' : 'little');
    read(item.size);
  } else {
    setBitOrder(item.bigEndian ? 'msb' : 'lsb');
    readBits((start % 1) * 8);
    readBits(item.count);
  }
  if (value instanceof Float) return getFloatNumberValue();
  if (value instanceof Enum && value.value >= 0) return getEnumValue(value.type.names as Map<number, string>);
  if (!isInt(value)) return textOf(value);
  return item.kind === 'number' && item.as === 'signed' ? getSignedDecimalValue() : getDecimalValue();
}

export function valueText(slot: Slot): string {
  const { item, later, processed, start, end } = slot;
  if (
    later &&
    item?.kind === 'struct' &&
    (!item.type.summary || processed || end - start > LARGEST_SUMMARISED)
  )
    return item.type.name;
  if (later && !item) return 'Array';
  const { value } = slot.finish();
  return value instanceof Struct
    ? summaryOf(value)
    : item?.kind === 'struct'
      ? item.type.name
      : textOf(value);
}

/** Short bytes that spell something, as signatures do. */
function asWords(value: Value): string {
  if (!(value instanceof Bytes && fitsInRow(value))) return '';
  const text = String.fromCharCode(...value.all);
  return /^[ -~]{2,}$/.test(text) ? `“${text}”` : '';
}

/** Adds the row, and leaves its bytes selected. */
export function addFieldRow(slot: Slot, name: string, doc: string, span: Span, otherwise: number): void {
  const { item, value, processed } = slot;
  if ((item?.kind === 'number' || item?.kind === 'bits') && slot.space.inFile)
    return addRow(name, selectNumber(slot, item), doc);
  const description =
    item?.kind === 'bytes' && item.note ? `${item.note} ${doc}`.trim() : doc || asWords(value);
  const isZlib = item && 'frame' in item && item.frame?.process?.name === 'zlib';
  // Bytes that are too many to show are not fetched for their row.
  const text =
    item?.kind === 'bytes' && processed && (isZlib || !fitsInRow(slot)) ? undefined : valueText(slot);
  select(span, otherwise);
  if (isZlib && slot.space.inFile) addEmbeddedFile(name, 'zlib', description);
  else if (processed) addEmbeddedFile(name, () => processed().all, description);
  else if (value instanceof Bytes && !fitsInRow(value))
    addEmbeddedFile(name, value.space.inFile ? 'stored' : () => value.all, description);
  else return addRow(name, text, description);
  if (text !== undefined) setRowValue(text);
}
