/** A CRC that takes the most significant bit first. */
export function crcOf(
  width: 8 | 16 | 32,
  polynomial: number,
): (bytes: ArrayLike<number>, initial?: number) => number {
  // It is kept in the top bits of 32, where a shift drops what has to go.
  const unused = 32 - width;
  const table = Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << 24;
    for (let i = 0; i < 8; i++) crc = (crc << 1) ^ (crc < 0 ? polynomial << unused : 0);
    return crc;
  });
  return (bytes, initial = 0) => {
    let crc = initial << unused;
    for (let i = 0; i < bytes.length; i++) crc = (crc << 8) ^ table[(crc >>> 24) ^ bytes[i]!]!;
    return crc >>> unused;
  };
}

/** Of FLAC and MPEG audio frames. */
export const crc16 = /* @__PURE__ */ crcOf(16, 0x8005);

/** Of Ogg, MPEG-TS and bzip2. */
export const crc32Msb = /* @__PURE__ */ crcOf(32, 0x04c11db7);
