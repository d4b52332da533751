import type { Compression } from '../script.js';
import { Inflater } from './inflater.js';

/** The page sends one chunk at a time, and none at the end. */
export interface InflateRequest {
  compression: Exclude<Compression, 'stored'>;
  limit: number;
  chunk?: Uint8Array;
}

export type InflateAnswer = { state: 'more' | 'too-large' } | { state: 'done'; blob: Blob; error?: string };

export function startInflateJob(): void {
  let inflater: Inflater | undefined;
  const answer = (message: InflateAnswer): void => postMessage(message);
  const tooLarge = new Error();
  onmessage = ({ data: { compression, limit, chunk } }: MessageEvent<InflateRequest>) => {
    inflater ??= new Inflater(compression, (size) => {
      if (size > limit) throw tooLarge;
    });
    try {
      if (chunk && inflater.push(chunk)) return answer({ state: 'more' });
    } catch (error) {
      if (error === tooLarge) return answer({ state: 'too-large' });
      throw error;
    }
    const { parts, error } = inflater.finish();
    return answer({ state: 'done', blob: new Blob(parts), error });
  };
}
