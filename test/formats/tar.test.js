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

/** The first header of an archive, with a size in the binary form and the checksum to match. */
function headerFor(archive, size) {
  const header = patched(
    patched(archive.slice(0, 512), 124, join([0x80], big(size, 11))),
    148,
    ' '.repeat(8),
  );
  return patched(
    header,
    148,
    `${header
      .reduce((sum, byte) => sum + byte, 0)
      .toString(8)
      .padStart(6, '0')}\0`,
  );
}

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

  it('marks bytes of another kind', () => expectForeignBytesMarked('tar'));
});
