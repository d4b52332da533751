export const ENDS_EARLY = 'The compressed data ends too early';
export const DAMAGED = 'The compressed data is damaged';

export interface Unpacked {
  parts: Uint8Array<ArrayBuffer>[];
  size: number;
  compressedSize: number;
  error?: string;
  /** There was more than `maxSize`. */
  cut?: boolean;
}

/** `onGrowth` gets the size so far. It and `chunks` end the work by throwing anything but an Error. */
export type Unpack = (
  chunks: Iterable<Uint8Array>,
  onGrowth: (size: number) => void,
  maxSize: number,
) => Unpacked;
