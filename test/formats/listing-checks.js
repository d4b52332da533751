// For archives and file systems whose witness lists each path with its type, size and hash.
import { expect } from 'chai';
import { patched } from './edits.js';
import { filesByFolder, sha256 } from './embedded-files.js';
import { fixture, flatten, inspect, warnings } from './harness.js';

/** An image is kept compressed, and without the zeros at its end. */
export async function image(path, size) {
  const stream = new Blob([await fixture(path)]).stream().pipeThrough(new DecompressionStream('gzip'));
  const bytes = new Uint8Array(size);
  bytes.set(await new Response(stream).bytes());
  return bytes;
}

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
  const files = await filesByFolder(bytes);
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
