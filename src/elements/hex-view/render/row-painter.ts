import { clamp } from '../../../text/numbers.js';
import { RowBlock, type RowContent } from './row-block.js';

/** An edit has its whole block laid out again. */
const MOST_ROWS = 80;

/** Draws the rows that have come into view as one new block, and keeps the blocks that are still in view. */
export class RowPainter {
  /** From the top down, with no gaps. */
  #blocks: RowBlock[] = [];
  /** The row at the container's top. Positions are relative to it, so they stay small. */
  #origin = 0;
  #mostRows = MOST_ROWS;

  constructor(readonly container: HTMLElement) {}

  invalidate(): void {
    for (const block of this.#blocks) block.complete = false;
  }

  /**
   * Browsers round the height of a line of text, so on a zoomed page it may miss a row's height by `error` pixels.
   * Blocks are then kept so short that their last line is still in its place. True if their length changes.
   */
  allowForRounding(error: number): boolean {
    const before = this.#mostRows;
    this.#mostRows = clamp(Math.floor(0.5 / Math.abs(error)), 1, MOST_ROWS);
    return this.#mostRows !== before;
  }

  /** Gives the row that the container's top stands for. */
  paint(first: number, end: number, content: RowContent): number {
    const stays = (block: RowBlock): boolean => block.complete && block.first < end && block.end > first;
    const kept = this.#blocks.filter(stays);
    const spare = this.#blocks.filter((block) => !stays(block));
    if (kept.length === 0 || Math.abs(first - this.#origin) > 10_000) this.#origin = first;
    const blocks: RowBlock[] = (this.#blocks = []);
    for (let row = first; row < end; row = blocks.at(-1)!.end) {
      const nextKept = kept[0]?.first ?? end;
      blocks.push(
        nextKept <= row
          ? kept.shift()!
          : Object.assign(spare.shift() ?? new RowBlock(this.container), {
              first: row,
              end: Math.min(nextKept, row + this.#mostRows),
              complete: false,
            }),
      );
    }
    for (const { element } of spare) element.remove();
    for (const block of blocks) {
      block.element.style.top = `calc(${block.first - this.#origin} * var(--_line))`;
      if (!block.complete) block.paint(content);
    }
    return this.#origin;
  }
}
