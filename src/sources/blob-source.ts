import { phrase, type Phrase } from '../translations/translator.js';
import { readableLength, type ByteSource, type ReadOptions } from './byte-source.js';
import { sourceError, type SourceError } from './source-error.js';

/** A Blob or a File, read only where it is asked for. */
export class BlobSource implements ByteSource {
  readonly name?: string;
  readonly size: number;

  constructor(readonly blob: Blob) {
    this.name = 'name' in blob ? String(blob.name) : undefined;
    this.size = blob.size;
  }

  async read(offset: number, length: number, { signal }: ReadOptions = {}): Promise<Uint8Array> {
    signal?.throwIfAborted();
    const wanted = readableLength(this.size, offset, length);
    const buffer = await this.blob
      .slice(offset, offset + wanted)
      .arrayBuffer()
      .catch((cause: unknown) => {
        throw changedOnDisk(this.name, cause);
      });
    signal?.throwIfAborted();
    // Firefox reads a shortened file without complaint.
    if (buffer.byteLength < wanted) throw changedOnDisk(this.name);
    return new Uint8Array(buffer);
  }
}

/** A File is a snapshot: browsers refuse to read it once it differs on disk. */
export function changedOnDisk(name: string | Phrase = phrase('theFile'), cause?: unknown): SourceError {
  return sourceError('changed', phrase('goneFromDisk', { name }), { cause });
}
