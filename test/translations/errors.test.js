import { expect } from 'chai';
import { readBookmarkFile } from '../../src/analysis/bookmarks/bookmark-file.ts';
import { byteRegex } from '../../src/analysis/search/byte-regex.ts';
import { hexPattern } from '../../src/analysis/search/pattern.ts';
import { VALUE_TYPES } from '../../src/analysis/values/values.ts';
import { HttpSource } from '../../src/index.ts';
import { encodeNumber } from '../../src/text/encode-number.ts';
import { encodeText } from '../../src/text/encode.ts';
import { OffsetNotation } from '../../src/text/offset-notation.ts';
import { parseHex } from '../../src/text/parse-hex.ts';
import { parsePosition } from '../../src/text/parse-position.ts';
import { createTranslator, languageFor } from '../../src/translations/translator.ts';
import '../../src/translations/de.ts';
import { rejection } from '../support/async.js';
import { serve } from '../support/http.js';
import { expectTranslated, PSEUDO, undisguise } from './pseudo-locale.js';

const [t, german] = [PSEUDO, 'de'].map((lang) => createTranslator(() => languageFor(lang)));
const failureOf = (attempt) => rejection(Promise.resolve().then(attempt));

/** Each input fails with an English `message`, and with the same words from the catalogue for an element. */
async function expectBoth(inputs, attempt, ...data) {
  for (const input of inputs) {
    const error = await failureOf(() => attempt(input));
    expectTranslated([t.error(error)], ...data);
    expect(undisguise(t.error(error))).to.equal(error.message);
  }
}

const notation = new OffsetNotation({ offsetFormat: 'hex' }, 0n, 2000);

describe('an error is English for programs and translated for users', () => {
  it('for Go to', async () => {
    const goTo = (size) => (text) => parsePosition(text, { cursor: 0, size, notation });
    await expectBoth(['', '§', '999', '9..1'], goTo(99), 'end-4');
    await expectBoth(['1'], goTo(0));
  });

  it('for hex, dumps and text', async () => {
    const row = (offset) => `${offset}: 3132 3334  1234\n`;
    const dumps = [`${row('00000000')}§`, row('00000000') + row('00000004') + row('00000020')];
    await expectBoth(['', '§', '123', '[1, 256]', '"\\x1§"', ...dumps], parseHex);
    await expectBoth(['§'], (text) => encodeText(text, 'ascii'));
  });

  it('for queries', async () => {
    await expectBoth(['1?§', '12?'], hexPattern);
    await expectBoth(['\\u0100'], byteRegex);
  });

  it('for numbers, times and the other values', async () => {
    await expectBoth(['', '§', '1f', '1.5', '256'], (text) => encodeNumber(text, 'u8'));
    await expectBoth(['1e99', '1e-99'], (text) => encodeNumber(text, 'f32'));
    await expectBoth(
      VALUE_TYPES.filter(({ write }) => write),
      ({ write }) => write('§§', true),
    );
    const writer = (label) => (text) => VALUE_TYPES.find((each) => each.label === label).write(text, true);
    await expectBoth(['2024-02-30 00:00', '1900-01-01 00:00', '2024-01-01 00:00:01'], writer('DOS time'));
    await expectBoth(['U+D800', '§ U+0041'], writer('UTF-8'));
  });

  it('for a bookmark file', async () => {
    const format = 'binary-inspector-bookmarks';
    const faulty = [1, {}, { offset: 0, length: 1, name: 1 }, { offset: 2 ** 53 - 1, length: 9 }];
    const contents = [
      ...[{}, { format }, { format, version: 9 }, { format, version: 1 }],
      ...faulty.map((bookmark) => ({ format, version: 1, bookmarks: [bookmark] })),
    ];
    const read = (content) => readBookmarkFile(new Blob([content]));
    await expectBoth(
      ['', ...contents.map((each) => JSON.stringify(each))],
      read,
      format,
      /format|offset|name/g,
    );
  });

  it('for a server', async () => {
    const faults = [
      ...[401, 403, 404, 429, 500].map((status) => ({ status })),
      { status: 503, sameOrigin: true, headers: { 'Retry-After': '99' } },
      { cors: false },
      { drop: true },
      { ranges: false },
      { gzip: 'always' },
      { shift: 1 },
      { status: 416 },
    ];
    await expectBoth(faults, async (settings) => {
      const { url } = await serve({ size: 999, ...settings });
      await HttpSource.open(url, { retries: 1, retryDelay: 0, downloadLimit: 9 });
    });
  });
});

describe('a translated error', () => {
  it('has the numbers and sizes of its language', async () => {
    const outside = await failureOf(() => parsePosition('9999', { cursor: 0, size: 2000, notation }));
    expect(german.error(outside)).to.equal(
      '"9999" liegt außerhalb der Datei, die von 00000000 bis 000007cf reicht.',
    );
    const large = await failureOf(() => readBookmarkFile(new Blob([new Uint8Array(16.5 * 2 ** 20)])));
    expect(german.error(large)).to.contain('16,5 MiB');
    expect(large.message).to.contain('16.5 MiB');
  });

  it('quotes a query with its wildcards', async () => {
    expect(german.error(await failureOf(() => hexPattern('00 12?')))).to.contain('"12?" hat eine ungerade');
  });
});
