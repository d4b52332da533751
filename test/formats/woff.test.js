import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact, warningsAfter } from './checks.js';
import { big } from './edits.js';
import { expectDamageHandled, find, fixture, value, witness } from './harness.js';
import { filesByName, sha256 } from './embedded-files.js';
import { expectMendable } from './listing-checks.js';

const witnessed = await witness('woff');
const load = (name) => fixture(`woff/${name}`);

describe('WOFF', () => {
  for (const [name, { name: fontName, tables, metadata }] of Object.entries(witnessed)) {
    it(`finds in ${name} the name, tables and metadata that fontTools does`, async () => {
      const bytes = await load(name);
      const result = await inspectIntact(bytes, 'woff', { overlaps: true });
      expect(value(result, 'Header')).to.include(`${fontName}, WOFF ${name.endsWith('2') ? 2 : 1}`);
      expect(find(result, 'Table directory').children.map((row) => row.name)).to.have.members(
        Object.keys(tables),
      );
      const files = await filesByName(bytes);
      for (const [tag, hash] of Object.entries(tables))
        expect(await sha256(files[tag]), tag).to.include(hash);
      expect(new TextDecoder().decode(files['metadata.xml'])).to.equal(metadata);
    });
  }

  it('gives back the font that WOFF 1 packed', async () => {
    for (const [name, original] of [
      ['truetype.woff', 'truetype.ttf'],
      ['cff.woff', 'cff.otf'],
    ]) {
      const files = await filesByName(await load(name));
      expect(files[original.replace(/\w+/, 'font')]).to.eql(await fixture(`font/${original}`));
    }
  });

  it('counts the fonts of a collection', async () => {
    const result = await inspectIntact(await load('collection.woff2'), 'woff', { overlaps: true });
    expect(value(result, 'Collection')).to.equal('2 fonts');
  });

  it('mends the checksum of a table', async () => expectMendable(await load('truetype.woff'), 44 + 17));

  it('marks tables that unpack to another size', async () => {
    expect(await warningsAfter('woff', await load('truetype.woff'), 44 + 12, big(81, 4))).to.equal(
      'It unpacks to 80 bytes, not the 81 that the directory states',
    );
    expect(await warningsAfter('woff', await load('cff.woff2'), 49, [0x81])).to.match(/^It unpacks to/);
  });

  for (const name of ['truetype.woff', 'collection.woff2'])
    it(`shows what it can of a damaged ${name}`, async () =>
      expectDamageHandled('woff', await load(name), { rounds: 8 }));

  it('marks bytes of another kind', () => expectForeignBytesMarked('woff'));
});
