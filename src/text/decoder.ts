/** `null` is an undecoded byte, and a string is the text of one byte. */
export type DecodedValue = null | string | { text?: string; length?: number; style?: { color?: string } };

export type ControlStyle = 'off' | 'hex' | 'abbreviation' | 'escape' | 'caret' | 'picture';

export interface DecoderSettings {
  /** A list is in falling priority. */
  renderControlCharacters: ControlStyle | ControlStyle[];
}

export interface DecoderConfig {
  /** The offset of the first byte of the data in its source. */
  offset: number;
  fileUri: string;
  settings: DecoderSettings;
  /** The whole source. */
  file: { uri: string; byteLength: number };
}

export type Decoder = (data: Uint8Array, config: DecoderConfig) => DecodedValue[] | Promise<DecodedValue[]>;

/** What the text column shows for a run of bytes. A `text` of `null` is drawn as a dot. */
export interface Glyph {
  offset: number;
  length: number;
  text: string | null;
  color?: string;
}

/** The colour of invalid sequences. The view draws it in its theme's. */
export const ERROR_COLOR = 'var(--bi-error)';
