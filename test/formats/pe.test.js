import { expect } from 'chai';
import { fromText } from '../support/bytes.js';
import { inspectRemote } from './checks.js';
import { changed } from './edits.js';
import { itBehavesAsAFormat, numberOf, parsedFixtures } from './executable-checks.js';
import { all, find, inspect, value, warnings, witness } from './harness.js';

const readobj = await witness('pe');
const files = await parsedFixtures('pe', Object.keys(readobj));

describe('PE', () => {
  itBehavesAsAFormat('pe', files);

  for (const [name, expected] of Object.entries(readobj)) {
    const { result } = files[name];
    const content = { rows: result.rows.filter((row) => row.name !== 'Data directories') };
    const entries = (pattern) => all(content, pattern).flatMap((row) => row.children);

    it(`agrees with llvm-readobj on the headers of ${name}`, () => {
      expect(numberOf(result, 'Machine')).to.equal(expected.machine);
      expect(numberOf(result, 'Entry point')).to.equal(expected.entry);
      expect(numberOf(result, 'Image base')).to.equal(expected.imageBase);
      expect(value(result, 'Timestamp')).to.equal(
        expected.time.startsWith('1970') ? 'None' : `${expected.time} UTC`,
      );
      const fields = ['Virtual size', 'Virtual address', 'File size', 'Offset'];
      const sections = entries(/^Section headers$/).map((row) => [
        row.name,
        ...fields.map((field) => numberOf(row, field)),
      ]);
      expect(sections).to.eql(expected.sections);
    });

    it(`agrees with llvm-readobj on the imports, exports, relocations and symbols of ${name}`, () => {
      const imports = all(result, /^From /).map((row) => [
        row.name.slice(5),
        row.children.slice(0, -1).map((each) => each.name),
      ]);
      expect(imports).to.have.deep.members(expected.imports);
      const exported = entries(/^Exports$/).map((row) => [
        parseInt(row.description.slice('Ordinal '.length)),
        row.name.replace(/^Ordinal \d+$/, ''),
        new DataView(files[name].bytes.buffer).getUint32(row.offset, true),
      ]);
      expect(exported).to.eql(expected.exports);
      const relocations = all(result, /^Page 0x/).flatMap((page) => find(page, 'Entries').children);
      expect(relocations.map((row) => [row.value, Number(row.name)])).to.eql(expected.relocations);
      const symbols = entries(/^Symbols$/).map((row) => row.name);
      expect(symbols.filter((symbol) => symbol !== 'Auxiliary entry')).to.eql(expected.symbols);
    });

    it(`agrees with llvm-readobj and exiftool on the resources and the PDB of ${name}`, () => {
      expect(all(result, /^Resource entry$/).map((row) => numberOf(row, 'Size'))).to.have.members(
        expected.resourceSizes,
      );
      const version = all(result, /^(File version|ProductName|FileDescription)$/);
      expect(version.map((row) => row.value)).to.eql(expected.version);
      expect(all(result, /^PDB path$/)[0]?.value).to.equal(expected.pdb);
    });
  }

  const { bytes, result } = files['x86_64.dll'];

  it('shows where an export is, or which library it is forwarded to', () => {
    const exported = find({ rows: result.rows.filter((row) => row.name === '.rdata') }, 'Exports');
    expect(find(exported, 'add')).to.include({ value: '0x1000', description: 'Ordinal 5, .text' });
    expect(value(exported, 'nap')).to.equal('kernel32.Sleep');
  });

  it('decodes string tables, manifests and named resources', () => {
    expect(value(result, 'String 17')).to.equal('Good morning');
    expect(find(result, /^MANIFEST \//).children[1].text).to.match(/^<assembly /);
    expect(find(result, /^RCDATA \/ MOTTO/).size).to.equal('Keep calm'.length);
  });

  it('verifies the checksums that ld and osslsigncode wrote, and marks a changed file', async () => {
    for (const name of ['mingw.dll', 'signed.exe'])
      expect(value(files[name].result, 'Whole file')).to.match(/correct/);
    const tampered = changed(files['signed.exe'].bytes, (view) => view.setUint8(0x50, 0));
    expect(warnings(await inspect(tampered)).join()).to.match(/^Wrong checksum/);
  });

  it('offers the signature as an embedded file', () => {
    const { offset, compression } = find(files['signed.exe'].result, 'signature.der');
    expect([compression, files['signed.exe'].bytes[offset]]).to.eql(['stored', 0x30]);
  });

  it('unmasks a Rich header', async () => {
    const key = 0x1234abcd;
    const words = [0x536e6144, 0, 0, 0, (259 << 16) | 30148, 7].map((word) => word ^ key);
    const rich = changed(bytes, (view) =>
      [...words, 0x68636952, key].forEach((word, i) => view.setUint32(80 + i * 4, word, true)),
    );
    expect(find(await inspect(rich), 'Rich header', 'Product 259')).to.include({
      value: 'Build 30148',
      description: '7 objects',
    });
  });

  it('marks a resource tree that leads back to its root', async () => {
    const root = find(result, 'Resource table').offset;
    const circular = await inspect(changed(bytes, (view) => view.setUint32(root + 20, 0x80000000, true)));
    expect(warnings(circular)).to.eql(['Entry 0 leads back to a table that is already listed']);
  });

  it('does not take text that starts with MZ for a program', async () => {
    expect((await inspect(fromText('MZ is the code of Mozambique. '.repeat(9)))).format).to.equal(null);
  });

  it('shows a remote installer of 5 GiB from its first page', async () => {
    const remote = await inspectRemote({ size: 5 * 2 ** 30, parts: [{ offset: 0, bytes }] });
    expect(remote.result.rows.at(-1)).to.include({ name: 'Overlay', offset: bytes.length });
    expect(remote.requests).to.be.at.most(2);
    expect(remote.sent).to.be.at.most(128 * 1024);
  });
});
