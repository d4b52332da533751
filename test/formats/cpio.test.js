import { expect } from 'chai';
import { embeddedText, SQUARES } from './archive-checks.js';
import { expectForeignBytesMarked, inspectIntact } from './checks.js';
import { big, indexOf, join, patched } from './edits.js';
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
import { expectListing, expectMendable } from './listing-checks.js';

const witnessed = await witness('cpio');
const load = (name) => fixture(`cpio/${name}`);

describe('cpio', () => {
  for (const [name, files] of Object.entries(witnessed)) {
    it(`lists and opens in ${name} what libarchive does`, async () => {
      const bytes = await load(name);
      const result = await inspectIntact(bytes, 'cpio');
      await expectListing(bytes, result.rows, files);
      expect(number(result, 'readme.txt', 'User ID')).to.equal(1000);
      expect(value(result, 'readme.txt', 'Modified')).to.equal('2024-05-01 12:30:44 UTC');
    });
  }

  it('reads the binary kind in the other byte order', async () => {
    const member = (name, mode, data) =>
      join(
        ...[0o70707, 0, 0, mode, 0, 0, 1, 0, 0, 0, name.length, 0, data.length].map((word) => big(word, 2)),
        name,
        data,
      );
    const bytes = join(member('a\0', 0o100644, 'hi'), member('TRAILER!!!\0\0', 0, ''));
    expect(await embeddedText(bytes, find(await inspectIntact(bytes, 'cpio'), 'a'))).to.equal('hi');
  });

  it('takes no other file for the binary kind', async () => {
    expect((await inspect(join('\xc7\x71', Array(18).fill(1), [4, 0], new Uint8Array(40)))).format).to.equal(
      null,
    );
  });

  it("mends a member's checksum", async () => {
    const bytes = await load('crc.cpio');
    await expectMendable(bytes, indexOf(bytes, 'readme.txt\0\0\0\0A') - 8);
  });

  it('lists joined archives, and offers what follows them, as in an initramfs', async () => {
    const archive = await load('newc.cpio');
    const bytes = join(archive, archive, SQUARES);
    const result = await inspectIntact(bytes, 'cpio');
    expect(all(result, 'End of archive')).to.have.length(2);
    expect(await embeddedText(bytes, { rows: result.rows.slice(-1) })).to.equal(SQUARES);
  });

  it('finds the next member after a header that is destroyed', async () => {
    const result = await inspect(patched(await load('odc.cpio'), 0, 'xx'), { format: 'cpio' });
    expect(result.rows.slice(0, 2).map((row) => row.name)).to.eql(['Unknown', 'link']);
    expect(warnings(result)).to.eql(['No header starts here']);
  });

  for (const name of ['crc.cpio', 'bin.cpio']) {
    it(`shows what it can of a damaged ${name}`, async () => {
      const bytes = await load(name);
      const mayEndAt = (length) => length > indexOf(bytes, 'TRAILER!!!') + 10;
      await expectDamageHandled('cpio', bytes, { rounds: 8, mayEndAt });
    });
  }

  it('marks bytes of another kind', () => expectForeignBytesMarked('cpio'));
});
