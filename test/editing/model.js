import { expect } from 'chai';
import { toHex } from '../support/bytes.js';

export const range = (offset, length) => ({ offset, length });

export const readAll = (source) => source.read(0, source.size);

/** Edits a source at random, and a plain array of `{ value }` cells alike. A cell's identity is its origin. */
export class Model {
  undos = [];
  redos = [];
  mergeable = false;

  constructor(source, bytes, random) {
    this.source = source;
    this.below = (count) => Math.floor(random() * count);
    this.cells = this.saved = Array.from(bytes, (value) => ({ value }));
  }

  get bytes() {
    return Uint8Array.from(this.cells, (cell) => cell.value);
  }

  randomRange(longest = 12) {
    const offset = this.below(this.cells.length + 1);
    return range(offset, this.below(Math.min(longest, this.cells.length - offset) + 1));
  }

  randomBytes(least, most) {
    return Uint8Array.from({ length: least + this.below(most - least + 1) }, () => this.below(256));
  }

  /** Takes ranges from the last to the first. */
  replace(ranges, bytes, merge) {
    if (!ranges.some(({ length }) => length + bytes.length > 0)) return;
    if (!merge || !this.mergeable) this.undos.push(this.cells);
    this.redos = [];
    this.mergeable = true;
    for (const { offset, length } of ranges) {
      this.cells = this.cells.toSpliced(offset, length, ...Array.from(bytes, (value) => ({ value })));
    }
  }

  travel(method) {
    const [from, to] = method === 'undo' ? [this.undos, this.redos] : [this.redos, this.undos];
    expect(this.source[method]() !== undefined).to.equal(from.length > 0);
    if (from.length === 0) return;
    to.push(this.cells);
    this.cells = from.pop();
    this.mergeable = false;
  }

  step() {
    const kind = this.below(10);
    const merge = this.below(3) === 0;
    const target = this.randomRange();
    const bytes = this.randomBytes(kind === 4 ? 1 : 0, 6);
    if (kind < 4) {
      this.source.replace(target, bytes, { merge });
      this.replace([target], bytes, merge);
    } else if (kind === 4) {
      this.source.fill(target, bytes, { merge });
      const filled = Array.from({ length: target.length }, (_, index) => bytes[index % bytes.length]);
      this.replace([target], filled, merge);
    } else if (kind === 5) {
      const ranges = [];
      for (let offset = this.below(30); offset + 3 <= this.cells.length; offset += 3 + this.below(60)) {
        ranges.unshift(range(offset, this.below(4)));
      }
      this.source.replaceAll(ranges, bytes, { merge });
      this.replace(ranges, bytes, merge);
    } else this.travel(kind < 9 ? 'undo' : 'redo');
  }

  async check() {
    const { source, cells } = this;
    expect(source.size).to.equal(cells.length);
    expect([source.canUndo, source.canRedo]).to.deep.equal([this.undos.length > 0, this.redos.length > 0]);
    expect(source.modified).to.equal(cells !== this.saved);

    const { offset, length } = this.randomRange(100);
    const saved = new Set(this.saved);
    const changed = [];
    for (let at = offset; at < offset + length; at++) {
      if (saved.has(cells[at])) continue;
      if (at > offset && !saved.has(cells[at - 1])) changed.at(-1).length++;
      else changed.push(range(at, 1));
    }
    expect(source.changedRanges(range(offset, length))).to.deep.equal(changed);

    const { bytes } = this;
    const read = await Promise.all([source.read(offset, length), readAll(source)]);
    expect(read.map(toHex)).to.deep.equal([bytes.subarray(offset, offset + length), bytes].map(toHex));
  }
}
