import { close, closeSync, constants, fstat, fstatSync, open, read } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { changedOnDisk } from '../sources/blob-source.js';
import { readableLength, type ByteSource, type ReadOptions } from '../sources/byte-source.js';
import { SourceError } from '../sources/source-error.js';
import type { OpenFile } from '../workers/host.js';
import { stampOf } from './stamp.js';

/** Node reads less than 2 GiB in one call. */
const LARGEST_READ = 2 ** 30;
const CAUSES: Record<string, string> = { ENOENT: 'There is no such file.', EACCES: 'It may not be read.' };

export const openFiles = new WeakMap<object, OpenFile>();
const forgotten = new FinalizationRegistry<number>((descriptor) => close(descriptor, () => undefined));

/** A file on disk, read only where it is asked for. Like a File in a browser, it fails once the file has changed. */
export class FileSource implements ByteSource {
  readonly pageSize = 256 * 1024;

  static async open(path: string | URL): Promise<FileSource> {
    const name = typeof path === 'string' ? path : fileURLToPath(path);
    const refuse = (reason: string, cause?: unknown): never => {
      throw new SourceError('unavailable', `${name} cannot be opened. ${reason}`, { cause });
    };
    // Without O_NONBLOCK, opening a pipe would wait for a writer.
    const descriptor = await promisify(open)(name, constants.O_RDONLY | constants.O_NONBLOCK).catch(
      (error: NodeJS.ErrnoException) => refuse(CAUSES[error.code ?? ''] ?? error.message, error),
    );
    const stats = await promisify(fstat)(descriptor);
    if (!stats.isFile()) {
      closeSync(descriptor);
      refuse(stats.isDirectory() ? 'It is a folder.' : 'It is a pipe or a device.');
    }
    const source = new FileSource(basename(name), stats.size);
    openFiles.set(source, { descriptor, stamp: stampOf(stats) });
    forgotten.register(source, descriptor, source);
    return source;
  }

  private constructor(
    readonly name: string,
    readonly size: number,
  ) {}

  async read(offset: number, length: number, { signal }: ReadOptions = {}): Promise<Uint8Array> {
    signal?.throwIfAborted();
    const bytes = new Uint8Array(readableLength(this.size, offset, length));
    for (let done = 0; done < bytes.length;) {
      const wanted = Math.min(bytes.length - done, LARGEST_READ);
      const { bytesRead } = await promisify(read)(
        this.#file().descriptor,
        bytes,
        done,
        wanted,
        offset + done,
      );
      if (bytesRead === 0) throw changedOnDisk(this.name);
      done += bytesRead;
    }
    const { descriptor, stamp } = this.#file();
    if (stampOf(fstatSync(descriptor)) !== stamp) throw changedOnDisk(this.name);
    signal?.throwIfAborted();
    return bytes;
  }

  /** Gives the descriptor back now, and not when the source is collected. */
  close(): void {
    const file = openFiles.get(this);
    openFiles.delete(this);
    forgotten.unregister(this);
    if (file) closeSync(file.descriptor);
  }

  #file(): OpenFile {
    const file = openFiles.get(this);
    if (!file) throw new SourceError('unavailable', `${this.name} is closed.`);
    return file;
  }
}
