import { visibleText } from '../../text/visible-text.js';
import type { InspectorContext } from '../../extensions/extension.js';

/** The paths of the fields at some offsets. Finding one may parse a section, so only those in view are sought. */
export class FieldNames {
  #inspector?: InspectorContext['element'];
  #inputs = '';
  #names = new Map<number, string>();
  #wanted: number[] = [];
  #seeking = false;

  constructor(readonly onFound: () => void) {}

  /** Forgets the names if the bytes or the format are others. */
  follow({ element, revision }: InspectorContext): void {
    const inputs = `${revision} ${element.activeFormat?.name}`;
    if (inputs !== this.#inputs) this.#names = new Map();
    this.#inputs = inputs;
    this.#inspector = element;
  }

  at(offset: number): string {
    return this.#names.get(offset) ?? '';
  }

  want(offsets: number[]): void {
    this.#wanted = offsets;
    if (!this.#seeking) void this.#seek();
  }

  async #seek(): Promise<void> {
    this.#seeking = true;
    for (let offset; (offset = this.#wanted.find((each) => !this.#names.has(each))) !== undefined;) {
      const names = this.#names;
      // The table reports a parse that fails; here the name only stays blank.
      const info = await this.#inspector?.findField(offset).catch(() => null);
      const path = info?.path.filter(Boolean).map((name) => visibleText(name.slice(0, 80)));
      names.set(offset, path?.join(' › ') ?? '');
      if (this.#wanted.length > 0) this.onFound();
    }
    this.#seeking = false;
  }
}
