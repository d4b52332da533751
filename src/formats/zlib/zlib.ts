// zlib (RFC 1950): two bytes of header, a deflate stream, and the Adler-32 of what it holds.
import { adler32 } from '../common/adler32.js';
import { guarded, section, verify } from '../common/damage.js';
import { bit, bits, byteCount, hex, namedBits, opaque, position } from '../common/fields.js';
import { inflateWithin, UNPACKED_AT_ONCE } from '../common/members.js';
import { innerName, trailingData } from '../common/packed-file.js';
import { numberAt } from '../common/peek.js';
import { charactersOf, recognise } from '../common/recognise.js';
import { ZLIB } from '../signatures.js';

const LEVELS = ['Fastest', 'Fast', 'Default', 'Best'];
const WINDOWS = Array.from({ length: 8 }, (_, power) => byteCount(256 << power));
const HAS_DICTIONARY = 0x20;
const SAMPLE = 4096;
/** Chance seldom inflates for more than a few dozen bytes. */
const BEYOND_CHANCE = 512;

/** Its two bytes turn up everywhere, so a file has to inflate: to its end, or for long. */
function inflates(file: FileData): boolean {
  // An Apple disk image may start with its first block. Its own signature is in its last sector.
  if (charactersOf(file, file.getFileSize() - 512, 4) === 'koly') return false;
  const bytes = file.getBytesAt(0, SAMPLE);
  const { error, compressedSize } = getDecompressed('zlib', { bytes });
  if (!error) return true;
  if (error.includes('data check')) return compressedSize === file.getFileSize();
  // A pattern that repeats can read as an endless block of fixed codes.
  const isVaried = Object.keys(Object.fromEntries(bytes.map((byte) => [byte, 0]))).length > 128;
  const isFixed = (bytes[2]! & 6) === 2;
  return error.includes('too early') && compressedSize >= BEYOND_CHANCE && (isVaried || !isFixed);
}

function header(): RowSummary {
  const isSound = numberAt(0, 2) % 31 === 0;
  const window = WINDOWS[namedBits('Window', 4, WINDOWS)];
  namedBits('Method', 4, { 8: 'Deflate' });
  const level = LEVELS[namedBits('Level', 2, LEVELS)];
  const hasDictionary = bit('Has dictionary');
  bits('Check', 5, 'Makes the two bytes a multiple of 31');
  if (!isSound) {
    const without = numberAt(0, 2) & ~31;
    warn('They are not a multiple of 31');
    offerFix([(without + 31 - (without % 31)) & 0xff], 1);
  }
  if (hasDictionary) hex('Dictionary ID', 4, 'Its Adler-32');
  return { value: `${level} level, window of ${window}` };
}

/** Shows the stream and its checksum. False if it is larger than `most`. */
function checkedData(name: string, most?: typeof UNPACKED_AT_ONCE): boolean {
  const start = position();
  const unpacked = inflateWithin(start, getFileSize(), most);
  setOffset(start);
  if (!unpacked) return false;
  const { bytes, compressedSize, error } = unpacked;
  read(error ? getRemainingSize() : compressedSize);
  addEmbeddedFile(name, 'deflate', `${byteCount(bytes.length)} unpacked`);
  if (error) warn(error);
  else verify(hex('Adler-32', 4), adler32(bytes));
  trailingData();
  return true;
}

function zlib(name: string): void {
  if ((numberAt(0, 1) & 0x8f) !== 8 || getFileSize() < 2)
    throw 'A zlib stream starts with a byte such as 78, and another';
  setEndianness('big');
  setBitOrder('msb');
  readRowWithDetails('Header', header, true);
  if (numberAt(1, 1) & HAS_DICTIONARY) opaque('Data', getRemainingSize() - 4, 'It needs the dictionary');
  else if (checkedData(name, UNPACKED_AT_ONCE)) return;
  else {
    // This row takes no bytes, or a click on any of them would read the whole stream.
    addRow('Checksum', 'Open to check');
    section(() => void (checkedData(name) || addRow('Not checked', 'Over 64 MiB')));
    read(getRemainingSize() - 4);
    addEmbeddedFile(name, 'deflate');
  }
  hex('Adler-32', 4);
}

recognise(ZLIB, inflates);

registerParser((path) => {
  guarded(() => zlib(innerName(path, /\.(?:zlib|zz|z)$/i)));
  opaque('Unknown', getRemainingSize());
});
