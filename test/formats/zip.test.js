import { expect } from 'chai';
import { randomBytes } from '../support/bytes.js';
import { embeddedIn, embeddedText, SQUARES } from './archive-checks.js';
import { expectDamageHandled, find, fixture, inspect, warnings, witness } from './harness.js';
import {
  expectForeignBytesMarked,
  indexOf,
  inspectIntact,
  inspectRemote,
  join,
  little,
  number,
  patched,
  value,
} from './media-checks.js';

const witnessed = await witness('zip');
const load = (name) => fixture(`zip/${name}`);
const names = (result) => result.rows.map((row) => row.name);
const GIB = 2 ** 30;

/** A ZIP64 archive of stored members that hold zeros, as the parts of a sparse file. */
function sparseArchive(sizes) {
  const [parts, directory, ones] = [[], [], little(2 ** 32 - 1, 4)];
  let offset = 0;
  for (const [i, size] of sizes.entries()) {
    const name = `disk-${i}.img`;
    const header = (...wide) => [
      join([45, 0], Array(12).fill(0), ones, ones, little(name.length, 2), little(4 + 8 * wide.length, 2)),
      join(name, [1, 0], little(8 * wide.length, 2), ...wide.map((field) => little(field, 8))),
    ];
    const local = join('PK\x03\x04', ...header(size, size));
    const [fixed, rest] = header(size, size, offset);
    directory.push(join('PK\x01\x02', [45, 3], fixed, Array(10).fill(0), ones, rest));
    parts.push({ offset, bytes: local });
    offset += local.length + size;
  }
  const listing = join(...directory);
  const place = [sizes.length, sizes.length, listing.length, offset].map((field) => little(field, 8));
  const bytes = join(
    listing,
    join('PK\x06\x06', little(44, 8), [45, 3, 45, 0], little(0, 8), ...place),
    join('PK\x06\x07', little(0, 4), little(offset + listing.length, 8), little(1, 4)),
    join('PK\x05\x06', little(0, 4), ones, ones, ones, [0, 0]),
  );
  return { size: offset + bytes.length, parts: [...parts, { offset, bytes }] };
}

