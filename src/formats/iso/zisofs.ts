// zisofs, which Linux unpacks as it reads: a header, the offset of each block, and the blocks as zlib streams.
import { byteCount, select } from '../common/fields.js';
import { MIB } from '../common/members.js';
import { numberAt, peek } from '../common/peek.js';

const HEADER_SIZE = 16;
const SMALLEST_BLOCK = 0x8000;
const LARGEST_UNPACKED = 256 * MIB;

/** The content of the file that is stored at `start`. */
export function unpackZisofs(start: number): FilePart[] {
  const [size, blockSize] = [numberAt(start + 8, 4), 2 ** numberAt(start + 13, 1)];
  if (blockSize < SMALLEST_BLOCK || blockSize > 4 * SMALLEST_BLOCK) throw 'The file has no zisofs header';
  if (size > LARGEST_UNPACKED) throw `A zisofs file over ${byteCount(LARGEST_UNPACKED)} is not unpacked`;
  // A script cannot make a typed array, so it blanks a copy of the image's first bytes.
  const zeros = peek(0, SMALLEST_BLOCK, getBytes).fill(0);
  return Array.from({ length: Math.ceil(size / blockSize) }, (_, i) => {
    const pointer = start + HEADER_SIZE + 4 * i;
    const [from, to] = [numberAt(pointer, 4), numberAt(pointer + 4, 4)];
    const maxSize = Math.min(blockSize, size - i * blockSize);
    // A block of zeros takes no room.
    if (from === to)
      return Array.from({ length: Math.ceil(maxSize / zeros.length) }, (_, k) =>
        zeros.subarray(0, maxSize - k * zeros.length),
      );
    select(start + from, to - from);
    const { bytes, error } = getDecompressed('zlib', { maxSize });
    if (bytes.length < maxSize) throw error ?? 'A zisofs block is too short';
    return [bytes];
  }).flat();
}
