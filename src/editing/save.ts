import { rangeEnd, type ByteRange, type ByteSource } from '../sources/byte-source.js';
import { SourceError, toError } from '../sources/source-error.js';
import { download } from './download.js';
import { checkRange, EditableSource } from './editable-source.js';
import { partsMissingFrom } from './origins.js';
import { fileBehind, pickFile, type Target } from './pick-file.js';
import { tables, type PieceTable } from './piece-table.js';
import { lengthOf, slice, type Tree } from './piece-tree.js';
import { closeAndRebase, planRebase } from './rebase.js';
import { toBlob, transfer, type TransferOptions } from './to-blob.js';

export interface SaveOptions extends TransferOptions {
  /** The default is all of the source. */
  range?: ByteRange;
  /** The name to suggest. The default is that of the source. */
  name?: string;
  /** The file to write, in place of asking for one. */
  handle?: FileSystemFileHandle;
}

export interface SaveResult {
  method: 'file' | 'download';
  name: string;
  handle?: FileSystemFileHandle;
}

type Transfer = TransferOptions & { signal: AbortSignal };

const REASONS: Record<string, string> = {
  NotAllowedError: 'Permission to write the file was not given.',
  NotFoundError: 'The file or its folder was moved or deleted.',
  NoModificationAllowedError: 'The file is read-only, or in use by another program.',
  QuotaExceededError: 'There is not enough space on the disk.',
};

const saving = new WeakSet<ByteSource>();

/**
 * Saves the bytes as they are at the call. Call it during a user gesture. Resolves with `undefined` if the user
 * closes the picker, and rejects with a message that is fit to show; after a cancel its name is `AbortError`.
 */
export async function saveSource(
  source: ByteSource,
  options: SaveOptions = {},
): Promise<SaveResult | undefined> {
  const editable = source instanceof EditableSource ? source : new EditableSource(source);
  const table = tables.get(editable) as PieceTable;
  const { range = { offset: 0, length: editable.size }, onProgress } = options;
  let name = options.handle?.name || options.name || source.name || 'data.bin';
  checkRange(range, editable.size);
  const tree = slice(table.tree, range.offset, rangeEnd(range));
  if (saving.has(source)) throw new Error(`${name} was not saved. Another save is still running.`);

  const version = range.length === editable.size ? table.version : undefined;
  const markSaved = (saved: Tree, savedVersion?: number) => {
    table.savedVersion = savedVersion;
    table.unsavedParts = partsMissingFrom(saved);
  };
  const stopped = new AbortController();
  const signal = AbortSignal.any([stopped.signal, options.signal ?? stopped.signal]);
  // Edits of our own leave the saved tree alone, but a change underneath would mix old and new bytes.
  const unsubscribe = editable.original.subscribe?.(() =>
    stopped.abort(new SourceError('changed', 'Its bytes changed while they were being written.')),
  );
  let rescue: Target | undefined;
  saving.add(source);
  table.mergeable = false;
  try {
    signal.throwIfAborted();
    const { handle } = options;
    const target = handle ? { handle } : await pickFile(table, name, signal);
    if (target === 'closed') return undefined;
    if (target === 'download') {
      const blob = await toBlob(table, tree, { signal, onProgress });
      signal.throwIfAborted();
      // With no type, a browser guesses one and may add its extension to the name.
      download(blob.slice(0, blob.size, 'application/octet-stream'), name);
      if (version !== undefined) markSaved(tree, version);
      return { method: 'download', name };
    }
    rescue = target;
    name = target.handle.name || name;
    const replacedOpenFile = await writeFile(table, tree, target.handle, { signal, onProgress });
    if (version !== undefined || replacedOpenFile || rescue.rescued) markSaved(tree, version);
    return { method: 'file', name, handle: target.handle };
  } catch (error) {
    const intact = await restore(rescue);
    if (!intact) markSaved(undefined);
    throw failure(name, error, options.signal?.aborted ?? false, intact);
  } finally {
    saving.delete(source);
    unsubscribe?.();
  }
}

/** A File does not tell its path, but another file of the same size and time is as good a base as it is. */
async function isOpenFile(table: PieceTable, handle: FileSystemFileHandle): Promise<boolean> {
  const open = fileBehind(table.backing.source);
  try {
    const target = open && (await handle.getFile());
    return !!target && target.size === open?.size && target.lastModified === open.lastModified;
  } catch {
    return false;
  }
}

/** Gives whether it replaced the file that the table reads. The file changes only when the writable is closed. */
async function writeFile(table: PieceTable, tree: Tree, handle: FileSystemFileHandle, options: Transfer) {
  options.signal.throwIfAborted();
  const writable = await handle.createWritable();
  try {
    const replacesOpenFile = await isOpenFile(table, handle);
    // A refusal should not have to wait for the writing.
    if (replacesOpenFile && lengthOf(tree) < lengthOf(table.tree)) planRebase(table, tree);
    await transfer(table, tree, (chunk) => writable.write(chunk), options);
    await (replacesOpenFile
      ? closeAndRebase(table, tree, handle, writable, options.signal)
      : writable.close());
    return replacesOpenFile;
  } catch (error) {
    await writable.abort().catch(() => undefined);
    throw error;
  }
}

/** Puts back what the picker emptied. Gives whether the open file has its old bytes. */
async function restore(target?: Target): Promise<boolean> {
  try {
    if (target?.rescued) await target.rescued.stream().pipeTo(await target.handle.createWritable());
    return true;
  } catch {
    return false;
  }
}

function failure(name: string, cause: unknown, cancelled: boolean, intact: boolean): Error {
  const { name: kind, message } = toError(cause);
  const reason = cancelled ? 'The save was cancelled.' : (REASONS[kind] ?? message.replace(/\.?$/, '.'));
  const warning = intact ? '' : ' The file on disk is now empty: save again before you leave this page.';
  const text = `${name} was not saved. ${reason}${warning}`;
  if (cause instanceof SourceError && !cancelled) return new SourceError(cause.code, text, { cause });
  return Object.assign(new Error(text, { cause }), cancelled && { name: 'AbortError' });
}
