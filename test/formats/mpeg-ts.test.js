import { expect } from 'chai';
import { fromText } from '../support/bytes.js';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote } from './checks.js';
import { join, patched } from './edits.js';
import { all, expectDamageHandled, find, fixture, inspect, value, warnings, witness } from './harness.js';

const witnessed = await witness('mpeg-ts');
const load = (name) => fixture(`mpeg-ts/${name}`);
const stream = await load('programs.m2t');
const packets = Array.from({ length: stream.length / 188 }, (_, index) =>
  stream.slice(index * 188, (index + 1) * 188),
);
const CODECS = { h264: 'H.264', aac: 'AAC (deu)', mp2: 'MPEG-1 audio', ac3: 'AC-3' };
const layoutOf = ({ rows }) => rows.filter(({ size }) => size > 0).map(({ name, size }) => [name, size]);

describe('MPEG-TS', () => {
  for (const [name, { programs, stamps }] of Object.entries(witnessed)) {
    it(`finds the programs and the time stamps of ${name} that ffprobe does`, async () => {
      const result = await inspectIntact(await load(name), 'mpeg-ts', { overlaps: name === 'long-name.m2t' });
      for (const { program_num, tags, streams } of programs) {
        const row = result.rows.find((each) => each.name === `Program ${program_num}`);
        expect(row.description).to.equal(tags.service_name);
        expect(row.value.replace(/, about .*/, '')).to.equal(
          streams.map((each) => CODECS[each.codec_name]).join(', '),
        );
        expect(all(result, 'Program map').map((map) => map.offset)).to.include(row.target.offset);
        for (const { id, codec_name } of streams)
          expect(value(result, `Stream ${id}`)).to.equal(CODECS[codec_name]);
      }
      const found = find(result, 'Packets').children.flatMap((packet) =>
        all(packet, 'PTS').map((pts) => [packet.offset, Number(pts.value)]),
      );
      expect(found).to.have.deep.members(stamps);
    });
  }

  it('reads packets that have 16 bytes of error correction', async () => {
    const result = await inspectIntact(
      join(...packets.flatMap((packet) => [packet, new Uint8Array(16)])),
      'mpeg-ts',
    );
    expect(value(result, 'Packets')).to.equal(`${packets.length} packets of 204 bytes`);
    expect(value(result, 'Program 1')).to.equal('H.264, AAC (deu), about 0.432 s');
  });

  it('marks where sync is lost, near the start and far from it, and finds the packets after that', async () => {
    for (const copies of [1, 50]) {
      const before = join(...Array(copies).fill(stream));
      const result = await inspect(join(before, 'noise', stream), { deep: false });
      expect(layoutOf(result)).to.eql([
        ['Packets', before.length],
        ['Damaged', 5],
        ['Packets', stream.length],
      ]);
    }
  });

  it('reads a recording that starts inside a packet when it is told the format', async () => {
    const result = await inspect(stream.slice(100), { format: 'mpeg-ts', deep: false });
    expect(layoutOf(result)).to.eql([
      ['Damaged', 88],
      ['Packets', stream.length - 188],
    ]);
    expect(value(result, 'Program 5')).to.contain('MPEG-1 audio');
  });

  it('marks a missing packet', async () => {
    const result = await inspect(join(...packets.toSpliced(24, 1)));
    expect(warnings(result)).to.eql(['The count before was 1: packets of this PID are missing']);
  });

  it('offers the fixes for a sync byte and a CRC', async () => {
    const crc = find(await inspect(stream), 'Program map', 'CRC').offset;
    for (const [offset, name] of [
      [188 * 10, 'Sync'],
      [crc, 'CRC'],
    ]) {
      const bytes = patched(stream, offset, [stream[offset] ^ 1]);
      const { fix } = all(await inspect(bytes), name).find((row) => row.warning);
      expect(patched(bytes, fix.offset, fix.bytes)).to.eql(stream);
    }
  });

  it('does not take text or a flat picture that repeats the sync byte', async () => {
    const lines = fromText(`${'Gas '.repeat(47).slice(0, 187)}\n`.repeat(9));
    for (const bytes of [lines, lines.slice(0, 377), new Uint8Array(2000).fill(0x47)]) {
      const { format, error } = await inspect(bytes);
      expect([format, error]).to.eql([null, undefined]);
    }
  });

  it('opens 4 GiB on a server from its two ends', async () => {
    const end = join(...Array(22).fill(stream));
    const size = 188 * Math.ceil((4 * GIB) / 188);
    const parts = [0, size - end.length].map((offset) => ({ offset, bytes: end }));
    const { result, sent } = await inspectRemote({ size, parts });
    expect(layoutOf(result)).to.eql([['Packets', size]]);
    expect(sent).to.be.below(2 ** 20);
  });

  it('survives cuts, changes and foreign bytes', async () => {
    const mayEndAt = (length) => length > 0 && length % 188 === 0;
    await expectDamageHandled('mpeg-ts', await load('long-name.m2t'), { rounds: 10, mayEndAt });
    await expectForeignBytesMarked('mpeg-ts');
  });
});
