// A record is a list of types, and then a value for each.
import { byteCount, hexBytes } from '../common/fields.js';
import { varintIn, type Varint } from './btree.js';

const FIXED_SIZES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0];
const REAL = 7;

/** Its offsets count from the start of the payload. */
export interface Column {
  serialType: Varint;
  kind: 'NULL' | 'INTEGER' | 'REAL' | 'TEXT' | 'BLOB';
  offset: number;
  size: number;
}

export function columnsOf(payload: number[]): { headerSize: Varint; columns: Column[] } {
  const headerSize = varintIn(payload, 0);
  const end = Number(headerSize.value);
  if (end < headerSize.size || end > 100_000) throw `A record cannot have a header of ${end} bytes`;
  const columns: Column[] = [];
  for (let at = headerSize.size, offset = end; at < end;) {
    const serialType = varintIn(payload, at);
    const type = Number(serialType.value);
    const size = type >= 12 ? Math.floor((type - 12) / 2) : FIXED_SIZES[type];
    if (size === undefined) throw `There is no serial type ${type}`;
    const fixedKind = type === 0 ? 'NULL' : type === REAL ? 'REAL' : 'INTEGER';
    columns.push({ serialType, kind: type < 12 ? fixedKind : type % 2 ? 'TEXT' : 'BLOB', offset, size });
    at += serialType.size;
    offset += size;
  }
  return { headerSize, columns };
}

/** A value as text, from at most `most` of its bytes. */
export function valueOf(payload: number[], column: Column, encoding: string, most: number): string {
  const { kind, offset, size, serialType } = column;
  const bytes = payload.slice(offset, offset + Math.min(size, most));
  const cut = bytes.length < size;
  if (kind === 'NULL') return kind;
  if (kind === 'TEXT') {
    const text = getText(encoding, bytes);
    return cut ? `${text.replace(/[\ufffd\ud800-\udbff]$/, '')}…` : text;
  }
  if (kind === 'BLOB') return cut || size > 16 ? `BLOB of ${byteCount(size)}` : `x'${hexBytes(bytes, '')}'`;
  if (cut) return '…';
  // The types 8 and 9 stand for 0 and 1, and take no room.
  if (size === 0) return String(serialType.value - 8n);
  const bits = BigInt(`0x${hexBytes(bytes, '')}`);
  if (kind === 'INTEGER') return String(BigInt.asIntN(size * 8, bits));
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, bits);
  return String(view.getFloat64(0));
}
