import { verify } from '../common/damage.js';
import { unixTime } from '../common/fields.js';
import { modeText } from '../common/file-entries.js';
import { alignUp } from '../common/tables.js';

const FIELDS = {
  inode: 'Inode',
  mode: 'Mode',
  user: 'User ID',
  group: 'Group ID',
  links: 'Links',
  time: 'Modified',
  size: 'Size',
  device: 'Device',
  major: 'Device major',
  minor: 'Device minor',
  special: 'Special device',
  specialMajor: 'Special device major',
  specialMinor: 'Special device minor',
  nameSize: 'Name length',
  sum: 'Checksum',
};
type Key = keyof typeof FIELDS;

interface Dialect {
  name: string;
  magic: string;
  alignment: number;
  /** The fields after the magic, with their sizes. */
  fields: [Key, number][];
  numberOf: (field: string) => number;
}

const sized = (keys: Key[], usual: number, wide = usual): [Key, number][] =>
  keys.map((key) => [key, key === 'time' || key === 'size' ? wide : usual]);
const SHARED: Key[] = ['inode', 'mode', 'user', 'group', 'links'];
const OLD: Key[] = ['device', ...SHARED, 'special', 'time', 'nameSize', 'size'];
const NEW: Key[] = [
  ...SHARED,
  'time',
  'size',
  'major',
  'minor',
  'specialMajor',
  'specialMinor',
  'nameSize',
  'sum',
];

const digits = (prefix: string) => (field: string) => Number(prefix + field);
/** The high word comes first in either byte order. */
const words = (flip: number) => (field: string) =>
  [...field].reduce((number, _, i) => number * 256 + field.charCodeAt(i ^ flip), 0);

const DIALECTS: Dialect[] = [
  { name: 'newc', magic: '070701', alignment: 4, fields: sized(NEW, 8), numberOf: digits('0x') },
  { name: 'crc', magic: '070702', alignment: 4, fields: sized(NEW, 8), numberOf: digits('0x') },
  { name: 'odc', magic: '070707', alignment: 1, fields: sized(OLD, 6, 11), numberOf: digits('0o') },
  { name: 'binary', magic: '\xc7\x71', alignment: 2, fields: sized(OLD, 2, 4), numberOf: words(1) },
  {
    name: 'binary, big-endian',
    magic: '\x71\xc7',
    alignment: 2,
    fields: sized(OLD, 2, 4),
    numberOf: words(0),
  },
];

export type Header = Record<Key, number> & {
  dialect: Dialect;
  start: number;
  nameStart: number;
  dataStart: number;
  end: number;
};

/** The header at `start`, if there is one with a whole name. */
export function headerAt(
  start: number,
  charactersAt: (offset: number, size: number) => string,
): Header | undefined {
  const head = charactersAt(start, 110);
  const dialect = DIALECTS.find(({ magic }) => head.startsWith(magic));
  if (!dialect) return undefined;
  const values = {} as Record<Key, number>;
  let length = dialect.magic.length;
  for (const [key, size] of dialect.fields)
    values[key] = dialect.numberOf(head.slice(length, (length += size)));
  const { nameSize, size } = values;
  if (!(nameSize > 0 && nameSize <= 0x8000 && size >= 0)) return undefined;
  if (charactersAt(start + length + nameSize - 1, 1) !== '\0') return undefined;
  const dataStart = start + alignUp(length + nameSize, dialect.alignment);
  const end = dataStart + alignUp(size, dialect.alignment);
  return { ...values, dialect, start, nameStart: start + length, dataStart, end };
}

/** `sum` is that of the data's bytes, where it is to be checked. */
export function headerFields(header: Header, sum?: number): void {
  const { magic, fields } = header.dialect;
  read(magic.length);
  addRow('Magic', magic.length > 2 ? magic : '070707');
  for (const [key, size] of fields) {
    const value = header[key];
    read(size);
    const wording = key === 'mode' ? modeText : key === 'time' ? unixTime : String;
    addRow(FIELDS[key], Number.isNaN(value) ? getStringValue() : wording(value));
    if (Number.isNaN(value)) warn('This is no number');
    else if (key === 'sum' && sum !== undefined)
      verify(value, sum, 8, () =>
        offerFix([...convertToHexString(sum, 8)].map((digit) => digit.charCodeAt(0))),
      );
  }
}
