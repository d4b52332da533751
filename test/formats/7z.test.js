import { expect } from 'chai';
import { embeddedIn } from './archive-checks.js';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote, warningsAfter } from './checks.js';
import { join, little, patched } from './edits.js';
import { expectDamageHandled, find, fixture, inspect, value, warnings, witness } from './harness.js';
import { expectListing, expectMendable } from './listing-checks.js';
import { crc32 } from '../../src/text/crc32.ts';

const witnessed = await witness('7z');
const load = (name) => fixture(`7z/${name}`);
const intact = (bytes) => inspectIntact(bytes, '7z', { overlaps: true });

function startHeader(packedSize, header) {
  const fields = join(little(packedSize, 8), little(header.length, 8), little(crc32(header), 4));
  return join('7z\xbc\xaf\x27\x1c\0\x04', little(crc32(fields), 4), fields);
}

describe('7z', () => {
  for (const [name, files] of Object.entries(witnessed)) {
    it(`lists and opens in ${name} what libarchive does`, async () => {
      const bytes = await load(name);
      const result = await intact(bytes);
      await expectListing(bytes, find(result, 'Members').children, files, 'Members');
      expect(value(result, 'squares.csv', 'CRC-32')).to.include('(correct)');
      expect(value(result, 'squares.csv', 'Modified')).to.equal('2024-05-01 12:30:44 UTC');
    });
  }

  it('sums the archive up', async () => {
    expect(value(await intact(await load('lzma2.7z')), 'Start header')).to.equal(
      '5 files, 2 folders, 986 bytes, LZMA2, solid',
    );
  });

  for (const [name, reason] of [
    ['encrypted.7z', /^Encrypted$/],
    ['bcj2.7z', /BCJ2.*not decoded/],
  ]) {
    it(`lists ${name}, and says why its members do not open`, async () => {
      const member = find(await intact(await load(name)), 'squares.csv');
      expect(member.value).to.match(/^944 bytes/);
      expect(embeddedIn(member)).to.equal(undefined);
      expect(find(member, 'Data').description).to.match(reason);
    });
  }

  it('says so when the names are encrypted too', async () => {
    expect(value(await intact(await load('encrypted-names.7z')), 'Start header')).to.match(/^Encrypted/);
  });

  it('marks a member whose data has changed, and mends the start header', async () => {
    const bytes = await load('copy.7z');
    expect(await warningsAfter('7z', bytes, 32, 'X')).to.match(/^Wrong checksum[^\n]*$/);
    await expectMendable(bytes, 8);
  });

  it('marks a packed header that is damaged', async () => {
    const bytes = await load('lzma2.7z');
    const { offset } = find(await inspect(bytes), 'Packed header');
    expect(find(await inspect(patched(bytes, offset + 20, 'xxxx')), 'Packed header').warning).to.be.a(
      'string',
    );
  });

  it('refuses a count that the header has no room for', async () => {
    const header = join([1, 5, 0xff], little(2 ** 40, 8), [0, 0]);
    expect(warnings(await inspect(join(startHeader(0, header), header)))).to.match(
      /a count of 1099511627776/,
    );
  });

  it('lists a remote archive of 5 GiB from its two ends', async () => {
    const size = [0xff, ...little(5 * GIB, 8)];
    const header = join(
      [1, 4, 6, 0, 1, 9],
      size,
      [0, 7, 11, 1, 0, 1, 1, 0, 12],
      size,
      [0, 0, 5, 1, 17, 5, 0],
      'a\0\0\0',
      [0, 0],
    );
    const parts = [
      { offset: 0, bytes: startHeader(5 * GIB, header) },
      { offset: 32 + 5 * GIB, bytes: header },
    ];
    const { result, sent } = await inspectRemote({ size: 32 + 5 * GIB + header.length, parts });
    expect(value(result, 'Members', 'a')).to.equal('5 GiB, Copy');
    expect(sent).to.be.below(400_000);
  });

  for (const name of ['lzma2.7z', 'deflate.7z'])
    it(`shows what it can of a damaged ${name}`, async () =>
      expectDamageHandled('7z', await load(name), { rounds: 8 }));

  it('marks bytes of another kind', () => expectForeignBytesMarked('7z'));
});
