/** The value of the 16 bits of an IEEE 754 half-precision number. */
export function halfFloat(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0x1f) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

/** The IEEE 754 number of 2, 4 or 8 bytes at an index. */
export function floatAt(view: DataView, index: number, size: number, littleEndian: boolean): number {
  if (size === 2) return halfFloat(view.getUint16(index, littleEndian));
  return size === 4 ? view.getFloat32(index, littleEndian) : view.getFloat64(index, littleEndian);
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
