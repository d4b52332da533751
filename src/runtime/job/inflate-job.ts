import { isCodec, type Codec, type Deflate } from '../../sources/compression.js';
import { installCodec, installed } from '../codecs/installed.js';
import { ENDS_EARLY, type Unpacked } from '../codecs/unpack.js';
import { Inflater } from './inflater.js';

/** The page sends one chunk at a time, and none at the end. */
export interface InflateRequest {
  compression: Deflate | Codec;
  /** Of all the chunks. */
  packedSize: number;
  limit: number;
  /** With the first chunk, if the compression needs one. */
  codec?: string;
  chunk?: Uint8Array;
}

export type InflateAnswer = { state: 'more' | 'too-large' } | { state: 'done'; blob: Blob; error?: string };

type Unpacker = Pick<Inflater, 'push' | 'finish'>;

const TOO_LARGE = {};
const RETRY_FACTOR = 8;

/**
 * A codec cannot wait for input, so the chunks are gathered first. A range may go on far beyond its stream, which
 * early tries find out. They add about a seventh to the work at most.
 */
function gathering(
  { packedSize, limit }: InflateRequest,
  codec: Codec,
  onGrowth: (size: number) => void,
): Unpacker {
  const chunks: Uint8Array[] = [];
  let [held, nextTry] = [0, 0];
  let result: Unpacked | undefined;
  const unpack = (): Unpacked => installed[codec]!(chunks, onGrowth, Infinity);
  return {
    push(chunk) {
      chunks.push(chunk);
      held += chunk.length;
      // No method packs worse than this.
      const isTooMuch = held > 1.1 * limit + 2 ** 20;
      if (!isTooMuch && (held < nextTry || held * RETRY_FACTOR > packedSize)) return true;
      nextTry = held * RETRY_FACTOR;
      const tried = unpack();
      // A stream that ends near the end of what is here may have another after it.
      if (tried.error !== ENDS_EARLY && tried.compressedSize < held - 2 ** 17) result = tried;
      else if (isTooMuch) onGrowth(held);
      return !result;
    },
    finish: () => result ?? unpack(),
  };
}

export function startInflateJob(): void {
  let unpacker: Unpacker | undefined;

  async function answer(request: InflateRequest): Promise<InflateAnswer> {
    const { compression, limit, codec, chunk } = request;
    const onGrowth = (size: number): void => {
      // eslint-disable-next-line @typescript-eslint/only-throw-error -- a codec takes an Error for damage
      if (size > limit) throw TOO_LARGE;
    };
    if (codec) await installCodec(codec);
    unpacker ??= isCodec(compression)
      ? gathering(request, compression, onGrowth)
      : new Inflater(compression, onGrowth);
    try {
      if (chunk && unpacker.push(chunk)) return { state: 'more' };
      const { parts, error } = unpacker.finish();
      return { state: 'done', blob: new Blob(parts), error };
    } catch (error) {
      if (error === TOO_LARGE) return { state: 'too-large' };
      throw error;
    }
  }

  onmessage = ({ data }: MessageEvent<InflateRequest>) =>
    answer(data).then((message) => postMessage(message), reportError);
}
