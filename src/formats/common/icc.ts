// The header and the tag table of an ICC colour profile. https://www.color.org/specification/ICC.1-2022-05.pdf
import { need } from './damage.js';
import { byteCount, named, next, opaque, position, text, uint, withoutPadding } from './fields.js';
import { charactersAt, numberAt } from './peek.js';
import { pointInto } from './pointers.js';

export const INTENTS = ['Perceptual', 'Relative colorimetric', 'Saturation', 'Absolute colorimetric'];
const CLASSES: Record<string, string> = {
  scnr: 'Input device',
  mntr: 'Display',
  prtr: 'Output device',
  link: 'Device link',
  spac: 'Colour space',
  abst: 'Abstract',
  nmcl: 'Named colours',
};
const HEADER_SIZE = 128;
const TAG_SIZE = 12;

/** The text of a tag, where it has one of the three types for text. */
function tagText(offset: number, size: number): string | undefined {
  const textAt = (at: number, length: number, encoding: string): string =>
    withoutPadding(charactersAt(offset + at, Math.min(length, size - at, 400), encoding));
  const type = charactersAt(offset, 4);
  if (type === 'text') return textAt(8, size, 'latin1');
  if (size < 28) return undefined;
  setOffset(offset + 8);
  if (type === 'desc') return textAt(12, next(4), 'latin1');
  if (type !== 'mluc') return undefined;
  skip(12);
  const length = next(4);
  return textAt(next(4), length, 'utf-16be');
}

function profileHeader(): void {
  uint('Size', 4);
  text('Preferred CMM', 4);
  const version = next(4);
  addRow('Version', `${version >>> 24}.${(version >> 20) & 15}.${(version >> 16) & 15}`);
  text('Class', 4, 'latin1', CLASSES[charactersAt(position(), 4)]);
  text('Colour space', 4);
  text('Connection space', 4);
  read(12);
  const date = getData(2).map((part) => String(part).padStart(2, '0'));
  addRow('Created', `${date.slice(0, 3).join('-')} ${date.slice(3).join(':')} UTC`);
  if (text('Signature', 4) !== 'acsp') throw 'The signature of an ICC profile is acsp';
  text('Platform', 4);
  opaque('Flags', 4);
  text('Manufacturer', 4);
  text('Model', 4);
  opaque('Attributes', 8);
  named('Intent', 4, INTENTS);
  read(12);
  addRow(
    'Illuminant',
    getData(4, 0, 'i')
      .map((value) => (value / 65536).toFixed(4))
      .join(', '),
    'X, Y, Z',
  );
  text('Creator', 4);
  opaque('Profile ID', 16);
  opaque('Reserved', 28);
}

/** Shows the profile at the cursor. JPEG may go on with it in another segment, so tags can lie past `end`. */
export function iccProfileFields(end: number): void {
  const start = position();
  setEndianness('big');
  need(HEADER_SIZE + 4, end);
  profileHeader();
  const count = uint('Tag count', 4);
  need(count * TAG_SIZE, end);
  const tag = (): RowSummary => {
    const [name, offset] = [text('Signature', 4), start + uint('Offset', 4)];
    if (offset > start)
      pointInto({ offset: start, size: end - start }, offset - start, numberAt(position(), 4));
    const size = uint('Size', 4);
    return { name, value: (offset + size <= end && tagText(offset, size)) || byteCount(size) };
  };
  addRecords('Tags', count, TAG_SIZE, tag);
  opaque('Tag data', end - position());
}
