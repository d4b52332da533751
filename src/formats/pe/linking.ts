import { counted, hex, next, uint } from '../common/fields.js';
import { hexOf } from '../common/names.js';
import type { Part } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import type { Records } from '../common/records.js';
import { stringAt } from '../common/string-tables.js';
import { fitting, once } from '../common/tables.js';
import { showTimestamp, showVersion } from './headers.js';
import {
  directoryOf,
  linkRva,
  nameField,
  offsetOf,
  rvaField,
  sectionOf,
  stringAtRva,
  type Pe,
} from './image.js';

const MOST_LIBRARIES = 4096;
const MOST_FUNCTIONS = 0x10000;

/** Where the fields of an entry are, in the two kinds of import directory. */
const IMPORT_LAYOUTS = {
  Imports: { size: 20, lookup: 0, name: 12, addresses: 16 },
  'Delayed imports': { size: 32, lookup: 16, name: 4, addresses: 12 },
};

function showLibrary(pe: Pe): string {
  rvaField(pe, 'Lookup table');
  showTimestamp();
  hex('Forwarder chain', 4);
  const name = nameField(pe, 'Name');
  rvaField(pe, 'Address table');
  return name;
}

function showDelayedLibrary(pe: Pe): string {
  hex('Attributes', 4);
  const name = nameField(pe, 'Name');
  for (const field of ['Module handle', 'Address table', 'Lookup table', 'Bound table', 'Unload table'])
    rvaField(pe, field);
  showTimestamp();
  return name;
}

/** An entry of a lookup table is an ordinal if its top bit is set, and else the RVA of a hint and a name. */
function importAt(pe: Pe, entry: number): { name: string; hint?: number; isLost?: boolean } {
  if (numberAt(entry + pe.word - 1, 1) & 0x80) return { name: `Ordinal ${numberAt(entry, 2)}` };
  const rva = numberAt(entry, 4);
  const target = offsetOf(pe, rva);
  if (target < 0) return { name: rva === 0 ? 'End' : 'Unknown', isLost: rva > 0 };
  return { name: stringAt(target + 2), hint: numberAt(target, 2) };
}

function importRecords(pe: Pe, lookup: number): Records {
  function parse(index: number): RowSummary {
    const { name, hint, isLost } = importAt(pe, lookup + index * pe.word);
    if (hint !== undefined) linkRva(pe, numberAt(lookup + index * pe.word, 4));
    if (isLost) warn('No section of the file holds the name');
    read(pe.word);
    return { name, value: getHex0xValue(), description: hint === undefined ? '' : `Hint ${hint}` };
  }
  return { size: pe.word, parse };
}

export function importRegions(pe: Pe, kind: keyof typeof IMPORT_LAYOUTS): Part[] {
  const directory = directoryOf(pe, kind);
  if (!directory) return [];
  const layout = IMPORT_LAYOUTS[kind];
  const regions: Part[] = [];
  let [libraries, functions] = [0, 0];
  let warning;
  // The loader ignores the directory's size, and stops at an entry without a name.
  for (let entry = directory.offset; numberAt(entry + layout.name, 4) > 0; entry += layout.size) {
    const tableAt = (field: number): number => offsetOf(pe, numberAt(entry + field, 4));
    if (tableAt(layout.name) < 0) warning = `The name of entry ${libraries} is in no section of the file`;
    else if (libraries >= MOST_LIBRARIES || functions >= MOST_FUNCTIONS)
      warning = 'Too many imports to list them all';
    if (warning) break;
    libraries++;
    const library = stringAt(tableAt(layout.name));
    const addresses = tableAt(layout.addresses);
    // Some linkers leave the lookup table out; until it is loaded, the address table holds the same.
    const lookup = tableAt(layout.lookup) < 0 ? addresses : tableAt(layout.lookup);
    if (lookup < 0) continue;
    let count = 0;
    while (count < MOST_FUNCTIONS && numberAt(lookup + count * pe.word, pe.word) > 0) count++;
    functions += count;
    const table = {
      size: (count + 1) * pe.word,
      value: counted(count, 'import'),
      records: importRecords(pe, lookup),
    };
    regions.push({ ...table, name: `From ${library}`, offset: lookup });
    if (addresses >= 0 && addresses !== lookup) {
      regions.push({ ...table, name: `IAT of ${library}`, offset: addresses });
    }
  }
  const parse = (): RowSummary => ({
    name: (kind === 'Imports' ? showLibrary(pe) : showDelayedLibrary(pe)) || 'End',
  });
  const value = counted(libraries, 'library', 'libraries');
  const size = (libraries + 1) * layout.size;
  return [
    { name: kind, offset: directory.offset, size, value, warning, records: { size: layout.size, parse } },
    ...regions,
  ];
}

function showExportDirectory(pe: Pe): void {
  hex('Flags', 4);
  showTimestamp();
  showVersion('Version');
  nameField(pe, 'Name');
  for (const name of ['First ordinal', 'Address count', 'Name count']) uint(name, 4);
  for (const name of ['Address table', 'Name table', 'Ordinal table']) {
    const rva = rvaField(pe, name);
    if (rva > 0 && offsetOf(pe, rva) < 0) warn('No section of the file holds this address');
  }
}

export function exportRegions(pe: Pe): Part[] {
  const directory = directoryOf(pe, 'Exports');
  if (!directory) return [];
  const field = (offset: number): number => numberAt(directory.offset + offset, 4);
  const [firstOrdinal, count, nameCount] = [field(16), field(20), field(24)];
  const [addresses, names, ordinals] = [
    offsetOf(pe, field(28)),
    offsetOf(pe, field(32)),
    offsetOf(pe, field(36)),
  ];
  const nameAt = (index: number): string => stringAtRva(pe, numberAt(names + index * 4, 4));
  const nameIndexes = once(() => {
    const length = names < 0 || ordinals < 0 ? 0 : fitting(ordinals, Math.min(nameCount, MOST_FUNCTIONS), 2);
    return new Map(Array.from({ length }, (_, index) => [numberAt(ordinals + index * 2, 2), index]));
  });

  function parseAddress(index: number): RowSummary {
    const rva = linkRva(pe, next(4));
    const nameIndex = nameIndexes().get(index);
    // An address inside the directory is the name of a function in another library.
    const isForwarded = rva >= directory!.rva && rva < directory!.rva + directory!.size;
    const place = isForwarded ? 'forwarded' : sectionOf(pe, rva)?.name;
    return {
      name: nameIndex === undefined ? `Ordinal ${firstOrdinal + index}` : nameAt(nameIndex),
      value: isForwarded ? stringAtRva(pe, rva) : rva === 0 ? 'Unused' : hexOf(rva),
      description: `Ordinal ${firstOrdinal + index}${place ? `, ${place}` : ''}`,
    };
  }
  const parseName = (index: number): RowSummary => ({
    name: nameAt(index),
    value: hexOf(linkRva(pe, next(4))),
  });
  const parseOrdinal = (index: number): RowSummary => ({
    name: nameAt(index),
    value: firstOrdinal + next(2),
  });
  const library = stringAtRva(pe, field(12));
  return [
    {
      name: 'Export directory',
      offset: directory.offset,
      size: 40,
      value: library,
      parse: () => showExportDirectory(pe),
    },
    { name: 'Exports', offset: addresses, size: count * 4, records: { size: 4, parse: parseAddress } },
    { name: 'Export names', offset: names, size: nameCount * 4, records: { size: 4, parse: parseName } },
    {
      name: 'Export ordinals',
      offset: ordinals,
      size: nameCount * 2,
      records: { size: 2, parse: parseOrdinal },
    },
  ];
}
