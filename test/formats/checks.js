import { expect } from 'chai';
import { HttpSource } from '../../src/sources/http-source.ts';
import { fromText, randomBytes } from '../support/bytes.js';
import { serve } from '../support/http.js';
import { patched } from './edits.js';
import { inspect, warnings } from './harness.js';

export const GIB = 2 ** 30;

/** The places, at any level, where rows do not follow one another or do not fill their parent. */
function breaksIn(rows, start, end, where) {
  const fields = rows.filter((row) => !row.kind && row.size + row.bitSize > 0);
  const breaks = [];
  let bit = start * 8;
  for (const { name, offset, bitOffset, size, bitSize, children } of fields) {
    if (offset * 8 + bitOffset !== bit) breaks.push(`the start of ${where} › ${name}`);
    bit += size * 8 + bitSize;
    if (children) breaks.push(...breaksIn(children, offset, offset + size, `${where} › ${name}`));
  }
  return fields.length > 0 && bit !== end * 8 ? [...breaks, `the end of ${where}`] : breaks;
}

/** How far the top-level rows reach without a gap. */
export const coveredBy = ({ rows }) =>
  rows.reduce((end, row) => (row.offset <= end ? Math.max(end, row.offset + row.size) : end), 0);

/**
 * Parses a file that is whole: it is recognised, nothing is marked, and every byte has its row. With `overlaps`, rows
 * may share bytes or skip some, as long as the top level covers the file.
 */
export async function inspectIntact(bytes, format, { overlaps = false } = {}) {
  const result = await inspect(bytes);
  expect(result.format).to.equal(format);
  expect(result.error).to.equal(undefined);
  expect(warnings(result)).to.eql([]);
  expect(coveredBy(result), 'the bytes that the rows cover').to.equal(bytes.length);
  if (!overlaps) expect(breaksIn(result.rows, 0, bytes.length, 'the file')).to.eql([]);
  return result;
}

/** The top level of a file on a server, and what it took to fetch it. */
export async function inspectRemote(content, { deep = false } = {}) {
  const file = await serve(content);
  const result = await inspect(await HttpSource.open(file.url), { deep });
  const { sent, requests } = await file.stats();
  expect(result.error).to.equal(undefined);
  return { result, sent, requests: requests.length };
}

/** The warnings of a file with some bytes replaced, as one text. */
export async function warningsAfter(format, bytes, offset, replacement) {
  const result = await inspect(patched(bytes, offset, replacement), { format });
  expect(result.error).to.equal(undefined);
  return warnings(result).join('\n');
}

export async function expectForeignBytesMarked(format, firstWarning = /./) {
  const text = fromText('Just some words, and then some more of them.\n');
  for (const bytes of [new Uint8Array(), new Uint8Array(600), randomBytes(600, 3), text]) {
    const result = await inspect(bytes, { format });
    expect(result.error).to.equal(undefined);
    expect(warnings(result)[0]).to.match(firstWarning);
  }
}
