/** Steps through bytes a character at a time, forwards only, since it may keep state. */
export interface CharacterReader {
  /** The number of bytes of the character or the invalid sequence at an index. At least 1. */
  lengthAt(data: Uint8Array, index: number): number;
  /** `undefined` for an invalid sequence, and `''` for one that only switches state. */
  textAt(data: Uint8Array, index: number, length: number): string | undefined;
}

/** How an encoding divides bytes into characters. */
export interface Charset {
  /** Characters begin at multiples of this. */
  unit: number;
  reader(): CharacterReader;
  /**
   * Whether reading can begin at an index, whatever came before the previous byte. Encodings that find their
   * own way from any unit have none.
   */
  canStartAt?: (data: Uint8Array, index: number) => boolean;
}

export const LONGEST_CHARACTER = 4;

export const within = (value: number | undefined, least: number, most: number): boolean =>
  value !== undefined && value >= least && value <= most;
