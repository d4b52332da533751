import { expect } from 'chai';
import { sampleUrl } from '../../demo/samples.ts';
import { expectForeignBytesMarked, inspectIntact, warningsAfter } from './checks.js';
import { join, little } from './edits.js';
import { filesByName, sha256 } from './embedded-files.js';
import { expectDamageHandled, find, fixture, inspect, value, witness } from './harness.js';

const witnessed = await witness('cfb');
const load = async (name) =>
  name === 'sheet.xls' ? (await fetch(sampleUrl(name))).bytes() : fixture(`cfb/${name}`);
const tree = await load('tree.doc');
const KINDS = {
  'sheet.xls': 'Excel workbook, 1 stream',
  'tree.doc': 'Word document, with VBA macros, 4 streams',
  'package.msi': 'Windows Installer package, 7 streams',
};

describe('compound files', () => {
  for (const [name, { streams, properties }] of Object.entries(witnessed)) {
    it(`have in ${name} the streams and properties that olefile reads`, async () => {
      const bytes = await load(name);
      const result = await inspectIntact(bytes, 'cfb', { overlaps: true });
      expect(value(result, 'Document')).to.equal(KINDS[name]);
      for (const [key, text] of Object.entries(properties))
        expect(value(result, 'Document', key)).to.equal(text);
      const hashes = await Promise.all(Object.values(await filesByName(bytes)).map(sha256));
      expect(hashes).to.have.members(
        Object.keys(streams).flatMap((path) => (path === 'Empty' ? [] : streams[path])),
      );
    });
  }

  it('show storages as a tree', async () => {
    const result = await inspect(tree);
    for (const path of Object.keys(witnessed['tree.doc'].streams))
      expect(find(result, 'Root Entry', ...path.split('/')).size).to.equal(128);
    expect(find(result, 'VBA', '_VBA_PROJECT', '_VBA_PROJECT').description).to.match(/^In 4 pieces/);
  });

  it('unpack the names of an installer as msiinfo does', async () => {
    const names = find(await inspect(await load('package.msi')), 'Root Entry').children.map(
      (row) => row.name,
    );
    expect(names).to.include.members([
      ...witnessed['package.msi'].names.map((name) => name.replace('\x05', '␅')),
      '!Property',
    ]);
  });

  it('point from the header to the directory, and from the FAT to the next sector', async () => {
    const result = await inspect(tree);
    expect(find(result, 'First directory sector').target.offset).to.equal(find(result, 'Root Entry').offset);
    expect(find(result, 'Sectors', 'FAT', 'Sector 0', 'Next').target.offset).to.equal(3 * 512);
  });

  it('follow the DIFAT to the sectors of the FAT that the header has no room for', async () => {
    // The stream goes on in the first sector that the 110th sector of the FAT describes.
    const [far, difat] = [109 * 128, tree.length / 512 - 1];
    const result = await inspect(tree);
    const fat = find(result, 'Sectors', 'FAT').offset;
    const bytes = new Uint8Array((far + 2) * 512);
    bytes.set(tree);
    bytes.set(join(little(difat, 4), little(1, 4)), 68);
    bytes.set(little(difat + 1, 4), (difat + 1) * 512);
    bytes.set(little(far, 4), fat);
    bytes.set(little(1, 4), (difat + 2) * 512);
    bytes.set(tree.subarray(3 * 512, 4 * 512), (far + 1) * 512);
    bytes.fill(0, 3 * 512, 4 * 512);
    expect(await sha256((await filesByName(bytes)).WordDocument)).to.equal(
      witnessed['tree.doc'].streams.WordDocument,
    );
  });

  it('mark circles, and sizes that a chain does not have', async () => {
    const result = await inspect(tree);
    const after = (number, ...path) =>
      warningsAfter('cfb', tree, find(result, ...path).offset, little(number, 4));
    expect(await after(0, 'Sectors', 'FAT', 'Sector 2')).to.include('comes back to sector 0');
    expect(await after(0, 'Sectors', 'Directory', '[0]', 'Child')).to.include('Entry 0 is in the tree twice');
    expect(await after(0xfffffff0, 'Sectors', 'Directory', '[0]', 'Child')).to.include(
      'has no entry 4294967280',
    );
    expect(await after(0xffffffff, 'WordDocument', 'Size')).to.include('has 6144 of its 4294967295 bytes');
  });

  it('show what they can when damaged', () => expectDamageHandled('cfb', tree, { rounds: 10 }));

  it('mark other files', () => expectForeignBytesMarked('cfb', /signature/));
});
