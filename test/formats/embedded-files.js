import { openEmbeddedFile, openMadeFile } from '../../src/runtime/embedded-file.ts';
import { addressOf } from '../../src/runtime/field-address.ts';
import { ROOT } from '../../src/runtime/field-batch.ts';
import { openEverything, ParseSession } from '../../src/runtime/on-demand.ts';
import { descendants } from '../../src/runtime/open-sections.ts';
import { toSource } from '../../src/sources/to-source.ts';

const spare = {};

/** Opens each embedded file as the inspector does, and gives its bytes by its name. */
export async function filesByName(input) {
  const session = new ParseSession(toSource(input), { path: '/file', spare });
  await session.started;
  await openEverything(session, ROOT, false);
  const { store } = session;
  const files = {};
  for (const id of [...descendants(store, ROOT)].filter((each) => store.content(each)?.kind === 'file')) {
    const { name, offset, size: length } = store.field(id);
    const { made, compression } = store.content(id);
    const { source } = await (made
      ? openMadeFile(session, name, addressOf(store, id))
      : openEmbeddedFile(session.source, { name, range: { offset, length }, compression }));
    files[name] = await source.read(0, source.size);
  }
  session.dispose();
  return files;
}

export const sha256 = async (bytes) =>
  Array.from(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
