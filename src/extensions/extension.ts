// What an application writes to extend the elements. These names are public, so every later release has to keep them.
import type { Bookmark } from '../analysis/bookmarks/bookmark.js';
import type { ValueType } from '../analysis/values/value-type.js';
import type { ByteRange, ByteSource } from '../sources/byte-source.js';
import type { Compression } from '../sources/compression.js';
import type { Highlights } from '../ui/highlights.js';

/** A parser script or a Kaitai description: its text, or the URL to fetch it from. */
export type ScriptInput = ({ script: string } | { url: string }) & {
  name: string;
  /** Without it, the name, the URL and then the text tell. */
  language?: 'javascript' | 'kaitai';
  /** What a description imports, by path without `.ksy` or a leading slash. What this lacks is fetched. */
  imports?:
    | Readonly<Record<string, string>>
    | ((path: string, options: { absolute: boolean }) => string | undefined | Promise<string | undefined>);
};

/** What a command of any of the three elements is given. Its properties always tell the present state. */
export interface ExtensionContext<Host extends Element = HTMLElement> {
  /** The element that was given the extension. */
  readonly element: Host;
  /** The bytes that are shown, with their edits. It is the same object for as long as the same file is shown. */
  readonly source: ByteSource | null;
  readonly selection: ByteRange | null;
  /** Differs whenever the bytes may differ, so that a result can be kept until then. */
  readonly revision: number;
  /** Aborted when the panel closes, the extension is taken away, or the element leaves the page. */
  readonly signal: AbortSignal;
  /** Calls the listener after the source, its bytes, the selection, the parse or an option has changed, until the end. */
  subscribe(listener: () => void): () => void;
  /** Selects bytes, and brings them into view. */
  select(range: ByteRange): void;
  /** Shows a message in a bar. An error is shown as one. */
  notify(message: string | Error): void;
  /** Makes the element's `settled()` wait for some work, and shows its failure. */
  waitFor(work: Promise<unknown>): void;
}

/** What the commands and panels of a `<binary-inspector>` are given. */
export interface InspectorContext extends ExtensionContext<HTMLElementTagNameMap['binary-inspector']> {
  /** True while a file within the outer one is shown. It is read-only, and bookmarks do not belong to it. */
  readonly embedded: boolean;
  /** The `<hex-view>` beside the bytes, from when it gets the focus until the user is back at the inspector's own bytes. */
  readonly focusedBeside: HTMLElementTagNameMap['hex-view'] | null;
  /** The inspector's `bookmarks`, with the invalid ones left out and the defaults filled in. */
  readonly bookmarks: readonly Bookmark[];
  /** Changes them as the user would. With `saved`, leaving the page does not ask first. */
  changeBookmarks(bookmarks: readonly Bookmark[], options?: { saved?: boolean }): void;
  /** Marks bytes, until the next call or the end. */
  highlight(highlights: Highlights | null): void;
  /** An offset as the inspector writes it beside the bytes. */
  formatOffset(offset: number): string;
  /** Shows some of the bytes as a file of their own, decompressed if `compression` says how. Back leaves it. */
  openFile(file: { name: string; range: ByteRange; compression?: Compression }): void;
  /** The inspector's scripts and then the built-in formats. `load` gives the text, and finds a description's imports. */
  readonly formats: readonly {
    name: string;
    label: string;
    builtIn: boolean;
    load(): Promise<ScriptInput & { script: string }>;
  }[];
  /** Parses the shown file with a script, whatever it holds, for as long as that file is open or until a call with `null`. Resolves with whether the script accepts the file, and rejects if it fails before it can tell. */
  tryParser(script: ScriptInput | null): Promise<boolean>;
  /** Opens a panel, and leaves the focus where it is. */
  showPanel(id: string): void;
  /** Shows an element beside the bytes in place of the structure, until the next call or the end. `titles` go over the bytes and over it. */
  showBesideBytes(element: HTMLElement | null, options?: { titles?: readonly [string, string] }): void;
}

export interface Command<Context = InspectorContext> {
  /** The name for `runCommand` and for a keymap. */
  id: string;
  label: string;
  /** The default bindings. They work while the focus is in the element, but not in one of its menus or dialogs. */
  keys?: string | readonly string[];
  /** The default is true. */
  enabled?(context: Context): boolean;
  /** Asked while it is not enabled. The answer is shown to a user who presses its key, and in menus. */
  whyDisabled?(context: Context): string | undefined;
  /** Return false to make `runCommand` return false. If it returns a promise, `settled()` waits for that. */
  run(context: Context): unknown;
}

/** A tab of the inspector's tools. It also gets the command `show-<id>`. */
export interface Panel {
  id: string;
  label: string;
  /** The part of the inspector's height that it has until the user drags the splitter, from 0.15 to 0.9. */
  height?: number;
  /** Called each time that the panel opens, and again when another file is shown. */
  create(context: InspectorContext): Element | Promise<Element>;
  /** A narrow column beside the bytes, which shows also while the panel is closed, if there is room. */
  createStrip?(context: InspectorContext): Element | Promise<Element>;
}

export interface Extension<Context = InspectorContext> {
  commands?: readonly Command<Context>[];
  panels?: readonly Panel[];
  /** Further rows of the Values panel. */
  valueTypes?: readonly ValueType[];
  /** Scripts that are tried after the element's own, and before the built-in formats. */
  parsers?: readonly ScriptInput[];
}
