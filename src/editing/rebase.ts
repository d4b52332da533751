// Replacing the file under a piece table. What the new file holds is read from there afterwards; what it lacks,
// and the present state or the history needs, is taken into memory first.
import { BlobSource } from '../sources/blob-source.js';
import type { ByteRange } from '../sources/byte-source.js';
import { sourceError } from '../sources/source-error.js';
import { phrase, sizePhrase } from '../translations/translator.js';
import { firstWhere, partsMissingFrom, union } from './origins.js';
import type { PieceTable, HistoryStep } from './piece-table.js';
import { build, lengthOf, piece, visit, type Piece, type Tree } from './piece-tree.js';
import { transfer } from './to-blob.js';

/** The most bytes of an overwritten file to keep in memory. */
export const HOLD_LIMIT = 64 * 1024 * 1024;

const GONE = new Uint8Array();

/** A range of the original, and how many steps away it is needed: undos count up, and redos down. */
interface Need extends ByteRange {
  steps: number;
}

function needsOf(table: PieceTable, saved: Tree): Need[] {
  const missingParts = partsMissingFrom(saved);
  const needs: Need[] = [];
  const add = (tree: Tree, steps: number) =>
    visit(tree, 0, Infinity, (each) => {
      if (!each.bytes)
        for (const { offset, length } of missingParts(each)) needs.push({ offset, length, steps });
    });
  const addSteps = (stack: HistoryStep[], sign: number) =>
    stack.forEach(({ edits }, index) =>
      edits.forEach(({ tree }) => add(tree, sign * (stack.length - index))),
    );
  add(table.tree, 0);
  addSteps(table.undos, 1);
  addSteps(table.redos, -1);
  return needs.sort((a, b) => a.offset - b.offset);
}

/** What to hold, and the nearest step each way that it does not cover. Throws if the present state is too much. */
export function planRebase(
  table: PieceTable,
  saved: Tree,
): { held: ByteRange[]; cuts: (HistoryStep | undefined)[] } {
  const needs = needsOf(table, saved);
  const rangesFor = (undos: number, redos: number) =>
    union(needs.filter(({ steps }) => steps <= undos && -steps <= redos));
  const cost = (undos: number, redos: number) =>
    rangesFor(undos, redos).reduce((sum, { length }) => sum + length, 0);
  if (cost(0, 0) > HOLD_LIMIT) {
    throw sourceError(
      'too-large',
      phrase('save.inUse', { size: sizePhrase(cost(0, 0)), limit: sizePhrase(HOLD_LIMIT) }),
    );
  }
  const affordable = (count: number, costOf: (steps: number) => number) =>
    costOf(count) <= HOLD_LIMIT ? count : firstWhere(count, (steps) => costOf(steps + 1) > HOLD_LIMIT);
  const undos = affordable(table.undos.length, (steps) => cost(steps, 0));
  const redos = affordable(table.redos.length, (steps) => cost(undos, steps));
  return { held: rangesFor(undos, redos), cuts: [table.undos.at(-1 - undos), table.redos.at(-1 - redos)] };
}

function layoutOf(saved: Tree, held: ByteRange[], bytes: Uint8Array): Tree {
  const placed: [oldOffset: number, Piece][] = [];
  visit(saved, 0, Infinity, (each, offset) => {
    if (!each.bytes) placed.push([each.start, piece(offset, each.length)]);
  });
  let start = 0;
  for (const { offset, length } of held) {
    placed.push([offset, piece(start, length, bytes)]);
    start += length;
  }
  const pieces: Piece[] = [];
  let end = 0;
  const goneUpTo = (offset: number) => offset > end && pieces.push(piece(0, offset - end, GONE));
  for (const [offset, each] of placed.sort(([a], [b]) => a - b)) {
    goneUpTo(offset);
    pieces.push(each);
    end = offset + each.length;
  }
  goneUpTo(Number.MAX_SAFE_INTEGER);
  return build(pieces);
}

/** Calls `close`, which replaces the table's own file with `saved`. If that fails, nothing is changed. */
export async function closeAndRebase(
  table: PieceTable,
  saved: Tree,
  handle: FileSystemFileHandle,
  close: () => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  const { held, cuts } = planRebase(table, saved);
  const block = (blocked: boolean) => cuts.forEach((step) => step && (step.blocked = blocked));
  // Editing goes on meanwhile. With these steps out of reach, it cannot come to need more than was planned.
  block(true);
  if (cuts[0] && cuts[0] === table.undos.at(-1)) table.mergeable = false;
  try {
    const heldTree = build(held.map(({ offset, length }) => piece(offset, length)));
    const bytes = new Uint8Array(lengthOf(heldTree));
    await transfer(table, heldTree, (chunk, offset) => bytes.set(chunk, offset), { signal });
    const layout = layoutOf(saved, held, bytes);
    const rebased = close().then(async () => {
      // The save is done even if the file is gone already. Reads then say to open it again.
      const file = await handle.getFile().catch(() => undefined);
      if (file?.size === lengthOf(saved)) table.backing = { source: new BlobSource(file), layout };
    });
    table.rebasing = Promise.allSettled([rebased]);
    await rebased;
    for (const stack of [table.undos, table.redos])
      stack.splice(0, stack.findIndex((step) => step.blocked) + 1);
  } finally {
    block(false);
    table.rebasing = undefined;
  }
}
