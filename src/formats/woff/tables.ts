// What both versions of WOFF do with their tables.
import { readNameRecords, recordOfName } from '../font/name-records.js';
import { shortened } from '../common/fields.js';
import type { Part } from '../common/parts.js';

/** The part of a file that differs between the versions. */
export interface Content {
  parts: Part[];
  /** The bytes of the `name` table, if that is cheap to unpack. */
  names?: Uint8Array;
  /** Adds a row for the font that the file holds. */
  showFont?: () => void;
}

/** More than any real `name` table has, since its offsets have 16 bits. */
export const LARGEST_NAMES = 1024 * 1024;

/** The full name, or else the family's. */
export function nameIn(table: Uint8Array): string | undefined {
  const records = readNameRecords(0, (offset) => (table[offset] ?? 0) * 256 + (table[offset + 1] ?? 0));
  const record = recordOfName(records, 4) ?? recordOfName(records, 1);
  return (
    record &&
    shortened(getText(record.encoding, table.subarray(record.offset, record.offset + record.size)), 100)
  );
}

/** Why unpacked data is not what the file promised. */
export function problemOf({ bytes, cut, error }: Decompressed, size: number): string | undefined {
  if (error || (!cut && bytes.length === size)) return error;
  return `It unpacks to ${cut ? 'more bytes than' : `${bytes.length} bytes, not`} the ${size} that the directory states`;
}
