/** What a `fmt ` chunk says about the samples. */
export interface WaveFormat {
  codec: number;
  channels: number;
  sampleRate: number;
  byteRate: number;
  frameSize: number;
  summary: string;
}

/** What earlier chunks tell later ones. */
export interface RiffState {
  depth: number;
  /** The type of the enclosing RIFF chunk, and of the nearest list. */
  form: string;
  list: string;
  /** What the enclosing list's row should say. */
  summary: string;
  wave?: WaveFormat;
  /** RF64 keeps sizes past 4 GiB in its `ds64` chunk. */
  dataSize?: number;
  sampleCount?: number;
  /** The content of the `data` chunk, or of the `movi` list from its type on. */
  media?: { offset: number; size: number };
  /** In an AVI stream's list: `vids`, `auds`… */
  streamType?: string;
}

export interface ChunkType {
  description: string;
  read?: (end: number, state: RiffState, chunks: (end: number) => void) => string | void;
  opened?: boolean;
}
