import type { FilePart } from '../protocol.js';
import { expected, toInteger, type Callback } from './arguments.js';
import type { Fields } from './fields.js';

/** The embedded files that a script puts together itself, each when the user opens it. */
export class MadeFiles {
  readonly #makers = new Map<number, Callback>();

  constructor(readonly fields: Fields) {}

  declare(id: number, make: Callback): void {
    this.#makers.set(id, make);
  }

  make(id: number): void {
    const { cursor, guard, outbox } = this.fields;
    const made = this.#makers.get(id)!();
    const isBytes = (given: unknown): given is number[] | Uint8Array =>
      given instanceof Uint8Array || (Array.isArray(given) && typeof given[0] === 'number');
    if (!isBytes(made) && !Array.isArray(made))
      throw expected('addEmbeddedFile', 'bytes or a list of parts', made);
    let held = 0;
    const parts = Array.from(isBytes(made) ? [made] : (made as unknown[]), (part): FilePart => {
      guard.tick();
      if (isBytes(part) || Array.isArray(part)) {
        guard.within('decompressedBytes', (held += part.length));
        return new Uint8Array(part);
      }
      const { offset, size } = (part ?? {}) as Record<string, unknown>;
      const start = Math.min(toInteger('addEmbeddedFile', offset, 0), cursor.pages.size);
      return {
        offset: start,
        length: Math.min(toInteger('addEmbeddedFile', size, 0), cursor.pages.size - start),
      };
    });
    outbox.note({ type: 'file', parts });
  }
}
