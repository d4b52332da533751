import { BlobSource, changedOnDisk } from '../sources/blob-source.js';
import { nextTask } from '../sources/next-task.js';
import { sourceError } from '../sources/source-error.js';
import { unlessAborted } from '../sources/unless-aborted.js';
import { phrase, sizePhrase } from '../translations/translator.js';
import { repeatInto, visitBacked, type Backing } from './backing.js';
import type { PieceTable } from './piece-table.js';
import { lengthOf, portions, slice, type Piece, type Tree } from './piece-tree.js';

export interface TransferOptions {
  signal?: AbortSignal;
  onProgress?: (progress: { loaded: number; total: number }) => void;
}

/** The most bytes to gather in one Blob, where they cannot be sliced from another. */
export const BLOB_LIMIT = 1024 * 1024 * 1024;

const CHUNK = 4 * 1024 * 1024;
/** A slice costs the browser more than a copy of this many bytes. */
const SHORTEST_SLICE = 64 * 1024;
/** Making one Blob of more parts than this would hold up the page. */
const MOST_PARTS = 128;

/** Hands over the bytes of a tree one chunk at a time. */
export async function transfer(
  table: PieceTable,
  tree: Tree,
  write: (chunk: Uint8Array<ArrayBuffer>, offset: number) => unknown,
  { signal, onProgress }: TransferOptions = {},
): Promise<void> {
  const total = lengthOf(tree);
  onProgress?.({ loaded: 0, total });
  for (let offset = 0; offset < total; offset += CHUNK) {
    // Bytes in memory come at once, which would give the page no turn.
    if (offset > 0) await nextTask();
    const chunk = await unlessAborted(table.read(slice(tree, offset, offset + CHUNK), { signal }), signal);
    await write(chunk as Uint8Array<ArrayBuffer>, offset);
    onProgress?.({ loaded: Math.min(total, offset + CHUNK), total });
  }
  signal?.throwIfAborted();
}

export const isReadable = (blob: Blob): Promise<boolean> =>
  new BlobSource(blob).read(Math.max(0, blob.size - 1), 1).then(
    () => true,
    () => false,
  );

/** A browser that runs out of room says so only when the Blob is read. */
async function checkRoom(blob: Blob): Promise<Blob> {
  if (await isReadable(blob)) return blob;
  throw sourceError('too-large', phrase('save.noRoom', { size: sizePhrase(blob.size) }));
}

/** A Blob that depends on no file. */
export async function copyToBlob(table: PieceTable, tree: Tree, options?: TransferOptions): Promise<Blob> {
  const size = sizePhrase(lengthOf(tree), 3);
  if (lengthOf(tree) > BLOB_LIMIT) {
    throw sourceError('too-large', phrase('save.limit', { size, limit: sizePhrase(BLOB_LIMIT) }));
  }
  const parts: Blob[] = [];
  await transfer(table, tree, (chunk) => parts.push(new Blob([chunk])), options);
  return checkRoom(new Blob(parts));
}

/** One block, referred to as often as it takes. */
function repeated({ start, length }: Piece, bytes: Uint8Array): Blob {
  const block = new Uint8Array(Math.min(length, bytes.length * Math.ceil(CHUNK / bytes.length)));
  repeatInto(block, bytes, start);
  const blob = new Blob([block]);
  const whole = Array<Blob>(Math.floor(length / block.length)).fill(blob);
  return new Blob([...whole, blob.slice(0, length % block.length)]);
}

/** The pieces that are worth a slice, with their offsets. */
async function longPieces(tree: Tree, backing: Backing): Promise<[Piece, number][]> {
  const long: [Piece, number][] = [];
  let start = 0;
  for (const portion of portions(tree)) {
    if (start > 0) await nextTask();
    visitBacked(portion, backing, (each, offset) => {
      if (each.length >= SHORTEST_SLICE) long.push([each, start + offset]);
    });
    start += lengthOf(portion);
  }
  return long;
}

async function compose(
  table: PieceTable,
  tree: Tree,
  backing: Backing,
  original: Blob,
  signal?: AbortSignal,
) {
  const groups: Blob[] = [];
  const parts: BlobPart[] = [];
  let copied = 0;
  const add = async (part: Blob | Uint8Array<ArrayBuffer>): Promise<void> => {
    if (!(part instanceof Blob)) copied += part.length;
    if (parts.push(part) < MOST_PARTS && copied < CHUNK) return;
    groups.push(new Blob(parts.splice(0)));
    copied = 0;
    await nextTask();
  };
  let done = 0;
  for (const [each, offset] of await longPieces(tree, backing)) {
    await transfer(table, slice(tree, done, offset), add, { signal });
    const { start, length, bytes } = each;
    await add(bytes ? repeated(each, bytes) : original.slice(start, start + length));
    done = offset + length;
  }
  await transfer(table, slice(tree, done, Infinity), add, { signal });
  return new Blob([...groups, ...parts]);
}

export async function toBlob(table: PieceTable, tree: Tree, options: TransferOptions = {}): Promise<Blob> {
  await table.rebasing;
  const { backing } = table;
  const { source } = backing;
  if (!(source instanceof BlobSource)) return copyToBlob(table, tree, options);
  const blob = await compose(table, tree, backing, source.blob, options.signal);
  const readable = await isReadable(source.blob);
  await table.rebasing;
  if (backing !== table.backing) return toBlob(table, tree, options);
  // Slices of a file that changed would fail later, and in a download silently.
  if (!readable) throw changedOnDisk(source.name);
  options.onProgress?.({ loaded: blob.size, total: blob.size });
  return checkRoom(blob);
}
