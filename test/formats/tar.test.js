import { expect } from 'chai';
import { embeddedIn, embeddedText, SQUARES } from './archive-checks.js';
import { expectForeignBytesMarked, inspectIntact, inspectRemote } from './checks.js';
import { big, join, patched } from './edits.js';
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

const witnessed = await witness('tar');
const load = (name) => fixture(`tar/${name}`);
const names = (result) => result.rows.map((row) => row.name);

function withChecksum(header) {
  const sum = patched(header, 148, ' '.repeat(8)).reduce((total, byte) => total + byte, 0);
  return patched(header, 148, `${sum.toString(8).padStart(6, '0')}\0 `);
}

/** The first header of an archive, with a size in the binary form. */
const headerFor = (archive, size) =>
  withChecksum(patched(archive.slice(0, 512), 124, join([0x80], big(size, 11))));

function member(name, { type = '0', data = '', size = data.length, time = '74' } = {}) {
  const header = new Uint8Array(512);
  const fields = { 0: name, 124: size.toString(8), 136: time, 156: type, 257: 'ustar\x0000' };
  for (const [offset, text] of Object.entries(fields)) header.set(join(text), Number(offset));
  return join(withChecksum(header), data, new Uint8Array(-data.length & 511));
}

/** For one record whose length has two digits. */
const pax = (record) => member('pax', { type: 'x', data: `${record.length + 4} ${record}\n` });
const tarWith = (...members) => join(...members, new Uint8Array(1024));

