export interface FormatModule {
  /** The script as the sandbox runs it, which the build has made. */
  rewritten: { code: string; names: string[]; hasAsync: boolean };
  /** The script as people read it. Errors and rows name its lines. */
  loadText(): Promise<string>;
}

export const FORMAT_GROUPS = [
  'images',
  'media',
  'documents',
  'archives',
  'compression',
  'code',
  'data',
] as const;
export type FormatGroup = (typeof FORMAT_GROUPS)[number];

export interface Format {
  /** The name for the `format` attribute. */
  id: string;
  label: string;
  group: FormatGroup;
  /** All must match for the script to be asked, which has the last word. With none, only the user chooses it. */
  signatures: RegExp[];
  /** Where they are tested, if not at the start. */
  at?: number;
  /** Other files match by chance, so it is tried only after the search for the end of a ZIP archive. */
  weak?: boolean;
  load(): Promise<FormatModule>;
}
