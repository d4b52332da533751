import type { ByteRange } from '../../sources/byte-source.js';
import type { Endianness } from '../../text/encode-number.js';

export type SearchQuery =
  | { hex: string }
  | { text: string; encoding?: string; ignoreCase?: boolean }
  | { regex: string | RegExp; ignoreCase?: boolean }
  | { number: number | bigint | string; type: string; endianness?: Endianness };

export interface SearchOptions {
  signal?: AbortSignal;
  /** Only matches that lie wholly within this are found. */
  range?: ByteRange | null;
  /** Gives the last match first. */
  backwards?: boolean;
  onProgress?: (progress: { loaded: number; total: number }) => void;
}
