// The tables about text: names, characters, features and variation axes.
import { attempt } from '../common/damage.js';
import { counted, hex, named, next, nextAt, position, shortened, text, uint } from '../common/fields.js';
import { rest, showPart } from '../common/parts.js';
import { link, pointInto } from '../common/pointers.js';
import { records } from '../common/records.js';
import { textAt } from '../common/strings.js';
import { fixed, tagAt, within, type Font, type Table } from './directory.js';
import { readNameRecords, recordOfName, type NameRecord } from './name-records.js';
import { LOOKUP_TYPES, NAME_IDS, PLATFORMS } from './names.js';

function nameRecords(table: Table): NameRecord[] {
  within(table, table.offset + 6, nextAt(table.offset + 2, 2) * 12, 'The name records');
  return readNameRecords(table.offset, (offset) => nextAt(offset, 2));
}

export function fontName(font: Font, id: number): string | undefined {
  const table = font.get('name');
  const record = recordOfName((table && attempt(() => nameRecords(table))) ?? [], id);
  return record && textAt(record.offset, record.size, record.encoding, 200);
}

export function showNames(table: Table): void {
  uint('Version', 2);
  const count = uint('Count', 2);
  const storage = uint('Storage offset', 2);
  pointInto(table, storage);
  records('Records', table.end, {
    count,
    size: 12,
    parse: () => {
      named('Platform', 2, PLATFORMS);
      uint('Encoding', 2);
      hex('Language', 2);
      const id = uint('Name ID', 2);
      const length = uint('Length', 2);
      pointInto(table, storage + uint('Offset', 2, 'In the storage'), length);
      return { value: NAME_IDS[id] ?? `Name ${id}` };
    },
  });
  for (const { platform, language, id, offset, size, encoding } of nameRecords(table)) {
    const value = textAt(offset, size, encoding, 400);
    showPart({
      name: NAME_IDS[id] ?? `Name ${id}`,
      offset,
      size,
      value,
      description: `${PLATFORMS[platform] ?? platform}, language 0x${convertToHexString(language, 4)}`,
      warning: offset + size > table.end ? 'It ends after the table' : undefined,
      parse: size > 400 ? () => addTextBox(textAt(offset, size, encoding, size)) : undefined,
    });
  }
  setOffset(Math.min(table.end, getFileSize()));
}

const codePoint = (code: number): string => `U+${convertToHexString(code, 4)}`;
const codeRange = (first: number, last: number): string =>
  first === last ? codePoint(first) : `${codePoint(first)}–${codePoint(last)}`;

/** Format 4 keeps the four numbers of each segment in four arrays. */
function showSegments(end: number): void {
  const size = uint('Segment count × 2', 2) & ~1;
  for (const name of ['Search range', 'Entry selector', 'Range shift']) uint(name, 2);
  const count = size / 2;
  if (position() + size * 4 + 2 > end) throw `There is no room for ${counted(count, 'segment')}`;
  const showSegment = (): RowSummary => {
    const at = getOffset();
    const [last, first] = [nextAt(at, 2), nextAt(at + size + 2, 2)];
    const [delta, rangeOffset] = [nextAt(at + 2 * size + 2, 2), nextAt(at + 3 * size + 2, 2)];
    const value = rangeOffset ? 'From the glyph array' : `From glyph ${(first + delta) % 65_536}`;
    return { name: codeRange(first, last), value };
  };
  records('Segments', end, { count, size: 2, parse: () => attempt(showSegment) }, true);
  hex('Reserved', 2);
  records('First codes', end, { count, size: 2, parse: () => ({ value: codePoint(next(2)) }) });
  records('Deltas', end, { count, size: 2, parse: () => ({ value: next(2) }) });
  // Each of these counts from its own place.
  records('Range offsets', end, { count, size: 2, parse: () => ({ value: link(next(2), getOffset()) }) });
  const glyphs = Math.floor((end - position()) / 2);
  if (glyphs > 0) records('Glyph array', end, { count: glyphs, size: 2, parse: () => ({ value: next(2) }) });
}

function showCharacterMap(end: number): void {
  const format = uint('Format', 2);
  const isWide = format >= 8;
  if (isWide && format !== 14) hex('Reserved', 2);
  uint('Length', isWide ? 4 : 2);
  if (format !== 14) uint('Language', isWide ? 4 : 2);
  if (format === 4) showSegments(end);
  if (format === 0 || format === 6) {
    const [first, count, size] = format === 0 ? [0, 256, 1] : [hex('First code', 2), uint('Count', 2), 2];
    records('Glyphs', end, { count, size, parse: (i) => ({ name: `Code ${first + i}`, value: next(size) }) });
  }
  if (format === 12 || format === 13) {
    const lead = format === 12 ? 'From glyph' : 'Glyph';
    const showGroup = (): RowSummary => ({ name: codeRange(next(4), next(4)), value: `${lead} ${next(4)}` });
    records('Groups', end, { count: uint('Group count', 4), size: 12, parse: showGroup }, true);
  }
  rest('Data', end);
}

