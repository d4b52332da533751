import { BlobSource, changedOnDisk } from '../sources/blob-source.js';
import { sourceError } from '../sources/source-error.js';
import { unlessAborted } from '../sources/unless-aborted.js';
import { phrase, sizePhrase } from '../translations/translator.js';
import { repeatInto, visitBacked, type Backing } from './backing.js';
import type { PieceTable } from './piece-table.js';
import { lengthOf, slice, type Piece, type Tree } from './piece-tree.js';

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

async function compose(
  table: PieceTable,
  tree: Tree,
  backing: Backing,
  original: Blob,
  signal?: AbortSignal,
) {
  const long: [Piece, number][] = [];
  visitBacked(tree, backing, (each, offset) => {
    if (each.length >= SHORTEST_SLICE) long.push([each, offset]);
  });
  const groups: Blob[] = [];
  const parts: BlobPart[] = [];
  const endGroup = () => groups.push(new Blob(parts.splice(0)));
  const add = (chunk: Uint8Array<ArrayBuffer>) => parts.push(chunk) && chunk.length === CHUNK && endGroup();
  let done = 0;
  for (const [each, offset] of long) {
    await transfer(table, slice(tree, done, offset), add, { signal });
    const { start, length, bytes } = each;
    parts.push(bytes ? repeated(each, bytes) : original.slice(start, start + length));
    done = offset + length;
    if (parts.length < MOST_PARTS) continue;
    endGroup();
    await new Promise((resolve) => setTimeout(resolve));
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
