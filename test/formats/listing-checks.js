// For archives and file systems whose witness lists each path with its type, size and hash.
import { expect } from 'chai';
import { openEmbeddedFile, openMadeFile } from '../../src/runtime/embedded-file.ts';
import { addressOf } from '../../src/runtime/field-address.ts';
import { ROOT } from '../../src/runtime/field-batch.ts';
import { openEverything, ParseSession } from '../../src/runtime/on-demand.ts';
import { toSource } from '../../src/sources/to-source.ts';
import { patched } from './edits.js';
import { fixture, flatten, inspect, warnings } from './harness.js';

const spare = {};

/** An image is kept compressed, and without the zeros at its end. */
export async function image(path, size) {
  const stream = new Blob([await fixture(path)]).stream().pipeThrough(new DecompressionStream('gzip'));
  const bytes = new Uint8Array(size);
  bytes.set(await new Response(stream).bytes());
  return bytes;
}

/** Opens each embedded file as the inspector does. The keys are the names of the rows above it, joined with `/`. */
export async function embeddedFiles(input) {
  const session = new ParseSession(toSource(input), { path: '/file', spare });
  await session.started;
  await openEverything(session, ROOT, false);
  const { store } = session;
  const files = {};
  async function visit(parent, path) {
    for (const id of store.children(parent)) {
      const { name, offset, size } = store.field(id);
      const { kind, made, compression } = store.content(id) ?? {};
      if (kind !== 'file') await visit(id, [...path, name]);
      else {
        const { source } = await (made
          ? openMadeFile(session, name, addressOf(store, id))
          : openEmbeddedFile(session.source, { name, range: { offset, length: size }, compression }));
        files[path.join('/')] ??= await source.read(0, source.size);
      }
    }
  }
  await visit(ROOT, []).finally(() => session.dispose());
  return files;
}

const sha256 = async (bytes) =>
  Array.from(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');

/** The rows are the witness's paths, and each file opens with the same bytes. `root` names the row that holds them. */
export async function expectListing(bytes, rows, witnessed, root) {
  const valuesIn = (siblings, prefix) =>
    siblings
      .filter(
        ({ name, description, value }) =>
          /^\d{4}-/.test(description) && !/^\.\.?$/.test(name) && !/Deleted|label|moved here/.test(value),
      )
      .flatMap((row) => [
        [prefix + row.name, row.value],
        ...valuesIn(row.children ?? [], `${prefix}${row.name}/`),
      ]);
  const values = Object.fromEntries(valuesIn(rows, ''));
  expect(Object.keys(values)).to.have.members(Object.keys(witnessed));
  const files = await embeddedFiles(bytes);
  for (const [path, { type, size, link, sha256digest }] of Object.entries(witnessed)) {
    if (type === 'dir') expect(values[path], path).to.equal('Folder');
    else if (type === 'link') expect(values[path], path).to.equal(`Symbolic link to ${link}`);
    else if (size === '0') expect(values[path], path).to.equal('0 bytes');
    else expect(await sha256(files[root ? `${root}/${path}` : path]), path).to.equal(sha256digest);
  }
}

/** After the byte at an offset is changed, the file is marked, and the first fix that is offered gives it back. */
export async function expectMendable(bytes, offset) {
  const damaged = bytes.with(offset, bytes[offset] ^ 1);
  const result = await inspect(damaged);
  expect(warnings(result).join()).to.include('checksum');
  const { fix } = flatten(result).find((row) => row.fix);
  expect(patched(damaged, fix.offset, fix.bytes).findIndex((byte, i) => byte !== bytes[i])).to.equal(-1);
}
