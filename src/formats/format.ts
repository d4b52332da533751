/** The start of a file. It is all that is read to decide which formats are worth loading. */
export interface FileStart {
  /** Up to 4 KiB. */
  head: Uint8Array;
  size: number;
}

export interface FormatModule {
  /** The script as the sandbox runs it, which the build has made. */
  rewritten: { code: string; names: string[]; hasAsync: boolean };
  /** The script as people read it. Errors and rows name its lines. */
  loadText(): Promise<string>;
}

export interface Format {
  /** The name for the `format` attribute. */
  id: string;
  label: string;
  /** A quick look. The script's own `registerFileType` has the last word. */
  mayMatch(file: FileStart): boolean;
  /** For a format that is found from the file's end: looks at its last 64 KiB, if no other format has matched. */
  mayMatchTail?(tail: Uint8Array): boolean;
  load(): Promise<FormatModule>;
}

/** Whether the bytes hold a signature, which is written with one character for each byte. */
export const hasAt = (bytes: Uint8Array, offset: number, signature: string): boolean =>
  [...signature].every((character, i) => bytes[offset + i] === character.charCodeAt(0));