describe('tar', () => {
  for (const [name, members] of Object.entries(witnessed)) {
    it(`lists in ${name} what Python's tarfile does`, async () => {
      const bytes = await load(name);
      const result = await inspectIntact(bytes, 'tar');
      const rows = result.rows.filter((row) => row.children && row.name !== 'global');
      expect(rows.map((row) => row.name)).to.eql(members.map((member) => member.name));
      for (const [i, { size, dataOffset, link, mode, uid, time, sparse }] of members.entries()) {
        expect(value(rows[i], 'Header', 'Mode')).to.include(mode);
        expect(number(rows[i], 'Header', 'User ID')).to.equal(uid);
        expect(Date.parse(value(rows[i], 'Header', 'Modified'))).to.equal(time * 1000);
        if (link) expect(rows[i].value).to.include(`link to ${link}`);
        if (sparse) expect(rows[i].value).to.equal(`${(size / 1024).toFixed(1)} KiB, sparse`);
        else if (size > 0) expect(embeddedIn(rows[i])).to.include({ offset: dataOffset, size });
      }
      expect(await embeddedText(bytes, find(result, 'squares.csv'))).to.equal(SQUARES);
    });

    it(`shows what it can of a damaged ${name}`, async () => {
      const bytes = await load(name);
      // One block of zeros is enough to end an archive.
      const mayEndAt = (length) => length >= bytes.length - 512;
      await expectDamageHandled('tar', bytes, { rounds: 8, seed: name.length, mayEndAt });
    });
  }

  it('shows the records of a global header', async () => {
    expect(value(await inspect(await load('pax.tar')), 'global', 'comment')).to.equal('Global');
  });

  it('marks a changed header, and goes on', async () => {
    const result = await inspect(patched(await load('ustar.tar'), 0, 'R'), { deep: false });
    expect(result.rows[0]).to.include({ name: 'Readme.txt', warning: 'The checksum of its header is wrong' });
    expect(result.rows[1].name).to.equal('squares.csv');
  });

  it('finds the next member after a header that is destroyed', async () => {
    const result = await inspect(patched(await load('v7.tar'), 1024, 'x'.repeat(512)));
    expect(names(result)).to.eql(['readme.txt', 'Unknown', 'link', 'End of archive']);
    expect(warnings(result)).to.eql(['No header starts here']);
  });

  for (const name of ['GIF89a.txt\0', 'BMW-service.xml\0']) {
    it(`is not taken for an image when its first member is ${name.slice(0, -1)}`, async () => {
      expect((await inspect(patched(await load('ustar.tar'), 0, name))).format).to.equal('tar');
    });
  }

  it('lists archives that were joined', async () => {
    const bytes = await load('v7.tar');
    expect(all(await inspectIntact(join(bytes, bytes), 'tar'), 'link')).to.have.length(2);
  });

  it('reads only the headers of a remote archive of 30 GiB', async () => {
    const size = 10 * 2 ** 30;
    const bytes = headerFor(await load('gnu.tar'), size);
    const parts = [0, 1, 2].map((i) => ({ offset: i * (512 + size), bytes }));
    const { result, sent } = await inspectRemote({ size: 3 * (512 + size) + 1024, parts });
    expect(result.rows.map((row) => row.value)).to.eql(['10 GiB', '10 GiB', '10 GiB', '1 KiB']);
    expect(sent).to.be.below(400_000);
  });

  it('leaves the rest of a long archive until it is opened', async () => {
    const member = [headerFor(await load('gnu.tar'), 2 ** 19), new Uint8Array(2 ** 19)];
    const archive = new Blob([...Array(20).fill(member).flat(), new Uint8Array(1024)]);
    const result = await inspect(archive);
    expect(names(result).at(-1)).to.equal('More members');
    expect(all(result, 'Header')).to.have.length(20);
  });

  it('takes a pax size with any number of leading zeros', async () => {
    const bytes = tarWith(pax(`size=${'0'.repeat(30)}5`), member('a', { data: 'hello', size: 0 }));
    expect(await embeddedText(bytes, find(await inspectIntact(bytes, 'tar'), 'a'))).to.equal('hello');
  });

  for (const [record, problem] of [
    ['mtime=12.5a', 'no number'],
    ['mtime=0x10', 'no number'],
    ['size=-5', 'no number'],
    ['GNU.sparse.realsize=many', 'no number'],
    [`size=${'9'.repeat(30)}`, 'too large'],
  ]) {
    it(`marks the pax record ${record}, and goes by the header`, async () => {
      const [key, text] = record.split('=');
      const warning = `The pax ${key} is ${problem}`;
      const row = find(await inspect(tarWith(pax(record), member('a', { data: 'hello' }))), 'a');
      expect(row).to.include({ value: '5 bytes', description: '1970-01-01 00:01', warning });
      expect(find(row, key)).to.include({ value: text, warning });
    });
  }

  it('makes no date of what is none', async () => {
    const bytes = tarWith(pax('atime='), pax('SCHILY.xattr.user.runtime=90'), member('a', { time: 'x' }));
    const result = await inspect(bytes);
    expect(result.rows[0].description ?? '').to.equal('');
    expect(all(result, /time$/).map((row) => row.value)).to.eql(['', '90']);
    expect(warnings(result)).to.eql(['This is no octal number']);
  });

  it('loses no member after a link or a folder that states a size and has no data', async () => {
    const bytes = tarWith(
      member('link', { type: '1', size: 5 }),
      member('old/', { size: 1 }),
      pax('size=700'),
      member('new/', { type: '5' }),
      member('link with data', { type: '1', data: 'hello' }),
      member('last link', { type: '1', size: 5 }),
    );
    const result = await inspectIntact(bytes, 'tar');
    expect(names(result)).to.eql(['link', 'old/', 'new/', 'link with data', 'last link', 'End of archive']);
    expect(value(result, 'old/')).to.equal('Folder');
    expect(await embeddedText(bytes, find(result, 'link with data'))).to.equal('hello');
  });

  it('does not take a file for a folder when its long name is cut after a slash', async () => {
    expect(value(await inspect(tarWith(pax('path=a/empty'), member('a/'))), 'a/empty')).to.equal('0 bytes');
  });

  it('recognises the oldest kind however its checksum is padded', async () => {
    const bytes = await load('v7.tar');
    const digits = Number(value(await inspect(bytes), 'Checksum').split(' ')[0]).toString(8);
    for (const field of [digits.padStart(7, '0'), digits, digits.padStart(7)])
      await inspectIntact(patched(bytes, 148, field.padEnd(8, '\0')), 'tar');
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('tar'));
});
