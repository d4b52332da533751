import { droppedHandleOf } from '../editing/dropped-files.js';
import { EditableSource } from '../editing/editable-source.js';
import type { SaveOptions, SaveResult } from '../editing/save.js';
import type { ByteSource, SourceChange } from '../sources/byte-source.js';
import { ForwardingSource } from '../sources/forwarding-source.js';
import { cacheFor } from '../sources/page-cache.js';

const NO_BYTES_CHANGED: SourceChange = { offset: 0, removed: 0, inserted: 0 };

let lastRevision = 0;

/** An open source with its edits. It is the same object from the opening on, and `subscribe` tells of every change. */
export class ByteDocument extends ForwardingSource {
  readonly edits: EditableSource;
  /** Differs whenever the bytes may differ, also from that of any other document. */
  revision = ++lastRevision;
  /** True while a save runs. */
  saving = false;
  /** True once the user has agreed to edits that change the size. */
  resizable = false;
  readonly #listeners = new Set<(change: SourceChange) => void>();
  #unsubscribe?: () => void;
  #edited = false;
  #savedSize: number;
  /** Where Save writes without asking. After a failure it asks again. */
  #destination?: FileSystemFileHandle | null;

  /** Views that are given a document share it, and with it its edits. */
  static of(source: ByteSource): ByteDocument {
    return source instanceof ByteDocument ? source : new ByteDocument(source);
  }

  /** An `embedded` document lies within another that is open. */
  constructor(
    readonly origin: ByteSource,
    readonly embedded = false,
  ) {
    super();
    this.edits = origin instanceof EditableSource ? origin : new EditableSource(origin);
    this.#savedSize = (this.edits.modified ? this.edits.original : this.edits).size;
  }

  /** By how many bytes the edits that are not saved have changed the size. */
  get growth(): number {
    return this.edits.modified ? this.size - this.#savedSize : 0;
  }

  /** The source as it was given until the first edit, so that unedited bytes are read and cached only once. */
  get current(): ByteSource {
    const { edits, origin } = this;
    this.#edited ||= edits.modified || edits.canUndo || edits.canRedo || edits.original !== origin;
    return this.#edited ? edits : origin;
  }

  /** Listeners hear of a change after the cached pages that it touches are dropped. */
  subscribe(listener: (change: SourceChange) => void): () => void {
    if (!this.#unsubscribe) {
      // Changes went unheard until now.
      if (this.origin.subscribe) this.revision = ++lastRevision;
      this.#unsubscribe = cacheFor(this.edits).subscribe((change) => this.#announce(change));
    }
    this.#listeners.add(listener);
    return () => {
      if (!this.#listeners.delete(listener) || this.#listeners.size > 0) return;
      this.#unsubscribe?.();
      this.#unsubscribe = undefined;
    };
  }

  /** Without `askWhere`, it goes to the file that was last saved to or dropped, if there is one. */
  async save({ askWhere, ...options }: SaveOptions & { askWhere: boolean }): Promise<SaveResult | undefined> {
    const { edits, embedded } = this;
    const { original, size } = edits;
    this.saving = true;
    try {
      const { saveSource } = await import('../editing/save.js');
      if (this.#destination === undefined) this.#destination = (await droppedHandleOf(original)) ?? null;
      const handle = askWhere ? undefined : (this.#destination ?? undefined);
      const saved = await saveSource(edits, { ...options, handle, embedded });
      if (saved?.handle && !options.range) this.#destination = saved.handle;
      if (saved && !options.range) this.#savedSize = size;
      return saved;
    } catch (error) {
      this.#destination = null;
      throw error;
    } finally {
      this.saving = false;
      // The bytes are the same, but a reader that holds the old file has to let go of it.
      if (edits.original !== original) this.#announce(NO_BYTES_CHANGED);
    }
  }

  #announce(change: SourceChange): void {
    this.revision = ++lastRevision;
    if (!this.edits.modified) this.#savedSize = this.size;
    for (const listener of [...this.#listeners]) listener(change);
  }
}
