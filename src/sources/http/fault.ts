import { english, phrase, type Phrase } from '../../translations/translator.js';
import type { SourceErrorCode } from '../source-error.js';

/** Why one attempt failed. The last one becomes a SourceError, whose message ends with this one's. */
export class Fault extends Error {
  constructor(
    readonly code: SourceErrorCode,
    public reason: Phrase,
    /** The least wait in milliseconds before another attempt. Missing if that is of no use. */
    readonly retryAfter = code === 'unavailable' ? 0 : undefined,
  ) {
    super(reason(english));
  }
}

/** `fetch` rejected. Browsers do not say whether the network, CORS or decoding was the cause. */
export class NoAnswer extends Fault {
  constructor(override readonly cause: unknown) {
    super('unavailable', phrase('http.noAnswer'));
  }
}

export const cutShort = (): Fault => new Fault('unavailable', phrase('http.cutShort'));

/** For `catch`: turns one kind of error into `undefined`, and throws anything else on. */
export function only(kind: new (...args: never[]) => Error): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof kind)) throw error;
  };
}
