// The stored format is described in docs/workbench.md. Every later release has to read version 1.
const VERSION = 1;
const CURRENT = 'binary-inspector.workbench.draft';
const EARLIER = 'binary-inspector.workbench.earlier.';

export interface Draft {
  name: string;
  script: string;
  /** The name of the file that it was last tried on. */
  sample: string;
  /** False while it is only a copy of a template or a built-in format, which is not worth keeping. */
  edited: boolean;
  /** The texts that a Kaitai description imports, by the name of their file. */
  imports?: Record<string, string>;
}

export interface EarlierDraft {
  key: string;
  time: Date;
  /** As it was stored. */
  text: string;
  draft: Draft | Unreadable;
}

type Unreadable = 'damaged' | 'from a newer release';

const encode = (draft: Draft): string => JSON.stringify({ version: VERSION, ...draft });

function decode(text: string): Draft | Unreadable {
  try {
    const { version, name, script, sample, edited, imports } = JSON.parse(text) as Record<string, unknown>;
    if (typeof version === 'number' && version > VERSION) return 'from a newer release';
    if (version !== VERSION || typeof script !== 'string') return 'damaged';
    const texts = Object.entries(imports ?? {});
    if (texts.some(([, text]) => typeof text !== 'string')) return 'damaged';
    return {
      name: typeof name === 'string' && name ? name : 'parser.js',
      script,
      sample: typeof sample === 'string' ? sample : '',
      edited: edited !== false,
      ...(texts.length > 0 && { imports: Object.fromEntries(texts) }),
    };
  } catch {
    return 'damaged';
  }
}

/** The draft and those that were set aside. Nothing that the user wrote is overwritten before it has a copy. */
export class Drafts {
  /** Why the latest `save` failed. */
  failure?: 'full' | 'blocked';
  /** What this page last read or wrote. Anything else in its place is unreadable, or from another tab. */
  #own?: string;
  /** Set aside, by key, and not yet in the storage. */
  readonly #unsaved = new Map<string, string>();
  /** Of drafts that were reopened. They go once the draft is stored. */
  readonly #reopened = new Set<string>();

  /** `storage` is a function since a browser that blocks it throws at the first mention. */
  constructor(readonly storage: () => Storage) {}

  load(): Draft | Unreadable | undefined {
    const text = this.#attempt((storage) => storage.getItem(CURRENT));
    if (typeof text !== 'string') return undefined;
    const draft = decode(text);
    if (typeof draft === 'object') this.#own = text;
    return draft;
  }

  save(draft: Draft): void {
    try {
      const storage = this.storage();
      const text = encode(draft);
      const stored = storage.getItem(CURRENT);
      if (stored !== null && stored !== this.#own && stored !== text) this.#keep(stored);
      for (const [key, unsaved] of this.#unsaved) {
        storage.setItem(key, unsaved);
        this.#unsaved.delete(key);
      }
      storage.setItem(CURRENT, text);
      this.#own = text;
      for (const key of this.#reopened) storage.removeItem(key);
      this.#reopened.clear();
      this.failure = undefined;
    } catch (error) {
      this.failure =
        error instanceof DOMException && error.name === 'QuotaExceededError' ? 'full' : 'blocked';
    }
  }

  /** The next `save` stores it. */
  setAside(draft: Draft): void {
    this.#keep(encode(draft));
  }

  /** The newest first. */
  get earlier(): EarlierDraft[] {
    const stored = this.#attempt((storage) => Object.entries<string>(storage)) ?? [];
    return [...stored, ...this.#unsaved]
      .filter(([key]) => key.startsWith(EARLIER) && !this.#reopened.has(key))
      .map(([key, text]) => ({ key, text, time: new Date(+key.slice(EARLIER.length)), draft: decode(text) }))
      .sort((a, b) => +b.time - +a.time);
  }

  /** One that cannot be read is given as its stored text, and stays where it is. */
  reopen({ key, text, draft }: EarlierDraft): Draft {
    if (typeof draft === 'string')
      return { name: 'stored-draft.json', script: text, sample: '', edited: false };
    if (!this.#unsaved.delete(key)) this.#reopened.add(key);
    return draft;
  }

  delete({ key }: EarlierDraft): void {
    if (!this.#unsaved.delete(key)) this.#attempt((storage) => storage.removeItem(key));
  }

  #keep(text: string): void {
    const draft = decode(text);
    if ((typeof draft === 'object' && !draft.edited) || this.earlier.some((kept) => kept.text === text))
      return;
    const taken = [...this.earlier.map(({ key }) => key), ...this.#reopened];
    let time = Date.now();
    while (taken.includes(EARLIER + time)) time++;
    this.#unsaved.set(EARLIER + time, text);
  }

  /** A blocked storage reads as an empty one. `save` is what reports it. */
  #attempt<T>(use: (storage: Storage) => T): T | undefined {
    try {
      return use(this.storage());
    } catch {
      return undefined;
    }
  }
}
