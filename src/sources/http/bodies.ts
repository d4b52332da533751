import { phrase, type Phrase } from '../../translations/translator.js';
import type { Answer } from './answer.js';
import { cutShort, Fault } from './fault.js';
import type { HttpSourceOptions } from './options.js';

const MIB = 1024 * 1024;

/** The body of a partial answer does not have the length that its headers claim: it is probably compressed. */
export class Garbled extends Fault {
  constructor() {
    super('unavailable', phrase('http.garbled'));
  }
}

/** The bytes of a partial answer: at least one, from `offset`, and no more than `length`. */
export async function readPart(answer: Answer, offset: number, length: number): Promise<Uint8Array> {
  const { range } = answer;
  if (answer.compressed) throw new Garbled();
  if (range && range.offset !== offset) {
    throw new Fault('unavailable', phrase('http.shifted', { sent: `${range.offset}`, offset: `${offset}` }));
  }
  const bytes = await answer.read(length);
  const claimed = range?.length ?? answer.length ?? bytes.length;
  // A longer range than was asked for is of use, provided that it says where it starts.
  if (range && claimed > length && bytes.length > length && bytes.length <= claimed) {
    return bytes.subarray(0, length);
  }
  if (bytes.length > Math.min(claimed, length) || bytes.length !== (answer.length ?? bytes.length)) {
    throw new Garbled();
  }
  if (bytes.length < Math.max(claimed, 1)) throw cutShort();
  return bytes;
}

/**
 * The whole file, from an answer that is not partial. `why` says why ranges are not used. Where that may pass,
 * a length past the limit is worth another attempt.
 */
export async function readWhole(
  answer: Answer,
  { downloadLimit = 256 * MIB, onProgress }: HttpSourceOptions,
  why: Phrase,
  mayPass = false,
): Promise<Uint8Array> {
  answer.checkStatus();
  if (answer.partial) throw new Fault('refused', phrase('http.partial'));
  const limit =
    downloadLimit % MIB ? phrase('http.bytes', { size: `${downloadLimit}` }) : `${downloadLimit / MIB} MiB`;
  const tooLarge = phrase('http.limit', { limit, reason: why });
  const { length = 0 } = answer;
  if (length > downloadLimit) throw new Fault('too-large', tooLarge, mayPass ? 0 : undefined);
  const report = (loaded: number) => {
    if (loaded > downloadLimit) throw new Fault('too-large', tooLarge);
    onProgress?.({ loaded, total: answer.compressed || loaded > length ? undefined : answer.length });
  };
  report(0);
  const bytes = await answer.read(downloadLimit, report);
  // Firefox ends a compressed body that was cut without an error. Compression adds only a little to any data.
  const slack = answer.compressed || answer.crossOrigin ? 1024 + length / 100 : 0;
  if (bytes.length < length - slack) throw cutShort();
  return bytes;
}
