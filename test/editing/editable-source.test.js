import { expect } from 'chai';
import { EditableSource } from '../../src/editing/editable-source.ts';
import { planAhead } from '../../src/editing/plan-ahead.ts';
import { cacheFor } from '../../src/sources/page-cache.ts';
import { rejection } from '../support/async.js';
import { fromHex, manualSource, pattern, patternSource, seededRandom, toHex } from '../support/bytes.js';
import { Model, range, readAll } from './model.js';

const TIB = 2 ** 40;
const hexOf = async (source) => toHex(await readAll(source));
const bytesOf = async (body) => new Uint8Array(await new Response(body).arrayBuffer());

function changesOf(source) {
  const changes = [];
  source.subscribe((change) => changes.push(change));
  return changes;
}

describe('EditableSource', () => {
  it('agrees with a plain array through random edits, undos and redos', async () => {
    for (let seed = 1; seed <= 24; seed++) {
      const original = pattern([0, 1, 40, 300][seed % 4]);
      const source = new EditableSource(seed % 3 ? original : new Blob([original]));
      const model = new Model(source, original, seededRandom(seed * 7919));
      const changes = changesOf(source);
      for (let count = 0; count < 150; count++) {
        const before = model.cells;
        model.step();
        await model.check();
        // Both the whole change and its parts leave alone only cells that really stayed.
        const [change] = changes.splice(0);
        for (const parts of change ? [[change], change.parts ?? [change]] : [[]]) {
          const followed = [...before];
          for (const part of parts) followed.splice(part.offset, part.removed, ...Array(part.inserted));
          expect(followed).to.have.length(model.cells.length);
          expect(followed.every((cell, index) => !cell || cell === model.cells[index])).to.equal(true);
        }
      }
      expect(await bytesOf(source.stream())).to.deep.equal(model.bytes);
      expect(await bytesOf(await source.toBlob())).to.deep.equal(model.bytes);
      expect(original).to.deep.equal(pattern(original.length));
    }
  });

  it('inserts at the start of a terabyte, and fills the rest, without reading', async () => {
    const original = patternSource(TIB, { remote: true, name: 'disk.img' });
    const source = new EditableSource(original);
    source.replace(range(0, 0), [0xff]);
    source.fill(range(2, TIB - 2), [1, 2, 3]);
    expect(toHex(await source.read(2 + 3 * 2 ** 38 + 1, 5))).to.equal('0203010203');
    expect(original.reads).to.deep.equal([]);
    expect(source).to.include({ size: TIB + 1, remote: true, name: 'disk.img', original });
    expect(await source.read(TIB, 9)).to.deep.equal(pattern(1, TIB - 1));
  });

  it('edits at the largest offsets, and refuses to grow past them', async () => {
    const size = Number.MAX_SAFE_INTEGER;
    const source = new EditableSource(patternSource(size - 1));
    source.replace(range(size - 2, 0), [0xff]);
    expect([...(await source.read(size - 3, 9))]).to.deep.equal([(size - 3) % 251, 0xff, (size - 2) % 251]);
    expect(() => source.replace(range(0, 0), [1])).to.throw(RangeError, '2^53');
    expect(source.changedRanges(range(0, size))).to.deep.equal([range(size - 2, 1)]);
  });

  it('takes 100,000 edits at falling offsets, and undoes them all', async () => {
    const source = new EditableSource(patternSource(2 ** 30));
    for (let index = 100_000; index > 0; index--) source.replace(range(index * 1000, 1), [0xff]);
    expect(source.changedRanges(range(0, 2 ** 30), 2)).to.deep.equal([range(1000, 1), range(2000, 1)]);
    while (source.undo());
    expect(source.modified).to.equal(false);
    expect(await source.read(990, 2000)).to.deep.equal(pattern(2000, 990));
  });

  it('reads across many edits with one read of the original', async () => {
    const original = patternSource(1e7);
    const source = new EditableSource(original);
    for (let offset = 0; offset < 2e6; offset += 1000) source.replace(range(offset, 1), [0xff]);
    const expected = pattern(2e6).map((byte, offset) => (offset % 1000 ? byte : 0xff));
    expect(indexedDB.cmp(await source.read(0, 2e6), expected)).to.equal(0);
    expect(original.reads).to.have.length(1);
  });

  it('gives the bytes as they were when a read, a stream or a Blob was asked for', async () => {
    const original = manualSource(4);
    const source = new EditableSource(original);
    const asked = [source.read(0, 4), bytesOf(source.stream()), source.toBlob().then(bytesOf)];
    source.replace(range(0, 2), [9]);
    original.reads[0].resolve();
    expect((await Promise.all(asked)).map(toHex)).to.deep.equal(Array(3).fill('00010203'));
  });

  it('copies the bytes that it is given', async () => {
    for (const length of [2, 5000]) {
      const source = new EditableSource(new Uint8Array());
      const bytes = pattern(length + 2);
      source.replace(range(0, 0), new DataView(bytes.buffer, 1, length));
      bytes.fill(0);
      expect(await readAll(source)).to.deep.equal(pattern(length, 1));
    }
  });

  it('undoes merged typing at once, giving the first tag, and redoes it with the last', async () => {
    const source = new EditableSource(fromHex('aabb'));
    for (const index of [1, 2, 3]) source.replace(range(index, 0), [index], { merge: true, tag: index });
    const { change, tag } = source.undo();
    expect([change.offset, change.removed, change.inserted, tag]).to.deep.equal([1, 3, 0, 1]);
    expect(source).to.include({ modified: false, canUndo: false, canRedo: true });
    expect(source.redo().tag).to.equal(3);
    expect(await hexOf(source)).to.equal('aa010203bb');
  });

  it('replaces a million ranges as one step and one change', async () => {
    const source = new EditableSource(new Uint8Array(2e6));
    const changes = changesOf(source);
    const ranges = Array.from({ length: 1e6 }, (_, index) => range(index * 2, 1));
    expect(source.replaceAll(ranges, [1, 2])).to.equal(1e6);
    expect(changes.map(({ parts }) => parts.length)).to.deep.equal([1e6]);
    expect(toHex(await source.read(3e6 - 6, 9))).to.equal('010200010200');
    source.undo();
    expect(source).to.include({ size: 2e6, modified: false });
  });

  it('reads tens of thousands of pieces, and makes a Blob of them', async () => {
    const expected = pattern(300_000).map((byte, offset) => (offset % 3 || offset >= 120_000 ? byte : 0xff));
    for (const original of [pattern(300_000), new Blob([pattern(300_000)])]) {
      const source = new EditableSource(original);
      source.replaceAll(
        Array.from({ length: 40_000 }, (_, index) => range(index * 3, 1)),
        [0xff],
      );
      const reading = [readAll(source), source.toBlob().then(bytesOf)];
      source.undo();
      for (const bytes of await Promise.all(reading)) expect(indexedDB.cmp(bytes, expected)).to.equal(0);
    }
  });

  it('replaces the same with a plan made ahead, whatever has changed since', async () => {
    const changesSince = [
      () => {},
      ({ source }) => source.replace(range(4, 0), [9]),
      ({ ranges }) => ranges.pop(),
      ({ ranges }) => ranges.push(range(8000, 1)),
      ({ ranges }) => ranges[7].offset++,
      ({ ranges }) => ranges[7].length++,
      ({ bytes }) => bytes[0]++,
    ];
    for (const changeSince of changesSince) {
      const outcomes = [true, false].map(async (planned) => {
        const source = new EditableSource(pattern(9000));
        const ranges = Array.from({ length: 2500 }, (_, index) => range(index * 3, 1));
        const [bytes, changes] = [fromHex('aabb'), changesOf(source)];
        if (planned) await planAhead(source, ranges, bytes, async () => {});
        expect(source).to.include({ size: 9000, modified: false });
        changeSince({ source, ranges, bytes });
        return JSON.stringify([source.replaceAll(ranges, bytes), await hexOf(source), changes]);
      });
      expect(await outcomes[0]).to.equal(await outcomes[1]);
    }
  });

  it('refuses ranges from which one was deleted after a plan was made', async () => {
    const source = new EditableSource(fromHex('111111'));
    const [ranges, bytes] = [[range(0, 1), range(2, 1)], fromHex('ff')];
    await planAhead(source, ranges, bytes, async () => {});
    delete ranges[0];
    expect(() => source.replaceAll(ranges, bytes)).to.throw();
    expect(await hexOf(source)).to.equal('111111');
  });

  it('leaves out a range that overlaps an earlier one', async () => {
    const source = new EditableSource(fromHex('1111111111'));
    expect(
      source.replaceAll(
        [3, 2, 1, 0].map((offset) => range(offset, 2)),
        [0xff],
      ),
    ).to.equal(2);
    expect(await hexOf(source)).to.equal('ffff11');
  });

  it('announces the single edits of a change, also through the page cache', () => {
    const source = new EditableSource(pattern(20));
    const changes = changesOf(cacheFor(source));
    source.replaceAll([range(2, 1), range(10, 2)], [7, 7, 7]);
    const parts = [
      { offset: 2, removed: 1, inserted: 3 },
      { offset: 12, removed: 2, inserted: 3 },
    ];
    expect(changes).to.deep.equal([{ offset: 2, removed: 10, inserted: 13, parts }]);
  });

  it('refuses a bad range or bad bytes, and changes nothing', async () => {
    const source = new EditableSource(pattern(4));
    for (const bad of [range(-1, 1), range(3, 2), range(5, 0), range(0.5, 1), range(0, NaN), {}, null]) {
      expect(() => source.replace(bad, [1])).to.throw(RangeError, 'not a range within 4 bytes');
      expect(() => source.fill(bad, [1])).to.throw(RangeError);
      expect(() => source.replaceAll([range(0, 1), bad], [1])).to.throw(RangeError);
      expect(() => source.stream(bad)).to.throw(RangeError);
      expect(await rejection(source.toBlob(bad))).to.be.instanceOf(RangeError);
    }
    for (const bad of ['ff', [256], [1.5], 3, undefined]) {
      expect(() => source.replace(range(0, 1), bad)).to.throw(TypeError, 'Bytes must be');
    }
    expect(() => source.fill(range(0, 1), [])).to.throw(RangeError, 'at least one byte');
    expect(source).to.include({ modified: false, canUndo: false });
  });

  it('makes a Blob of gigabytes out of slices and one block of a fill', async () => {
    const block = new Blob([pattern(251 * 4096)]);
    const source = new EditableSource(new Blob(Array(5000).fill(block)));
    source.replace(range(0, 1), []);
    source.fill(range(10_000, 3e9), [1, 2, 3]);
    const blob = await source.toBlob();
    expect(blob.size).to.equal(source.size);
    for (const offset of [0, 9990, 2e9, 3e9 + 9990, blob.size - 20]) {
      expect(await bytesOf(blob.slice(offset, offset + 20))).to.deep.equal(await source.read(offset, 20));
    }
  });

  describe('over a source that changes', () => {
    it('passes its changes on while there are no edits', async () => {
      const host = new EditableSource(fromHex('0102'));
      const source = new EditableSource(host);
      const changes = changesOf(source);
      await readAll(source);
      host.replace(range(1, 0), [0xaa]);
      expect(changes).to.deep.equal([{ offset: 1, removed: 0, inserted: 1 }]);
      expect([await hexOf(source), source.modified]).to.deep.equal(['01aa02', false]);
    });

    it('keeps edits beside the bytes that they were made at', async () => {
      const host = new EditableSource(fromHex('01020304'));
      const source = new EditableSource(host);
      changesOf(source);
      source.replace(range(3, 1), [0xee]);
      host.replace(range(0, 2), [0xaa]);
      host.replace(range(3, 0), [0xbb]);
      host.replace(range(0, 0), [0xcc]);
      expect([await hexOf(source), source.modified]).to.deep.equal(['ccaa03eebb', true]);
    });

    it('sees it grow while nobody listens, and stops listening with its last listener', async () => {
      let listeners = 0;
      const host = patternSource(2, { subscribe: () => (listeners++, () => listeners--) });
      host.read = async (offset, length) => pattern(length, offset);
      const source = new EditableSource(host);
      source.subscribe(() => {})();
      host.size = 3;
      expect([await hexOf(source), listeners]).to.deep.equal(['000102', 0]);
    });
  });
});
