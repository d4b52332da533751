import { expect } from 'chai';
import { HttpSource } from '../../src/sources/http-source.ts';
import { randomBytes } from '../support/bytes.js';
import { serve } from '../support/http.js';
import { embeddedIn, embeddedText, SQUARES } from './archive-checks.js';
import { coveredBy, expectForeignBytesMarked, GIB, inspectIntact, inspectRemote } from './checks.js';
import { indexOf, join, little, patched } from './edits.js';
import { filesByName } from './embedded-files.js';
import {
  all,
  expectDamageHandled,
  find,
  fixture,
  inspect,
  number,
  value,
  warnings,
  witness,
} from './harness.js';

const witnessed = await witness('zip');
const load = (name) => fixture(`zip/${name}`);
const names = (result) => result.rows.map((row) => row.name);

const diskNames = (count) => Array.from({ length: count }, (_, i) => `disk-${i}.img`);

/** A header of a stored ZIP64 member: a central one if there is an offset, and else a local one. */
function wideHeader(name, size, offset) {
  const isCentral = offset !== undefined;
  const wide = isCentral ? [size, size, offset] : [size, size];
  const [fields, nameAt] = isCentral ? [6, 46] : [4, 30];
  const extra = nameAt + name.length;
  const bytes = new Uint8Array(extra + 4 + 8 * wide.length).fill(0xff, fields + 14, fields + 22);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, isCentral ? 0x02014b50 : 0x04034b50, true);
  bytes.set([name.length, 0, 4 + 8 * wide.length], fields + 22);
  if (isCentral) bytes.fill(0xff, 42, 46);
  for (let i = 0; i < name.length; i++) bytes[nameAt + i] = name.charCodeAt(i);
  bytes.set([1, 0, 8 * wide.length], extra);
  wide.forEach((field, i) => view.setBigUint64(extra + 4 + 8 * i, BigInt(field), true));
  return bytes;
}

/** An archive of members that hold zeros, as the parts of a sparse file. It may have only its first local header. */
function sparseArchive(sizes, { local = true } = {}) {
  const [parts, directory, ones] = [[], new Uint8Array(100 * sizes.length), little(2 ** 32 - 1, 4)];
  let [offset, length] = [0, 0];
  for (const [i, name] of diskNames(sizes.length).entries()) {
    const [header, entry] = [wideHeader(name, sizes[i]), wideHeader(name, sizes[i], offset)];
    if (local || i === 0) parts.push({ offset, bytes: header });
    directory.set(entry, length);
    offset += header.length + sizes[i];
    length += entry.length;
  }
  const place = [sizes.length, sizes.length, length, offset].map((field) => little(field, 8));
  const end = join(
    join('PK\x06\x06', little(44, 8), [45, 3, 45, 0], little(0, 8), ...place),
    join('PK\x06\x07', little(0, 4), little(offset + length, 8), little(1, 4)),
    join('PK\x05\x06', little(0, 4), ones, ones, ones, [0, 0]),
  );
  parts.push({ offset, bytes: directory.subarray(0, length) }, { offset: offset + length, bytes: end });
  return { size: offset + length + end.length, parts };
}

