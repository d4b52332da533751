// JPEG (ITU-T T.81): markers of 0xFF and a code. Most start a segment with a length; coded data follows each SOS.
import { fill } from '../common/blocks.js';
import { section, warnIfPastEnd } from '../common/damage.js';
import { byteCount, counted, hex, next, opaque, position, uint } from '../common/fields.js';
import { charactersAt, peek } from '../common/peek.js';
import { wholeFile } from '../common/pictures.js';
import { recognise } from '../common/recognise.js';
import { JPEG } from '../signatures.js';
import { applicationSegment } from './metadata.js';
import { codingSegment, isFrame, LS_FRAME, type SegmentType } from './segments.js';

const [SOI, EOI, SOS] = [0xd8, 0xd9, 0xda];
const WINDOW = 16 * 1024;
const isRestart = (code: number): boolean => code >= 0xd0 && code <= 0xd7;

function bareMarker(code: number): void {
  read(2);
  if (code === SOI) addRow('SOI', getHex0xValue(), 'Start of the image');
  else if (code === EOI) addRow('EOI', getHex0xValue(), 'End of the image');
  else addRow(`RST${code & 7}`, getHex0xValue());
}

function segmentFields(type: SegmentType, end: number): string | undefined {
  hex('Marker', 2);
  uint('Length', 2, 'Counts itself');
  return fill(end, () => type.parse?.(end), 'Data') || undefined;
}

function segment(code: number, frameCode: number, previous?: SegmentType): SegmentType {
  const start = position();
  if (getRemainingSize() < 4) throw 'The file ends in the middle of a marker';
  skip(2);
  const length = next(2);
  if (length < 2) throw `A segment cannot have the length ${length}`;
  const end = Math.min(start + 2 + length, getFileSize());
  const type = code >> 4 === 0xe ? applicationSegment(code, end, previous) : codingSegment(code, frameCode);
  setOffset(start);
  if (type.summary === undefined) {
    const fields = (): RowSummary => ({ value: segmentFields(type, end), description: type.description });
    readRowWithDetails(type.name, fields, type.name.startsWith('SOF'));
  } else {
    read(end - start);
    addRow(type.name, type.summary, type.description);
    section(() => segmentFields(type, end));
  }
  warnIfPastEnd(start + 2 + length);
  return type;
}

/** Nothing states the size of the coded data: it goes on up to the next marker. */
function scanData(frameCode: number): void {
  // A zero is put after each 0xFF of the data: a byte in JPEG, and only a bit in JPEG-LS.
  const highestStuffed = frameCode === LS_FRAME ? 0x7f : 0;
  const start = position();
  let end = getFileSize();
  let restarts = 0;
  let problem: string | undefined;
  for (let offset = start; offset < end; offset += WINDOW) {
    const bytes = peek(offset, WINDOW + 1, getStringValue);
    for (let i = bytes.indexOf('\xff'); i >= 0 && i < bytes.length - 1; i = bytes.indexOf('\xff', i + 1)) {
      const code = bytes.charCodeAt(i + 1);
      // 0xFF may be repeated before a marker.
      if (code <= highestStuffed || code === 0xff) continue;
      if (code < 0xc0) {
        problem ??= `The bytes at offset ${offset + i} are neither data nor a marker`;
        continue;
      }
      if (!isRestart(code)) {
        end = offset + i;
        break;
      }
      if ((code & 7) !== restarts++ % 8)
        problem ??= `The restart marker at offset ${offset + i} is out of order`;
    }
  }
  read(end - start);
  addRow('Scan data', byteCount(end - start) + (restarts > 0 ? `, ${counted(restarts, 'restart')}` : ''));
  if (problem) warn(problem);
}

/** Decoders skip what is no marker, and so does this. Gives the code of the marker that is then at the cursor. */
function findMarker(): number {
  const ahead = charactersAt(position(), 2);
  const text = /^\xff[\xc0-\xfe]/.test(ahead) ? ahead : charactersAt(position(), 0x10000);
  const distance = text.search(/\xff[\xc0-\xfe]/);
  if (distance < 0)
    throw getRemainingSize() < 2 ? 'The file ends before its EOI marker' : 'No marker follows';
  const isFill = !/[^\xff]/.test(text.slice(0, distance));
  opaque(isFill ? 'Fill' : 'Unknown', distance);
  if (!isFill) warn('A marker should start here');
  return text.charCodeAt(distance + 1);
}

function markers(): void {
  if (charactersAt(0, 2) !== '\xff\xd8') throw 'A JPEG file starts with FF D8';
  let previous: SegmentType | undefined;
  for (let code = 0, frameCode = 0, scans = 0; code !== EOI;) {
    code = findMarker();
    if (code >= 0xd0 && code <= EOI) bareMarker(code);
    else previous = segment(code, frameCode, previous);
    if (isFrame(code)) frameCode = code;
    // Tables may stand alone, for images that are stored elsewhere.
    const isTablesOnly = frameCode === 0 && /^D[QH]T$/.test(previous?.name ?? '');
    if (code === EOI && scans === 0 && !isTablesOnly) warn('There is no scan before this');
    if (code !== SOS) continue;
    scans++;
    scanData(frameCode);
  }
}

recognise(JPEG);

registerParser(() => {
  setEndianness('big');
  setBitOrder('msb');
  wholeFile(markers);
});
