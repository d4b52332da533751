import { expect } from 'chai';
import { big, join, little, patched } from './edits.js';
import { all, find, fixture, flatten, inspect, warnings } from './harness.js';

const fixesOf = (result) => flatten(result).flatMap((row) => row.fix ?? []);
const applied = (bytes, fix) => patched(bytes, fix.offset, fix.bytes);

/** Changes a byte of a checksum. Each marked row must then offer the fix that gives the file back. */
async function expectMended(bytes, offset) {
  const damaged = bytes.with(offset, bytes[offset] ^ 1);
  const result = await inspect(damaged);
  expect(result.error).to.equal(undefined);
  const [fix] = fixesOf(result);
  expect(fix, `a fix for ${warnings(result)}`).not.to.equal(undefined);
  expect(applied(damaged, fix)).to.eql(bytes);
  const mended = await inspect(applied(damaged, fix));
  expect([warnings(mended), fixesOf(mended)]).to.eql([[], []]);
  return result;
}

/** The fixture, the way to the checksum's row, and how many rows offer the fix. */
const CHECKSUMS = [
  ['png/rgb.png', ['IHDR', 'CRC']],
  ['png/rgb.png', ['IDAT', 'CRC'], 2],
  ['gzip/named.gz', ['CRC-32']],
  ['tar/ustar.tar', ['Checksum'], 2],
  ['zip/plain.zip', ['Local header', 'CRC-32']],
  ['zip/plain.zip', ['Central directory', 'CRC-32']],
  ['zip/prefixed64.zip', ['Central directory', 'CRC-32']],
  ['zip/streamed.zip', ['Data descriptor', 'CRC-32']],
  ['zip/streamed.zip', ['Central directory', 'CRC-32']],
  ['flac/tagged.flac', ['CRC-16']],
  ['mp3/protected.mp3', [/^Frame \d/, 'CRC']],
  ['mp3/vbr.mp3', ['Tag CRC']],
  ['matroska/h264.mkv', ['Tracks', 'Checksum']],
  ['font/truetype.ttf', ['cmap', 'Checksum'], 2],
  ['font/truetype.ttf', ['head', 'Checksum'], 2],
  ['pe/signed.exe', ['Optional header', 'Checksum']],
  ...['IPv4', 'TCP', 'UDP', 'ICMP'].map((layer) => ['pcap/ethernet.pcap', [layer, 'Checksum']]),
  ['pcapng/ethernet.pcapng', ['TCP', 'Checksum']],
];

describe('a wrong checksum', () => {
  for (const [path, names, count = 1] of CHECKSUMS) {
    it(`offers its fix at ${names.join(' › ')} of ${path}`, async () => {
      const bytes = await fixture(path);
      const { offset, size } = find(await inspect(bytes), ...names);
      const fixes = fixesOf(await expectMended(bytes, offset + (size >> 1)));
      expect(fixes).to.eql(Array(count).fill(fixes[0]));
    });
  }

  it('offers its fix in the header of a FLAC frame', async () => {
    const bytes = await fixture('flac/tagged.flac');
    await expectMended(bytes, find(await inspect(bytes), 'CRC-8').offset);
  });

  it('offers no fix for a FLAC frame that the end of the file cuts', async () => {
    const bytes = await fixture('flac/many-frames.flac');
    const result = await inspect(bytes.slice(0, find(await inspect(bytes), 'Frame 3').offset - 2));
    expect(warnings(result).join()).to.include('Wrong checksum');
    expect(fixesOf(result)).to.eql([]);
  });

  it('offers its fix in a gzip header', async () => {
    const empty = await fixture('gzip/empty.gz');
    // 0xC990 is the lower half of the CRC-32 of these ten bytes.
    const header = join('\x1f\x8b\x08\x02', little(0, 5), [0xff], little(0xc990, 2));
    await expectMended(join(header, empty.slice(-10)), 10);
  });

  it('offers its fix in a closed check of a large Matroska element', async () => {
    const element = (id, ...content) => join(id, [0x10], big(join(...content).length, 3), ...content);
    const tags = element(
      '\x12\x54\xc3\x67',
      '\xbf\x84',
      little(0, 4),
      element('\xec', new Uint8Array(300_000)),
    );
    const bytes = join(
      element('\x1a\x45\xdf\xa3', element('\x42\x82', 'webm')),
      element('\x18\x53\x80\x67', tags),
    );
    const { fix } = find(await inspect(bytes), 'Check');
    expect(warnings(await inspect(applied(bytes, fix)))).to.eql([]);
  });

  it('is mended in both headers of a ZIP member, one after the other, when they are both wrong', async () => {
    const bytes = await fixture('zip/plain.zip');
    const intact = await inspect(bytes);
    let damaged = bytes;
    for (const header of ['Local header', 'Central directory'])
      damaged = patched(damaged, find(intact, header, 'CRC-32').offset, 'oops');
    for (let step = 0; step < 2; step++) damaged = applied(damaged, fixesOf(await inspect(damaged))[0]);
    expect(damaged).to.eql(bytes);
  });

  it('is mended to 0xFFFF in UDP where the sum gives 0, which would mean none', async () => {
    const bytes = await fixture('pcap/ethernet.pcap');
    const udp = find(await inspect(bytes), 'UDP');
    const view = new DataView(bytes.buffer);
    // Adding the checksum to the source port makes the right checksum zero.
    view.setUint16(udp.offset, (view.getUint16(udp.offset) + view.getUint16(udp.offset + 6)) % 0xffff);
    const [row] = all(await inspect(bytes), 'Checksum').filter(({ fix }) => fix);
    expect(row.fix).to.eql({ offset: udp.offset + 6, bytes: [0xff, 0xff] });
  });
});
