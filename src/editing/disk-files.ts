// What is known of the files on disk behind sources and handles.
import { BlobSource } from '../sources/blob-source.js';
import type { ByteSource } from '../sources/byte-source.js';
import { SliceSource } from '../sources/slice-source.js';
import type { Stamp } from './dropped-files.js';
import { tables } from './piece-table.js';

export const sameStamp = (a?: Stamp, b?: Stamp): boolean =>
  a !== undefined && a.size === b?.size && a.lastModified === b.lastModified;

/** Nothing for a file that is gone. */
export async function stampOf(handle: FileSystemFileHandle): Promise<Stamp | undefined> {
  try {
    const { size, lastModified } = await handle.getFile();
    return { size, lastModified };
  } catch {
    return undefined;
  }
}

/** The Blob that a source's bytes are known to come from. */
export function blobBehind(source: ByteSource): Blob | undefined {
  if (source instanceof BlobSource) return source.blob;
  const base = source instanceof SliceSource ? source.base : tables.get(source)?.backing.source;
  return base && blobBehind(base);
}
