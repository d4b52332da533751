// PNG and APNG: a signature, then chunks of length, type, data and CRC. https://www.w3.org/TR/png-3/
import { fill } from '../common/blocks.js';
import { need, offerNumber, section, verify, warnIfPastEnd } from '../common/damage.js';
import {
  byteCount,
  hex,
  hexBytes,
  next,
  position,
  select,
  selectBetween,
  text,
  uint,
} from '../common/fields.js';
import { charactersAt } from '../common/peek.js';
import { wholeFile } from '../common/pictures.js';
import { recognise } from '../common/recognise.js';
import { PNG } from '../signatures.js';
import { CHUNKS, type ChunkType } from './chunks.js';
import type { Png } from './pixels.js';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** Length, type and CRC. */
const FRAMING = 12;
/** In a file up to this size, a wrong CRC is marked before its chunk is opened. */
const CHECKED_AT_ONCE = 4 * 1024 * 1024;
const LARGEST_CHECKED = 64 * 1024 * 1024;

function signature(): void {
  select(0, SIGNATURE.length);
  const found = getStringValue();
  addRow('Signature', found === SIGNATURE ? 'PNG' : hexBytes(getBytes()));
  if (found === SIGNATURE) return;
  const converted = /^.PNG(\n|\r\r\n|\r\n.\r)/s.test(found);
  warn(converted ? 'Line ends were converted: the file was copied as text' : 'This is not the PNG signature');
}

/** The case of each letter of a type is a flag. */
function unknownChunk(type: string): ChunkType {
  const role = /^[A-Z]/.test(type) ? 'critical' : 'ancillary';
  const scope = /^.[A-Z]/.test(type) ? 'public' : 'private';
  return { description: `Unknown: ${role}, ${scope}`, summary: byteCount };
}

/** The CRC covers the type and the data. */
function crcOf(start: number, length: number): number {
  setOffset(start + 4);
  read(4 + length);
  return getCrc32();
}

function checkClosedChunk(start: number, length: number): void {
  const computed = crcOf(start, length);
  if (computed === next(4)) return;
  warn('The data does not match its CRC');
  offerNumber(computed, 4, getOffset());
}

function chunkFields(kind: ChunkType, png: Png): string | undefined {
  const start = position();
  const length = uint('Length', 4);
  text('Type', 4);
  const end = Math.min(position() + length, getFileSize());
  const summary =
    fill(
      end,
      () => {
        need(kind.size ?? 0, end);
        return kind.parse?.(end, png);
      },
      'Data',
    ) || undefined;
  if (start + FRAMING + length > getFileSize()) return summary;
  if (length > LARGEST_CHECKED) {
    hex('CRC', 4, 'Not checked: over 64 MiB');
  } else {
    const computed = crcOf(start, length);
    verify(hex('CRC', 4), computed);
  }
  return summary;
}

/** Shows one chunk, and gives its type. */
function chunk(png: Png): string {
  const start = position();
  if (getRemainingSize() < 8) throw 'The file ends before its IEND chunk';
  const type = charactersAt(start + 4, 4);
  if (!/^[A-Za-z]{4}$/.test(type)) throw 'No chunk starts here: the length before it may be wrong';
  const length = next(4);
  const kind = CHUNKS[type] ?? unknownChunk(type);
  const end = start + FRAMING + length;
  setOffset(start);

  if (kind.summary) {
    // Later chunks change `png`, and this section may run after them.
    const soFar = { ...png };
    selectBetween(start, end);
    addRow(type, kind.summary(length), kind.description);
    section(() => chunkFields(kind, soFar));
    if (end <= getFileSize() && getFileSize() <= CHECKED_AT_ONCE) checkClosedChunk(start, length);
  } else {
    const parse = (): RowSummary => ({ value: chunkFields(kind, png), description: kind.description });
    readRowWithDetails(type, parse, type === 'IHDR');
  }
  warnIfPastEnd(end);
  setOffset(Math.min(end, getFileSize()));
  if (type === 'PLTE' || type === 'tRNS') png[type] = { offset: start + 8, length };
  return type;
}

function chunks(): void {
  const png: Png = { width: 0, height: 0, depth: 0, colorType: 0, interlaced: false, dataChunks: 0 };
  for (let type = '', previous = ''; type !== 'IEND'; previous = type) {
    type = chunk(png);
    // Apple's variant puts CgBI first.
    if (!previous && type !== 'IHDR' && type !== 'CgBI') warn('The first chunk must be IHDR');
    if (type === 'IEND' && png.dataChunks === 0) warn('There is no IDAT chunk before this');
    if (type !== 'IDAT') continue;
    if (png.dataChunks > 0 && previous !== 'IDAT') warn('IDAT chunks must follow one another');
    if (png.dataChunks++ === 0 && png.colorType === 3 && !png.PLTE) warn('A PLTE chunk must come first');
  }
}

recognise(PNG);

registerParser(() => {
  setEndianness('big');
  signature();
  wholeFile(chunks);
});
