import { parse } from '../../src/runtime/parse.ts';
import { fromHex } from './bytes.js';

/** The whole result of a parse, with its worker ended. */
export async function parsed(input, options) {
  const result = await parse(input, options);
  try {
    return await result.toJSON();
  } finally {
    result.dispose();
  }
}

/** Runs a script over bytes, which may be given as hex. */
export const run = (script, input = '', options = {}) =>
  parsed(typeof input === 'string' ? fromHex(input) : input, { script, ...options });

export const values = ({ rows }) => rows.map((row) => row.value);

export const names = ({ rows }) => rows.map((row) => row.name);

/** A user's source that answers in a later task and a few bytes at a time, so that a script is replayed often. */
export const slowSource = (bytes, pageSize = 3) => ({
  size: bytes.length,
  pageSize,
  read: (offset, length) =>
    new Promise((resolve) => setTimeout(() => resolve(bytes.slice(offset, offset + length)))),
});
