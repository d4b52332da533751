import type { EditableSource } from '../../editing/editable-source.js';
import type { ByteSource } from '../../sources/byte-source.js';
import type { Editor } from './editor.js';
import type { View } from './view.js';

/** By shape, so that a view which is never edited does not load the class. */
const isEditable = (source?: ByteSource): source is EditableSource =>
  source !== undefined && 'changedRanges' in source;

/** Hands work to the editor, which loads on demand. */
export class Editing {
  /** What holds the edits: the source itself if it can, or else one that is laid over it at the first edit. */
  edits?: EditableSource;
  #editor?: Editor;

  constructor(
    readonly view: () => View,
    readonly onWrap: () => void,
  ) {}

  start(source: ByteSource | undefined): void {
    this.edits = isEditable(source) ? source : undefined;
    this.view().notices.clear('edit');
  }

  /** At once if it can be, and else in its turn. False where the view cannot be edited. */
  perform(work: (editor: Editor) => Promise<void> | void, byUser = false): boolean {
    const { host, grid, notices, turns } = this.view();
    if (!host.editable || !grid.bytes.source) return false;
    const run = (): void => {
      if (!this.#editor) return turns.hold(this.load(), run);
      const unfinished = notices.attempt('edit', () => work(this.#editor!));
      return unfinished && turns.hold(unfinished.catch((error: unknown) => notices.fail('edit', error)));
    };
    turns.take(run, byUser);
    return true;
  }

  /** As `perform`, and waits until the work is done. */
  async performed(work: (editor: Editor) => Promise<void> | void): Promise<void> {
    this.perform(work);
    await this.view().turns.idle();
  }

  async load(): Promise<void> {
    const { Editor } = await import('./editor.js');
    this.#editor ??= new Editor(this.view());
  }

  readonly warnBeforeUnload = (event: BeforeUnloadEvent): void => {
    if (this.edits?.modified) event.preventDefault();
  };
}
