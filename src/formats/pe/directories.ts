import {
  byteCount,
  counted,
  flags,
  hex,
  hexBytes,
  named,
  next,
  opaque,
  position,
  text,
  uint,
} from '../common/fields.js';
import { coded, hexOf, nameOf } from '../common/names.js';
import type { Part } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { records } from '../common/records.js';
import { readString, stringAt } from '../common/string-tables.js';
import { alignUp, fitting, type Span } from '../common/tables.js';
import { showTimestamp, showVersion } from './headers.js';
import { addressField, directoryOf, linkRva, rvaField, type DirectoryName, type Pe } from './image.js';
import { exportRegions, importRegions } from './linking.js';
import { CLR_FLAGS, DEBUG_TYPES, GUARD_FLAGS, RELOCATION_TYPES } from './names.js';
import { resourceRegions } from './resources.js';

const MOST_DEBUG_ENTRIES = 64;

function showRelocations(pe: Pe, end: number): void {
  while (position() + 8 <= end) {
    const [page, size] = [numberAt(position(), 4), numberAt(position() + 4, 4)];
    if (page === 0 && size === 0) break;
    if (size < 8 || size > end - position())
      throw `A block of relocations claims ${size} bytes, with ${end - position()} left`;
    const blockEnd = position() + size;
    const parse = (): RowSummary => {
      const entry = next(2);
      // An entry of type 0 only pads the block.
      if (entry >> 12) linkRva(pe, page + (entry & 0xfff));
      return { name: hexOf(page + (entry & 0xfff)), value: nameOf(RELOCATION_TYPES, entry >> 12) };
    };
    read(size);
    addRow(`Page ${hexOf(page)}`, counted(Math.floor(size / 2) - 4, 'entry', 'entries'));
    addDetails(() => {
      linkRva(pe, hex('Page', 4));
      uint('Block size', 4);
      records('Entries', blockEnd, { size: 2, parse }, true);
    });
  }
  opaque('Padding', end - position());
}

function showDebugEntry(pe: Pe): RowSummary {
  hex('Flags', 4);
  showTimestamp();
  showVersion('Version');
  const name = nameOf(DEBUG_TYPES, named('Type', 4, DEBUG_TYPES));
  const size = uint('Size', 4);
  rvaField(pe, 'Address', size);
  link(hex('Offset', 4), 0, size);
  return { name, value: byteCount(size) };
}

function showCodeView(end: number): void {
  text('Signature', 4);
  read(16);
  const bytes = getBytes();
  const numbers = [bytes.slice(0, 4), bytes.slice(4, 6), bytes.slice(6, 8)].map((part) => part.reverse());
  addRow(
    'GUID',
    [...numbers, bytes.slice(8, 10), bytes.slice(10)].map((part) => hexBytes(part, '')).join('-'),
  );
  uint('Age', 4);
  readString(end);
  addRow('PDB path', getText());
}

function debugRegions(pe: Pe, table: Span): Part[] {
  const length = fitting(table.offset, Math.min(MOST_DEBUG_ENTRIES, Math.floor(table.size / 28)), 28);
  const contents = Array.from({ length }, (_, index): Part => {
    const entry = table.offset + index * 28;
    const [size, offset] = [numberAt(entry + 16, 4), numberAt(entry + 24, 4)];
    const name = `${nameOf(DEBUG_TYPES, numberAt(entry + 12, 4))} data`;
    if (size <= 24 || numberAt(offset, 4) !== 0x53445352) return { name, offset, size };
    return { name, offset, size, value: stringAt(offset + 24, offset + size), parse: showCodeView };
  });
  return [{ name: 'Debug', ...table, records: { size: 28, parse: () => showDebugEntry(pe) } }, ...contents];
}

function showTls(pe: Pe): void {
  for (const name of ['Data start', 'Data end', 'Index address', 'Callbacks address']) addressField(pe, name);
  uint('Zero fill size', 4);
  hex('Flags', 4);
}