/** One stored member with a data descriptor, whose two sizes each have `width` bytes. */
function streamedArchive(width, extra = [], centralExtra = []) {
  const sums = (size) => join(little(0x3610a686, 4), little(5, size), little(5, size));
  const common = join([45, 0, 8, 0], little(0, 6));
  const local = join('PK\x03\x04', common, Array(12).fill(0), [1, 0, extra.length, 0], 'a', extra);
  const member = join(local, 'hello', 'PK\x07\x08', sums(width));
  const entry = join(
    'PK\x01\x02',
    [45, 0],
    common,
    sums(4),
    [1, 0, centralExtra.length],
    Array(15).fill(0),
    'a',
    centralExtra,
  );
  const place = join([1, 0, 1, 0], little(entry.length, 4), little(member.length, 4));
  return join(member, entry, 'PK\x05\x06', little(0, 4), place, [0, 0]);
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

  for (const name of [
    'plain',
    'zip64',
    'streamed',
    'streamed64',
    'prefixed',
    'adjusted',
    'prefixed64',
    'bzip2',
    'xz',
  ]) {
    it(`checks and opens a member of ${name}.zip`, async () => {
      const bytes = await load(`${name}.zip`);
      const member = find(await inspect(bytes), 'squares.csv');
      expect(value(member, 'Checksum')).to.include('(correct)');
      expect(await embeddedText(bytes, member)).to.equal(SQUARES);
    });
  }

  for (const name of ['lzma', 'lzma-sized']) {
    it(`checks and opens a member of ${name}.zip`, async () => {
      const bytes = await load(`${name}.zip`);
      expect(value(await inspect(bytes), 'squares.csv', 'Checksum')).to.include('(correct)');
      expect(new TextDecoder().decode((await filesByName(bytes))['squares.csv'])).to.equal(SQUARES);
      const damaged = await inspect(patched(bytes, 200, [1, 2, 3]));
      expect(find(damaged, 'Checksum').warning).to.match(/^The (compressed )?data /);
    });
  }

  it('checks and opens a member that is packed with Zstandard', async () => {
    // No tool here writes one, so the stream of a member gives way to a frame and padding of the same length.
    const archive = await load('bzip2.zip');
    const { offset, size } = embeddedIn(await inspect(archive));
    const frame = await fixture('zstd/plain.zst');
    const padding = join('P*M\x18', little(size - frame.length - 8, 4));
    const central = indexOf(archive, 'PK\x01\x02');
    const bytes = patched(
      patched(patched(archive, offset, join(frame, padding)), 8, [93]),
      central + 10,
      [93],
    );
    const member = find(await inspectIntact(bytes, 'zip'), 'squares.csv');
    expect(value(member, 'Checksum')).to.include('(correct)');
    expect(await embeddedText(bytes, member)).to.equal(SQUARES);
  });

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
    expect(warnings(result)).to.eql([
      'It has the name Readme.txt where the central directory has readme.txt',
    ]);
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

  it('lists all of a remote directory of 600 KiB at the top level, for less than 1 MiB', async () => {
    const { result, sent } = await inspectRemote(sparseArchive(Array(7000).fill(2 ** 20), { local: false }));
    expect(find(result, 'Central directory').size).to.be.above(590 * 1024);
    expect(names(result).slice(0, -4)).to.eql(diskNames(7000));
    expect(sent).to.be.below(2 ** 20);
  });

  it('shows the first of 70,000 remote members for less than 1 MiB', async () => {
    const { result, sent, requests } = await inspectRemote(
      sparseArchive(Array(70_000).fill(2 ** 16), { local: false }),
    );
    const count = names(result).indexOf('More members');
    expect(count).to.be.above(2000);
    expect(names(result).slice(0, count)).to.eql(diskNames(count));
    expect(value(result, 'Central directory')).to.equal('70,000 entries');
    expect(coveredBy(result)).to.be.above(4 * GIB);
    expect(warnings(result)).to.eql([]);
    expect(sent).to.be.below(2 ** 20);
    expect(requests).to.be.at.most(6);
  });

  it('lists the rest of a long directory when that is opened, and loses none', async () => {
    const file = await serve(sparseArchive(Array(8000).fill(2 ** 20), { local: false }));
    const result = await inspect(await HttpSource.open(file.url), {
      open: ['More members', 'Central directory', 'More entries'],
    });
    expect(result.error).to.equal(undefined);
    expect(warnings(result)).to.eql([]);
    expect(find(result, 'More members').children).to.have.length.above(4000);
    expect(all(result, /^disk-/).map((row) => row.name)).to.eql([...diskNames(8000), ...diskNames(8000)]);
  });

  it('does not unpack more of a member than its stated size', async () => {
    const bytes = await load('plain.zip');
    const { offset } = find(await inspect(bytes), 'Central directory', 'squares.csv', 'Size');
    const result = await inspect(patched(bytes, offset, little(10, 4)), {
      limits: { decompressedBytes: 10 },
    });
    expect(result.error).to.equal(undefined);
    expect(find(result, 'squares.csv', 'Checksum').warning).to.equal('The data has more than its 10 bytes');
  });

  it('does not take a signature in other data for an archive', async () => {
    const result = await inspect(patched(randomBytes(5000, 7), 4000, 'PK\x05\x06'));
    expect(result.format).to.equal(null);
  });

  for (const [width, extra] of [
    [8, []],
    [4, [1, 0, 16, 0, ...Array(16).fill(0)]],
  ]) {
    it(`reads a descriptor with sizes of ${width} bytes ${extra.length ? 'despite' : 'without'} a ZIP64 field`, async () => {
      const bytes = streamedArchive(width, extra);
      expect(number(await inspectIntact(bytes, 'zip'), 'Data descriptor', 'Size')).to.equal(5);
      const recovered = await inspect(bytes.slice(0, -22));
      expect(names(recovered)).to.eql(['a', 'Central header', 'Damaged']);
      expect(value(recovered, 'a')).to.equal('5 bytes, stored');
    });
  }

  it('marks a descriptor that has another size than the directory', async () => {
    const result = await inspect(patched(streamedArchive(8), 52, [6]));
    expect(find(result, 'Data descriptor', 'Size')).to.include({
      value: '6',
      warning: 'These values are not those of the central directory',
    });
  });

  for (const name of ['plain', 'zip64']) {
    it(`recognises ${name}.zip between other data`, async () => {
      const bytes = join('#!/bin/sh\n', await load(`${name}.zip`), 'tail');
      const result = await inspectIntact(bytes, 'zip');
      expect(result.rows[0]).to.include({ name: 'Data in front', size: 10 });
      expect(result.rows.at(-1)).to.include({ name: 'Trailing data', size: 4 });
      expect(await embeddedText(bytes, find(result, 'squares.csv'))).to.equal(SQUARES);
    });
  }

  it('accepts a Unicode path in one header alone, but not two that differ', async () => {
    const path = (name) => join('up', [6, 0, 1], little(0xe8b7be43, 4), name);
    expect(names(await inspectIntact(streamedArchive(4, [], path('b')), 'zip'))[0]).to.equal('b');
    await inspectIntact(streamedArchive(4, path('b')), 'zip');
    expect(warnings(await inspect(streamedArchive(4, path('c'), path('b'))))).to.eql([
      'It has the name c where the central directory has b',
    ]);
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('zip'));
});
