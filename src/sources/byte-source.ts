/** A run of bytes. */
export interface ByteRange {
  offset: number;
  length: number;
}

/** At `offset`, `removed` bytes gave way to `inserted` ones. An overwrite has the two equal. */
export interface SourceChange {
  offset: number;
  removed: number;
  inserted: number;
  /** Where the change spans many edits: each of them, to be applied in turn. */
  parts?: SourceChange[];
}

export interface ReadOptions {
  signal?: AbortSignal;
}

/** Bytes that can be read at any offset. Any object of this shape is a source. */
export interface ByteSource {
  /** Up to 2^53 − 1. */
  readonly size: number;
  readonly name?: string;
  /** The least number of bytes that is worth a read. The default is 16 KiB. */
  readonly pageSize?: number;
  /** Reading costs a download, so long scans ask first. */
  readonly remote?: boolean;
  /** The result is shorter than `length` only at the end of the source. */
  read(offset: number, length: number, options?: ReadOptions): Promise<Uint8Array>;
  /** For sources whose bytes or size change. Returns the function that unsubscribes. */
  subscribe?(listener: (change: SourceChange) => void): () => void;
}

/** Whatever can be given where bytes are wanted. */
export type ByteInput = ByteSource | Blob | ArrayBuffer | ArrayBufferView;

export const rangeEnd = (range: ByteRange): number => range.offset + range.length;

export function sameRange(a: ByteRange | null, b: ByteRange | null): boolean {
  return a?.offset === b?.offset && a?.length === b?.length;
}

/** Checks the arguments of a read, and gives the number of bytes that it yields. */
export function readableLength(size: number, offset: number, length: number): number {
  if (!Number.isSafeInteger(offset) || offset < 0 || !Number.isSafeInteger(length) || length < 0) {
    throw new RangeError(
      `Cannot read ${length} bytes at offset ${offset}: both must be whole and not negative.`,
    );
  }
  return Math.max(0, Math.min(length, size - offset));
}
