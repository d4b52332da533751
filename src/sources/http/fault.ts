import { english, phrase, type Phrase } from '../../translations/translator.js';
import type { SourceErrorCode } from '../source-error.js';

/** Why one attempt failed. The last one becomes a whose message ends with this one's. */
export class Fault extends Error {
  reason: Phrase;

  constructor(
    readonly code: SourceErrorCode,
    /** Plain text is for faults of the protocol, which only who runs the server can mend. It stays English. */
    reason: Phrase | string,
    /** The least wait in milliseconds before another attempt. Missing if that is of no use. */
    readonly retryAfter = code === 'unavailable' ? 0 : undefined,
  ) {
    const text = typeof reason === 'string' ? () => reason : reason;
    super(text(english));
    this.reason = text;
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
