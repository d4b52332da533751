import type { ByteInput } from '../../sources/byte-source.js';
import { toSource } from '../../sources/to-source.js';
import type { Identity } from './kinds.js';

export type { Identity };

/** What kind of file this is, by its content. Null if that is not known. Rejects if the source cannot be read. */
export async function identify(
  input: ByteInput,
  { signal }: { signal?: AbortSignal } = {},
): Promise<Identity | null> {
  const source = toSource(input);
  const { nameContent, ParseSession } = await import('../on-demand.js');
  signal?.throwIfAborted();
  if (source.size === 0) return null;
  const session = new ParseSession(source, { path: '/', only: 'choose' });
  const stop = (): void => session.dispose();
  signal?.addEventListener('abort', stop);
  await session.started;
  signal?.removeEventListener('abort', stop);
  stop();
  signal?.throwIfAborted();
  const [failure] = session.store.errors;
  if (failure) throw session.readError ?? new Error(failure.message);
  const { identity, text } = await nameContent(source, session.choice?.name, signal);
  if (identity || !text) return identity ?? null;
  return { name: `${text.encoding} text`, extension: 'txt', mime: 'text/plain' };
}
