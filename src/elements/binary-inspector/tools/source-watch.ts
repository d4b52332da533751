import type { ByteSource, SourceChange } from '../../../sources/byte-source.js';

/** Hears each change of a view's bytes once, although its first edit puts another source in the old one's place. */
export class SourceWatch {
  source?: ByteSource;
  /** Differs whenever the bytes may differ. */
  revision = 0;
  #unsubscribe?: () => void;
  #heard?: SourceChange;

  constructor(readonly onChange: (change?: SourceChange) => void) {}

  follow(source: ByteSource | null | undefined): void {
    if ((source ?? undefined) === this.source && (this.#unsubscribe || !source?.subscribe)) return;
    this.stop();
    this.source = source ?? undefined;
    this.revision++;
    this.#unsubscribe = source?.subscribe?.((change) => this.#hear(change));
  }

  /** For a view's `edit` event. */
  edited(change: SourceChange): void {
    if (change !== this.#heard) this.#hear(change);
  }

  stop(): void {
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
  }

  #hear(change?: SourceChange): void {
    this.#heard = change;
    this.revision++;
    this.onChange(change);
  }
}
