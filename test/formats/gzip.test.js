import { expect } from 'chai';
import { randomBytes } from '../support/bytes.js';
import { embeddedIn, embeddedText, SQUARES } from './archive-checks.js';
import { expectForeignBytesMarked, inspectIntact, inspectRemote } from './checks.js';
import { join, little, patched } from './edits.js';
import { all, expectDamageHandled, find, fixture, inspect, value, warnings, witness } from './harness.js';

const witnessed = await witness('gzip');
const load = (name) => fixture(`gzip/${name}`);

describe('gzip', () => {
  for (const [name, { crc, content }] of Object.entries(witnessed)) {
    it(`unpacks and checks ${name} as gzip does`, async () => {
      const bytes = await load(name);
      const result = await inspect(bytes);
      expect(result.format).to.equal('gzip');
      expect(warnings(result)).to.eql([]);
      const whole = result.rows.findLast((row) => row.compression);
      expect(await embeddedText(bytes, { rows: [whole] })).to.equal(content);
      expect(all(result, 'CRC-32').at(-1).value).to.equal(
        `0x${crc.toString(16).toUpperCase().padStart(8, '0')} (correct)`,
      );
    });

    it(`shows what it can of a damaged ${name}`, async () => {
      const bytes = await load(name);
      const ends = all(await inspect(bytes), 'Trailer').map((row) => row.offset + row.size);
      await expectDamageHandled('gzip', bytes, { rounds: 10, mayEndAt: (length) => ends.includes(length) });
    });
  }

  it('shows the name and the time of the file inside', async () => {
    const result = await inspectIntact(await load('named.gz'), 'gzip');
    expect(value(result, 'Modified')).to.equal('2024-05-01 12:30:44 UTC');
    expect(embeddedIn(result).name).to.equal('squares.csv');
  });

  it('shows a comment, and checks the CRC of a header', async () => {
    const bytes = await load('piped.gz');
    const header = patched(bytes.slice(0, 10), 3, [0x12]);
    const result = await inspect(join(header, 'Caf\xe9\0', [0, 0], bytes.slice(10)));
    expect(value(result, 'Comment')).to.equal('Café');
    expect(find(result, 'Header CRC').warning).to.include('Wrong checksum');
  });

  it('opens what is left of a cut file', async () => {
    const cut = (await load('named.gz')).slice(0, 300);
    const result = await inspect(cut);
    expect(embeddedIn(result).warning).to.include('ends too early');
    const text = await embeddedText(cut, result);
    expect(text).to.have.length.above(300);
    expect(SQUARES.startsWith(text)).to.equal(true);
  });

  it('marks a wrong size', async () => {
    const bytes = await load('named.gz');
    expect(warnings(await inspect(patched(bytes, bytes.length - 4, little(1, 4))))).to.eql([
      `The data has ${SQUARES.length} bytes`,
    ]);
  });

  it('checks a large stream only when that is opened', async () => {
    const stream = new Blob([
      randomBytes(20_000, 1),
      new Uint8Array(6e6),
      randomBytes(20_000, 2),
      new Uint8Array(6e6),
      randomBytes(70_000, 3),
    ]).stream();
    const bytes = await new Response(stream.pipeThrough(new CompressionStream('gzip'))).bytes();
    const result = await inspect(bytes);
    expect(result.rows.at(-1).value).to.include('CRC not checked');
    expect(value(result, 'Checksum', 'Trailer')).to.include('CRC correct');
  });

  it('does not unpack a bomb, even one that starts as data that does not compress', async () => {
    const zeros = Array(80).fill(new Blob([new Uint8Array(2 ** 20)]));
    const stream = new Blob([randomBytes(70_000, 1), ...zeros]).stream();
    const bytes = await new Response(stream.pipeThrough(new CompressionStream('gzip'))).bytes();
    const result = await inspect(bytes, { limits: { decompressedBytes: 64 * 2 ** 20 } });
    expect(result.error).to.equal(undefined);
    expect(value(result, 'Checksum', 'Not checked')).to.equal('Over 64 MiB');
  });

  it('reads little of a remote file of 5 GiB', async () => {
    // Stored blocks of 64 KiB, as deflate writes data that it cannot compress.
    const blocks = Array.from({ length: 200 }, (_, i) => ({
      offset: 10 + i * 65_540,
      bytes: [0, 255, 255, 0, 0],
    }));
    const header = { offset: 0, bytes: (await load('piped.gz')).slice(0, 10) };
    const { result, sent } = await inspectRemote({ size: 5 * 2 ** 30, parts: [header, ...blocks] });
    expect(embeddedIn(result).size).to.equal(5 * 2 ** 30 - 18);
    expect(sent).to.be.below(2 ** 20);
  });

  it('shows an extra field that has no subfields as data', async () => {
    const bytes = await load('piped.gz');
    const result = await inspectIntact(
      join(patched(bytes.slice(0, 10), 3, [4]), [9, 0], 'free text', bytes.slice(10)),
      'gzip',
    );
    expect(find(result, 'Header', 'Data')).to.include({ offset: 12, size: 9 });
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('gzip'));
});
