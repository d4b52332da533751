import { expect } from 'chai';
import { run } from '../support/parse.js';

/** Takes off the indentation that a description has in a test, so that its first line is line 1. */
export function ksy(text) {
  const lines = text.replace(/^\n/, '').split('\n');
  const indent = /^ */.exec(lines[0])[0].length;
  return lines.map((line) => line.slice(indent)).join('\n');
}

export const runKsy = (text, input, options) => run(ksy(text), input, { language: 'kaitai', ...options });

export const tree = (rows) =>
  Object.fromEntries(rows.map(({ name, value, children }) => [name, children ? tree(children) : value]));

/** The values of a parse that must have no error, by name. */
export async function valuesOf(text, input, options) {
  const { rows, error } = await runKsy(text, input, options);
  expect(error).to.equal(undefined);
  return tree(rows);
}

export const rowAt = ({ rows }, path) =>
  path
    .split('/')
    .reduce((row, name) => row.children.find((child) => child.name === name), { children: rows });
