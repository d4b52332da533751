// A persistent AVL tree of pieces. No node is ever changed, so holding a root holds the bytes of that moment.

/** `length` bytes from `start` of `bytes`, which repeat without end; or of the original, if there are none. */
export interface Piece {
  readonly height: 0;
  readonly length: number;
  readonly start: number;
  readonly bytes: Uint8Array | undefined;
}

interface Branch {
  readonly height: number;
  readonly length: number;
  readonly left: Node;
  readonly right: Node;
}

type Node = Piece | Branch;

/** `undefined` is the empty tree. The pieces of the original always keep their order. */
export type Tree = Node | undefined;

/** Up to 16,384 pieces. */
const TALLEST_PORTION = 14;

export const piece = (start: number, length: number, bytes?: Uint8Array): Piece => ({
  height: 0,
  length,
  start,
  bytes,
});

export const lengthOf = (tree: Tree): number => tree?.length ?? 0;

const isPiece = (node: Node): node is Piece => node.height === 0;

const branch = (left: Node, right: Node): Branch => ({
  height: Math.max(left.height, right.height) + 1,
  length: left.length + right.length,
  left,
  right,
});

/** For two trees whose heights differ by two at most. */
function balance(left: Node, right: Node): Node {
  if (left.height > right.height + 1) {
    const { left: outer, right: inner } = left as Branch;
    if (outer.height >= inner.height) return branch(outer, branch(inner, right));
    return branch(branch(outer, (inner as Branch).left), branch((inner as Branch).right, right));
  }
  if (right.height > left.height + 1) {
    const { left: inner, right: outer } = right as Branch;
    if (outer.height >= inner.height) return branch(branch(left, inner), outer);
    return branch(branch(left, (inner as Branch).left), branch((inner as Branch).right, outer));
  }
  return branch(left, right);
}

function join(a: Tree, b: Tree): Tree {
  if (!a || !b) return a ?? b;
  if (a.height > b.height + 1) return balance((a as Branch).left, join((a as Branch).right, b) as Node);
  if (b.height > a.height + 1) return balance(join(a, (b as Branch).left) as Node, (b as Branch).right);
  return branch(a, b);
}

export function slice(tree: Tree, from: number, to: number): Tree {
  if (!tree || from >= to || to <= 0 || from >= tree.length) return undefined;
  if (from <= 0 && to >= tree.length) return tree;
  if (isPiece(tree)) {
    const skipped = Math.max(from, 0);
    return piece(tree.start + skipped, Math.min(to, tree.length) - skipped, tree.bytes);
  }
  const middle = tree.left.length;
  return join(slice(tree.left, from, to), slice(tree.right, from - middle, to - middle));
}

const edge = (node: Node, side: 'left' | 'right'): Piece => (isPiece(node) ? node : edge(node[side], side));

/** Pieces that continue each other become one, so that typing and undoing leave no seams. */
function concat(a: Tree, b: Tree): Tree {
  if (!a || !b) return a ?? b;
  const last = edge(a, 'right');
  const first = edge(b, 'left');
  if (last.bytes !== first.bytes || last.start + last.length !== first.start) return join(a, b);
  const both = piece(last.start, last.length + first.length, last.bytes);
  return join(join(slice(a, 0, a.length - last.length), both), slice(b, first.length, b.length));
}

export const splice = (tree: Tree, from: number, to: number, inserted: Tree): Tree =>
  concat(concat(slice(tree, 0, from), inserted), slice(tree, to, lengthOf(tree)));

/** Takes trees, or pieces that are not empty. */
export function build(pieces: Tree[], from = 0, to = pieces.length): Tree {
  if (to - from < 2) return from < to ? pieces[from] : undefined;
  const middle = (from + to) >>> 1;
  return join(build(pieces, from, middle), build(pieces, middle, to));
}

/** A tree as consecutive subtrees, each of few enough pieces to go through without holding up the page. */
export const portions = (tree: Tree): Tree[] =>
  tree && tree.height > TALLEST_PORTION
    ? [(tree as Branch).left, (tree as Branch).right].flatMap(portions)
    : [tree];

/** Calls `each` in order with the pieces of a span, cut to it, and their offsets, until it returns true. */
export function visit(
  tree: Tree,
  from: number,
  to: number,
  each: (piece: Piece, offset: number) => unknown,
  offset = 0,
): boolean {
  if (!tree || from >= to || to <= offset || from >= offset + tree.length) return false;
  if (isPiece(tree)) {
    return each(slice(tree, from - offset, to - offset) as Piece, Math.max(from, offset)) === true;
  }
  return (
    visit(tree.left, from, to, each, offset) || visit(tree.right, from, to, each, offset + tree.left.length)
  );
}

/** The tree for an original that grew by `growth` bytes at an offset, or shrank if that is negative. */
export function followOriginal(tree: Tree, offset: number, growth: number): Tree {
  const pieces: Piece[] = [];
  const added = growth > 0 ? [piece(offset, growth)] : [];
  const keep = (from: number, to: number) => from < to && pieces.push(piece(from, to - from));
  visit(tree, 0, Infinity, (each) => {
    const end = each.start + each.length;
    if (each.bytes) return void pieces.push(each);
    keep(each.start, Math.min(end, offset));
    if (end > offset) pieces.push(...added.splice(0));
    keep(Math.max(each.start, offset, offset - growth) + growth, end + growth);
  });
  return build(pieces.concat(added));
}
