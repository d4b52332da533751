import { chooseFile } from '../../../ui/choose-file.js';
import { readClipboard } from '../../../ui/clipboard.js';
import { confirmDiscard } from '../../../ui/dialog.js';
import { pastedBytes } from '../../hex-view/input/copying.js';
import type { Notices } from '../../shared/notices.js';
import type { BookmarkKeeper } from './bookmark-keeper.js';
import type { Levels } from './levels.js';

/** A dropped file above this is not read to see whether it is a parser script. */
const LARGEST_DROPPED_PARSER = 1024 * 1024;

export interface FileChoiceHooks {
  root(): ShadowRoot;
  /** `isNew` is true for a file that the user has made, and will want to edit. */
  show(file: File, isNew: boolean): void;
}

/** The ways in which the user gives the inspector another file. Each asks before edits or bookmarks are lost. */
export class FileChoice {
  constructor(
    readonly levels: Levels,
    readonly bookmarks: BookmarkKeeper,
    readonly notices: Notices,
    readonly hooks: FileChoiceHooks,
  ) {}

  pick(): void {
    chooseFile(this.hooks.root(), (file) => this.#open(file));
  }

  create(bytes: Uint8Array = new Uint8Array()): void {
    this.#open(new File([bytes.slice()], 'untitled.bin'), true);
  }

  /** Hex and dumps are taken for the bytes that they spell, and any other text for its UTF-8. */
  async createFromClipboard(): Promise<void> {
    const data = { 'text/plain': await readClipboard() };
    let bytes: Uint8Array;
    try {
      bytes = await pastedBytes(data, 'hex', 'utf-8');
    } catch {
      bytes = await pastedBytes(data, 'text', 'utf-8');
    }
    this.create(bytes);
  }

  /** A parser script that is dropped on an open file is meant to describe it. Open looks into the script itself. */
  drop(file: File): void {
    const { document, struct } = this.levels.shown;
    const mayBeScript = /\.(m?js|txt)$/i.test(file.name) && file.size <= LARGEST_DROPPED_PARSER;
    if (!document || !mayBeScript) return this.#open(file);
    // Without its zeros, UTF-16 is recognised as well.
    const take = (text: string): unknown =>
      /registerParser\s*\(/.test(text.replaceAll('\0', '')) ? struct.loadParser(file) : this.#open(file);
    return this.notices.track(file.text().then(take));
  }

  #open(file: File, isNew = false): void {
    const { document } = this.levels.outer;
    const [modified, { unsaved }] = [document?.edits.modified, this.bookmarks];
    const show = (): void => this.hooks.show(file, isNew);
    if (!modified && !unsaved) return show();
    const what = modified && unsaved ? 'both' : unsaved ? 'bookmarks' : 'edits';
    const asked = confirmDiscard(this.hooks.root(), this.notices.t, what, document?.name);
    return void asked.then((discard) => discard && show());
  }
}
