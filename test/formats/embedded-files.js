import { openEmbeddedFile, openMadeFile } from '../../src/runtime/embedded-file.ts';
import { addressOf } from '../../src/runtime/field-address.ts';
import { ROOT } from '../../src/runtime/field-batch.ts';
import { openEverything, ParseSession } from '../../src/runtime/on-demand.ts';
import { descendants } from '../../src/runtime/open-sections.ts';
import { toSource } from '../../src/sources/to-source.ts';

/** Opens each embedded file as the inspector does, and gives its bytes by the key that its row's path gives. */
async function filesBy(input, keyOf) {
  const session = new ParseSession(toSource(input), { path: '/file' });
  await session.started;
  await openEverything(session, ROOT, false);
  const { store } = session;
  const files = [];
  for (const id of [...descendants(store, ROOT)].filter((each) => store.content(each)?.kind === 'file')) {
    const { name, offset, size: length } = store.field(id);
    const { made, compression } = store.content(id);
    const { source } = await (made
      ? openMadeFile(session, name, addressOf(store, id))
      : openEmbeddedFile(session.source, { name, range: { offset, length }, compression }));
    files.push([keyOf(store.path(id).map((at) => store.field(at).name)), await source.read(0, source.size)]);
  }
  session.dispose();
  return files;
}

export const filesByName = async (input) => Object.fromEntries(await filesBy(input, (path) => path.at(-1)));

/** The keys are the names of the rows above each, joined with `/`. The first file under a row counts. */
export const filesByFolder = async (input) =>
  Object.fromEntries((await filesBy(input, (path) => path.slice(0, -1).join('/'))).reverse());

export const sha256 = async (bytes) =>
  Array.from(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
