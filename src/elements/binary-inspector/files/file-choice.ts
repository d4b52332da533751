import { chooseFile } from '../../../ui/choose-file.js';
import { readClipboard } from '../../../ui/clipboard.js';
import { confirmDiscard } from '../../../ui/dialog.js';
import { pastedBytes } from '../../hex-view/input/copying.js';
import type { Notices } from '../../shared/notices.js';
import type { BookmarkKeeper } from './bookmark-keeper.js';
import type { Levels } from './levels.js';

/** A dropped file above this is not read to see whether it is a parser script. */
const LARGEST_DROPPED_PARSER = 1024 * 1024;

const isDescription = ({ name }: File): boolean => /\.ksy$/i.test(name);

const mayBeParser = (file: File): boolean =>
  isDescription(file) || (/\.(m?js|txt)$/i.test(file.name) && file.size <= LARGEST_DROPPED_PARSER);

async function isParser(file: File): Promise<boolean> {
  if (!mayBeParser(file)) return false;
  // Without its zeros, UTF-16 is recognised as well.
  return isDescription(file) || /registerParser\s*\(/.test((await file.text()).replaceAll('\0', ''));
}

export interface FileChoiceHooks {
  root(): ShadowRoot;
  /** `isNew` is true for a file that the user has made, and will want to edit. */
  show(file: File, isNew: boolean): void;
  /** Resolves once the views have that file. */
  shown(): Promise<unknown>;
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

  /** Parsers that are dropped on an open file, or along with a file, are meant to describe it. Open looks into a parser itself. */
  drop(files: File[]): void {
    const mayDescribe = files.length > 1 || this.levels.shown.document;
    if (mayDescribe && files.some(mayBeParser)) this.notices.track(this.#sortOut(files));
    else this.#open(files[0]!);
  }

  async #sortOut(files: File[]): Promise<void> {
    const verdicts = await Promise.all(files.map(isParser));
    const parsers = files.filter((_, i) => verdicts[i]);
    const data = files.find((_, i) => !verdicts[i]);
    const load = async (): Promise<void> => {
      await this.hooks.shown();
      if (parsers.length > 0) await this.levels.shown.struct.loadParser(...parsers);
    };
    if (data) this.#open(data, false, () => this.notices.track(load()));
    else if (this.levels.shown.document) await load();
    else this.#open(files[0]!);
  }

  #open(file: File, isNew = false, onShow?: () => void): void {
    const { document } = this.levels.outer;
    const [modified, { unsaved }] = [document?.edits.modified, this.bookmarks];
    const show = (): void => {
      this.hooks.show(file, isNew);
      onShow?.();
    };
    if (!modified && !unsaved) return show();
    const what = modified && unsaved ? 'both' : unsaved ? 'bookmarks' : 'edits';
    const asked = confirmDiscard(this.hooks.root(), this.notices.t, what, document?.name);
    return void asked.then((discard) => discard && show());
  }
}
