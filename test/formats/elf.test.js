import { expect } from 'chai';
import { fromText } from '../support/bytes.js';
import { inspectRemote } from './checks.js';
import { changed, join, little } from './edits.js';
import { itBehavesAsAFormat, labelOf, numberOf, parsedFixtures } from './executable-checks.js';
import { all, find, inspect, value, warnings, witness } from './harness.js';

const readelf = await witness('elf');
const files = await parsedFixtures('elf', Object.keys(readelf));

const entries = (result, pattern) => all(result, pattern).flatMap((table) => table.children);
const READELF_TYPES = {
  SHT_GNU_versym: 'VERSYM',
  SHT_GNU_verneed: 'VERNEED',
  SHT_GNU_verdef: 'VERDEF',
  PT_ARM_EXIDX: 'EXIDX',
};
const readelfType = (type) => READELF_TYPES[type] ?? type.replace(/^[A-Z]+_/, '');

describe('ELF', () => {
  itBehavesAsAFormat('elf', files);

  for (const [name, expected] of Object.entries(readelf)) {
    const { result } = files[name];

    it(`agrees with readelf on the header, segments and sections of ${name}`, () => {
      expect(labelOf(result, 'Class')).to.equal(`${expected.bits}-bit`);
      expect(labelOf(result, 'Byte order').toLowerCase()).to.equal(`${expected.order}-endian`);
      expect(labelOf(result, 'Type')).to.equal(`ET_${expected.type}`);
      expect(numberOf(result, 'Entry point')).to.equal(expected.entry);
      const numbers = (row, names) => names.map((field) => numberOf(row, field));
      const segments = entries(result, /^Program headers$/).map((row) => [
        readelfType(row.name),
        ...numbers(row, ['Offset', 'Virtual address', 'File size', 'Memory size']),
      ]);
      expect(segments).to.eql(expected.segments);
      const sections = entries(result, /^Section headers$/).map((row) => [
        row.name.split(' ')[1],
        readelfType(labelOf(row, 'Type')),
        ...numbers(row, ['Address', 'Offset', 'Size']),
      ]);
      expect(sections.slice(1)).to.eql(expected.sections);
    });

    it(`agrees with readelf on the symbols, relocations, dynamic entries and build ID of ${name}`, () => {
      const top = (pattern) =>
        result.rows.filter((row) => pattern.test(row.name)).flatMap((row) => row.children);
      const symbols = top(/^\.(dynsym|symtab)$/).map((row) => [
        numberOf(row, 'Value'),
        numberOf(row, 'Size'),
        ...['Type', 'Binding', 'Visibility'].map((field) => labelOf(row, field)),
        row.name.replace(/^\[\d+\]$/, ''),
      ]);
      expect(symbols).to.eql(expected.symbols);
      const relocations = top(/^\.rela?\./).map((row) => [
        Number(row.name),
        row.description,
        find(row, 'Symbol').description,
      ]);
      expect(relocations).to.eql(expected.relocations);
      const dynamic = all(result, /^DT_/).map((row) => [
        row.name.slice(3),
        find(row, 'Value').description || null,
      ]);
      expect(dynamic.slice(0, dynamic.findIndex(([tag]) => tag === 'NULL') + 1)).to.eql(expected.dynamic);
      expect(all(result, /^Build ID$/)[0]?.value).to.equal(expected.buildId);
    });
  }

  const { bytes, result } = files['x86-64.elf'];
  const headerOf = (name) => find(result, 'Section headers', new RegExp(`\\] ${name}$`)).offset;

  it('summarises the file, its interpreter, notes and flags', () => {
    expect(result.rows[0]).to.include({ value: '64-bit x86-64 dynamic executable', opened: true });
    expect(value(result, '.interp')).to.equal('/lib64/ld-linux-x86-64.so.2');
    expect(value(result, 'NT_GNU_ABI_TAG')).to.equal('Linux 3.2.0');
    expect(value(result, 'DT_FLAGS_1')).to.equal('NOW | PIE (0x8000001)');
    expect(value(files['i386.o'].result, 'NT_GNU_PROPERTY_TYPE_0')).to.equal('IBT, SHSTK');
  });

  const summaryOf = async (input) => (await inspect(input, { deep: false })).rows[0].value;
  /** The program, with some entries of its dynamic section or its program headers changed to harmless ones. */
  const without = (...names) =>
    changed(bytes, (view) => {
      const [DT_BIND_NOW, PT_NULL] = [24, 0];
      for (const name of names)
        view.setUint32(find(result, name).offset, name.startsWith('DT_') ? DT_BIND_NOW : PT_NULL, true);
    });

  for (const [what, lacks, kind] of [
    ['a library with an interpreter', ['DT_FLAGS_1', 'DT_DEBUG'], 'shared object'],
    ['a library without one', ['DT_FLAGS_1', 'DT_DEBUG', 'PT_INTERP'], 'shared object'],
    ['a PIE that has only its flag', ['DT_DEBUG'], 'dynamic executable'],
    ['a PIE from a linker that sets no flag', ['DT_FLAGS_1'], 'dynamic executable'],
    ['a static PIE', ['PT_INTERP'], 'executable'],
  ]) {
    it(`says "${kind}" of ${what}`, async () =>
      expect(await summaryOf(without(...lacks))).to.equal(`64-bit x86-64 ${kind}`));
  }

  it('does not choose between a program and a library when the dynamic section is cut off', async () => {
    const cut = bytes.slice(0, find(result, '.dynamic').offset + 16);
    expect(await summaryOf(cut)).to.equal('64-bit x86-64 executable or shared object');
  });

  it('knows a file of debug symbols, whose segments describe another file', async () => {
    const debug = await inspect(
      changed(bytes, (view) => {
        for (const header of find(result, 'Section headers').children) {
          const isEmptied = /ALLOC/.test(value(header, 'Flags')) && labelOf(header, 'Type') !== 'SHT_NOTE';
          if (isEmptied) view.setUint32(header.offset + 4, 8, true);
        }
        view.setUint32(find(result, 'PT_LOAD', 'File size').offset, 2 * bytes.length, true);
      }),
    );
    expect(debug.rows[0].value).to.equal('64-bit x86-64 debug symbols');
    expect(warnings(debug)).to.eql([]);
  });

  it('finds the section of a symbol in the table of large indexes', async () => {
    const indexOf = (name) => (headerOf(name) - numberOf(result, 'Section table')) / 64;
    const [symbols, main] = [find(result, '.symtab'), find(result, '.symtab', 'main')];
    const table = join(...symbols.children.map((row) => little(row === main ? indexOf('.fini') : 0, 4)));
    const extended = changed(join(bytes, table), (view) => {
      view.setUint16(find(main, 'Section').offset, 0xffff, true);
      const fields = { 4: 18, 24: bytes.length, 32: table.length, 40: indexOf('.symtab') };
      for (const [at, number] of Object.entries(fields))
        view.setUint32(headerOf('.comment') + Number(at), number, true);
    });
    expect(find(await inspect(extended), '.symtab', 'main').description).to.equal('GLOBAL FUNC, .fini');
  });

  it('names the type of a section as the system of the file does', async () => {
    const typeOn = async (system) => {
      const typed = changed(bytes, (view) => {
        view.setUint8(7, system);
        view.setUint32(headerOf('.comment') + 4, 0x6ffffff5, true);
      });
      return find(await inspect(typed, { deep: false }), '.comment').description;
    };
    expect([await typeOn(0), await typeOn(6)]).to.eql(['SHT_GNU_ATTRIBUTES', 'SHT_SUNW_cap']);
  });

  it('does not read notes from the sections that Microchip gives that type', async () => {
    const typed = changed(bytes, (view) => view.setUint32(headerOf('.comment') + 4, 7, true));
    expect(warnings(await inspect(typed)).join()).to.match(/^The note takes/);
    expect(warnings(await inspect(typed.with(18, 118)))).to.eql([]);
  });

  it('offers a compressed section as an embedded file', () => {
    expect(find(files['i386.o'].result, '.debug_info', '.debug_info').compression).to.equal('zlib');
  });

  it('keeps every digit of an address past 2^53', async () => {
    const { offset } = find(result, '.symtab', 'main', 'Value');
    const kernel = changed(bytes, (view) => view.setBigUint64(offset, 0xffffffff81000001n, true));
    expect(value(await inspect(kernel), '.symtab', 'main')).to.match(/^0xFFFFFFFF81000001,/);
  });

  it('takes the section count and the index of the names from the first section header', async () => {
    const table = numberOf(result, 'Section table');
    const extended = changed(bytes, (view) => {
      view.setUint32(table + 32, view.getUint16(60, true), true);
      view.setUint32(table + 40, view.getUint16(62, true), true);
      view.setUint32(60, 0xffff0000, true);
    });
    const names = ({ rows }) => rows.map((row) => row.name);
    expect(names(await inspect(extended))).to.eql(names(result));
  });

  it('falls back on the segments when the section headers are cut off', async () => {
    const cut = await inspect(bytes.slice(0, find(result, '.symtab').offset));
    expect(value(cut, 'DT_NEEDED')).to.equal('libc.so.6');
    expect(find(cut, 'Section headers').warning).to.match(/past the end of the file/);
  });

  it('marks a section whose size runs into the next', async () => {
    const damaged = await inspect(changed(bytes, (view) => view.setUint32(headerOf('.init') + 32, 40, true)));
    expect(warnings(damaged)).to.eql(['It overlaps .init']);
  });

  it('lists each string of a large table once, across the parts', async () => {
    const strings = Array.from({ length: 5000 }, (_, i) => `a_symbol_with_a_rather_long_name_${i}`);
    const table = fromText(`${strings.join('\0')}\0`);
    const large = changed(new Uint8Array([...bytes, ...table]), (view) => {
      view.setUint32(headerOf('.comment') + 24, bytes.length, true);
      view.setUint32(headerOf('.comment') + 32, table.length, true);
    });
    const parts = (await inspect(large)).rows.at(-1).children;
    expect(parts).to.have.length(3);
    expect(parts.flatMap((part) => part.children.map((row) => row.value))).to.eql(strings);
  });

  it('shows a remote file of 6 GiB after fetching only its two ends', async () => {
    const table = numberOf(result, 'Section table');
    const far = 6 * 2 ** 30;
    const start = changed(bytes.slice(0, table), (view) => view.setBigUint64(40, BigInt(far), true));
    const parts = [
      { offset: 0, bytes: start },
      { offset: far, bytes: bytes.slice(table) },
    ];
    const remote = await inspectRemote({ size: far + bytes.length - table, parts });
    expect(remote.result.rows.at(-1)).to.include({ name: 'Section headers', offset: far });
    expect(remote.requests).to.be.at.most(3);
    expect(remote.sent).to.be.at.most(256 * 1024);
  });
});
