import {
  byteCount,
  counted,
  flags,
  hex,
  named,
  next,
  opaque,
  position,
  uint,
  withoutPadding,
} from '../common/fields.js';
import { bitsOf, enumOf, hexOf } from '../common/names.js';
import type { Part } from '../common/parts.js';
import { at, numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { records } from '../common/records.js';
import { alignUp, fitting, type Span } from '../common/tables.js';
import { showTimestamp, showVersion } from './headers.js';
import { offsetOf, rvaField, type Pe } from './image.js';
import { RESOURCE_TYPES } from './names.js';

const MOST_ENTRIES = 100_000;
const LONGEST_TEXT = 0x10000;
const HIGH_BIT = 0x80000000;

function wideStringAt(offset: number, length: number): string {
  if (offset > getFileSize()) return '';
  return at(offset, () => {
    read(fitting(offset, length, 2) * 2);
    return getText('utf-16le');
  });
}

function showFixedVersion(): string {
  const showParts = (name: string): string => {
    read(8);
    const [minor, major, revision, build] = getData(2);
    const version = [major, minor, build, revision].join('.');
    addRow(name, version);
    return version;
  };
  hex('Signature', 4);
  hex('Structure version', 4);
  const version = showParts('File version');
  showParts('Product version');
  hex('Flags mask', 4);
  flags('Flags', 4, bitsOf('DEBUG PRERELEASE PATCHED PRIVATEBUILD INFOINFERRED SPECIALBUILD'));
  hex('Operating system', 4);
  named('File type', 4, enumOf('UNKNOWN APP DLL DRV FONT VXD 7:STATIC_LIB'));
  uint('File subtype', 4);
  hex('Date', 8);
  return version;
}

/** Version information is a tree of blocks, each with a key, a value and blocks of its own. */
function showVersionBlocks(base: number, end: number, depth: number): void {
  const aligned = (offset: number): number => base + alignUp(offset - base, 4);
  while (position() + 6 <= end && numberAt(position(), 2) > 0) {
    const start = position();
    const blockEnd = start + numberAt(start, 2);
    const key = wideStringAt(start + 6, 64).split('\0')[0]!;
    if (blockEnd > end || blockEnd < start + 8 + key.length * 2)
      throw 'A version block has a size that does not fit';
    const parse = (): RowSummary => {
      uint('Size', 2);
      const length = uint('Value length', 2);
      const isText = named('Kind', 2, { 0: 'Binary', 1: 'Text' }) === 1;
      read(Math.min(blockEnd, aligned(position() + key.length * 2 + 2)) - position());
      addRow('Key', key);
      const size = Math.min(blockEnd - position(), isText ? length * 2 : length);
      let value = '';
      if (depth === 0 && size === 52) value = showFixedVersion();
      else if (size > 0) {
        read(size);
        value = isText ? withoutPadding(getText('utf-16le')) : getData(2).map(hexOf).join(', ');
        addRow('Value', value);
      }
      setOffset(Math.min(blockEnd, aligned(position())));
      if (depth < 3) showVersionBlocks(base, blockEnd, depth + 1);
      setOffset(Math.min(end, aligned(blockEnd)));
      return { value };
    };
    readRowWithDetails(key, parse, depth === 1 || (depth === 2 && numberAt(start + 2, 2) === 0));
  }
}

/** A block of sixteen strings, each after its length. */
function showStringBlock(block: number, end: number): void {
  for (let index = 0; index < 16 && position() + 2 <= end; index++) {
    const length = numberAt(position(), 2);
    if (position() + 2 + length * 2 > end) throw 'A string runs past the end of its resource';
    const value = wideStringAt(position() + 2, length);
    read(2 + length * 2);
    if (length > 0) addRow(`String ${(block - 1) * 16 + index}`, value);
  }
}

function showResource(path: string[], end: number): void {
  const start = position();
  if (path[0] === 'VERSION') return showVersionBlocks(start, end, 0);
  if (path[0] === 'STRING' && Number(path[1]) > 0) return showStringBlock(Number(path[1]), end);
  read(end - start);
  addEmbeddedFile(path.slice(0, 2).join('-'));
  if (path[0] === 'MANIFEST' && end - start <= LONGEST_TEXT) addTextBox(getText());
  else addMemDump();
}

/** The tree has three levels: type, name and language. Its offsets count from its root. */
export function resourceRegions(pe: Pe, { offset: root }: Span): Part[] {
  const regions: Part[] = [];
  const seen = new Map<number, true>();
  let budget = MOST_ENTRIES;

  function labelAt(entry: number, depth: number): string {
    const id = numberAt(entry, 4);
    if (id < HIGH_BIT) return (depth === 0 && RESOURCE_TYPES[id]) || String(id);
    const name = root + id - HIGH_BIT;
    return wideStringAt(name + 2, Math.min(256, numberAt(name, 2)));
  }

  function showTable(depth: number, end: number): void {
    hex('Flags', 4);
    showTimestamp();
    showVersion('Version');
    uint('Named entries', 2);
    uint('Numbered entries', 2);
    const parse = (): RowSummary => {
      const name = labelAt(position(), depth);
      skip(4);
      const target = next(4);
      link(target % HIGH_BIT, root);
      return { name, value: `${target >= HIGH_BIT ? 'Table' : 'Entry'} at ${hexOf(target % HIGH_BIT)}` };
    };
    records('Entries', end, { size: 8, parse }, true);
  }

  function addLeaf(entry: number, path: string[]): void {
    const name = path.join(' / ');
    const [offset, size] = [offsetOf(pe, numberAt(entry, 4)), numberAt(entry + 4, 4)];
    const parse = (): void => {
      rvaField(pe, 'Address', size);
      uint('Size', 4);
      uint('Code page', 4);
      opaque('Reserved', 4);
    };
    const warning = offset < 0 ? 'No section of the file holds this resource' : undefined;
    regions.push({ name: 'Resource entry', value: name, offset: entry, size: 16, warning, parse });
    regions.push({ name, value: byteCount(size), offset, size, parse: (end) => showResource(path, end) });
  }

  function addTable(offset: number, path: string[]): void {
    const count = numberAt(offset + 12, 2) + numberAt(offset + 14, 2);
    const table: Part = {
      name: 'Resource table',
      value: path.join(' / ') || counted(count, 'type'),
      offset,
      size: 16 + count * 8,
      parse: (end) => showTable(path.length, end),
    };
    regions.push(table);
    seen.set(offset, true);
    for (let index = 0; index < count && !table.warning; index++) {
      const entry = offset + 16 + index * 8;
      const target = numberAt(entry + 4, 4);
      const child = root + (target % HIGH_BIT);
      if (budget-- <= 0) table.warning = `Only the first ${MOST_ENTRIES} entries are followed`;
      else if (child + 16 > getFileSize()) table.warning = `Entry ${index} leads past the end of the file`;
      else if (seen.has(child)) table.warning = `Entry ${index} leads back to a table that is already listed`;
      else if (target < HIGH_BIT) addLeaf(child, [...path, labelAt(entry, path.length)]);
      else if (path.length >= 2) table.warning = `Entry ${index} leads to a fourth level`;
      else addTable(child, [...path, labelAt(entry, path.length)]);
    }
  }

  addTable(root, []);
  return regions;
}
