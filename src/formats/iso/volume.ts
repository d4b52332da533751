// A primary or supplementary descriptor, and the tree of folders that it leads to.
import { block } from '../common/blocks.js';
import { hex, inByteOrder, opaque, position, uint } from '../common/fields.js';
import { rest, type Part } from '../common/parts.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { alignUp, type Span } from '../common/tables.js';
import { walk } from '../common/walk.js';
import { directoryRows, extentAt, identifierAt, recordAt, type Tree } from './directory.js';
import { both, SECTOR, timeField } from './fields.js';

const ROOT_RECORD = 156;
const TEXTS = {
  'Volume set': 128,
  Publisher: 128,
  Preparer: 128,
  Application: 128,
  'Copyright file': 37,
  'Abstract file': 37,
  'Bibliography file': 37,
};
/** By the offsets of their fields. */
const PATH_TABLES = [
  ['Path table', 140, 'little'],
  ['Second path table', 144, 'little'],
  ['Big-endian path table', 148, 'big'],
  ['Second big-endian path table', 152, 'big'],
] as const;

export interface Volume extends Tree {
  start: number;
  label: string;
  size: number;
  root: Span;
  /** The kind of names that its tree has. */
  names: 'Rock Ridge' | 'Joliet' | 'ISO 9660:1999' | 'ISO 9660';
}

const textAt = ({ isJoliet }: Tree, offset: number, size: number): string =>
  (isJoliet
    ? charactersAt(offset, size & ~1, 'utf-16be')
    : charactersAt(offset, size, 'windows-1252')
  ).replace(/[ \0]+$/, '');

export function volumeAt(start: number): Volume {
  const isPrimary = numberAt(start, 1) === 1;
  const stated = numberAt(start + 128, 2);
  const blockSize = stated === 512 || stated === 1024 ? stated : SECTOR;
  const tree = { blockSize, isJoliet: !isPrimary && /^%\/[@CE]/.test(charactersAt(start + 88, 3)) };
  const root = extentAt(tree, start + ROOT_RECORD);
  const isRockRidge = !tree.isJoliet && recordAt(tree, root.offset)?.entries[0]?.tag === 'SP';
  const names = isRockRidge
    ? 'Rock Ridge'
    : tree.isJoliet
      ? 'Joliet'
      : numberAt(start + 6, 1) === 2
        ? 'ISO 9660:1999'
        : 'ISO 9660';
  return {
    ...tree,
    start,
    root,
    names,
    label: textAt(tree, start + 40, 32),
    size: numberAt(start + 80, 4) * blockSize,
  };
}

export function volumeFields(volume: Volume): void {
  const { blockSize, root } = volume;
  const text = (name: string, size: number, tree: Tree = volume): void => {
    read(size);
    addRow(name, textAt(tree, getOffset(), size));
  };
  hex('Flags', 1);
  text('System', 32);
  text('Volume', 32);
  opaque('Unused', 8);
  both('Blocks', 4);
  text('Character set', 32, { blockSize, isJoliet: false });
  both('Volumes in the set', 2);
  both('Volume number', 2);
  if (both('Block size', 2) !== blockSize) warn(`No block has this size, so ${blockSize} is used`);
  const tableSize = both('Path table size', 4);
  for (const [name, , order] of PATH_TABLES)
    link(inByteOrder(order, () => uint(name, 4)) * blockSize, 0, tableSize);
  opaque('Root record', 34);
  pointTo(root.offset, root.size);
  for (const [name, size] of Object.entries(TEXTS)) text(name, size);
  for (const name of ['Created', 'Modified', 'Expires', 'Effective']) timeField(name, 17);
  uint('Structure version', 1);
  opaque('Reserved', 1);
  opaque('Application use', 512);
}

/** An index of all folders. Each names its parent by its place in the table, counted from 1. */
function pathRows(tree: Tree, limit: number, order: 'little' | 'big'): void {
  walk(limit, {}, () => {
    const length = numberAt(position(), 1);
    if (length === 0) return rest('Unused', limit);
    const name = identifierAt(tree, position() + 8, length);
    const fields = (end: number): string => {
      uint('Name length', 1);
      uint('Attribute blocks', 1);
      pointTo(uint('Block', 4) * tree.blockSize);
      const parent = uint('Parent', 2);
      read(length);
      addRow('Name', name);
      rest('Padding', end);
      return `In folder ${parent}`;
    };
    inByteOrder(order, () => block({ name, size: 8 + alignUp(length, 2), limit }, fields));
  });
}

export function treeParts(volume: Volume, opened: boolean): Part[] {
  const { start, root, names, blockSize } = volume;
  const size = numberAt(start + 132, 4);
  const tables = PATH_TABLES.map(([name, field, order]) => ({
    name,
    offset: inByteOrder(order, () => numberAt(start + field, 4)) * blockSize,
    size,
    description: names,
    parse: (end: number) => pathRows(volume, end, order),
  }));
  const parse = (): void => directoryRows(volume, root, start + ROOT_RECORD, 0);
  return [
    ...tables.filter(({ offset }) => offset > 0),
    { name: 'Root directory', ...root, value: names, opened, parse },
  ];
}
