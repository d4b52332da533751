import { expect } from 'chai';
import { HttpSource } from '../../src/sources/http-source.ts';
import { serve } from '../support/http.js';
import { find, flatten, inspect, warnings } from './harness.js';

export const value = (result, ...names) => find(result, ...names).value;
export const number = (result, ...names) => parseFloat(value(result, ...names));
export const all = (result, name) =>
  flatten(result).filter((row) => (name instanceof RegExp ? name.test(row.name) : row.name === name));

/** Joins strings (a byte for each character) and arrays of bytes. */
export const join = (...parts) =>
  Uint8Array.from(
    parts.flatMap((part) => [...part].map((each) => (typeof each === 'string' ? each.charCodeAt(0) : each))),
  );
export const big = (number, size) =>
  Array.from({ length: size }, (_, i) => Math.floor(number / 256 ** (size - 1 - i)) % 256);
export const little = (number, size) => big(number, size).reverse();
export const indexOf = (bytes, text) => String.fromCharCode(...bytes).indexOf(text);

export function patched(bytes, offset, replacement) {
  const copy = bytes.slice();
  copy.set(join(replacement), offset);
  return copy;
}

/** At every level the rows follow one another without a gap, and fill their parent. */
function expectTiled(rows, start, end, where) {
  const fields = rows.filter((row) => !row.kind && row.size + row.bitSize > 0);
  let bit = start * 8;
  for (const row of fields) {
    expect(row.offset * 8 + row.bitOffset, `the start of ${where} › ${row.name}`).to.equal(bit);
    bit += row.size * 8 + row.bitSize;
    if (row.children) expectTiled(row.children, row.offset, row.offset + row.size, `${where} › ${row.name}`);
  }
  if (fields.length > 0) expect(bit / 8, `the end of ${where}`).to.equal(end);
}

/** Parses a file that is whole: it is recognised, nothing is marked, and every byte has its row. */
export async function inspectIntact(bytes, format) {
  const result = await inspect(bytes);
  expect(result.format).to.equal(format);
  expect(result.error).to.equal(undefined);
  expect(warnings(result)).to.eql([]);
  expectTiled(result.rows, 0, bytes.length, 'the file');
  return result;
}

export async function inspectRemote(content, { deep = false } = {}) {
  const file = await serve(content);
  const result = await inspect(await HttpSource.open(file.url), { deep });
  const { sent, requests } = await file.stats();
  expect(result.error).to.equal(undefined);
  return { result, sent, requests: requests.length };
}

export async function expectForeignBytesMarked(format) {
  for (const bytes of [join(''), join('Just some words, and then some more of them.'), new Uint8Array(300)]) {
    const result = await inspect(bytes, { format });
    expect(result.error).to.equal(undefined);
    expect(warnings(result)).to.not.have.length(0);
  }
}
