import { flatten } from './harness.js';

/** The values of a tensor's row, as text. */
export const tensorValues = (row) =>
  flatten(row)
    .filter(({ name }) => name.startsWith('['))
    .flatMap(({ value }) => value.split(', '));
