// The data of a page as a file, decompressed when it is opened.
import { inByteOrder, select } from '../common/fields.js';
import { varintAt, varintSize } from '../common/items.js';
import { numberAt } from '../common/peek.js';

const METHODS: Record<string, CompressionMethod> = { GZIP: 'gzip', BROTLI: 'brotli', ZSTD: 'zstd' };
/** The start of an LZ4 frame of the legacy kind, which needs no more than the size of a block after it. */
const LZ4_FRAME = [0x02, 0x21, 0x4c, 0x18];
/** Snappy is decoded into a plain array, which takes several times its length in memory. */
const LARGEST_SNAPPY = 32 * 1024 * 1024;

/** A length, and then literals and copies of what came before, by the low two bits of their first byte. */
function fromSnappy(offset: number, size: number): number[] {
  const lengthSize = varintSize(offset);
  const length = varintAt(offset, lengthSize);
  if (length > LARGEST_SNAPPY) throw 'Only Snappy pages of up to 32 MiB are decompressed';
  select(offset, size);
  const input = getBytes();
  const output: number[] = [];
  let at = lengthSize;
  const take = (width: number): number =>
    input.subarray(at, (at += width)).reduceRight((sum, byte) => sum * 256 + byte, 0);
  while (at < size && output.length < length) {
    const tag = input[at++]!;
    const [kind, upper] = [tag & 3, tag >> 2];
    if (kind === 0) {
      const count = 1 + (upper < 60 ? upper : take(upper - 59));
      for (const end = Math.min(size, at + count); at < end;) output.push(input[at++]!);
      continue;
    }
    const distance = kind === 1 ? (tag >> 5) * 256 + take(1) : take(kind === 2 ? 2 : 4);
    if (distance < 1 || distance > output.length) break;
    for (let left = kind === 1 ? 4 + (upper & 7) : upper + 1; left > 0; left--)
      output.push(output[output.length - distance]!);
  }
  if (output.length !== length || at !== size) throw 'The Snappy data is damaged';
  return output;
}

function fromLz4Block(offset: number, size: number): Uint8Array {
  const sizeBytes = [0, 8, 16, 24].map((shift) => (size >>> shift) & 0xff);
  const { bytes, error } = getDecompressed('lz4', {
    bytes: LZ4_FRAME.concat(sizeBytes, getBytesAt(offset, size)),
  });
  if (error) throw error;
  return bytes;
}

/** Hadoop puts two sizes before each block. Other writers gave the same name to a bare block. */
function fromHadoopLz4(offset: number, size: number): FilePart[] {
  const blocks: [number, number][] = [];
  let at = offset;
  while (at + 8 < offset + size) {
    const packed = inByteOrder('big', () => numberAt(at + 4, 4));
    blocks.push([at + 8, packed]);
    at += 8 + packed;
  }
  return at === offset + size ? blocks.map((block) => fromLz4Block(...block)) : [fromLz4Block(offset, size)];
}

const UNPACKERS: Record<string, (offset: number, size: number) => FilePart[]> = {
  SNAPPY: (offset, size) => [fromSnappy(offset, size)],
  LZ4: fromHadoopLz4,
  LZ4_RAW: (offset, size) => [fromLz4Block(offset, size)],
};

/** Adds a row for the selected data. Gives false if the codec is one that cannot be decompressed. */
export function addPageFile(name: string, size: number, codec: string, description: string): boolean {
  const offset = getOffset();
  const unpack = UNPACKERS[codec];
  const content =
    codec === 'UNCOMPRESSED' ? 'stored' : (METHODS[codec] ?? (unpack && (() => unpack(offset, size))));
  if (content) addEmbeddedFile(name, content, description);
  return content !== undefined;
}
