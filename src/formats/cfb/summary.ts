// What kind of document a compound file holds, and the properties that it gives (MS-OLEPS).
import { bigEndian } from '../common/byte-strings.js';
import { attempt } from '../common/damage.js';
import { counted } from '../common/fields.js';
import { oneLine } from '../common/strings.js';
import { list } from '../common/values.js';
import { fileTime, STREAM, type Directory, type Entry } from './directory.js';

/** By a name in the root, in any letter case. */
const KINDS = Object.entries({
  encryptedpackage: 'Encrypted Office document',
  worddocument: 'Word document',
  workbook: 'Excel workbook',
  book: 'Excel 5 or 95 workbook',
  'powerpoint document': 'PowerPoint presentation',
  visiodocument: 'Visio drawing',
  quill: 'Publisher document',
  '__properties_version1.0': 'Outlook message',
  '␅hwpsummaryinformation': 'Hangul document',
  destlist: 'Windows jump list',
  catalog: 'Windows thumbnail cache',
  vba: 'VBA project',
});
const PROPERTIES: Record<number, string> = {
  2: 'Title',
  3: 'Subject',
  4: 'Author',
  5: 'Keywords',
  6: 'Comments',
  8: 'Last saved by',
  12: 'Created',
  13: 'Modified',
  18: 'Application',
};
const ENCODINGS: Record<number, string> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  1200: 'utf-16le',
  10000: 'macintosh',
  65001: 'utf-8',
};
const [CODE_PAGE, TEXT, WIDE_TEXT, TIME] = [1, 30, 31, 64];
const LARGEST_PROPERTIES = 64 * 1024;

function propertiesIn(bytes: number[]): [string, string][] {
  const number = (at: number, size = 4): number => bigEndian(bytes.slice(at, at + size).reverse());
  const set = number(44);
  const places = new Map<number, number>();
  for (let i = 0; i < Math.min(number(set + 4), 64); i++)
    places.set(number(set + 8 + 8 * i), set + number(set + 12 + 8 * i));
  const page = number((places.get(CODE_PAGE) ?? Infinity) + 4, 2);
  const encoding =
    ENCODINGS[page] ?? `windows-${page === 874 || (page >= 1250 && page <= 1258) ? page : 1252}`;
  return Object.entries(PROPERTIES).flatMap(([id, name]): [string, string][] => {
    const at = places.get(Number(id)) ?? Infinity;
    const type = number(at, 2);
    if (type === TIME) return number(at + 4, 8) > 0 ? [[name, fileTime(number(at + 4, 8))]] : [];
    if (type !== TEXT && type !== WIDE_TEXT) return [];
    const stored = bytes.slice(at + 8, at + 8 + number(at + 4) * (type === TEXT ? 1 : 2));
    const value = oneLine(getText(type === TEXT ? encoding : 'utf-16le', stored).split('\0')[0]!);
    return value ? [[name, value]] : [];
  });
}

export function showSummary(directory: Directory): void {
  const { root, entries, installer } = directory;
  const inRoot = (name: string): Entry | undefined =>
    root.children.find((entry) => entry.name.toLowerCase() === name);
  const kind = installer ?? KINDS.find(([name]) => inRoot(name))?.[1] ?? 'Compound file';
  const hasMacros = entries.some(({ name }) => name.toUpperCase() === '_VBA_PROJECT');
  const stream = inRoot('␅summaryinformation');
  const runs = stream
    ? directory.chainOf({ ...stream, size: Math.min(stream.size, LARGEST_PROPERTIES) }).runs
    : [];
  const properties =
    attempt(() => propertiesIn(runs.flatMap(({ offset, size }) => getBytesAt(offset, size)))) ?? [];
  setOffset(0);
  addRow(
    'Document',
    list(
      kind,
      hasMacros && 'with VBA macros',
      counted(entries.filter(({ type }) => type === STREAM).length, 'stream'),
    ),
  );
  if (properties.length > 0)
    addDetails(() => properties.forEach(([name, value]) => addRow(name, value)), true);
}
