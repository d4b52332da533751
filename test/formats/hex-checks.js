// What the tests of Intel HEX and S-records share.
import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact, inspectRemote } from './checks.js';
import { join, patched } from './edits.js';
import { expectDamageHandled, find, fixture, flatten, inspect, value, warnings } from './harness.js';
import { filesByName, sha256 } from './embedded-files.js';

export const textOf = (bytes) => String.fromCharCode(...bytes);
export const rangesOf = (result) =>
  find(result, 'Memory').children.map(({ name }) => name.split('–').map(Number));

/** `main` names the fixture with the firmware, which has three ranges in two images. */
export function testHexFormat(format, witnessed, main) {
  const load = (name = main) => fixture(`${format}/${name}`);

  for (const [name, { ranges, image }] of Object.entries(witnessed)) {
    it(`finds in ${name} the ranges and the image that SRecord does`, async () => {
      const bytes = await load(name);
      expect(rangesOf(await inspectIntact(bytes, format, { overlaps: true }))).to.eql(ranges);
      expect(await sha256(Object.values(await filesByName(bytes))[0])).to.equal(image);
    });
  }

  it('makes a file of its own of a range that lies far away', async () => {
    const images = Object.values(await filesByName(await load()));
    expect(images.map(({ length }) => length)).to.eql([0x163, 16]);
    expect([...images[1].subarray(0, 4)]).to.eql([0xa5, 0x5a, 0xff, 0]);
  });

  it('reads any line end and letter case, a byte order mark, blank lines and comments alike', async () => {
    const text = textOf(await load());
    const shown = async (variant) =>
      flatten(await inspectIntact(join(variant), format, { overlaps: true }))
        .filter(({ name }) => !['Records', 'Comment', 'Start code'].includes(name))
        .map((row) => `${row.name} ${row.value}`);
    const expected = await shown(text);
    for (const variant of [
      text.replaceAll('\n', '\r\n') + '\x1a',
      text.replaceAll('\n', '\r'),
      text.toLowerCase().trimEnd(),
      `\xef\xbb\xbf\n${text.replaceAll('\n', ' \n\n\t')}`,
      text.replace('\n', ' ; A remark\n# Another: here\n'),
    ])
      expect(await shown(variant), JSON.stringify(variant.slice(0, 60))).to.eql(expected);
  });

  it('points to a wrong checksum from the summary, and mends it', async () => {
    const bytes = await load();
    const line = find(await inspect(bytes), 'Records').children[1];
    const result = await inspect(patched(bytes, find(line, 'Checksum').offset, '00'));
    expect(find(result, 'Memory').target.offset).to.equal(line.offset);
    const { fix, warning } = find(result, 'Records').children[1];
    expect(warning).to.match(/^Wrong checksum/);
    expect(patched(patched(bytes, fix.offset, '??'), fix.offset, fix.bytes)).to.eql(bytes);
    expect(fix.offset).to.equal(find(line, 'Checksum').offset);
  });

  it('marks a line that is too short, and loads those after it', async () => {
    const result = await inspect(join(textOf(await load()).replace(/(\n.*)..\n/, '$1\n')));
    expect(find(result, 'Damaged').warning).to.match(/^The record needs \d+ hex digits/);
    expect(rangesOf(result)[0]).to.eql([0x08000010, 0x0800003f]);
  });

  it('marks a second file that follows the first, and the addresses that both load', async () => {
    const marks = warnings(await inspect(join(await load(), await load())));
    expect(marks).to.include('It follows the end record, where most loaders stop');
    expect(marks).to.include('Records overlap by 64 bytes. The image has the later ones');
  });

  it('does not call a file cut short whose end record comes early', async () => {
    const lines = textOf(await load()).split(/^/m);
    const marks = warnings(await inspect(join(...lines, lines[1])));
    expect(marks.join()).to.include('follows the end record').and.not.include('cut short');
  });

  it('reads only the start of a large remote file', async () => {
    const [first, second] = textOf(await load()).split(/^/m);
    const bytes = new TextEncoder().encode(first + second.repeat(1500));
    const { result, sent } = await inspectRemote({ size: 40 * 2 ** 20, parts: [{ offset: 0, bytes }] });
    expect(value(result, 'Ranges and images')).to.equal('Open to read every record');
    expect(find(result, 'Records').children).to.have.length(1001);
    expect(sent).to.be.below(500_000);
  });

  it('shows what it can of a damaged file', async () => {
    const bytes = await load();
    const mayEndAt = (length) => /^(:00000001FF|S[57]\w{8,})\n?$/m.test(textOf(bytes.slice(0, length)));
    await expectDamageHandled(format, bytes, { rounds: 10, mayEndAt });
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked(format));
}
