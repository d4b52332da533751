import { formatSize, grouped } from '../text/numbers.js';
import type { Limits } from '../workers/settings.js';

const descriptions: Record<keyof Limits, (value: number) => string> = {
  time: (ms) => `the time limit of ${ms < 1000 ? `${ms} ms` : `${ms / 1000} s`}`,
  rows: (count) => `the limit of ${grouped(count)} rows`,
  logLines: (count) => `the limit of ${grouped(count)} log lines`,
  sectionDepth: (depth) => `the depth limit of ${grouped(depth)} sections inside one another`,
  callDepth: (depth) => `the recursion limit of ${grouped(depth)} calls inside one another`,
  textLength: (length) => `the limit of ${grouped(length)} characters in one string`,
  outputBytes: (size) => `the limit of ${formatSize(size)} of text, samples and pixels`,
  canvasPixels: (count) => `the limit of ${grouped(count)} pixels in one canvas`,
  selectionBytes: (size) => `the limit of ${formatSize(size)} in one value`,
  decompressedBytes: (size) => `the limit of ${formatSize(size)} of decompressed data`,
  fetchedBytes: (size) => `the limit of ${formatSize(size)} fetched for one parse`,
};

export const describeLimit = (limit: keyof Limits, limits: Limits): string =>
  `${descriptions[limit](limits[limit])} (limits.${limit})`;

export const limitMessage = (limit: keyof Limits, limits: Limits): string =>
  `Stopped at ${describeLimit(limit, limits)}.`;
