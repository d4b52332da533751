import { withTranslation, type Phrase } from '../translations/translator.js';

/**
 * - `changed`: the file is no longer the one that was opened, and has to be opened again.
 * - `unavailable`: a passing fault outlasted the retries; a later read may work.
 * - `refused`: the file is missing or forbidden, or the server's answers cannot be used.
 * - `too-large`: past a stated limit.
 */
export type SourceErrorCode = 'changed' | 'unavailable' | 'refused' | 'too-large';

/** A source could not be opened or read. The message names the cause, and is fit to show. */
export class SourceError extends Error {
  override readonly name = 'SourceError';

  constructor(
    readonly code: SourceErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A SourceError that an element shows in its own language. */
export const sourceError = (code: SourceErrorCode, text: Phrase, options?: ErrorOptions): SourceError =>
  withTranslation(text, (message) => new SourceError(code, message, options));

export const toError = (thrown: unknown): Error =>
  thrown instanceof Error ? thrown : new Error(String(thrown));
