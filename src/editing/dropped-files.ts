import { BlobSource } from '../sources/blob-source.js';
import type { ByteSource } from '../sources/byte-source.js';

/** Tells one state of a file from another. A File does not tell its path. */
export type Stamp = Pick<File, 'size' | 'lastModified'>;

/** Each file as this page last read or wrote it. */
export const stamps = new WeakMap<FileSystemFileHandle, Stamp>();

const handles = new WeakMap<Blob, Promise<FileSystemFileHandle | undefined>>();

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

export const droppedHandleOf = (source: ByteSource): Promise<FileSystemFileHandle | undefined> | undefined =>
  source instanceof BlobSource ? handles.get(source.blob) : undefined;
