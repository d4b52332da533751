import { expect } from 'chai';
import { embeddedText, SQUARES } from './archive-checks.js';
import { warningsAfter } from './checks.js';
import { all, find, fixture, inspect, value, warnings } from './harness.js';
import { itUnpacks } from './packed-checks.js';

describe('xz', () => {
  itUnpacks('xz', {
    plain: 'plain.xz',
    mended: [8, 20, -13, -12],
    names: { 'a.tar.xz': 'a.tar', 'b.txz': 'b.tar' },
    compare(result, { streams, blocks }) {
      const checkOf = ({ children }) =>
        children
          .find(({ name }) => /^(CRC|SHA)/.test(name))
          ?.value.replace('0x', '')
          .toLowerCase() ?? '---';
      expect(all(result, 'Stream header')).to.have.length(streams);
      expect(
        all(result, 'Block').map((row) => ({ offset: row.offset, size: row.size, check: checkOf(row) })),
      ).to.eql(blocks);
      expect(all(result, 'Record').map((row) => row.target.offset)).to.eql(
        blocks.map(({ offset }) => offset),
      );
    },
  });

  it('names the filters of a block', async () => {
    const result = await inspect(await fixture('xz/blocks.xz'));
    expect(value(result, 'Block', 'Header')).to.equal('Delta, x86, LZMA2 with a dictionary of 8 MiB');
  });

  it('marks each wrong checksum', async () => {
    const bytes = await fixture('xz/plain.xz');
    const rows = all(await inspect(bytes), /^CRC-/);
    expect(rows).to.have.length(5);
    for (const { offset } of rows)
      expect(await warningsAfter('xz', bytes, offset, [~bytes[offset]])).to.include('checksum');
  });

  it('shows the first block of a cut file, and opens what is left', async () => {
    const cut = (await fixture('xz/plain.xz')).slice(0, 300);
    const result = await inspect(cut);
    expect(warnings(result)[0]).to.include('ends too early');
    expect(find(result, 'Data', 'Chunk').warning).to.include('cut short');
    const text = await embeddedText(cut, result);
    expect([text.length > 400, SQUARES.startsWith(text)]).to.eql([true, true]);
  });
});
