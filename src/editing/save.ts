// The rule of saving: at every moment, either a whole copy of the user's bytes is on disk, or the page can still give
// them and leaving asks.
import { rangeEnd, type ByteRange, type ByteSource } from '../sources/byte-source.js';
import { sourceError, SourceError, toError } from '../sources/source-error.js';
import { phrase, translatable, withTranslation, type PlainKey } from '../translations/translator.js';
import { chooseTarget, type Target } from './choose-target.js';
import { blobBehind, sameStamp, stampOf } from './disk-files.js';
import { stamps } from './dropped-files.js';
import { download } from './download.js';
import { checkRange, EditableSource } from './editable-source.js';
import { partsMissingFrom } from './origins.js';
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
  /** The source lies within another open file, which the picker could empty. */
  embedded?: boolean;
  /** Asked before a file is replaced that something else has changed. The default answer is no. */
  confirmOverwrite?: (name: string) => Promise<boolean>;
}

export interface SaveResult {
  method: 'file' | 'download';
  name: string;
  handle?: FileSystemFileHandle;
}

type Transfer = TransferOptions & { signal: AbortSignal; mayOverwrite: () => Promise<void> };

const REASONS: Record<string, PlainKey> = {
  NotAllowedError: 'save.notAllowed',
  NotFoundError: 'save.notFound',
  NoModificationAllowedError: 'save.readOnly',
  QuotaExceededError: 'save.noSpace',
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
  if (saving.has(source)) throw translatable(Error, 'notSaved', { name, reason: phrase('save.running') });

  const version = range.length === editable.size ? table.version : undefined;
  const markSaved = (handle?: FileSystemFileHandle) => {
    table.savedVersion = version;
    table.savedTo = handle && { handle, tree };
    table.unsavedParts = partsMissingFrom(tree);
  };
  const stopped = new AbortController();
  const signal = AbortSignal.any([stopped.signal, options.signal ?? stopped.signal]);
  const { original } = editable;
  // Edits of our own leave the saved tree alone, but a change underneath would mix old and new bytes.
  const unsubscribe = original.subscribe?.(() => {
    if (editable.original === original || original.size > 0)
      stopped.abort(sourceError('changed', phrase('save.changed')));
  });
  let { savedVersion } = table;
  let declined = false;
  const mayOverwrite = async () => {
    // The saved state was in that file.
    table.savedVersion = savedVersion = undefined;
    declined = !(await options.confirmOverwrite?.(name));
    if (declined) throw translatable(Error, 'save.changedOnDisk');
  };
  const askBeforeLeaving = (event: Event) => event.preventDefault();
  let target: Target | undefined;
  saving.add(source);
  addEventListener('beforeunload', askBeforeLeaving);
  table.mergeable = false;
  try {
    signal.throwIfAborted();
    const { handle, embedded } = options;
    const choice = handle
      ? { handle }
      : await chooseTarget(table, name, range.length, { signal, onProgress, embedded });
    if (choice === 'closed') return undefined;
    if (choice === 'download') {
      const blob = await toBlob(table, tree, { signal, onProgress });
      signal.throwIfAborted();
      // With no type, a browser guesses one and may add its extension to the name.
      download(blob.slice(0, blob.size, 'application/octet-stream'), name);
      if (version !== undefined) markSaved();
      return { method: 'download', name };
    }
    target = choice;
    name = target.handle.name || name;
    if (target.heldSavedState) table.savedVersion = undefined;
    // The picker has asked its own question about replacing the file.
    if (!handle) stamps.delete(target.handle);
    const replacedOpenFile = await writeFile(table, tree, target.handle, {
      signal,
      onProgress,
      mayOverwrite,
    });
    if (version !== undefined || replacedOpenFile || target.heldSavedState) markSaved(target.handle);
    return { method: 'file', name, handle: target.handle };
  } catch (error) {
    const restored = await restore(target);
    if (restored) table.savedVersion = savedVersion;
    const onlyInPage = target?.heldSavedState === true && !restored;
    throw failure(name, error, declined || options.signal?.aborted === true, onlyInPage);
  } finally {
    saving.delete(source);
    removeEventListener('beforeunload', askBeforeLeaving);
    unsubscribe?.();
  }
}

/** Gives whether it replaced the file that the table reads. The file changes only when the writable is closed. */
async function writeFile(table: PieceTable, tree: Tree, handle: FileSystemFileHandle, options: Transfer) {
  options.signal.throwIfAborted();
  const known = stamps.get(handle) ?? (await stampOf(handle));
  let accepted = known;
  const checkUnchanged = async () => {
    for (let now; (now = await stampOf(handle)) && !sameStamp(now, accepted); accepted = now)
      await options.mayOverwrite();
  };
  await checkUnchanged();
  const writable = await handle.createWritable();
  // Another file of the same size and time is as good a base as the open one.
  const replacesOpenFile = sameStamp(known, blobBehind(table.backing.source) as File | undefined);
  try {
    // A refusal should not have to wait for the writing.
    if (replacesOpenFile && lengthOf(tree) < lengthOf(table.tree)) planRebase(table, tree);
    await transfer(table, tree, (chunk) => writable.write(chunk), options);
    const close = () => checkUnchanged().then(() => writable.close());
    await (replacesOpenFile ? closeAndRebase(table, tree, handle, close, options.signal) : close());
  } catch (error) {
    await writable.abort().catch(() => undefined);
    throw error;
  }
  const written = await stampOf(handle);
  if (written) stamps.set(handle, { ...written, size: lengthOf(tree) });
  return replacesOpenFile;
}

/** Puts back what the picker emptied, if that is known and nothing else has written there since. */
async function restore(target?: Target): Promise<boolean> {
  if (!target?.formerBytes || (await stampOf(target.handle))?.size) return false;
  const { table, tree } = target.formerBytes;
  const mayOverwrite = () => Promise.reject(translatable(Error, 'save.changedOnDisk'));
  return writeFile(table, tree, target.handle, { signal: new AbortController().signal, mayOverwrite }).then(
    () => true,
    () => false,
  );
}

function failure(name: string, cause: unknown, cancelled: boolean, onlyInPage: boolean): Error {
  const error = toError(cause);
  const known = cancelled ? 'save.cancelled' : REASONS[error.name];
  const reason = known ? phrase(known) : error.message.endsWith('.') ? error : `${error.message}.`;
  const text = phrase(onlyInPage ? 'notSavedAndEmpty' : 'notSaved', { name, reason });
  if (cause instanceof SourceError && !cancelled) return sourceError(cause.code, text, { cause });
  return withTranslation(text, (message) =>
    Object.assign(new Error(message, { cause }), cancelled && { name: 'AbortError' }),
  );
}
