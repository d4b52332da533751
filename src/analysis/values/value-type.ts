/** What some bytes mean as one type. Without `text` they are no valid value of it. */
export interface Value {
  length: number;
  text?: string;
}

export interface ValueType {
  label: string;
  /** Shows it in both byte orders side by side. Otherwise it is read in the chosen one. */
  hasByteOrder?: boolean;
  /** Its text is a whole decimal number, which the panel can show in hex. */
  integer?: boolean;
  /** The value at the start of the bytes, of which there are up to 256, or nothing if they are too few. */
  read(bytes: Uint8Array, littleEndian: boolean): Value | undefined;
  /** The bytes of a typed value that takes the place of one of `length` bytes. What it throws is shown. Without it the row is read-only. */
  write?(text: string, littleEndian: boolean, length: number): Uint8Array;
}

export function unsignedOf(bytes: Uint8Array, littleEndian: boolean): bigint {
  const ordered = littleEndian ? [...bytes].reverse() : [...bytes];
  return ordered.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n);
}

/** A type of a fixed length. `show` gets just its bytes. */
export function fixedType(
  label: string,
  length: number,
  show: (bytes: Uint8Array, littleEndian: boolean) => string | undefined,
  write: NonNullable<ValueType['write']>,
): ValueType {
  return {
    label,
    hasByteOrder: length > 1,
    read: (bytes, littleEndian) =>
      bytes.length < length ? undefined : { length, text: show(bytes.subarray(0, length), littleEndian) },
    write,
  };
}
