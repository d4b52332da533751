import type { EditableSource } from '../../editing/editable-source.js';
import type { ByteSource } from '../../sources/byte-source.js';
import type { Editor } from './editor.js';
import type { View } from './view.js';

/** By shape, so that a view which is never edited does not load the class. */
const isEditable = (source?: ByteSource): source is EditableSource =>
  source !== undefined && 'changedRanges' in source;

/** Hands work in order to the editor, which loads on demand. */
export class Editing {
  /** What holds the edits: the source itself if it can, or else one that is laid over it at the first edit. */
  edits?: EditableSource;
  #editor?: Editor;
  /** Set while work has to wait: for the editor to load, or for a host to apply an edit. */
  #queue?: Promise<void>;
  #epoch = 0;

  constructor(
    readonly view: () => View,
    readonly onWrap: () => void,
  ) {}

  start(source: ByteSource | undefined): void {
    this.edits = isEditable(source) ? source : undefined;
    this.#epoch++;
    this.view().notices.clear('edit');
  }

  /** At once if it can be. False where the view cannot be edited. */
  perform(work: (editor: Editor) => Promise<void> | void): boolean {
    const view = this.view();
    if (!view.host.editable || !view.grid.bytes.source) return false;
    const epoch = this.#epoch;
    const run = (): Promise<void> | void =>
      epoch === this.#epoch ? view.notices.attempt('edit', () => work(this.#editor!)) : undefined;
    const waiting = this.#editor && !this.#queue ? run() : (this.#queue ?? this.load()).then(run);
    if (!waiting) return true;
    view.track(waiting);
    const queue = (this.#queue = waiting
      .catch(() => undefined)
      .finally(() => {
        if (this.#queue === queue) this.#queue = undefined;
      }));
    return true;
  }

  /** As `perform`, and waits until the work is done. */
  async performed(work: (editor: Editor) => Promise<void> | void): Promise<void> {
    this.perform(work);
    await this.#queue;
  }

  async load(): Promise<void> {
    const { Editor } = await import('./editor.js');
    this.#editor ??= new Editor(this.view());
  }

  readonly warnBeforeUnload = (event: BeforeUnloadEvent): void => {
    if (this.edits?.modified) event.preventDefault();
  };
}
