import type { SourceErrorCode } from '../source-error.js';

/** Why one attempt failed. The last one becomes a SourceError, whose message ends with this one's. */
export class Fault extends Error {
  constructor(
    readonly code: SourceErrorCode,
    reason: string,
    /** The least wait in milliseconds before another attempt. Missing if that is of no use. */
    readonly retryAfter = code === 'unavailable' ? 0 : undefined,
  ) {
    super(reason);
  }
}

/** `fetch` rejected. Browsers do not say whether the network, CORS or decoding was the cause. */
export class NoAnswer extends Fault {
  constructor(override readonly cause: unknown) {
    super('unavailable', 'the connection failed or was blocked');
  }
}

export const cutShort = (): Fault => new Fault('unavailable', 'the answer was cut short');

/** For `catch`: turns one kind of error into `undefined`, and throws anything else on. */
export function only(kind: new (...args: never[]) => Error): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof kind)) throw error;
  };
}
