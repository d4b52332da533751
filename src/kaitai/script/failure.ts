import type { Field, Place } from '../program.js';

/**
 * Why a field could not be read. `file` is an early end or a failed check, and `description` a mistake in that.
 * `value` is an expression that has no result for this file, which descriptions often leave unguarded.
 */
export type Blame = 'file' | 'description' | 'value';

export class Failure {
  blame: Blame;
  message: string;
  /** Set by the innermost field that it stops. */
  place?: Place;
  offset = 0;

  constructor(blame: Blame, message: string, place?: Place) {
    this.blame = blame;
    this.message = message;
    this.place = place;
  }

  at(field: Field, offset: number): this {
    if (this.place) return this;
    this.place = field.mistake ?? field;
    this.offset = offset;
    if (!field.mistake) this.message = `\`${field.id}\`: ${this.message}`;
    return this;
  }
}

export function fail(blame: Blame, message: string): never {
  throw new Failure(blame, message);
}
