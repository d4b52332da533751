import { expect } from 'chai';
import fc from 'fast-check';
import { compare } from '../../src/analysis/diff/compare.ts';
import { counterpart, differencesIn } from '../../src/analysis/diff/differences.ts';
import { EditableSource } from '../../src/editing/editable-source.ts';
import { MemorySource } from '../../src/sources/memory-source.ts';
import { rejection } from '../support/async.js';
import { fromText, pattern, patternSource, randomBytes } from '../support/bytes.js';

/** Each edit is `[offset, removed, bytes]`, in the offsets of the original. */
function edited(bytes, ...edits) {
  const source = new EditableSource(bytes);
  for (const [offset, length, inserted] of edits.toReversed()) source.replace({ offset, length }, inserted);
  return source;
}

/** As `[left offset, left length, right length]`. */
async function differences(bytes, ...edits) {
  const result = await compare(new MemorySource(bytes), edited(bytes, ...edits));
  return result.differences.map(({ left, right }) => [left.offset, left.length, right.length]);
}

const marker = (length) => new Uint8Array(length).fill(255);
const noise = (length, seed) => randomBytes(length, seed).map((byte) => byte % 255);

describe('compare', () => {
  it('finds nothing between equal files, and everything against an empty one', async () => {
    expect(await differences(pattern(200_000))).to.eql([]);
    expect(await differences(pattern(0))).to.eql([]);
    expect(await differences(pattern(9), [0, 9, []])).to.eql([[0, 9, 0]]);
  });

  for (const [kind, bytes] of Object.entries({ random: noise(3e6, 1), repeating: pattern(3e6) })) {
    it(`finds an overwrite, an insertion and a deletion in ${kind} bytes, and nothing else`, async () => {
      const edits = [
        [100, 2, marker(2)],
        [5000, 0, marker(7)],
        [917_500, 40, []],
        [2_999_999, 1, marker(1)],
      ];
      expect(await differences(bytes, ...edits)).to.eql(
        edits.map(([at, gone, { length }]) => [at, gone, length]),
      );
    });
  }

  it('tells an overwrite from an insertion among zeros', async () => {
    const ends = (edit) =>
      differences(new Uint8Array(500_000), [10, 1, marker(1)], edit, [499_990, 1, marker(1)]);
    expect((await ends([1000, 3, marker(3)]))[1]).to.eql([1000, 3, 3]);
    expect(await ends([1000, 0, marker(3)])).to.have.length(3);
  });

  it('gets past an insertion of megabytes that looks like the rest', async () => {
    const padded = (length, seed) => noise(length, seed).map((byte, i) => (i % 512 < 200 ? 0 : byte || 1));
    const run = padded(2e6, 3).fill(255, 0, 1).fill(255, -1);
    const found = await differences(
      padded(3e6, 2),
      [300, 1, marker(1)],
      [1e6, 0, run],
      [2.9e6, 1, marker(1)],
    );
    expect(found).to.eql([
      [300, 1, 1],
      [1e6, 0, 2e6],
      [2.9e6, 1, 1],
    ]);
  });

  it('keeps changes apart that have one equal byte between them', async () => {
    expect(await differences(fromText('width=10,20;'), [7, 1, [49]], [9, 1, [51]])).to.eql([
      [7, 1, 1],
      [9, 1, 1],
    ]);
  });

  it('gives one difference for unrelated files', async () => {
    expect(await differences(noise(1e6, 4), [0, 1e6, marker(1.2e6)])).to.eql([[0, 1e6, 1.2e6]]);
  });

  it('always gives differences that turn the left into the right', async () => {
    const piece = fc.tuple(fc.nat(6), fc.nat(300), fc.constantFrom(1, 2, 256));
    const file = fc
      .array(piece, { maxLength: 12 })
      .map((pieces) =>
        pieces.flatMap(([seed, length, values]) => [...noise(length, seed + 1)].map((byte) => byte % values)),
      );
    const property = fc.asyncProperty(file, file, async (a, b) => {
      const result = await compare(...[a, b].map((bytes) => new MemorySource(Uint8Array.from(bytes))));
      const patched = [...a];
      for (const { left, right } of result.differences) {
        expect(left.length + right.length).to.be.above(0);
        patched.splice(right.offset, left.length, ...b.slice(right.offset, right.offset + right.length));
      }
      expect(patched.join()).to.equal(b.join());
    });
    await fc.assert(property, { seed: 7, numRuns: 300 });
  });

  it('marks little more than what was edited', async () => {
    const bytes = noise(60_000, 5);
    const edit = fc.tuple(fc.nat(3000), fc.nat(2000), fc.nat(2000));
    const property = fc.asyncProperty(fc.array(edit, { maxLength: 10 }), async (sizes) => {
      const edits = sizes.map(([at, gone, added], i) => [i * 6000 + at, gone, noise(added, i + 9)]);
      const marked = (await differences(bytes, ...edits)).reduce(
        (sum, [, left, right]) => sum + left + right,
        0,
      );
      expect(marked).to.be.at.most(sizes.reduce((sum, [, gone, added]) => sum + gone + added, 0));
    });
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });

  it('stops at a limit, and says so', async () => {
    const [left, right] = [0, 1].map(
      (value) => new MemorySource(pattern(9000).map((b, i) => (i % 50 ? b : value))),
    );
    const { differences, complete } = await compare(left, right, { most: 10 });
    expect([differences.length, complete]).to.eql([10, false]);
    expect((await compare(left, right, { most: 180 })).complete).to.equal(true);
  });

  it('stops with the signal', async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    const error = await rejection(compare(patternSource(2 ** 40), patternSource(2 ** 40), options));
    expect(error.name).to.equal('AbortError');
  });

  it('maps offsets and ranges from one side to the other', async () => {
    const bytes = noise(1000, 6);
    const { differences: list } = await compare(new MemorySource(bytes), edited(bytes, [100, 0, marker(50)]));
    expect([99, 100, 500].map((offset) => counterpart(list, 'left', offset))).to.eql([99, 150, 550]);
    expect([99, 120, 150].map((offset) => counterpart(list, 'right', offset))).to.eql([99, 100, 100]);
    const within = (offset) => differencesIn(list, 'right', { offset, length: 10 }).length;
    expect([90, 91, 149, 150].map(within)).to.eql([0, 1, 1, 0]);
  });

  it('at the same offsets, lists exactly the runs of unequal bytes and then the longer end', async () => {
    const edits = fc.array(
      fc.tuple(fc.oneof(fc.nat(140_000), fc.integer({ min: 65_500, max: 65_540 })), fc.nat(200)),
    );
    const size = fc.oneof(fc.constant(140_000), fc.nat(140_000));
    const property = fc.asyncProperty(size, size, edits, async (leftSize, rightSize, runs) => {
      const [left, right] = [pattern(leftSize), pattern(rightSize)];
      for (const [at, length] of runs) right.fill(7, at, at + length);
      const common = Math.min(leftSize, rightSize);
      const expected = [];
      for (let at = 0; at < common; at++) {
        const offset = at;
        while (at < common && left[at] !== right[at]) at++;
        const range = { offset, length: at - offset };
        if (at > offset) expected.push({ left: range, right: range });
      }
      const rest = (length) => ({ offset: common, length: length - common });
      if (leftSize !== rightSize) expected.push({ left: rest(leftSize), right: rest(rightSize) });
      const found = await compare(new MemorySource(left), new MemorySource(right), { sameOffsets: true });
      expect(found).to.eql({ differences: expected, complete: true });
    });
    await fc.assert(property, { seed: 11, numRuns: 40 });
  });
});
