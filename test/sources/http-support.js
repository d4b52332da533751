import { expect } from 'chai';
import { HttpSource } from '../../src/sources/http-source.ts';
import { SourceError } from '../../src/sources/source-error.ts';
import { rejection } from '../support/async.js';
import { patternByte } from '../support/bytes.js';
import { serve } from '../support/http.js';

export const PAGE = 64 * 1024;
export const SIZE = 1_000_000;
export const FAR = 10 * PAGE;

export const open = (file, options) => HttpSource.open(file.url, { retryDelay: 0, ...options });

export const requestsOf = async (file) => (await file.stats()).requests;

/** Runs a suite against both origins. It is given a function that serves the pattern. */
export function describeOnBothOrigins(title, suite) {
  for (const sameOrigin of [false, true]) {
    describe(`${title}, on ${sameOrigin ? 'the same' : 'another'} origin`, () => {
      const files = [];
      afterEach(async () => {
        for (const file of files.splice(0)) {
          expect((await requestsOf(file)).map(({ method }) => method)).not.to.include('OPTIONS');
        }
      });
      suite(async ({ size = SIZE, bytes, ...settings } = {}) => {
        files.push(await serve(bytes ? { bytes } : { size, pattern: true }, { sameOrigin, ...settings }));
        return files.at(-1);
      });
    });
  }
}

export async function expectPattern(source, offset, length) {
  const bytes = await source.read(offset, length);
  expect(bytes.length).to.equal(Math.max(0, Math.min(length, source.size - offset)));
  expect(bytes.findIndex((byte, i) => byte !== patternByte(offset + i))).to.equal(-1);
}

export async function expectFailure(promise, file, code, cause) {
  const error = await rejection(promise);
  expect(error).to.be.instanceOf(SourceError);
  expect(error.message).to.include(file.url).and.match(cause);
  expect(error.code).to.equal(code);
}
