// APP0 to APP15 hold whatever an application likes. The text that they start with says what it is.
import { need } from '../common/damage.js';
import { byteCount, counted, hex, named, next, opaque, position, text, uint } from '../common/fields.js';
import { iccProfileFields } from '../common/icc.js';
import { charactersAt } from '../common/peek.js';
import { longText } from '../common/strings.js';
import { tiffStructure } from '../tiff/layout.js';
import type { SegmentType } from './segments.js';

const UNITS = ['None', 'Inch', 'Centimetre'];
const TRANSFORMS = ['RGB or CMYK', 'YCbCr', 'YCCK'];
const RESOURCES: Record<number, string> = {
  0x03ed: 'Resolution',
  0x0404: 'IPTC',
  0x0406: 'JPEG quality',
  0x040c: 'Thumbnail',
  0x0425: 'IPTC digest',
};

function jfif(end: number): string {
  need(9, end);
  const number = next(2);
  const version = `${number >> 8}.${String(number & 0xff).padStart(2, '0')}`;
  addRow('Version', version);
  const unit = named('Unit', 1, UNITS);
  const density = [uint('X density', 2), uint('Y density', 2)];
  const pixels = uint('Thumbnail width', 1) * uint('Thumbnail height', 1);
  need(3 * pixels, end);
  opaque('Thumbnail', 3 * pixels);
  return unit === 0 ? version : `${version}, ${density.join(' × ')} ${unit === 1 ? 'dpi' : 'per cm'}`;
}

function profilePart(end: number): void {
  need(2, end);
  const part = uint('Part', 1);
  uint('Parts', 1);
  if (part === 1) iccProfileFields(end);
}

function extendedXmp(end: number): void {
  need(40, end);
  text('Digest', 32);
  uint('Full length', 4);
  uint('Offset', 4);
  longText('XML', end - position());
}

function adobe(end: number): string | undefined {
  need(7, end);
  uint('Version', 2);
  hex('Flags 0', 2);
  hex('Flags 1', 2);
  return TRANSFORMS[named('Colour transform', 1, TRANSFORMS)];
}

function photoshop(end: number): string {
  let count = 0;
  for (; position() + 12 <= end && charactersAt(position(), 4) === '8BIM'; count++) {
    readRowWithDetails('Resource', () => {
      text('Signature', 4);
      const id = hex('ID', 2);
      // With its length, the name is padded to an even size, and so is the data.
      const nameSize = uint('Name length', 1) | 1;
      need(nameSize + 4, end);
      text('Name', nameSize);
      const size = uint('Size', 4);
      // A long resource goes on in the next segment.
      opaque('Data', Math.min(size + (size % 2), end - position()));
      return { name: RESOURCES[id], value: byteCount(size) };
    });
  }
  return counted(count, 'resource');
}

/** Exif data that is too long for one segment goes on in the next, which has no TIFF header. */
const continuesExif = (offset: number): boolean =>
  /^\xff\xe1..Exif\0\0(?!II\*\0|MM\0\*)/s.test(charactersAt(offset, 14));

/** The identifier of each kind, what to call it, its fields, and whether they wait until it is opened. */
const KINDS: [string, string, (end: number) => string | void, 'lazy'?][] = [
  ['JFIF\0', 'JFIF', jfif],
  ['Exif\0\0', 'Exif', (end) => tiffStructure(end, 'exif', continuesExif(end))],
  ['http://ns.adobe.com/xap/1.0/\0', 'XMP', (end) => void longText('XML', end - position()), 'lazy'],
  ['http://ns.adobe.com/xmp/extension/\0', 'Extended XMP', extendedXmp, 'lazy'],
  ['ICC_PROFILE\0', 'ICC profile', profilePart, 'lazy'],
  ['MPF\0', 'Multi-picture', (end) => tiffStructure(end, 'exif'), 'lazy'],
  ['Photoshop 3.0\0', 'Photoshop', photoshop],
  ['Adobe', 'Adobe', adobe],
];

/** The cursor is at the start of the segment's data. */
export function applicationSegment(code: number, end: number, previous?: SegmentType): SegmentType {
  const name = `APP${code & 15}`;
  const head = charactersAt(position(), Math.min(64, end - position()));
  const size = byteCount(end - position());
  if (previous?.description.startsWith('Exif') && continuesExif(position() - 4))
    return { name, description: 'Exif, continued', summary: size };
  // No NUL ends the identifier Adobe, and others start with it, such as Adobe_CM in APP13.
  const kind = KINDS.find(
    ([identifier]) => head.startsWith(identifier) && (identifier !== 'Adobe' || name === 'APP14'),
  );
  if (!kind) return { name, description: /^[ -~]{3,}/.exec(head)?.[0] ?? 'Unknown', summary: size };
  const [identifier, description, fields, lazy] = kind;
  const parse = (): string | void => {
    text('Identifier', identifier.length);
    return fields(end);
  };
  return { name, description, parse, summary: lazy && size };
}