/** The structure has grown with each version of Windows; a file has as much of it as its size says. */
function showLoadConfiguration(pe: Pe, end: number): void {
  const { word } = pe;
  const heap: [string, number][] = [
    ['Heap flags', 4],
    ['Affinity mask', word],
  ];
  const fields: [string, number][] = [
    ['Global flags to clear', 4],
    ['Global flags to set', 4],
    ['Critical section timeout', 4],
    ['Free block threshold', word],
    ['Total free threshold', word],
    ['Lock prefix table', word],
    ['Largest allocation', word],
    ['Virtual memory threshold', word],
    ...(word === 4 ? heap : heap.reverse()),
    ['Service pack', 2],
    ['Dependent load flags', 2],
    ['Edit list', word],
    ['Security cookie', word],
    ['SEH table', word],
    ['SEH count', word],
    ['CFG check function', word],
    ['CFG dispatch function', word],
    ['CFG function table', word],
    ['CFG function count', word],
  ];
  uint('Size', 4);
  showTimestamp();
  showVersion('Version');
  for (const [name, size] of fields) {
    if (position() + size > end) return;
    if (/(table|list|cookie|function)$/.test(name)) addressField(pe, name);
    else hex(name, size);
  }
  if (position() + 4 <= end) flags('Guard flags', 4, GUARD_FLAGS);
  opaque('Later fields', end - position());
}

function showClrHeader(pe: Pe): void {
  const showRange = (name: string): void => {
    read(8);
    const [rva = 0, size = 0] = getData(4);
    addRow(name, rva === 0 ? 'None' : `${byteCount(size)} at ${hexOf(rva)}`);
    linkRva(pe, rva, size);
  };
  uint('Size', 4);
  showVersion('Runtime version');
  showRange('Metadata');
  flags('Flags', 4, CLR_FLAGS);
  hex('Entry point token', 4);
  ['Resources', 'Strong name', 'Code manager', 'VTable fixups', 'Export jumps', 'Native header'].forEach(
    showRange,
  );
}

function exceptionRegions(pe: Pe, table: Span): Part[] {
  const hasEnd = pe.machine === 'x86-64';
  if (!hasEnd && !pe.machine.startsWith('ARM')) return [{ name: 'Exceptions', ...table }];
  const parse = (): RowSummary => {
    const start = rvaField(pe, 'Start');
    const value = hasEnd ? byteCount(Math.max(0, rvaField(pe, 'End') - start)) : '';
    const unwind = hex('Unwind information', 4);
    // With one of its two low bits set, this is not a plain address: ARM packs the information itself in here.
    if (unwind % 4 === 0) linkRva(pe, unwind);
    return { name: `Function ${hexOf(start)}`, value };
  };
  return [{ name: 'Exceptions', ...table, records: { size: hasEnd ? 12 : 8, parse } }];
}

/** All that the data directories lead to inside the sections. */
export function directoryRegions(pe: Pe): Part[] {
  const from = (name: DirectoryName, regionsOf: (table: Span) => Part[]): Part[] => {
    const table = directoryOf(pe, name);
    return table ? regionsOf(table) : [];
  };
  const single = (name: DirectoryName, parse: Part['parse']): Part[] =>
    from(name, (table) => [{ name, ...table, parse }]);
  return [
    ...exportRegions(pe),
    ...importRegions(pe, 'Imports'),
    ...importRegions(pe, 'Delayed imports'),
    ...from('Resources', (table) => resourceRegions(pe, table)),
    ...from('Exceptions', (table) => exceptionRegions(pe, table)),
    ...from('Debug', (table) => debugRegions(pe, table)),
    // Linkers give 64 as the size in the directory for the sake of Windows XP; the true one is in the structure.
    ...from('Load configuration', ({ offset }) => [
      {
        name: 'Load configuration',
        offset,
        size: numberAt(offset, 4),
        parse: (end) => showLoadConfiguration(pe, end),
      },
    ]),
    ...single('Relocations', (end) => showRelocations(pe, end)),
    ...single('TLS', () => showTls(pe)),
    ...single('CLR header', () => showClrHeader(pe)),
  ];
}

export function showCertificates(end: number): void {
  while (position() + 8 <= end) {
    const start = position();
    const size = uint('Size', 4);
    if (size < 8 || size > end - start) return warn(`The table has ${end - start} bytes left`);
    coded('Revision', 2, { 0x100: '1.0', 0x200: '2.0' });
    named('Type', 2, { 1: 'X.509', 2: 'PKCS #7 signed data' });
    read(size - 8);
    addEmbeddedFile('signature.der', 'stored', 'Not verified');
    opaque('Padding', Math.min(end, start + alignUp(size, 8)) - position());
  }
}
