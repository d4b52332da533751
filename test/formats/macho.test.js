import { expect } from 'chai';
import { toHex } from '../support/bytes.js';
import { inspectRemote } from './checks.js';
import { changed } from './edits.js';
import { itBehavesAsAFormat, numberOf, parsedFixtures } from './executable-checks.js';
import { all, find, inspect, value, warnings, witness } from './harness.js';

const llvm = await witness('macho');
const files = await parsedFixtures('macho', Object.keys(llvm));

describe('Mach-O', () => {
  itBehavesAsAFormat('macho', files);

  for (const [name, expected] of Object.entries(llvm).filter(([, { slices }]) => !slices)) {
    const { result } = files[name];
    const entries = (pattern) => all(result, pattern).flatMap((row) => row.children);

    it(`agrees with LLVM on the commands and sections of ${name}`, () => {
      expect(entries(/^Load commands$/).map((row) => row.name)).to.eql(expected.commands);
      const fields = ['Address', 'Size', 'Offset'];
      expect(
        entries(/^Sections$/).map((row) => [row.name, ...fields.map((field) => numberOf(row, field))]),
      ).to.eql(expected.sections);
      expect(all(result, /^LC_UUID$/)[0]?.value).to.equal(expected.uuid);
    });

    it(`agrees with LLVM on the symbols, relocations, functions and bindings of ${name}`, () => {
      const symbols = entries(/^Symbols$/).map((row) => [
        row.name,
        row.value === 'Undefined' ? null : Number(row.value),
      ]);
      expect(symbols).to.eql(expected.symbols);
      const relocations = entries(/^Relocations of /).map((row) => [
        Number(row.name),
        row.description.split(',')[0],
      ]);
      expect(relocations.filter(([, type]) => !type.endsWith('PAIR'))).to.eql(expected.relocations);
      const functions = entries(/^Function starts$/).filter((row) => row.name !== 'Padding');
      expect(functions.map((row) => Number(row.value))).to.eql(expected.functions);
      expect(all(result, /^SET_SYMBOL/).map((row) => row.value)).to.eql(expected.bindings);
    });
  }

  it('names the architecture and the kind of file', () => {
    expect(Object.values(files).map(({ result }) => result.rows[0].value)).to.eql([
      'x86_64 executable',
      'arm64 library',
      'arm64 object',
      'i386 object',
      'ppc7400 object',
      'i386, x86_64',
    ]);
  });

  const { bytes, result } = files['arm64.dylib'];
  const universal = files['universal.o'];

  it('lists the exports of the trie with the addresses of their symbols', () => {
    const exported = find(result, 'Exports').children.map((row) => [row.name, Number(row.value)]);
    const external = llvm['arm64.dylib'].symbols.filter(([name, value]) => value && name !== '_greeting');
    expect(exported).to.have.deep.members(external);
  });

  it('says which library an import is from, and names its stub', () => {
    expect(value(result, 'Chained fixups', 'Imports', '_puts')).to.equal('libSystem.B.dylib');
    expect(find(result, 'Symbols', '_puts').description).to.equal('From libSystem.B.dylib');
    expect(find(result, '__TEXT,__stubs', '_puts').size).to.equal(12);
    expect(value(result, 'LC_ID_DYLIB')).to.equal('@rpath/libgreet.dylib');
    expect(value(result, 'LC_BUILD_VERSION')).to.equal('macOS 12.0.0, SDK 13.1.0');
  });

  it('shows the hash of each signed page', async () => {
    const hash = await crypto.subtle.digest('SHA-256', bytes.subarray(4096, 8192));
    expect(value(result, 'Code directory', 'Page 1')).to.equal(toHex(new Uint8Array(hash)));
  });

  it('decodes each architecture of a universal file where lipo put it', () => {
    const { architectures, slices } = llvm['universal.o'];
    const rows = universal.result.rows.filter((row) => architectures.includes(row.name));
    expect(rows.map((row) => [row.offset, row.size])).to.eql(slices);
    const names = (image) => find(image, 'Symbols').children.map((row) => row.name);
    expect(names(rows[0])).to.eql(names(files['i386.o'].result));
    expect(rows[1].children[0]).to.include({ compression: 'stored', size: rows[1].size });
  });

  it('marks a command of size 0, and keeps those before it', async () => {
    const { offset } = find(result, 'LC_SYMTAB');
    const damaged = await inspect(changed(bytes, (view) => view.setUint32(offset + 4, 0, true)));
    expect(warnings(damaged).join()).to.match(/^Command 6 claims 0 bytes/);
    expect(value(damaged, 'Exports', '_add')).to.equal(value(result, 'Exports', '_add'));
  });

  it('marks an export trie that leads back to its root', async () => {
    // The root has no export, one branch, the label `_` and then the offset of the next node.
    const root = find(result, 'Exports').offset;
    const circular = await inspect(changed(bytes, (view) => view.setUint8(root + 4, 0)));
    expect(warnings(circular)).to.eql(['A branch of the trie leads back to a node that is already listed']);
  });

  it('lists the architectures of a remote 64-bit universal file from its first page', async () => {
    const far = 5 * 2 ** 30;
    const header = changed(new Uint8Array(40), (view) => {
      [0xcafebabf, 1, 0x100000c, 0].forEach((word, i) => view.setUint32(i * 4, word));
      view.setBigUint64(16, BigInt(far));
      view.setBigUint64(24, BigInt(bytes.length));
    });
    const remote = await inspectRemote({
      size: far + bytes.length,
      parts: [
        { offset: 0, bytes: header },
        { offset: far, bytes },
      ],
    });
    expect(remote.result.rows.at(-1)).to.include({ name: 'arm64', offset: far, size: bytes.length });
    expect(remote.requests).to.be.at.most(2);
    expect(remote.sent).to.be.at.most(128 * 1024);
  });
});
