// showSaveFilePicker empties the chosen file before it resolves, as its specification demands. If that is the open
// file, the bytes under the edits are gone before one of them is written. So they are copied first.
import { BlobSource } from '../sources/blob-source.js';
import type { ByteSource } from '../sources/byte-source.js';
import { SliceSource } from '../sources/slice-source.js';
import { PieceTable, tables } from './piece-table.js';
import { copyToBlob, isReadable } from './to-blob.js';

declare const showSaveFilePicker:
  ((options: { suggestedName: string }) => Promise<FileSystemFileHandle>) | undefined;

/** The largest open file to copy. The copy has to be done within the few seconds that a user gesture lasts. */
export const COPY_LIMIT = 256 * 1024 * 1024;

export interface Target {
  handle: FileSystemFileHandle;
  /** Set if the picker emptied the open file. The table reads from this copy of its source from then on. */
  rescued?: Blob;
}

/** The file on disk that a source's bytes come from. */
export function fileBehind(source: ByteSource): File | undefined {
  if (source instanceof BlobSource) return 'lastModified' in source.blob ? (source.blob as File) : undefined;
  const base = source instanceof SliceSource ? source.base : tables.get(source)?.backing.source;
  return base && fileBehind(base);
}

async function pick(suggestedName: string): Promise<FileSystemFileHandle | 'closed' | 'download'> {
  try {
    return (await showSaveFilePicker?.({ suggestedName })) ?? 'download';
  } catch (error) {
    const { name } = error as Error;
    if (name === 'AbortError') return 'closed';
    // A frame of another origin may show no picker, and none shows once the gesture has lapsed.
    if (name === 'SecurityError') return 'download';
    throw error;
  }
}

/** Asks where to save, unless there is no picker or it could destroy the open file. */
export async function pickFile(
  table: PieceTable,
  name: string,
  signal: AbortSignal,
): Promise<Target | 'closed' | 'download'> {
  if (typeof showSaveFilePicker !== 'function') return 'download';
  const { backing } = table;
  const file = fileBehind(backing.source);
  if (file && backing.source.size > COPY_LIMIT) return 'download';
  if (!file) {
    const handle = await pick(name);
    return typeof handle === 'string' ? handle : { handle };
  }

  const whole = new PieceTable(backing.source);
  const copy = await copyToBlob(whole, whole.tree, { signal });
  table.backing = { ...backing, source: new BlobSource(copy) };
  let intact = true;
  const handle = await pick(name).finally(async () => {
    intact = await isReadable(file);
    if (intact) table.backing = backing;
  });
  if (typeof handle === 'string') return handle;
  // Something else may have changed the file while the picker was open.
  const emptied = !intact && handle.name === file.name && backing.source instanceof BlobSource;
  return { handle, rescued: emptied ? copy : undefined };
}