export function showCmap(table: Table): void {
  uint('Version', 2);
  const count = uint('Encoding count', 2);
  within(table, position(), count * 8, 'The encoding records');
  // Encodings often share a subtable.
  const users = new Map<number, string>();
  for (let i = 0; i < count; i++) {
    readRowWithDetails(`Encoding ${i}`, () => {
      const platform = named('Platform', 2, PLATFORMS);
      const value = `${PLATFORMS[platform] ?? platform} ${uint('Encoding', 2)}`;
      const offset = table.offset + link(uint('Offset', 4), table.offset);
      users.set(offset, shortened(users.has(offset) ? `${users.get(offset)}, ${value}` : value, 100));
      return { value };
    });
  }
  for (const [offset, description] of [...users].sort(([a], [b]) => a - b)) {
    within(table, offset, 6, 'A subtable');
    const format = nextAt(offset, 2);
    const size = format < 8 ? next(2) : nextAt(offset + (format === 14 ? 2 : 4), 4);
    within(table, offset, size, 'A subtable');
    const parse = (): void => showCharacterMap(offset + size);
    showPart({ name: 'Subtable', offset, size, value: `Format ${format}`, description, parse });
  }
}

/** The tags of the scripts or the features in GSUB or GPOS, once each. */
export function layoutTags(table: Table, field: number): string {
  const list = table.offset + nextAt(table.offset + field, 2);
  const length = list === table.offset ? 0 : Math.min(nextAt(list, 2), 2000);
  const tags = Array.from({ length }, (_, i) => tagAt(list + 2 + 6 * i).trim());
  return shortened([...new Map(tags.map((tag) => [tag, tag])).keys()].join(', '), 200);
}

export function showLayout(table: Table): void {
  const version = hex('Version', 4);
  const lists = ['Script', 'Feature', 'Lookup'].map((kind) => ({
    kind,
    at: link(uint(`${kind} list offset`, 2), table.offset),
  }));
  if (version > 0x10000) link(uint('Feature variations offset', 4), table.offset);
  for (const { kind, at } of lists.filter((list) => list.at !== 0)) {
    const list = table.offset + at;
    within(table, list, 2, `The ${kind.toLowerCase()} list`);
    const showTagged = (): RowSummary => ({
      value: text('Tag', 4),
      description: `At ${link(uint('Offset', 2), list)}`,
    });
    const showLookup = (): RowSummary => {
      const type = nextAt(list + link(next(2), list), 2);
      const value = LOOKUP_TYPES[table.tag]![type - 1] ?? `Type ${type}`;
      return { value, description: counted(nextAt(position() + 2, 2), 'subtable') };
    };
    setOffset(list);
    const count = uint(`${kind} count`, 2);
    if (kind === 'Lookup')
      records('Lookups', table.end, { count, size: 2, parse: () => attempt(showLookup) });
    else records(`${kind}s`, table.end, { count, size: 6, parse: showTagged });
  }
  setOffset(Math.min(table.end, getFileSize()));
}

export function showVariations(table: Table, font: Font): void {
  hex('Version', 4);
  const start = table.offset + link(uint('Axes offset', 2), table.offset);
  hex('Reserved', 2);
  const [axes, axisSize] = [uint('Axis count', 2), uint('Axis size', 2)];
  const [instances, instanceSize] = [uint('Instance count', 2), uint('Instance size', 2)];
  if (axisSize < 20 || instanceSize < 4 + 4 * axes) throw 'The axis or instance size is too small';
  setOffset(start);
  const showAxis = (): RowSummary => {
    const name = text('Tag', 4);
    const [least, usual, most] = [fixed('Minimum'), fixed('Default'), fixed('Maximum')];
    hex('Flags', 2);
    return {
      name,
      value: `${least} to ${most}, default ${usual}`,
      description: fontName(font, uint('Name ID', 2)),
    };
  };
  records('Axes', table.end, { count: axes, size: axisSize, parse: showAxis }, true);
  records('Instances', table.end, {
    count: instances,
    size: instanceSize,
    parse: () => {
      const id = uint('Name ID', 2);
      hex('Flags', 2);
      const value = Array.from({ length: axes }, (_, axis) => fixed(`Axis ${axis}`)).join(', ');
      return { name: fontName(font, id), value };
    },
  });
}
