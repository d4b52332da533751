/** Reads an unsigned number, shows it in decimal, and gives it. */
export function uint(name: string, size: number, description?: string): number {
  read(size);
  addRow(name, getDecimalValue(), description);
  return getNumberValue();
}

/** Reads a signed number, shows it in decimal, and gives it. */
export function int(name: string, size: number, description?: string): number {
  read(size);
  addRow(name, getSignedDecimalValue(), description);
  return getSignedNumberValue();
}

/** Reads an unsigned number, shows it in hex, and gives it. */
export function hex(name: string, size: number, description?: string): number {
  read(size);
  addRow(name, getHex0xValue(), description);
  return getNumberValue();
}

/** Reads a number, shows its name, and gives the number. */
export function named(
  name: string,
  size: number,
  names: Record<number, string>,
  description?: string,
): number {
  read(size);
  addRow(name, getEnumValue(names), description);
  return getNumberValue();
}

/** Reads a number, shows the flags that are set in it, and gives the number. */
export function flags(
  name: string,
  size: number,
  masks: Record<string, number | bigint>,
  description?: string,
): number {
  read(size);
  addRow(name, getFlagsValue(masks), description);
  return getNumberValue();
}

/** As `uint`, for some bits. */
export function bits(name: string, count: number, description?: string): number {
  readBits(count);
  addRow(name, getDecimalValue(), description);
  return getNumberValue();
}

/** As `named`, for some bits. */
export function namedBits(name: string, count: number, names: Record<number, string>): number {
  readBits(count);
  addRow(name, getEnumValue(names));
  return getNumberValue();
}

/** Reads one bit, and shows it as yes or no. */
export function bit(name: string): boolean {
  readBits(1);
  addRow(name, getNumberValue() ? 'Yes' : 'No');
  return getNumberValue() === 1;
}

/** Reads text of a fixed size, shows it without the NULs that pad it, and gives it. */
export function text(name: string, size: number, encoding = 'latin1', description?: string): string {
  read(size);
  const value = withoutPadding(getText(encoding));
  addRow(name, value, description);
  return value;
}

export function withoutPadding(padded: string): string {
  let end = padded.length;
  while (end > 0 && padded[end - 1] === '\0') end--;
  return padded.slice(0, end);
}

/** Shows bytes that are not decoded any further: a few in hex, more as a dump. Nothing for a size of 0. */
export function opaque(name: string, size: number, description?: string): void {
  if (size <= 0) return;
  read(size);
  if (size <= 16) return addRow(name, hexBytes(getBytes()), description);
  addRow(name, byteCount(size), description);
  addDetails(() => dump(position(), size));
}

/** Reads an unsigned number without a row. */
export function next(size: number): number {
  read(size);
  return getNumberValue();
}

/** As `next`, after moving to an offset. */
export function nextAt(offset: number, size: number): number {
  setOffset(offset);
  return next(size);
}

/** Selects as much of a range as the file has. */
export function select(offset: number, size: number): void {
  setOffset(Math.min(offset, getFileSize()));
  read(Math.max(0, Math.min(size, getRemainingSize())));
}

/** As `select`, from `start` to `end`. */
export const selectBetween = (start: number, end: number): void => select(start, end - start);

/** Shows as much of a range as the file has, in hex and text. */
export function dump(offset: number, size: number): void {
  select(offset, size);
  addMemDump();
}

/** Runs `parse` in a byte order, and puts the earlier one back. */
export function inByteOrder<T>(order: 'little' | 'big', parse: () => T): T {
  const earlier = getEndianness();
  setEndianness(order);
  try {
    return parse();
  } finally {
    setEndianness(earlier);
  }
}

/** The offset at which the next `read` starts. */
export function position(): number {
  return getFileSize() - getRemainingSize();
}

export function hexBytes(bytes: ArrayLike<number>, separator = ' '): string {
  return Array.from(bytes, (byte) => convertToHexString(byte, 2)).join(separator);
}

/** Text of at most `most` characters and an ellipsis. It does not cut an emoji in two. */
export function shortened(value: string, most: number): string {
  return value.length > most ? `${value.slice(0, most).replace(/[\ud800-\udbff]$/, '')}…` : value;
}

/** `1 entry`, `1,024 entries`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? noun : plural}`;
}

/** `512 bytes`, `2.4 MiB`. */
export function byteCount(size: number): string {
  const unit = Math.min(6, Math.floor(Math.log2(size || 1) / 10));
  return unit > 0
    ? `${Number((size / 1024 ** unit).toFixed(1))} ${'KMGTPE'[unit - 1]}iB`
    : counted(size, 'byte');
}

/** Seconds since 1970 as `2024-05-01 12:00:00 UTC`. */
export function unixTime(seconds: number): string {
  const date = new Date(seconds * 1000);
  if (Number.isNaN(date.getTime())) return `${seconds} (no date)`;
  return `${date
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z$/, '')} UTC`;
}
