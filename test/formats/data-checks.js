import { expect } from 'chai';
import { HttpSource } from '../../src/sources/http-source.ts';
import { fromText, randomBytes } from '../support/bytes.js';
import { serve } from '../support/http.js';
import { flatten, inspect, warnings } from './harness.js';

export const GIB = 2 ** 30;

/** Parses an intact file, which has to be recognised, give no warning, and be covered by its top-level rows. */
export async function inspectIntact(format, bytes) {
  const result = await inspect(bytes);
  expect(result.format).to.equal(format);
  expect(result.error).to.equal(undefined);
  expect(warnings(result)).to.deep.equal([]);
  const covered = result.rows.reduce(
    (end, row) => (row.offset <= end ? Math.max(end, row.offset + row.size) : end),
    0,
  );
  expect(covered, 'the bytes that the rows cover').to.equal(bytes.length);
  return result;
}

/** The warnings of a file with some bytes replaced, as one text. */
export async function warningsAfter(format, bytes, offset, replacement) {
  const changed = bytes.slice();
  changed.set(typeof replacement === 'string' ? fromText(replacement) : replacement, offset);
  const result = await inspect(changed, { format });
  expect(result.error).to.equal(undefined);
  return warnings(result).join('\n');
}

export async function expectForeignBytesMarked(format) {
  for (const bytes of [
    new Uint8Array(),
    new Uint8Array(600),
    randomBytes(600, 3),
    fromText('Just text.\n'),
  ]) {
    const result = await inspect(bytes, { format });
    expect(result.error).to.equal(undefined);
    expect(warnings(result)).to.not.have.length(0);
  }
}

/** The top level of a file on a server that starts with `head` and goes on with zeros, and what it cost. */
export async function inspectRemote(head, size) {
  const file = await serve({ size, parts: [{ offset: 0, bytes: head }] });
  const result = await inspect(await HttpSource.open(file.url), { deep: false });
  const { requests, sent } = await file.stats();
  expect(result.error).to.equal(undefined);
  expect(warnings(result)).to.deep.equal([]);
  return { result, requests: requests.length, sent };
}

/** The values of a tensor's row, as text. */
export const tensorValues = (row) =>
  flatten(row)
    .filter(({ name }) => name.startsWith('['))
    .flatMap(({ value }) => value.split(', '));
