import { phrase, type Phrase } from '../../translations/translator.js';
import { BlobSource } from '../blob-source.js';
import type { ByteSource } from '../byte-source.js';
import { MemorySource } from '../memory-source.js';
import { unlessAborted } from '../unless-aborted.js';
import type { Answer } from './answer.js';
import { Garbled, readPart, readWhole } from './bodies.js';
import type { HttpClient } from './client.js';
import { Fault, NoAnswer, only } from './fault.js';
import { findHiddenSize } from './hidden-size.js';
import { PAGE_SIZE, RemoteFile } from './remote-file.js';

const COMPRESSES = phrase('http.compresses');

/** The file, and those of its first bytes that came with the opening answer. */
export interface Opened {
  file: ByteSource;
  start?: Uint8Array;
  decompressed?: boolean;
}

/** Opens the client's URL: for reading in ranges if that is safe, and otherwise whole. */
export function open(client: HttpClient): Promise<Opened> {
  const { signal } = client.options;
  const isLocal = /^(blob|data):/.test(client.url);
  return client.retrying(signal, (_, isLast) =>
    isLocal ? unlessAborted(openLocal(client), signal) : openRemote(client, isLast),
  );
}

async function openRemote(client: HttpClient, isLastAttempt: boolean): Promise<Opened> {
  const { signal } = client.options;
  const attempt = () => openRanges(client).catch(only(NoAnswer));
  const opened = await attempt();
  if (opened) return opened;
  try {
    await client.request({}, signal, () => {});
  } catch (fault) {
    // An overloaded server often leaves out its CORS headers, so CORS is blamed only when the retries are used up.
    if (!isLastAttempt || !(fault instanceof NoAnswer)) throw fault;
    // A request without CORS fails only if the network does.
    await client.request({ mode: 'no-cors' }, signal, () => {});
    throw new Fault('refused', phrase('http.cors'));
  }
  // Either the fault has passed, or it is Chromium's refusal of a compressed answer to a ranged request.
  return (await attempt()) ?? download(client, phrase('http.rangesFail'), true);
}

/** A Blob needs no download limit, and outlives the revoking of its URL. */
async function openLocal(client: HttpClient): Promise<Opened> {
  try {
    return { file: new BlobSource(await (await client.fetch({})).blob()) };
  } catch {
    throw new Fault('refused', phrase('http.revoked'));
  }
}

async function openRanges(client: HttpClient): Promise<Opened> {
  const { options } = client;
  // The result is the file, the first part, or the reason to download.
  const first = await client.request({ range: `0-${PAGE_SIZE - 1}` }, options.signal, async (answer) => {
    // Servers disagree on how to answer for a file that ends before the range does.
    if (answer.status === 416 || (answer.partial && answer.length === 0)) return phrase('http.rangesRefused');
    answer.checkStatus();
    if (!answer.partial) {
      const whole = await takeWhole(client, answer, phrase('http.noRanges'));
      // With status 200 and no Content-Range to see, only its length gives a part away.
      return whole.file.size === PAGE_SIZE && !answer.range ? phrase('http.rangesUnmarked') : whole;
    }
    const start = await readPart(answer, 0, PAGE_SIZE).catch(only(Garbled));
    return start ? { answer, start } : COMPRESSES;
  });
  if (typeof first === 'function') return download(client, first);
  if ('file' in first) return first;

  const { answer, start } = first;
  const size = answer.range?.total ?? (await findHiddenSize(client));
  if (size === undefined || size < start.length) {
    const reason = phrase('http.noSize');
    return download(client, options.size === undefined ? reason : phrase('http.wrongSize', { reason }));
  }
  if (!Number.isSafeInteger(size)) throw new Fault('too-large', phrase('http.huge'));
  if (size === start.length) return { file: new MemorySource(start) };
  return { file: new RemoteFile(client, size, answer, start), start };
}

function download(client: HttpClient, why: Phrase, mayPass?: boolean): Promise<Opened> {
  return client.request({}, client.options.signal, (answer) => takeWhole(client, answer, why, mayPass));
}

async function takeWhole(
  client: HttpClient,
  answer: Answer,
  why: Phrase,
  mayPass?: boolean,
): Promise<Opened> {
  const bytes = await readWhole(answer, client.options, why, mayPass);
  return { file: new MemorySource(bytes), decompressed: lostItsCompression(client.url, answer, bytes) };
}

/** Compression in transit is undone, as it should be. But some servers declare a file's own compression as such. */
function lostItsCompression(url: string, { encoding, length }: Answer, bytes: Uint8Array): boolean {
  const { pathname } = new URL(url);
  // Another origin may hide Content-Encoding, but not Content-Length.
  if (!encoding && (length ?? bytes.length) === bytes.length) return false;
  if (/\.(t?gz|svgz)$/i.test(pathname)) return bytes[0] !== 0x1f || bytes[1] !== 0x8b;
  return /\.br$/i.test(pathname) ? encoding === 'br' : /\.zst$/i.test(pathname) && encoding === 'zstd';
}
