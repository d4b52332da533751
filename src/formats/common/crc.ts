/** A CRC of 8 or 16 bits that takes the most significant bit first. */
export function crcOf(
  width: 8 | 16,
  polynomial: number,
): (bytes: ArrayLike<number>, initial?: number) => number {
  const mask = 2 ** width - 1;
  const table = Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << (width - 8);
    for (let i = 0; i < 8; i++) crc = ((crc << 1) ^ (crc >> (width - 1) ? polynomial : 0)) & mask;
    return crc;
  });
  return (bytes, crc = 0) => {
    for (let i = 0; i < bytes.length; i++)
      crc = ((crc << 8) & mask) ^ table[(crc >> (width - 8)) ^ bytes[i]!]!;
    return crc;
  };
}

/** Of FLAC and MPEG audio frames. */
export const crc16 = crcOf(16, 0x8005);
