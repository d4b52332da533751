import { toHex } from '../../support/bytes.js';
import { camelCase } from './parser.js';

const LONGEST_HEX = 64;

const ungrouped = (rows = []) =>
  rows.flatMap((row) => (row.name.includes('…') ? ungrouped(row.children) : [row]));

const isTroubled = ({ warning, error, children = [] }) =>
  Boolean(warning ?? error) || children.some(isTroubled);

const startsWithBits = ({ bitOffset, bitSize, children: [first] = [] }) =>
  bitOffset + bitSize > 0 || (first !== undefined && startsWithBits(first));

function sameNumber(text, number) {
  const ours = Number(text);
  if (text === '') return false;
  if (Object.is(ours, number) || ours === number) return true;
  // An f4 is shown with the fewest digits that tell it from its neighbours.
  return !/^-?\d{1,7}$/.test(text) && !Number.isSafeInteger(number) && Math.fround(ours) === number;
}

/**
 * Walks our rows beside the objects that the witness read. Our rows lead, since its instances can go on for ever.
 * `scope` holds the witness's classes.
 */
export class Comparison {
  /** The values that were compared. */
  count = 0;
  differences = [];

  constructor(scope) {
    this.scope = scope;
  }

  differ(path, ours, theirs) {
    this.differences.push(`${path}: ours ${ours}, the witness's ${theirs}`);
  }

  /** `placed` is false inside processed bytes, whose offsets are not those of the file. */
  struct(rows, struct, path = '', placed = true) {
    const instances = Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(struct)))
      .filter(([, { get }]) => get)
      .map(([name]) => name);
    const fields = Object.keys(struct._debug).filter((name) => !name.startsWith('_m_'));
    const byName = new Map(rows.map((row) => [camelCase(row.name), row]));
    for (const name of [...fields, ...instances]) {
      const row = byName.get(name);
      byName.delete(name);
      this.member(row, struct, name, `${path}/${row?.name ?? name}`, placed);
    }
    for (const row of byName.values()) this.differ(`${path}/${row.name}`, row.value, 'no field');
  }

  member(row, struct, name, path, placed) {
    let value;
    try {
      value = struct[name];
    } catch (error) {
      if (!row || !isTroubled(row)) this.differ(path, row?.value, error);
      return;
    }
    const debug = struct._debug[name] ?? struct._debug[`_m_${name}`] ?? {};
    const processed = [`_raw__raw_${name}`, `_raw__raw__m_${name}`].some((key) => key in struct);
    if (row) this.field(row, value, debug, path, placed && !processed);
    else if (value !== undefined && value !== null) this.differ(path, 'no row', value);
  }

  field(row, value, debug, path, placed) {
    this.count++;
    // Where an index is out of range, the witness goes on with nothing.
    if (value === undefined && isTroubled(row)) return;
    if (row.warning) return this.differ(path, row.warning, value);
    if (placed && debug.end !== undefined) this.place(row, debug, path);
    if (Array.isArray(value)) this.array(row, value, debug, path, placed);
    else if (value?._debug) this.section(row, value, path, placed);
    else if (value instanceof Uint8Array) this.bytes(row, value, path);
    else this.scalar(row, value, debug, path);
  }

  /** The witness counts whole bytes only, so that bits which start inside a byte seem to start after it. */
  place(row, { ioOffset, start, end }, path) {
    const { offset, size, bitOffset, bitSize } = row;
    const ourEnd = offset + size + Math.ceil((bitOffset + bitSize) / 8);
    const early = ioOffset + start - offset;
    if (ourEnd !== ioOffset + end || !(early === 0 || (early === 1 && startsWithBits(row))))
      this.differ(path, `at ${offset}-${ourEnd}`, `at ${ioOffset + start}-${ioOffset + end}`);
  }

  section(row, struct, path, placed) {
    if (row.target && !row.children?.length) return;
    this.struct(row.children ?? [], struct, path, placed);
  }

  array(row, items, debug, path, placed) {
    if (row.target && !row.children?.length) return;
    const rows = ungrouped(row.children);
    if (rows.length !== items.length) return this.differ(path, `${rows.length} items`, items.length);
    items.forEach((item, i) => this.field(rows[i], item, debug.arr?.[i] ?? {}, `${path}[${i}]`, placed));
  }

  bytes(row, bytes, path) {
    if (bytes.length > LONGEST_HEX) return;
    const hex = toHex(bytes).toUpperCase();
    if (row.value.replaceAll(' ', '') !== hex) this.differ(path, row.value, hex);
  }

  scalar(row, value, { enumName }, path) {
    let text = String(value);
    if (enumName) {
      const names = enumName.split('.');
      const members = names.reduce((owner, name) => owner?.[name], this.scope[names[0].replace(/_$/, '')]);
      text = `${members[value]?.toLowerCase() ?? 'Unknown'} (${value})`;
    }
    const same =
      row.value === text || (typeof value === 'number' && !enumName && sameNumber(row.value, value));
    if (!same) this.differ(path, JSON.stringify(row.value), JSON.stringify(text));
  }
}
