import type { ByteSource, ReadOptions } from '../byte-source.js';
import { unlessAborted } from '../unless-aborted.js';
import type { Answer } from './answer.js';
import { readPart, readWhole } from './bodies.js';
import type { HttpClient } from './client.js';
import { Fault } from './fault.js';

export const PAGE_SIZE = 64 * 1024;

const changed = () => new Fault('changed', 'the file changed on the server after it was opened');

/** A file that is read in ranges. A read may come back short; the page cache asks for the rest. */
export class RemoteFile implements ByteSource {
  readonly pageSize = PAGE_SIZE;
  readonly #client: HttpClient;
  readonly #validators: Answer['validators'];
  /** Only once the server has answered a range with the whole file. */
  #whole?: Uint8Array;
  /** Settles with the one download that is under way, and never rejects. */
  #downloading?: Promise<unknown>;

  constructor(
    client: HttpClient,
    readonly size: number,
    opening: Answer,
  ) {
    this.#client = client;
    this.#validators = opening.validators;
  }

  get remote(): boolean {
    return !this.#whole;
  }

  read(offset: number, length: number, { signal }: ReadOptions = {}): Promise<Uint8Array> {
    const range = `${offset}-${offset + length - 1}`;
    return this.#client.retrying(signal, async () => {
      for (;;) {
        while (this.#downloading) await unlessAborted(this.#downloading, signal);
        if (this.#whole) return this.#whole.slice(offset, offset + length);
        const part = await this.#client.request({ range }, signal, async (answer) => {
          this.#checkSameFile(answer);
          return answer.partial ? readPart(answer, offset, length) : this.#download(answer);
        });
        if (part) return part;
      }
    });
  }

  #checkSameFile(answer: Answer): void {
    // No range goes past the size that the file had.
    if (answer.status === 416) throw changed();
    answer.checkStatus();
    const before = [...this.#validators, this.size];
    const now = [...answer.validators, answer.range?.total];
    if (now.some((value, i) => value && before[i] && value !== before[i])) throw changed();
  }

  async #download(answer: Answer): Promise<undefined> {
    if (this.#whole ?? this.#downloading) return;
    // A cache that is being filled may ignore a range now and answer the next one.
    const why = 'the server has stopped answering range requests';
    const download = readWhole(answer, this.#client.options, why, true).then((bytes) => {
      if (bytes.length !== this.size) throw changed();
      this.#whole = bytes;
    });
    this.#downloading = download.catch(() => {}).then(() => (this.#downloading = undefined));
    await download;
  }
}
