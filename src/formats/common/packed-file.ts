// What the formats share whose whole file is one other file, compressed.
import { guarded, section } from './damage.js';
import { byteCount, opaque, position, selectBetween } from './fields.js';
import { baseName, largestChecked, UNPACKED_AT_ONCE, unpackWithin } from './members.js';
import { hasSignature } from './recognise.js';
import { rounded } from './values.js';

export interface PackedFile {
  method: CompressionMethod;
  signature: RegExp;
  /** What the outer name has more than the inner one. Its first group stands for `.tar`, as in `.txz`. */
  suffix: RegExp;
  /** For a file of another kind. */
  expected: string;
  /** Shows the file from its start. */
  parse: () => void;
}

export const innerName = (path: string, suffix: RegExp): string =>
  baseName(path.replace(suffix, (_, tar) => (typeof tar === 'string' ? '.tar' : '')));

/** Says what unpacking gave. The row takes no bytes, or a click on any of them would read the whole file. */
function outcomeRow({ bytes, compressedSize, error }: Decompressed): void {
  setOffset(0);
  const size = byteCount(bytes.length);
  const ratio = `${rounded(bytes.length / compressedSize, 1)} to 1`;
  // What needs a dictionary, say, is not damaged.
  if (error?.includes('cannot be read')) return addRow('Unpacked', 'Not known', error);
  addRow('Unpacked', size, error ? 'Up to the damage' : `${ratio}, no damage found`);
  if (error) warn(error);
}

function contentRows(name: string, method: CompressionMethod): void {
  selectBetween(0, getFileSize());
  addEmbeddedFile(name, method);
  // A part of a file may end just where one of its streams does, and so seem whole.
  const unpack = (most: typeof UNPACKED_AT_ONCE): Decompressed | undefined =>
    getFileSize() > most.packed ? undefined : unpackWithin(method, 0, getFileSize(), most);
  const unpacked = unpack(UNPACKED_AT_ONCE);
  if (unpacked) return outcomeRow(unpacked);
  setOffset(0);
  addRow('Unpacked', 'Open to check');
  section(() => {
    const most = largestChecked(method);
    const all = unpack({ packed: most, unpacked: most });
    if (all) return outcomeRow(all);
    setOffset(0);
    addRow('Not checked', `Over ${byteCount(most)}`);
  });
}

export function registerPackedFile({ method, signature, suffix, expected, parse }: PackedFile): void {
  registerParser((path) => {
    guarded(() => {
      if (!hasSignature(signature)) throw expected;
      contentRows(innerName(path, suffix), method);
      parse();
    });
    opaque('Unknown', getRemainingSize());
  });
}

/** Shows what follows the last stream. */
export function trailingData(): void {
  const isZeros = getRemainingSize() <= 65536 && getBytesAt(position(), 65536).every((byte) => byte === 0);
  opaque(isZeros ? 'Padding' : 'Trailing data', getRemainingSize());
}
