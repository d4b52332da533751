import { fileTypeFromBuffer } from 'file-type/core';
import { ENCODINGS } from '../../text/encodings.js';
import { guessEncoding } from '../../text/guess-encoding.js';
import { KINDS, TEXT_KINDS, type Identity } from './kinds.js';

export interface IdentifyRequest {
  start: Uint8Array;
  size: number;
  /** The built-in format that has accepted the file, if one has. */
  format?: string;
}

/** For text, `identity` is there only if it is of a known kind. */
export interface Naming {
  identity?: Identity;
  text?: { encoding: string; certain: boolean };
}

async function name({ start, size, format }: IdentifyRequest): Promise<Naming> {
  const found = await fileTypeFromBuffer(start).catch(() => undefined);
  const kind = KINDS.find(({ extensions }) => found && extensions.includes(found.ext));
  const identity = kind && { name: kind.name, extension: found!.ext, mime: found!.mime };
  if (format) {
    const usual = KINDS.find((each) => each.format === format)!;
    const [extension] = usual.extensions;
    return {
      identity: {
        ...(kind?.format === format ? identity! : { name: usual.name, ...(extension && { extension }) }),
        format,
      },
    };
  }
  const guess = guessEncoding(start, start.length < size);
  if (guess) {
    const text = {
      encoding: ENCODINGS.find(({ id }) => id === guess.encoding)!.name,
      certain: guess.certain,
    };
    const [, name, extension, mime] =
      TEXT_KINDS.find(([pattern]) => pattern.test(guess.text.slice(0, 4096))) ?? [];
    // `file-type` would take any text that starts with “BM” for an image.
    return {
      text,
      identity: name ? { name, ...(extension && { extension }), mime } : kind?.isText ? identity : undefined,
    };
  }
  if (found?.ext === 'exe') return { identity: { ...identity, name: 'DOS or 16-bit Windows program' } };
  // A built-in format has looked closer than `file-type` does, and has said no.
  return { identity: kind?.format ? undefined : identity };
}

export function startIdentifyJob(): void {
  onmessage = ({ data }: MessageEvent<IdentifyRequest>) =>
    void name(data).then((naming) => postMessage(naming), reportError);
}
