// What can be done to the bytes of a selection. Each gives new bytes of the same length.

/** The key repeats from the first byte on. */
export const xorBytes = (bytes: Uint8Array, key: Uint8Array): Uint8Array =>
  bytes.map((byte, i) => byte ^ key[i % key.length]!);

/** Byte by byte, with no carry. */
export const addBytes = (bytes: Uint8Array, key: Uint8Array): Uint8Array =>
  bytes.map((byte, i) => byte + key[i % key.length]!);

/** Reverses each group of `width` bytes. The length has to be a multiple of that. */
export const swapBytes = (bytes: Uint8Array, width: number): Uint8Array =>
  bytes.map((_, i) => bytes[i - 2 * (i % width) + width - 1]!);
