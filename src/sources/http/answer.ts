import type { Phrase } from '../../translations/translator.js';
import { cutShort, Fault } from './fault.js';

const EXPLAINED_STATUSES = [401, 403, 404, 429] as const;

/** A response, and what its headers claim. Another origin may hide any but Content-Length and Last-Modified. */
export class Answer {
  readonly status: number;
  /** Of the body as it was sent, which may be compressed. */
  readonly length?: number;
  /** From Content-Range. */
  readonly range?: { offset: number; length: number; total?: number };
  readonly partial: boolean;
  /** The Content-Encoding, if it is a compression. */
  readonly encoding?: string;
  readonly crossOrigin: boolean;
  /** Equal in two answers that claim to be of the same bytes. */
  readonly version: string;
  readonly #response: Response;
  readonly #onData: () => void;

  constructor(response: Response, onData: () => void) {
    const header = (name: string) => response.headers.get(name) ?? undefined;
    const [, first, last, total] = /(\d+)-(\d+)\/(\d*)/.exec(header('Content-Range') ?? '') ?? [];
    const etag = header('ETag');
    this.#response = response;
    this.#onData = onData;
    this.status = response.status;
    this.length = toCount(header('Content-Length'));
    if (first) this.range = { offset: +first, length: Number(last) - +first + 1, total: toCount(total) };
    // Some servers send a part with the status 200.
    this.partial = this.status === 206 || this.range?.length !== this.range?.total;
    this.encoding = /gzip|deflate|br|zstd/.exec(header('Content-Encoding')?.toLowerCase() ?? '')?.[0];
    this.crossOrigin = response.type === 'cors';
    // A weak ETag says nothing of the bytes. Validators hold only for one place, but a signed URL's query keeps changing.
    const validator = etag && !etag.startsWith('W/') ? etag : header('Last-Modified');
    this.version = validator ? `${response.url.split('?')[0]} ${validator}` : response.url;
  }

  get compressed(): boolean {
    return this.encoding !== undefined;
  }

  /** Throws unless the status is one that comes with the file's bytes. */
  checkStatus(): void {
    const { status } = this;
    if (status === 200 || status === 206) return;
    const cause = EXPLAINED_STATUSES.find((each) => each === status) ?? 'notSent';
    const reason: Phrase = (t) => `${t(`http.${cause}`)} (HTTP ${status})`;
    if (status < 500 && status !== 408 && status !== 429) throw new Fault('refused', reason);
    const after = this.#response.headers.get('Retry-After') ?? '';
    const wait = toCount(after) === undefined ? Date.parse(after) - Date.now() : Number(after) * 1000;
    throw new Fault('unavailable', reason, wait || 0);
  }

  /** The decoded body. Reading stops once there are more than `most` bytes. */
  async read(most: number, onLoaded?: (loaded: number) => void): Promise<Uint8Array> {
    const reader = this.#response.body?.getReader();
    const chunks: Uint8Array[] = [];
    let loaded = 0;
    while (reader && loaded <= most) {
      const { value } = await reader.read().catch(() => Promise.reject(cutShort()));
      if (!value) break;
      this.#onData();
      chunks.push(value);
      loaded += value.length;
      onLoaded?.(loaded);
    }
    const bytes = new Uint8Array(loaded);
    for (let chunk; (chunk = chunks.pop());) bytes.set(chunk, (loaded -= chunk.length));
    return bytes;
  }
}

const toCount = (text?: string): number | undefined => (/^\d+$/.test(text ?? '') ? Number(text) : undefined);
