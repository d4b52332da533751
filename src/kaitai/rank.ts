import type { Program } from './program.js';

export interface Ranking {
  /** The indexes of the programs to try before the built-in formats, best first. */
  before: number[];
  /** Those to fall back on if no format knows the file: an error that says why is better than no structure. */
  after: number[];
}

/** Chooses among descriptions: by their leading `contents`, and then by `file-extension`. */
export function rank(programs: Program[], head: Uint8Array, size: number, path: string): Ranking {
  const imported = new Set(programs.flatMap((program) => program.imported));
  const facts = programs.map(({ main, signature, extensions, id }, index) => {
    // What lies beyond the bytes at hand says nothing, unless the file is too short to have it.
    const known = signature.filter(
      ({ offset, bytes }) => offset + bytes.length <= head.length || size <= head.length,
    );
    const contradicted = known.some(({ offset, bytes }) =>
      bytes.some((byte, i) => head[offset + i] !== byte),
    );
    return {
      index,
      broken: !main,
      contradicted,
      matched: contradicted ? 0 : known.reduce((sum, { bytes }) => sum + bytes.length, 0),
      named: extensions.some((extension) => path.toLowerCase().endsWith(`.${extension}`)),
      claimsNothing: known.length === 0 && extensions.length === 0,
      isPart: imported.has(id ?? ''),
    };
  });
  const wholes = facts.filter(({ isPart }) => !isPart);
  const alone = wholes.length === 1 ? wholes[0] : undefined;
  const sorted = facts.toSorted(
    (a, b) =>
      Number(b.broken) - Number(a.broken) ||
      Number(b.matched > 0) - Number(a.matched > 0) ||
      Number(b.named) - Number(a.named) ||
      Number(a.isPart) - Number(b.isPart) ||
      b.matched - a.matched,
  );
  const before = sorted.filter(
    (each) => each.broken || (!each.contradicted && (each.matched > 0 || each.named || each === alone)),
  );
  const after = sorted.filter(
    (each) =>
      !before.includes(each) && (each.named || each === alone || (each.claimsNothing && !each.isPart)),
  );
  return { before: before.map(({ index }) => index), after: after.map(({ index }) => index) };
}
