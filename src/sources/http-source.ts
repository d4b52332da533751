import { phrase, type Phrase } from '../translations/translator.js';
import type { ByteSource, ReadOptions } from './byte-source.js';
import { failure, HttpClient } from './http/client.js';
import { Fault } from './http/fault.js';
import { open, type Opened } from './http/open.js';
import { checkOptions, type HttpSourceOptions } from './http/options.js';
import { PageCache, shareCache } from './page-cache.js';

export type { DownloadProgress, HttpSourceOptions } from './http/options.js';

/** A file at a URL. It is read in ranges where the server allows that, and is otherwise downloaded once. */
export class HttpSource implements ByteSource {
  /** Absolute, and as it was before any redirect. */
  readonly url: string;
  /** The decoded last segment of the URL's path, if there is one. */
  readonly name?: string;
  readonly size: number;
  readonly pageSize: number;
  /** True where the server sent a compressed file, such as a `.gz`, in a way that made the browser decompress it. */
  readonly decompressed: boolean;
  readonly #cache: PageCache;

  /** Rejects with a SourceError that names the URL and the cause, or with the reason of the signal. */
  static async open(url: string | URL, options: HttpSourceOptions = {}): Promise<HttpSource> {
    checkOptions(options);
    const absolute = resolve(url);
    const client = new HttpClient(absolute.href, { ...options });
    return new HttpSource(absolute, await open(client));
  }

  private constructor(url: URL, { file, start, decompressed = false }: Opened) {
    const name = nameOf(url);
    this.url = url.href;
    this.name = name;
    this.size = file.size;
    this.decompressed = decompressed;
    this.#cache = new PageCache(Object.assign(file, { name }));
    this.pageSize = this.#cache.pageSize;
    if (start) this.#cache.store(0, start);
    shareCache(this, this.#cache);
  }

  /** False once the whole file is held locally. */
  get remote(): boolean {
    return this.#cache.remote ?? false;
  }

  read(offset: number, length: number, options?: ReadOptions): Promise<Uint8Array> {
    return this.#cache.read(offset, length, options);
  }
}

function resolve(url: string | URL): URL {
  const refuse = (reason: Phrase) => failure(`"${String(url)}"`, new Fault('refused', reason));
  let absolute;
  try {
    // An empty URL would name the page itself. A worker has no document.
    absolute = new URL(String(url).trim() || '//', globalThis.document?.baseURI ?? globalThis.location?.href);
  } catch {
    throw refuse(phrase('http.badUrl'));
  }
  if (/^(file|ftp|\w):/.test(absolute.protocol)) throw refuse(phrase('http.scheme'));
  if (absolute.username || absolute.password) {
    absolute.password = '';
    url = absolute;
    throw refuse(phrase('http.password'));
  }
  return absolute;
}

function nameOf({ protocol, pathname }: URL): string | undefined {
  if (protocol === 'blob:' || protocol === 'data:') return undefined;
  const segment = pathname.slice(pathname.lastIndexOf('/') + 1);
  const decoded = segment.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
  return decoded || undefined;
}
