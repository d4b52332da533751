// showSaveFilePicker empties the chosen file before the page learns which it is, and any source may be reading that
// file. So the picker opens only once the page has a copy of the source.
import { BlobSource } from '../sources/blob-source.js';
import type { ByteSource } from '../sources/byte-source.js';
import { MemorySource } from '../sources/memory-source.js';
import { unlessAborted } from '../sources/unless-aborted.js';
import { blobBehind } from './disk-files.js';
import { PieceTable } from './piece-table.js';
import type { Tree } from './piece-tree.js';
import { BLOB_LIMIT, copyToBlob, isReadable, type TransferOptions } from './to-blob.js';

declare const showSaveFilePicker:
  ((options: { suggestedName: string }) => Promise<FileSystemFileHandle>) | undefined;
declare const showDirectoryPicker:
  ((options: { mode: 'readwrite' }) => Promise<FileSystemDirectoryHandle>) | undefined;

/** The largest source to copy. The copy has to be done within the few seconds that a user gesture lasts. */
export const COPY_LIMIT = 256 * 1024 * 1024;
/** The most bytes of a remote source to download for the copy alone. */
const SPARE_DOWNLOAD = 8 * 1024 * 1024;

export interface Target {
  handle: FileSystemFileHandle;
  /** True if the picker may have emptied the file that held the saved state. */
  heldSavedState?: boolean;
  /** What the file held, if the picker emptied it and the page can put that back. */
  formerBytes?: { table: PieceTable; tree: Tree };
}

type Choice = Target | 'closed' | 'download';

const copies = new WeakSet<ByteSource>();

/** Asks where to save `length` bytes, in a way that cannot cost the table any of its own. */
export async function chooseTarget(
  table: PieceTable,
  name: string,
  length: number,
  options: TransferOptions & { embedded?: boolean },
): Promise<Choice> {
  const { source } = table.backing;
  const isSafe = source instanceof MemorySource || copies.has(source);
  const canCopy = source.size <= COPY_LIMIT && !(source.remote && source.size - length > SPARE_DOWNLOAD);
  if (typeof showSaveFilePicker === 'function' && (isSafe || canCopy) && !options.embedded) {
    const pick = () => ask(() => showSaveFilePicker({ suggestedName: name }));
    const target = isSafe ? await pick() : await pickWithCopy(table, pick, options);
    return typeof target === 'string' ? target : withSavedState(table, target, options.signal);
  }
  const canDownload = source instanceof BlobSource || length <= BLOB_LIMIT;
  if (canDownload || typeof showDirectoryPicker !== 'function') return 'download';
  return ask(async () => createFile(await showDirectoryPicker({ mode: 'readwrite' }), name));
}

async function ask(pick: () => Promise<FileSystemFileHandle>): Promise<Choice> {
  try {
    return { handle: await pick() };
  } catch (error) {
    const { name } = error as Error;
    if (name === 'AbortError') return 'closed';
    // A frame of another origin may show no picker, and none shows once the gesture has lapsed.
    if (name === 'SecurityError') return 'download';
    throw error;
  }
}

async function pickWithCopy(
  table: PieceTable,
  pick: () => Promise<Choice>,
  options: TransferOptions,
): Promise<Choice> {
  const { backing } = table;
  const { source } = backing;
  const whole = new PieceTable(source);
  const copy = new BlobSource(await copyToBlob(whole, whole.tree, options));
  const wasIntact = source instanceof BlobSource && (await isReadable(source.blob));
  const useCopy = (keep: boolean) => {
    if (table.backing.copyOf) table.backing = keep ? { ...backing, source: copy } : backing;
  };
  copies.add(copy);
  table.backing = { ...backing, source: copy, copyOf: backing };
  const choice = await pick().catch((error: unknown) => (useCopy(false), Promise.reject(error as Error)));
  if (typeof choice === 'string') return (useCopy(false), choice);

  const intact = await stillAnswers(source, options.signal);
  // Any other source may have answered from a cache, and would later give the new file's bytes for the old.
  useCopy(!intact || !(source instanceof BlobSource || source.subscribe));
  if (intact || !wasIntact || choice.handle.name !== source.name) return choice;
  const former = new PieceTable(copy);
  return { ...choice, formerBytes: { table: former, tree: former.tree } };
}

async function stillAnswers(source: ByteSource, signal?: AbortSignal): Promise<boolean> {
  const blob = blobBehind(source);
  try {
    if (blob) return await isReadable(blob);
    return (
      (await unlessAborted(source.read(Math.max(0, source.size - 1), 1, { signal }), signal)).byteLength > 0
    );
  } catch {
    return false;
  }
}

/** The saved state is in the file that was last saved to, and before any such save in the one that was opened. */
async function withSavedState(table: PieceTable, target: Target, signal?: AbortSignal): Promise<Target> {
  const { savedTo, origin } = table;
  const { handle } = target;
  if (!savedTo)
    return {
      ...target,
      heldSavedState: handle.name === origin.name || !(await stillAnswers(origin, signal)),
    };
  if (!(await savedTo.handle.isSameEntry(handle))) return target;
  return { handle, heldSavedState: true, formerBytes: { table, tree: savedTo.tree } };
}

/** Under a name that is free, so that nothing is replaced. */
async function createFile(folder: FileSystemDirectoryHandle, name: string): Promise<FileSystemFileHandle> {
  for (let count = 1; ; count++) {
    const numbered = count === 1 ? name : name.replace(/(\.[^.]*)?$/, ` (${count})$1`);
    const isFree = await folder.getFileHandle(numbered).then(
      () => false,
      (error: Error) => error.name !== 'TypeMismatchError',
    );
    if (isFree) return folder.getFileHandle(numbered, { create: true });
  }
}
