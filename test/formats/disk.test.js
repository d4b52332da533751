import { expect } from 'chai';
import { sampleUrl } from '../../demo/samples.ts';
import { embeddedIn } from './archive-checks.js';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote, warningsAfter } from './checks.js';
import { join, little, patched } from './edits.js';
import { all, expectDamageHandled, find, inspect, value, warnings, witness } from './harness.js';
import { filesByFolder } from './embedded-files.js';
import { expectMendable, image } from './listing-checks.js';

const witnessed = await witness('disk');
const load = (name) => image(`disk/${name}.img.gz`, witnessed[`${name}.img.gz`].size);
const sample = async () => (await fetch(sampleUrl('disk.img'))).bytes();
const partitionsOf = (result) =>
  all(result, /^Partition \d/).map((row) => ({
    name: row.name,
    offset: embeddedIn(row).offset,
    size: embeddedIn(row).size,
  }));

describe('disks', () => {
  for (const [file, { sectorSize, partitions }] of Object.entries(witnessed)) {
    it(`offers the partitions of ${file} that partx finds`, async () => {
      const result = await inspectIntact(await load(file.split('.')[0]), 'disk');
      expect(partitionsOf(result)).to.eql(partitions);
      expect(result.rows[0].value).to.include(
        `${partitions.length} partitions, sectors of ${sectorSize} bytes`,
      );
    });
  }

  it('says what a partition is, and opens it as a volume', async () => {
    const bytes = await sample();
    expect(find(await inspect(bytes), 'Partition 2').description).to.equal('Linux file system, “Größe”');
    expect((await inspect((await filesByFolder(bytes))['Partition 1'], { deep: false })).format).to.equal(
      'fat',
    );
  });

  it('mends the checksum of a GPT header', async () => expectMendable(await sample(), 512 + 16));

  it('mends both checksums at once after an entry is edited', async () => {
    const edited = patched(await sample(), 1024 + 56, 'R');
    const { fix } = find(await inspect(edited), 'Entries CRC-32');
    const mended = await inspect(patched(edited, fix.offset, fix.bytes));
    expect(warnings(mended)).to.eql(['The GPT and its backup differ']);
    expect(find(mended, 'Partition 1').description).to.include('Root');
  });

  for (const [what, offset] of Object.entries({ signature: 512, count: 512 + 80, entry: 1024 + 32 })) {
    it(`goes by the backup of a GPT with a damaged ${what}`, async () => {
      const result = await inspect(patched(await load('gpt'), offset, 'xxxx'), { deep: false });
      expect(partitionsOf(result)).to.eql(witnessed['gpt.img.gz'].partitions);
      expect(result.rows[0].warning).to.include('its backup');
    });
  }

  it('marks a circle of boot records, and partitions that overlap', async () => {
    const bytes = await load('mbr');
    expect(await warningsAfter('disk', bytes, 32 * 512 + 446 + 16 + 8, little(0, 4))).to.include(
      'in a circle',
    );
    expect(await warningsAfter('disk', bytes, 446 + 12, little(40, 4))).to.include('It overlaps Partition 1');
  });

  it('takes no boot sector without partitions for a disk', async () => {
    for (const filler of ['\0', 'x'])
      expect((await inspect(join(filler.repeat(510), '\x55\xaa'))).format).to.equal(null);
  });

  it('reads only the table of a remote disk', async () => {
    const entry = join([0, 0, 0, 0, 0x83, 0, 0, 0], little(2048, 4), little((30 * GIB) / 512, 4));
    const bytes = patched((await load('mbr')).slice(0, 512), 446, join(entry, new Uint8Array(48)));
    const { result, sent } = await inspectRemote({ size: 32 * GIB, parts: [{ offset: 0, bytes }] });
    expect(value(result, 'Partition 1')).to.equal('30 GiB');
    expect(sent).to.be.below(400_000);
  });

  it('shows what it can of a damaged GPT', async () =>
    expectDamageHandled('disk', await sample(), { rounds: 8 }));

  it('shows what it can of a damaged MBR', async () =>
    expectDamageHandled('disk', await load('mbr'), { rounds: 8, mayEndAt: (length) => length >= 104 * 512 }));

  it('marks bytes of another kind', () => expectForeignBytesMarked('disk'));
});
