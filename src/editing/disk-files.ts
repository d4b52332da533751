// What is known of the files on disk behind sources and handles.
import { BlobSource } from '../sources/blob-source.js';
import type { ByteSource } from '../sources/byte-source.js';
import { SliceSource } from '../sources/slice-source.js';
import { tables } from './piece-table.js';

/** Tells one state of a file from another. A File does not tell its path. */
export type Stamp = Pick<File, 'size' | 'lastModified'>;

export const sameStamp = (a?: Stamp, b?: Stamp): boolean =>
  a !== undefined && a.size === b?.size && a.lastModified === b.lastModified;

/** Each file as this page last read or wrote it. */
export const stamps = new WeakMap<FileSystemFileHandle, Stamp>();

/** Sources that lie within another open file, which a save of theirs has no way to protect. */
export const embeddedSources = new WeakSet<ByteSource>();

const handles = new WeakMap<object, Promise<FileSystemFileHandle | undefined>>();

/** Nothing for a file that is gone. */
export async function stampOf(handle: FileSystemFileHandle): Promise<Stamp | undefined> {
  try {
    const { size, lastModified } = await handle.getFile();
    return { size, lastModified };
  } catch {
    return undefined;
  }
}

/** Some browsers give a handle along with a dropped file, through which Save can write to that very file. */
export function rememberHandle(file: File, item?: DataTransferItem): File {
  const { getAsFileSystemHandle } = (item ?? {}) as {
    getAsFileSystemHandle?: () => Promise<FileSystemFileHandle | null>;
  };
  const stamp = { size: file.size, lastModified: file.lastModified };
  const handle = getAsFileSystemHandle?.call(item).then(
    (found) => {
      if (found) stamps.set(found, stamp);
      return found ?? undefined;
    },
    () => undefined,
  );
  if (handle) handles.set(file, handle);
  return file;
}

export const handleOf = (input: unknown): Promise<FileSystemFileHandle | undefined> | undefined =>
  handles.get(input as object);

/** The Blob that a source's bytes are known to come from. */
export function blobBehind(source: ByteSource): Blob | undefined {
  if (source instanceof BlobSource) return source.blob;
  const base = source instanceof SliceSource ? source.base : tables.get(source)?.backing.source;
  return base && blobBehind(base);
}
