// Zstandard and LZ4 share these frames, which hold what an application likes.
import { lazyBlock, payload } from './blocks.js';
import { byteCount, hex, position, uint } from './fields.js';
import { numberAt } from './peek.js';

const MOST_SKIPPED = 16;
const USES: Record<number, string> = { 0x184d2a5d: 'Dictionary', 0x184d2a5e: 'Seek table' };

export const isSkippable = (magic: number): boolean => magic >>> 4 === 0x184d2a5;

/** Only the first frame of another kind tells which of the two formats a file has. */
export function firstMagic(file: FileData): number {
  const wordAt = (offset: number): number =>
    file.getBytesAt(offset, 4).reduceRight((word, byte) => word * 256 + byte, 0);
  let offset = 0;
  for (let i = 0; i < MOST_SKIPPED && isSkippable(wordAt(offset)); i++)
    offset = Math.min(offset + 8 + wordAt(offset + 4), file.getFileSize());
  return wordAt(offset);
}

export function skippableFrame(): void {
  const size = numberAt(position() + 4, 4);
  const description = USES[numberAt(position(), 4)];
  lazyBlock(
    { name: 'Skippable frame', size: 8 + size, limit: getFileSize(), description },
    byteCount(size),
    (end) => {
      hex('Magic', 4);
      uint('Size', 4);
      payload(end);
    },
  );
}
