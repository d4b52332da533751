import { rangeEnd, type ByteSource } from '../../sources/byte-source.js';
import { pacer } from '../pace.js';
import type { ScanOptions } from '../scan.js';
import { chainOf, placesIn, type Anchor } from './anchors.js';
import { BlockReader, LONGEST_VIEW } from './block-reader.js';
import type { Difference } from './differences.js';
import { commonPrefix, commonSuffix, REACH, realign } from './realign.js';

export interface CompareOptions extends Omit<ScanOptions, 'range'> {
  /** The comparison stops at this many differences, so that memory stays bounded. */
  most?: number;
  /** Compares each byte with the one at the same offset, and seeks no insertions or deletions. */
  sameOffsets?: boolean;
}

export interface Comparison {
  differences: Difference[];
  /** False if there are more differences than were wanted. */
  complete: boolean;
}

const MOST_DIFFERENCES = 100_000;
/** An overwrite up to this long is split at every equal byte. In a longer one, a few are taken for chance. */
const SHORT_OVERWRITE = 64;
const CHANCE_RUN = 3;
const LONGEST_STRIDE = 4 * 1024 * 1024;

/** Walks the two sources from start to end. `#at` is how far it has come in each. */
class Comparer {
  readonly differences: Difference[] = [];
  readonly #left: BlockReader;
  readonly #right: BlockReader;
  readonly #pace: () => Promise<void>;
  readonly #most: number;
  readonly #at: Anchor = { left: 0, right: 0 };
  /** Progress counts each byte twice: once for the anchors, and once for the walk. */
  readonly #progress = { loaded: 0, total: 0 };

  constructor(
    left: ByteSource,
    right: ByteSource,
    readonly options: CompareOptions,
  ) {
    this.#left = new BlockReader(left, options.signal);
    this.#right = new BlockReader(right, options.signal);
    this.#pace = pacer(options.signal);
    this.#most = options.most ?? MOST_DIFFERENCES;
    this.#progress.total = (options.sameOffsets ? 1 : 2) * (left.size + right.size);
  }

  async run(): Promise<Comparison> {
    const whole = { left: this.#left.source.size, right: this.#right.source.size };
    await (this.options.sameOffsets ? this.#walkLevel(whole) : this.#walkAligned(whole));
    return { differences: this.differences.slice(0, this.#most), complete: !this.#full };
  }

  async #walkLevel({ left, right }: Anchor): Promise<void> {
    const offset = Math.min(left, right);
    await this.#passOverwritten(offset, 0);
    if (left !== right)
      this.differences.push({
        left: { offset, length: left - offset },
        right: { offset, length: right - offset },
      });
  }

  async #walkAligned(whole: Anchor): Promise<void> {
    const at = this.#at;
    await this.#passEqual(whole, 4);
    const end = await this.#withoutEqualEnd(whole, 4);
    const [left, right] = [end.left - at.left, end.right - at.right];
    const placesOf = (reader: BlockReader, offset: number, length: number) =>
      placesIn(reader, { offset, length }, Math.max(left, right), (done) => this.#step(done));
    const anchors =
      left > 0 && right > 0
        ? chainOf(await placesOf(this.#left, at.left, left), await placesOf(this.#right, at.right, right))
        : [];
    for (const anchor of [...anchors, end]) if (!this.#full) await this.#walkTo(anchor);
  }

  get #full(): boolean {
    return this.differences.length > this.#most;
  }

  async #walkTo(anchor: Anchor): Promise<void> {
    const at = this.#at;
    await this.#passEqual(anchor);
    const end = await this.#withoutEqualEnd(anchor);
    // Where nothing agrees, it searches ever more seldom, so that unrelated files do not take minutes.
    let stride = REACH;
    while (at.left < end.left && at.right < end.right && !this.#full) {
      const [left, right] = [end.left - at.left, end.right - at.right];
      const found = realign(...(await this.#views(end)), right - left);
      const level = Math.min(stride, left, right);
      const skip =
        found ?? (Math.max(left, right) <= REACH ? { left, right } : { left: level, right: level });
      stride = found ? REACH : Math.min(2 * stride, LONGEST_STRIDE);
      if (skip.left === skip.right) await this.#passOverwritten(skip.left);
      else await this.#passReplaced(skip.left, skip.right);
      await this.#passEqual(end);
    }
    if (!this.#full) await this.#passReplaced(end.left - at.left, end.right - at.right);
    Object.assign(at, anchor);
  }

  async #views(end: Anchor, start = this.#at): Promise<[Uint8Array, Uint8Array]> {
    return Promise.all([this.#left.view(start.left, end.left), this.#right.view(start.right, end.right)]);
  }

  async #passEqual(end: Anchor, weight = 2): Promise<void> {
    const at = this.#at;
    while (at.left < end.left && at.right < end.right) {
      const [a, b] = await this.#views(end);
      const length = commonPrefix(a, b);
      at.left += length;
      at.right += length;
      await this.#step(weight * length);
      if (length < Math.min(a.length, b.length)) return;
    }
  }

  async #withoutEqualEnd({ left, right }: Anchor, weight = 2): Promise<Anchor> {
    for (;;) {
      const most = Math.min(LONGEST_VIEW, left - this.#at.left, right - this.#at.right);
      if (most === 0) return { left, right };
      const views = await this.#views({ left, right }, { left: left - most, right: right - most });
      const length = commonSuffix(...views);
      left -= length;
      right -= length;
      await this.#step(weight * length);
      if (length < most) return { left, right };
    }
  }

  /** Bytes that stand in each other's place, of which some may be equal. */
  async #passOverwritten(length: number, bridge = length > SHORT_OVERWRITE ? CHANCE_RUN : 0): Promise<void> {
    const at = this.#at;
    const end = { left: at.left + length, right: at.right + length };
    while (at.left < end.left && !this.#full) {
      const [a, b] = await this.#views(end);
      for (let i = commonPrefix(a, b); i < a.length; i += commonPrefix(a, b, i, i)) {
        const start = i;
        while (i < a.length && a[i] !== b[i]) i++;
        this.#add(at.left + start, i - start, at.right + start, i - start, bridge);
      }
      at.left += a.length;
      at.right += a.length;
      await this.#step(2 * a.length);
    }
  }

  async #passReplaced(left: number, right: number): Promise<void> {
    if (left + right === 0) return;
    this.#add(this.#at.left, left, this.#at.right, right, 0);
    this.#at.left += left;
    this.#at.right += right;
    await this.#step(left + right);
  }

  /** It joins the one before, if no more than `bridge` equal bytes lie between them. */
  #add(left: number, leftLength: number, right: number, rightLength: number, bridge: number): void {
    const last = this.differences.at(-1);
    if (last && left - rangeEnd(last.left) <= bridge) {
      last.left.length = left + leftLength - last.left.offset;
      last.right.length = right + rightLength - last.right.offset;
    } else {
      this.differences.push({
        left: { offset: left, length: leftLength },
        right: { offset: right, length: rightLength },
      });
    }
  }

  #step(length: number): Promise<void> {
    const progress = this.#progress;
    progress.loaded = Math.min(progress.total, progress.loaded + length);
    this.options.onProgress?.({ ...progress });
    return this.#pace();
  }
}

/**
 * The differences between two sources, in order. All bytes between them are equal, so they always turn the left
 * into the right; they are not always the fewest that do. No byte is read more than twice, give or take a block.
 */
export function compare(
  left: ByteSource,
  right: ByteSource,
  options: CompareOptions = {},
): Promise<Comparison> {
  return new Comparer(left, right, options).run();
}
