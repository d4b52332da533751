import { inByteOrder, position } from '../common/fields.js';
import { numberAt } from '../common/peek.js';

export const SECTOR = 2048;

/** Most numbers are stored twice: `size` bytes little-endian, and then big-endian. */
export function both(name: string, size: number, wording: (value: number) => string = String): number {
  const value = numberAt(position(), size);
  const twin = inByteOrder('big', () => numberAt(position() + size, size));
  read(2 * size);
  addRow(name, wording(value));
  if (twin !== value) warn(`Its big-endian copy says ${twin}`);
  return value;
}

const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** A time of 7 bytes, or of 17 with digits. The last is the zone, in quarters of an hour. */
export function timeAt(offset: number, size: number): string {
  const bytes = getBytesAt(offset, size);
  const digits =
    size === 7 ? 1900 + bytes[0]! + bytes.slice(1, 6).map(twoDigits).join('') : getText('latin1', bytes);
  const [, year, month, day, ...time] = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)/.exec(digits) ?? [];
  if (!Number(month)) return '';
  const quarters = ((bytes.at(-1) ?? 0) << 24) >> 24;
  const zone = `${quarters < 0 ? '-' : '+'}${twoDigits(Math.abs(quarters) >> 2)}:${twoDigits((Math.abs(quarters) & 3) * 15)}`;
  return `${year}-${month}-${day} ${time.join(':')} UTC${quarters ? zone : ''}`;
}

export function timeField(name: string, size: number): void {
  read(size);
  addRow(name, timeAt(getOffset(), size));
}
