import { expect } from 'chai';
import { toSource } from '../../src/sources/to-source.ts';
import { rejection } from '../support/async.js';
import { pattern } from '../support/bytes.js';

const inputs = {
  'an ArrayBuffer': () => pattern(10).buffer,
  'a subarray': () => Uint8Array.of(9, 9, ...pattern(10), 9).subarray(2, 12),
  'a DataView': () => new DataView(Uint8Array.of(9, ...pattern(10), 9).buffer, 1, 10),
  'a Blob': () => new Blob([pattern(10)]),
};

for (const [name, make] of Object.entries(inputs)) {
  describe(`a source over ${name}`, () => {
    it('gives its own bytes, and is short only at the end', async () => {
      const source = toSource(make());
      expect(source.size).to.equal(10);
      expect(await source.read(2, 3)).to.deep.equal(pattern(3, 2));
      expect(await source.read(8, 5)).to.deep.equal(pattern(2, 8));
      expect(await source.read(50, 5)).to.have.length(0);
    });

    it('rejects a bad range and an aborted read', async () => {
      const source = toSource(make());
      expect(await rejection(source.read(-1, 2))).to.be.instanceOf(RangeError);
      expect(await rejection(source.read(0, 1.5))).to.be.instanceOf(RangeError);
      expect((await rejection(source.read(0, 1, { signal: AbortSignal.abort() }))).name).to.equal(
        'AbortError',
      );
    });
  });
}

describe('input that is no source', () => {
  it('is refused with what was expected', () => {
    expect(() => toSource('a.bin')).to.throw('A URL goes in src');
    expect(() => toSource([1, 2])).to.throw('got Array');
    expect(() => toSource({ size: -1, read() {} })).to.throw('got -1');
  });
});

describe('a File that changes on disk', () => {
  it('gives an error that says so', async () => {
    const folder = await navigator.storage.getDirectory();
    const handle = await folder.getFileHandle('changing.bin', { create: true });
    const write = async (bytes) => new Blob([bytes]).stream().pipeTo(await handle.createWritable());
    await write(pattern(100));
    const source = toSource(await handle.getFile());
    await folder.removeEntry('changing.bin');
    const error = await rejection(source.read(0, 10));
    expect(error.code).to.equal('changed');
    expect(error.message).to.contain('changing.bin changed on disk');
  });
});
