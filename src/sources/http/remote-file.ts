import { phrase } from '../../translations/translator.js';
import type { ByteSource, ReadOptions } from '../byte-source.js';
import { unlessAborted } from '../unless-aborted.js';
import type { Answer } from './answer.js';
import { readPart, readWhole } from './bodies.js';
import type { HttpClient } from './client.js';
import { NoAnswer, only } from './fault.js';
import { endsAt } from './hidden-size.js';
import { changed, checkSample, SameFile, type Sample } from './same-file.js';

export const PAGE_SIZE = 64 * 1024;

interface Part {
  answer: Answer;
  bytes: Uint8Array;
}

/** Ends a read's requests, since the file is being downloaded or has been. */
class Downloading extends Error {}

/** A file that is read in ranges. A read may come back short; the page cache asks for the rest. */
export class RemoteFile implements ByteSource {
  readonly pageSize = PAGE_SIZE;
  readonly #client: HttpClient;
  readonly #sameFile: SameFile;
  /** Only once the server has stopped sending usable ranges. */
  #whole?: Uint8Array;
  /** Settles with the one download that is under way, and never rejects. */
  #downloading?: Promise<unknown>;

  constructor(
    client: HttpClient,
    readonly size: number,
    opening: Answer,
    start: Uint8Array,
  ) {
    this.#client = client;
    this.#sameFile = new SameFile(size, opening, start);
  }

  get remote(): boolean {
    return !this.#whole;
  }

  read(offset: number, length: number, { signal }: ReadOptions = {}): Promise<Uint8Array> {
    return this.#client.retrying(signal, async (lastFault) => {
      for (;;) {
        while (this.#downloading) await unlessAborted(this.#downloading, signal);
        if (this.#whole) return this.#whole.slice(offset, offset + length);
        const ranged = () => this.#readChecked(offset, length, signal);
        const read = lastFault instanceof NoAnswer ? this.#rangedOrWhole(ranged, signal) : ranged();
        const bytes = await read.catch(only(Downloading));
        if (bytes) return bytes;
      }
    });
  }

  /** Chromium reports a compressed answer to a range as a lost connection. A plain request tells the two apart. */
  async #rangedOrWhole(ranged: () => Promise<Uint8Array>, signal?: AbortSignal): Promise<Uint8Array> {
    await this.#client.request({}, signal, () => {});
    return (await ranged().catch(only(NoAnswer))) ?? this.#requestWhole(signal);
  }

  async #readChecked(offset: number, length: number, signal?: AbortSignal): Promise<Uint8Array> {
    const { answer, bytes } = await this.#requestPart(offset, length, signal);
    if (!this.#sameFile.trusts(answer)) {
      const sizeIsHidden = answer.range?.total === undefined;
      if (sizeIsHidden && !(await endsAt(this.#client, this.size, signal))) throw changed();
      await this.#sameFile.confirm(answer, (sample) => this.#refetch(sample, signal));
    }
    this.#sameFile.remember(offset, bytes);
    return bytes;
  }

  async #refetch({ offset, bytes: known }: Sample, signal?: AbortSignal): Promise<Answer> {
    const { answer, bytes } = await this.#requestPart(offset, known.length, signal);
    checkSample({ offset, bytes: known.subarray(0, bytes.length) }, bytes);
    return answer;
  }

  async #requestPart(offset: number, length: number, signal?: AbortSignal): Promise<Part> {
    const range = `${offset}-${offset + length - 1}`;
    const part = await this.#client.request({ range }, signal, async (answer) => {
      // No range goes past the size that the file had.
      if (answer.status === 416) throw changed();
      answer.checkStatus();
      if (!answer.partial) return this.#download(answer);
      if (answer.compressed) return undefined;
      this.#sameFile.checkHeaders(answer);
      return { answer, bytes: await readPart(answer, offset, length) };
    });
    return part ?? this.#requestWhole(signal);
  }

  #requestWhole(signal?: AbortSignal): Promise<never> {
    return this.#client.request({}, signal, (answer) => this.#download(answer));
  }

  async #download(answer: Answer): Promise<never> {
    if (this.#whole ?? this.#downloading) throw new Downloading();
    // A cache that is being filled may ignore a range now and answer the next one.
    const why = phrase('http.rangesStopped');
    const download = readWhole(answer, this.#client.options, why, true).then((bytes) => {
      this.#sameFile.checkWhole(bytes);
      this.#whole = bytes;
    });
    this.#downloading = download.catch(() => {}).then(() => (this.#downloading = undefined));
    await download;
    throw new Downloading();
  }
}
