import { verify } from '../common/damage.js';
import {
  byteCount,
  flags,
  hex,
  named,
  next,
  opaque,
  position,
  selectBetween,
  text,
  uint,
  unixTime,
} from '../common/fields.js';
import { getName } from '../common/members.js';
import { numberAt } from '../common/peek.js';
import { lengthOfTerminated } from '../common/strings.js';

export const SIGNATURE = '\x1f\x8b\x08';

const FLAGS = { Text: 1, 'Header CRC': 2, Extra: 4, Name: 8, Comment: 16 };
const EFFORTS = { 0: 'Normal', 2: 'Best', 4: 'Fastest' };
const SYSTEMS = {
  0: 'FAT',
  1: 'Amiga',
  2: 'VMS',
  3: 'Unix',
  6: 'HPFS',
  7: 'Macintosh',
  10: 'TOPS-20',
  11: 'NTFS',
  19: 'macOS',
  255: 'Not given',
};
const LONGEST_TEXT = 0x10000;

function extraField(): void {
  const end = uint('Extra length', 2) + position();
  // Readers skip the field whole, so writers such as Helm fill it with bytes that are no subfields.
  while (position() + 4 + numberAt(position() + 2, 2) <= end) {
    readRowWithDetails('Extra field', () => {
      const id = text('ID', 2);
      const size = uint('Length', 2);
      if (id === 'BC' && size === 2) uint('Block size', 2, 'Of the member, less 1');
      else opaque('Data', size);
      return { value: `${id}, ${byteCount(size)}` };
    });
  }
  opaque('Data', end - position());
}

function terminatedText(name: string): string {
  read(lengthOfTerminated(name, LONGEST_TEXT) + 1);
  const value = getName('windows-1252').slice(0, -1);
  addRow(name, value);
  return value;
}

/** Shows the header of a member, and gives the name in it, if there is one. */
export function gzipHeader(opened: boolean): string {
  const start = position();
  let name = '';
  const fields = (): RowSummary => {
    opaque('Signature', 2);
    named('Method', 1, { 8: 'Deflate' });
    const present = flags('Flags', 1, FLAGS);
    if (present >= 32) warn('Reserved flags are set');
    const time = next(4);
    addRow('Modified', time === 0 ? 'Not given' : unixTime(time));
    named('Effort', 1, EFFORTS);
    named('System', 1, SYSTEMS);
    if (present & FLAGS.Extra) extraField();
    if (present & FLAGS.Name) name = terminatedText('Name');
    if (present & FLAGS.Comment) terminatedText('Comment');
    if (present & FLAGS['Header CRC']) {
      selectBetween(start, position());
      const computed = getCrc32() & 0xffff;
      verify(hex('Header CRC', 2), computed, 4);
    }
    return { value: name };
  };
  readRowWithDetails('Header', fields, opened);
  return name;
}
