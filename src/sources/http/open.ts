import { BlobSource } from '../blob-source.js';
import type { ByteSource } from '../byte-source.js';
import { MemorySource } from '../memory-source.js';
import { unlessAborted } from '../unless-aborted.js';
import type { Answer } from './answer.js';
import { Garbled, readPart, readWhole } from './bodies.js';
import type { HttpClient } from './client.js';
import { Fault, NoAnswer } from './fault.js';
import { PAGE_SIZE, RemoteFile } from './remote-file.js';

const COMPRESSES = 'the server compresses it, so it cannot be read in ranges';

/** The file, and those of its first bytes that came with the opening answer. */
export interface Opened {
  file: ByteSource;
  start?: Uint8Array;
}

/** One attempt to open the client's URL: for reading in ranges if that is safe, and otherwise whole. */
export async function open(client: HttpClient): Promise<Opened> {
  const { signal } = client.options;
  if (/^(blob|data):/.test(client.url)) return unlessAborted(openLocal(client), signal);
  const attempt = () => openRanges(client).catch(only(NoAnswer));
  const opened = await attempt();
  if (opened) return opened;

  // A request without CORS fails only if the network does. A plain one then fails only by CORS.
  await client.request({ mode: 'no-cors' }, signal, () => {});
  if (!(await client.request({}, signal, () => true).catch(only(NoAnswer)))) {
    const reason =
      'the server does not allow this page to read it (CORS). Check its Access-Control-Allow-Origin';
    throw new Fault('refused', `${reason} and related headers`);
  }
  // Either the fault has passed, or it is Chromium's refusal of a compressed answer to a ranged request.
  return (
    (await attempt()) ?? download(client, 'range requests fail, as they do where a server compresses', true)
  );
}

/** A Blob needs no download limit, and outlives the revoking of its URL. */
async function openLocal(client: HttpClient): Promise<Opened> {
  try {
    return { file: new BlobSource(await (await client.fetch({})).blob()) };
  } catch {
    throw new Fault('refused', 'the URL is malformed, revoked or blocked');
  }
}

async function openRanges(client: HttpClient): Promise<Opened> {
  const { options } = client;
  // The result is the file, the first part, or the reason to download.
  const first = await client.request({ range: `0-${PAGE_SIZE - 1}` }, options.signal, async (answer) => {
    // Servers disagree on how to answer for a file that ends before the range does.
    if (answer.status === 416 || (answer.partial && answer.length === 0)) return 'the server refuses ranges';
    answer.checkStatus();
    if (!answer.partial) return readWhole(answer, options, 'the server ignores range requests');
    const start = await readPart(answer, 0, PAGE_SIZE).catch(only(Garbled));
    return start ? { answer, start } : COMPRESSES;
  });
  if (typeof first === 'string') return download(client, first);
  if (first instanceof Uint8Array) return inMemory(first);

  const { answer, start } = first;
  const size = answer.range?.total ?? (await findHiddenSize(client));
  if (size === undefined || size < start.length) {
    const given = options.size === undefined ? '' : 'the size that was given is wrong, and ';
    const cure = 'It has to send Content-Range, and list it in Access-Control-Expose-Headers';
    return download(client, `${given}the server does not tell its size. ${cure}`);
  }
  if (!Number.isSafeInteger(size)) throw new Fault('too-large', 'it has more than 2^53 − 1 bytes');
  return size === start.length ? inMemory(start) : { file: new RemoteFile(client, size, answer), start };
}

/** Neither the `size` option nor HEAD is trusted: HEAD often gives the length of a compressed file. */
async function findHiddenSize(client: HttpClient): Promise<number | undefined> {
  const { size, signal } = client.options;
  if (await endsAt(client, size)) return size;
  // With a range, browsers ask for no compression.
  const length = await client
    .request({ method: 'HEAD', range: '0-' }, signal, (answer) => (answer.status < 300 ? answer.length : 0))
    .catch(only(Fault));
  return (await endsAt(client, length)) ? length : undefined;
}

/** Of the two bytes around the end of a file, only one exists. */
async function endsAt(client: HttpClient, size = 0): Promise<boolean> {
  if (!size || !Number.isSafeInteger(size)) return false;
  const isOneByte = async (answer: Answer) => {
    if (answer.status === 416) return false;
    answer.checkStatus();
    return answer.partial && (await readPart(answer, size - 1, 2)).length === 1;
  };
  return client.request({ range: `${size - 1}-${size}` }, client.options.signal, isOneByte);
}

function download(client: HttpClient, why: string, mayPass?: boolean): Promise<Opened> {
  const { options } = client;
  return client
    .request({}, options.signal, (answer) => readWhole(answer, options, why, mayPass))
    .then(inMemory);
}

const inMemory = (bytes: Uint8Array): Opened => ({ file: new MemorySource(bytes) });

/** For `catch`: turns one kind of fault into `undefined`, and throws anything else on. */
function only(kind: new (...args: never[]) => Fault) {
  return (error: unknown): undefined => {
    if (!(error instanceof kind)) throw error;
  };
}
