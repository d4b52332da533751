import { cutShort } from '../common/damage.js';
import { counted } from '../common/fields.js';
import { MIB } from '../common/members.js';
import { peek } from '../common/peek.js';
import type { Block } from './header.js';

type Method = Parameters<typeof getDecompressed>[0];

const CODERS: Record<string, [name: string, method?: Method | 'stored']> = {
  '': ['Copy', 'stored'],
  '00': ['Copy', 'stored'],
  '03': ['Delta'],
  '04': ['BCJ'],
  '0A': ['ARM64'],
  '0B': ['RISC-V'],
  '21': ['LZMA2', 'lzma2'],
  '030101': ['LZMA', 'lzma'],
  '03030103': ['BCJ'],
  '0303011B': ['BCJ2'],
  '03030205': ['PPC'],
  '03030401': ['IA64'],
  '03030501': ['ARM'],
  '03030701': ['ARMT'],
  '03030805': ['SPARC'],
  '030401': ['PPMd'],
  '040108': ['Deflate', 'deflate'],
  '040109': ['Deflate64'],
  '040202': ['BZip2', 'bzip2'],
  '04F71101': ['Zstandard', 'zstd'],
  '04F71102': ['Brotli'],
  '04F71104': ['LZ4', 'lz4'],
  '06F10701': ['AES'],
};

export const coderNames = ({ coders }: Block): string[] =>
  coders.map(({ id }) => CODERS[id]?.[0] ?? `coder ${id}`);

export const isEncrypted = (block: Block): boolean => coderNames(block).includes('AES');

/** Nothing for a block that cannot be unpacked. */
export const methodOf = ({ coders }: Block): Method | 'stored' | undefined =>
  coders.length === 1 ? CODERS[coders[0]!.id]?.[1] : undefined;

/** An LZMA stream as a .lzma file, whose header has the coder's five bytes of properties and the size. */
function lzmaFile({ packed, coders, size }: Block, length: number): Uint8Array {
  const bytes = peek(packed.offset - 13, 13 + length, getBytes);
  bytes.set(coders[0]!.properties.subarray(0, 5));
  for (let i = 0; i < 8; i++) bytes[5 + i] = Math.floor(size / 256 ** i) % 256;
  return bytes;
}

/** The first `size` bytes of a block that has a method. It throws if they cannot all be had. */
export function unpack(block: Block, size: number): Uint8Array {
  const [method, { offset }] = [methodOf(block)!, block.packed];
  // No coder makes data much larger, so the start of a large block needs only the start of its stream.
  const length = Math.min(block.packed.size, Math.ceil(size * 1.1) + 4 * MIB);
  if (offset + length > getFileSize()) throw cutShort(offset + length - getFileSize());
  const { bytes, error }: Partial<Decompressed> & { bytes: Uint8Array } =
    method === 'stored'
      ? { bytes: peek(offset, length, getBytes) }
      : peek(offset, length, () =>
          getDecompressed(method, {
            maxSize: size,
            bytes: method === 'lzma' ? lzmaFile(block, length) : undefined,
          }),
        );
  if (bytes.length < size)
    throw `The packed data is damaged: ${error ?? `it ends ${counted(size - bytes.length, 'byte')} early`}`;
  return bytes.subarray(0, size);
}