describe('ZIP', () => {
  for (const [name, { members, comment }] of Object.entries(witnessed)) {
    it(`lists in ${name} what Python's zipfile does`, async () => {
      const result = await inspectIntact(await load(name), 'zip');
      const rows = result.rows.filter((row) => row.children?.[0].name === 'Local header');
      expect(rows.map((row) => [row.name, row.offset])).to.eql(
        members.map((each) => [each.name, each.offset]),
      );
      for (const [i, member] of members.entries()) {
        const entry = find(result, 'Central directory').children[i];
        const wide = (field) =>
          value(entry, field).includes('ZIP64') ? number(entry, 'ZIP64', field) : number(entry, field);
        expect([wide('Size'), wide('Compressed size')]).to.eql([member.size, member.compressedSize]);
        expect(Number(value(entry, 'CRC-32'))).to.equal(member.crc);
        expect(value(entry, 'Method')).to.include(`(${member.method})`);
        expect(value(entry, 'Modified')).to.equal(member.modified);
        expect(value(entry, 'Mode')).to.equal(member.mode);
      }
      if (comment) expect(value(result, 'End record', 'Comment')).to.equal(comment);
    });

    it(`shows what it can of a damaged ${name}`, async () =>
      expectDamageHandled('zip', await load(name), { rounds: 8, seed: name.length }));
  }

  for (const name of ['plain', 'zip64', 'streamed', 'streamed64', 'prefixed', 'adjusted', 'prefixed64']) {
    it(`checks and opens a member of ${name}.zip`, async () => {
      const bytes = await load(`${name}.zip`);
      const member = find(await inspect(bytes), 'squares.csv');
      expect(value(member, 'Checksum')).to.include('(correct)');
      expect(await embeddedText(bytes, member)).to.equal(SQUARES);
    });
  }

  it('does not offer encrypted data as a file', async () => {
    const member = find(await inspect(await load('aes.zip')), 'squares.csv');
    expect(member.value).to.include('encrypted');
    expect(value(member, 'AES')).to.equal('256 bits');
    expect(embeddedIn(member)).to.equal(undefined);
  });

  it('reads names in the encoding that the user chooses', async () => {
    const result = await inspect(await load('cp866.zip'), { parameters: { 'Encoding of names': 'ibm866' } });
    expect(result.rows[0].name).to.equal('Привет.txt');
  });

  it('marks a member whose data has changed', async () => {
    const bytes = await load('plain.zip');
    const result = await inspect(patched(bytes, indexOf(bytes, 'A small'), 'a'));
    expect(find(result, 'readme.txt', 'Checksum').warning).to.include('Wrong checksum');
  });

  it('marks a local header that has another name than the directory', async () => {
    const result = await inspect(patched(await load('plain.zip'), 30, 'R'));
    expect(warnings(result)).to.eql(['It has Readme.txt where the central directory has readme.txt']);
  });

  for (const name of ['plain', 'streamed', 'streamed64']) {
    it(`recovers the members of ${name}.zip without its directory`, async () => {
      const bytes = await load(`${name}.zip`);
      const cut = bytes.slice(0, indexOf(bytes, 'PK\x01\x02'));
      const result = await inspect(cut);
      expect(names(result)).to.eql([...witnessed[`${name}.zip`].members.map((each) => each.name), 'Damaged']);
      expect(await embeddedText(cut, find(result, 'squares.csv'))).to.equal(SQUARES);
    });
  }

  it('does not take the end of a stored archive for that of a cut one around it', async () => {
    const bytes = await load('nested.zip');
    expect(names(await inspect(bytes.slice(0, 1500)))).to.eql(['inner.zip', 'squares.csv', 'Damaged']);
  });

  it('is not misled by an end record in the comment', async () => {
    const bytes = await load('streamed.zip');
    const result = await inspectIntact(join(bytes.slice(0, -2), [22, 0], await load('empty.zip')), 'zip');
    expect(names(result)).to.eql(['readme.txt', 'squares.csv', 'Central directory', 'End record']);
  });

  it('shows the signing block of an Android package', async () => {
    const bytes = await load('streamed.zip');
    const at = indexOf(bytes, 'PK\x01\x02');
    const block = join(little(32, 8), little(0, 8), little(32, 8), 'APK Sig Block 42');
    const signed = join(bytes.slice(0, at), block, bytes.slice(at, -6), little(at + block.length, 4), [0, 0]);
    expect(find(await inspectIntact(signed, 'zip'), 'APK signing block')).to.include({
      offset: at,
      size: 40,
    });
  });

  it('lists a remote archive of 12 GiB from its two ends', async () => {
    const sizes = [5 * GIB, ...Array(448).fill(GIB / 64)];
    const { result, sent, requests } = await inspectRemote(sparseArchive(sizes));
    expect(names(result).slice(0, -4)).to.eql(sizes.map((_, i) => `disk-${i}.img`));
    expect(result.rows[0].value).to.equal('5 GiB, stored');
    expect(warnings(result)).to.eql([]);
    expect(sent).to.be.below(300_000);
    expect(requests).to.be.at.most(4);
  });

  it('opens huge remote members without reading them', async () => {
    const { result, sent } = await inspectRemote(sparseArchive([5 * GIB, GIB]), { deep: true });
    expect(embeddedIn(find(result, 'disk-1.img'))).to.include({ size: GIB, compression: 'stored' });
    expect(value(result, 'disk-1.img', 'Checksum')).to.equal('Not checked: over 64 MiB');
    expect(sent).to.be.below(400_000);
  });

  it('lists as many entries of a very long directory as the user asks for', async () => {
    const bytes = await load('zip64.zip');
    const long = patched(bytes, indexOf(bytes, 'PK\x06\x06') + 32, little(1_000_000, 8));
    const result = await inspect(long, { parameters: { 'Entries to list': 1 } });
    expect(names(result).slice(0, 4)).to.eql(['readme.txt', 'Not listed', 'Central directory', 'Not listed']);
    expect(warnings(result)).to.eql([]);
  });

  it('does not take a signature in other data for an archive', async () => {
    const result = await inspect(patched(randomBytes(5000, 7), 4000, 'PK\x05\x06'));
    expect(result.format).to.equal(null);
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('zip'));
});
