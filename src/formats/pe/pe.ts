// Portable Executable: the programs, libraries and drivers of Windows, and UEFI applications.
import { damage } from '../common/damage.js';
import { byteCount, dump, opaque, position } from '../common/fields.js';
import { showRegions, usualGapName, type Part } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import { charactersOf, recognise } from '../common/recognise.js';
import { once } from '../common/tables.js';
import { PE } from '../signatures.js';
import { directoryRegions, showCertificates } from './directories.js';
import {
  accessOf,
  richHeader,
  showDirectoryEntry,
  showDosHeader,
  showFileHeader,
  showOptionalHeader,
  showSectionHeader,
} from './headers.js';
import { directoryOf, readPe, type Pe, type Section } from './image.js';
import { DIRECTORIES, FILE_FLAGS, SECTION_FLAGS, SUBSYSTEMS } from './names.js';
import { symbolRegions } from './symbols.js';

function headerRegions(pe: Pe): Part[] {
  const rich = richHeader(pe);
  const kind = numberAt(pe.header + 22, 2) & FILE_FLAGS.DLL! ? 'DLL' : 'executable';
  const subsystem = SUBSYSTEMS[numberAt(pe.optionalHeader.offset + 68, 2)] ?? 'unknown subsystem';
  return [
    { name: 'DOS header', offset: 0, size: 64, parse: showDosHeader },
    { name: 'DOS stub', offset: 64, size: (rich[0]?.offset ?? pe.header) - 64 },
    ...rich,
    {
      name: 'PE header',
      offset: pe.header,
      size: 24,
      value: `${pe.machine} ${kind}`,
      opened: true,
      parse: showFileHeader,
    },
    {
      name: 'Optional header',
      ...pe.optionalHeader,
      value: `${pe.word === 8 ? 'PE32+' : 'PE32'}, ${subsystem}`,
      parse: () => showOptionalHeader(pe),
    },
    {
      name: 'Data directories',
      ...pe.directoryTable,
      records: { size: 8, parse: (i) => showDirectoryEntry(pe, i) },
    },
    {
      name: 'Section headers',
      ...pe.sectionTable,
      records: { size: 40, parse: (i) => showSectionHeader(pe, i) },
    },
  ];
}

/** Imports, exports and the like lie inside the sections, and are looked for when the first of these is opened. */
function sectionRegions(pe: Pe): Part[] {
  const tables = once(() => directoryRegions(pe));
  const directories = DIRECTORIES.filter((name) => name !== 'Import addresses').map((name) => ({
    name,
    offset: directoryOf(pe, name)?.offset ?? -1,
  }));
  return pe.sections.map(({ name, offset, size, flags }: Section, index) => {
    const isInside = (table: { offset: number }): boolean =>
      table.offset >= offset && table.offset < offset + size;
    const content = flags & SECTION_FLAGS.CODE! ? 'Code' : 'Data';
    const held = directories.filter(isInside).map((directory) => directory.name);
    function parse(end: number): void {
      const inner = tables().filter(isInside);
      if (inner.length > 0) showRegions(inner, end, content);
      else dump(position(), end - position());
    }
    const value = `${accessOf(flags)} ${byteCount(size)}`;
    return {
      name: name || `Section ${index + 1}`,
      offset,
      size,
      value,
      description: held.join(', ') || content,
      parse,
    };
  });
}

recognise(PE, (file) => {
  const header = file.getBytesAt(60, 4).reduceRight((value, byte) => value * 256 + byte, 0);
  return charactersOf(file, header, 4) === 'PE\0\0';
});

registerParser(() => {
  const header = numberAt(60, 4);
  if (numberAt(0, 2) !== 0x5a4d) {
    damage('Not a PE file: it does not start with MZ');
    return opaque('Data', getFileSize());
  }
  if (numberAt(header, 4) !== 0x4550) {
    const warning = 'There is no PE header where this points: the file is cut short, or is a DOS program';
    return showRegions(
      [{ name: 'DOS header', offset: 0, size: 64, warning, opened: true, parse: showDosHeader }],
      getFileSize(),
      'Data',
    );
  }
  const pe = readPe(header);
  const regions = [...headerRegions(pe), ...sectionRegions(pe), ...symbolRegions(pe)];
  const certificates = directoryOf(pe, 'Certificates');
  if (certificates) regions.push({ name: 'Certificates', ...certificates, parse: showCertificates });
  showRegions(regions, getFileSize(), (gap, isLast) => (isLast ? 'Overlay' : usualGapName(gap, false)));
});
