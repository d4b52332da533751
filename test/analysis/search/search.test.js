import { expect } from 'chai';
import fc from 'fast-check';
import { checkQuery, LONGEST_MATCH } from '../../../src/analysis/search/query.ts';
import { findAll } from '../../../src/analysis/search/regex-job.ts';
import { searchBatches } from '../../../src/analysis/search/search-batches.ts';
import { search } from '../../../src/analysis/search/search.ts';
import { EditableSource } from '../../../src/editing/editable-source.ts';
import { BlobSource } from '../../../src/sources/blob-source.ts';
import { MemorySource } from '../../../src/sources/memory-source.ts';
import { encodeText } from '../../../src/text/encode.ts';
import { host } from '../../../src/workers/host.ts';
import { rejection, until } from '../../support/async.js';
import { fromHex, fromText, manualSource, patternSource } from '../../support/bytes.js';

const pairsOf = (ranges) => ranges.map(({ offset, length }) => [offset, length]);
const found = async (...values) => pairsOf(await Array.fromAsync(search(...values)));

/** A Blob is read in a way of its own, and has to give the same. */
async function foundInChunks(bytes, query, options) {
  const [inMemory, inBlob] = await Promise.all(
    [new MemorySource(bytes), new BlobSource(new Blob([bytes]))].map(async (source) =>
      pairsOf((await Array.fromAsync(searchBatches(source, query, options))).flat()),
    ),
  );
  expect(inBlob).to.deep.equal(inMemory);
  return inMemory;
}

const anyOptions = fc.record({
  chunkSize: fc.integer({ min: 1, max: 40 }),
  backwards: fc.boolean(),
  range: fc.option(fc.record({ offset: fc.nat(20), length: fc.nat(120) }), { nil: undefined }),
});
const arrayOf = (values, minLength, maxLength) =>
  fc.array(fc.constantFrom(...values), { minLength, maxLength, size: 'max' });

function asAsked(pairs, { backwards, range: { offset, length } = { offset: 0, length: Infinity } }) {
  const within = pairs.filter(([start, size]) => start >= offset && start + size <= offset + length);
  return backwards ? within.reverse() : within;
}

/** Runs the worker's own code without a worker, since starting thousands would be slow. */
async function withRegexJobInPage(work) {
  host.createWorker = () =>
    Object.assign(new EventTarget(), {
      terminate() {},
      postMessage(request) {
        const data = request === 'regex' ? {} : { bounds: findAll(request) };
        this.dispatchEvent(new MessageEvent('message', { data }));
      },
    });
  await work().finally(() => delete host.createWorker);
}

describe('search', () => {
  it('says that a local file has changed on disk', async () => {
    const handle = await (
      await navigator.storage.getDirectory()
    ).getFileHandle('searched.bin', { create: true });
    const write = async (size) =>
      new Blob([new Uint8Array(size)]).stream().pipeTo(await handle.createWritable());
    await write(200_000);
    const file = await handle.getFile();
    await write(10);
    const error = await rejection(found(file, { hex: 'ff' }));
    expect(error.code).to.equal('changed');
    expect(error.message).to.contain('searched.bin changed on disk');
  });

  it('takes a range of null, as an empty selection is, for the whole source', async () => {
    expect(await found(fromHex('00 ff'), { hex: 'ff' }, { range: null })).to.deep.equal([[1, 1]]);
  });

  describe('for hex', () => {
    it('finds matches after a false start, and those that overlap', async () => {
      expect(await found(fromHex('11 11 22 33'), { hex: '11 22' })).to.deep.equal([[1, 2]]);
      expect(await found(fromHex('11 11 22 33'), { hex: '22 33' })).to.deep.equal([[2, 2]]);
      expect(await found(fromHex('11 11 11'), { hex: '1111' })).to.have.length(2);
    });

    it('takes wildcards in every usual spelling', async () => {
      const bytes = fromHex('00 ff 7b 1a ff 7b 2a');
      for (const hex of [
        'ff ?? 1?',
        'FF??1?',
        '0xFF, 0x??, 0x1?',
        '{0xff,0x??,0x1a}',
        'ff ? 1a',
        '\\xff\\x??\\x1?',
        '?f:7?:1A',
      ]) {
        expect(await found(bytes, { hex }), hex).to.deep.equal([[1, 3]]);
      }
    });

    it('takes a dump whose text column has a question mark', async () => {
      const hex = '00000000: 613f 62                                  a?b';
      expect(await found(fromText('a.b a?b'), { hex })).to.deep.equal([[4, 3]]);
    });

    it('agrees with a naive scan, whatever the chunks, the range and the direction', async () => {
      const values = arrayOf([0, 0, 1, 0x10, 0x80, 0xff], 0, 150);
      const tokens = arrayOf(['00', '01', '80', 'ff', '??', '0?', '?0'], 1, 4);
      const property = fc.asyncProperty(values, tokens, anyOptions, async (bytes, tokens, options) => {
        const fits = (token, byte) =>
          new RegExp(token.replaceAll('?', '.')).test(byte?.toString(16).padStart(2, '0') ?? '');
        const starts = [...bytes.keys()].filter((start) =>
          tokens.every((token, i) => fits(token, bytes[start + i])),
        );
        const expected = asAsked(
          starts.map((start) => [start, tokens.length]),
          options,
        );
        expect(await foundInChunks(Uint8Array.from(bytes), { hex: tokens.join(' ') }, options)).to.deep.equal(
          expected,
        );
      });
      await fc.assert(property, { seed: 1, numRuns: 400 });
    });
  });

  describe('for text', () => {
    it('ignores case beyond ASCII, in any encoding', async () => {
      const cases = [
        ['utf-8', 'ΟΔΟΣ', 'οδος'],
        ['utf-16be', '𐐀É', '𐐨é'],
        ['windows-1251', 'Привет', 'пРИВЕТ'],
        ['ebcdic', 'Hello', 'hELLO'],
        ['shift_jis', 'Ａ表я', 'ａ表Я'],
        ['latin1', 'ÿé', 'ŸE\u0301'],
      ];
      for (const [encoding, stored, text] of cases) {
        const expected = [encodeText('--', encoding).length, encodeText(stored, encoding).length];
        const bytes = encodeText(`--${stored}-`, encoding);
        expect(await found(bytes, { text, encoding, ignoreCase: true }), encoding).to.deep.equal([expected]);
        expect(await found(bytes, { text: stored, encoding }), encoding).to.deep.equal([expected]);
      }
      expect(await found(fromText('Hello'), { text: 'hello' })).to.deep.equal([]);
    });

    it('finds ISO-2022-JP within a run, and across an escape', async () => {
      const encoding = 'iso-2022-jp';
      const bytes = encodeText('日本語abc', encoding);
      expect(await found(bytes, { text: '本', encoding })).to.deep.equal([[5, 2]]);
      expect(await found(bytes, { text: '語A', encoding, ignoreCase: true })).to.deep.equal([[7, 6]]);
    });

    it('agrees with a naive scan where the cases of a letter differ in length', async () => {
      const letters = [...'kK\u212asſaAß\u1e9e'];
      const property = fc.asyncProperty(
        arrayOf(letters, 0, 80),
        arrayOf(letters, 1, 3),
        anyOptions,
        async (stored, wanted, options) => {
          const text = wanted.join('');
          const lengthOf = (part) => fromText(part).length;
          const matches = [...stored.join('').matchAll(new RegExp(`(?=(${text}))`, 'giu'))];
          const pairs = matches.map((match) => [
            lengthOf(match.input.slice(0, match.index)),
            lengthOf(match[1]),
          ]);
          const actual = await foundInChunks(fromText(stored.join('')), { text, ignoreCase: true }, options);
          expect(actual).to.deep.equal(asAsked(pairs, options));
        },
      );
      await fc.assert(property, { seed: 2, numRuns: 300 });
    });
  });

  it('finds a number by its type and byte order', async () => {
    const bytes = fromHex('e8 03 00 00 03 e8 00 00 c0 3f');
    expect(await found(bytes, { number: 1000, type: 'u32' })).to.deep.equal([[0, 4]]);
    expect(await found(bytes, { number: '1,000', type: 'uint32', endianness: 'big' })).to.deep.equal([
      [2, 4],
    ]);
    expect(await found(bytes, { number: 1.5, type: 'f32le' })).to.deep.equal([[6, 4]]);
  });

  describe('for a regex', () => {
    it('matches bytes above 0x7F as themselves, with no case and no spaces among them', async () => {
      const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
      expect(await found(bytes, { regex: '[\\x80-\\x9f]+' })).to.deep.equal([[0x80, 32]]);
      expect(await found(bytes, { regex: /[~-\xff]+/u })).to.deep.equal([[0x7e, 130]]);
      expect(await found(bytes, { regex: /\xe9|\377|\x9f\s/i })).to.deep.equal([
        [0xe9, 1],
        [0xff, 1],
      ]);
      expect(await found(bytes, { regex: '.+' })).to.deep.equal([[0, 256]]);
      expect(await found(fromHex('ef bb bf 41 ff fe'), { regex: '(?i)a\\xff' })).to.deep.equal([[3, 2]]);
      expect(await found(fromHex('ff fe 41 00'), { regex: 'A' })).to.deep.equal([[2, 1]]);
    });

    it('agrees with one scan of all the bytes, whatever the chunks and the direction', async () => {
      const regexes = [
        'a+',
        'b*',
        '^a|b$',
        '(?<=ab)\\xff',
        '(?<!a)b',
        '\\ba+\\b',
        'a.?b',
        '(a|b)\\1',
        'a(?=b\\xff)',
        /^[ab]+$/m,
      ];
      // No match crosses two line ends, so one that goes backwards gets in step.
      const lines = fc.array(
        arrayOf([...'aab\xff'], 0, 5).map((line) => line.join('')),
        { maxLength: 12 },
      );
      const property = fc.asyncProperty(lines, anyOptions, async (lines, { chunkSize, backwards }) => {
        const text = lines.join('\n\n');
        const regex = regexes[runs++ % regexes.length];
        const matches = [...text.matchAll(new RegExp(regex, `gs${regex.flags ?? ''}`))].filter(
          ([match]) => match,
        );
        const expected = asAsked(
          matches.map((match) => [match.index, match[0].length]),
          { backwards },
        );
        const options = { chunkSize: 1 + (chunkSize % 7), backwards, longestMatch: 7 };
        expect(
          await foundInChunks(encodeText(text, 'latin1'), { regex }, options),
          String(regex),
        ).to.deep.equal(expected);
      });
      let runs = 0;
      await fc.assert(property, { seed: 3, numRuns: 50, endOnFailure: true });
    });

    it('finds the same whether or not it can pass over the bytes around a literal', async () => {
      const atoms = 'a b ab ba A \\xff - \\. [ab] [^a] [\\]b] \\w \\n . \\0 { \\1'.split(' ');
      const times = fc.constantFrom('', '', '', '', '?', '*', '+', '+?', '{2}', '{0,2}', '{1,}');
      // A group that repeats without a bound can take exponential time.
      const fewTimes = fc.constantFrom('', '', '?', '{2}', '{0,2}');
      const { regex } = fc.letrec((tie) => ({
        regex: fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map((terms) => terms.join('')),
        term: fc.oneof(
          { maxDepth: 2 },
          { weight: 8, arbitrary: fc.tuple(fc.constantFrom(...atoms), times).map((both) => both.join('')) },
          fc.constantFrom('^', '$', '\\b', '\\B', '|'),
          fc.tuple(fc.constantFrom('', '?:'), tie('regex'), fewTimes).map(([a, b, c]) => `(${a}${b})${c}`),
          fc.tuple(fc.constantFrom('=', '!', '<=', '<!'), tie('regex')).map(([a, b]) => `(?${a}${b})`),
        ),
      }));
      const anyCase = fc.tuple(
        regex,
        fc.constantFrom('', '(?i)', '(?m)'),
        arrayOf([...'aaabbAB-. \n\0\xff{'], 0, 120),
        anyOptions,
      );
      const matchesOf = async (regex, bytes, options) =>
        (await Array.fromAsync(searchBatches(new MemorySource(bytes), { regex }, options))).flat();
      const property = fc.asyncProperty(anyCase, async ([regex, flags, characters, options]) => {
        const bytes = encodeText(characters.join(''), 'latin1');
        const limited = { ...options, longestMatch: 7 };
        // A regex with an alternative has no literal that each match must hold.
        const plain = await matchesOf(`${flags}${regex}|[]`, bytes, limited);
        expect(await matchesOf(flags + regex, bytes, limited)).to.deep.equal(plain);
      });
      await withRegexJobInPage(() => fc.assert(property, { seed: 4, numRuns: 2000, endOnFailure: true }));
    });

    it('gives a match of any length whole within a chunk, and all where a literal is everywhere', async () => {
      const bytes = new Uint8Array(2 ** 21).fill(0x61, 1_100_000, 1_200_000).fill(0x62, 1_200_000, 1_200_001);
      expect(await found(bytes, { regex: 'a+b' })).to.deep.equal([[1_100_000, 100_001]]);
      expect(await found(bytes, { regex: 'b\\0{60000}' })).to.deep.equal([[1_200_000, 60_001]]);
    });

    it('never takes the edge of a chunk for that of the source, however long the match', async () => {
      const bytes = fromText(`b${'a'.repeat(60)}b`);
      const regex = 'a+$|a+\\b|(?<=^a*)a';
      expect(await foundInChunks(bytes, { regex }, { chunkSize: 8, longestMatch: 4 })).to.deep.equal([]);
    });

    it('gives a match of the stated length whole across a border', async () => {
      const bytes = new Uint8Array(300_000).fill(0xff, 65_535, 65_535 + LONGEST_MATCH);
      expect(await found(bytes, { regex: '\\xff+' })).to.deep.equal([[65_535, LONGEST_MATCH]]);
    });

    it('keeps matches within a range, but looks at the bytes around it', async () => {
      const range = { offset: 2, length: 3 };
      expect(await found(fromText('baaaaaa'), { regex: 'a+' }, { range })).to.deep.equal([[2, 3]]);
      expect(await found(fromText('baaaaaa'), { regex: '^a|a$|(?<=ba)a' }, { range })).to.deep.equal([
        [2, 1],
      ]);
    });

    it('can be cancelled while it backtracks without end, which ends its worker', async () => {
      const { postMessage, terminate } = Worker.prototype;
      const controller = new AbortController();
      let terminated = 0;
      Worker.prototype.postMessage = function (message) {
        postMessage.call(this, message);
        if (message.bytes) setTimeout(() => controller.abort(), 20);
      };
      Worker.prototype.terminate = function () {
        terminated++;
        terminate.call(this);
      };
      const searched = found(
        fromText('a'.repeat(200)),
        { regex: '(a+)+\\1b' },
        { signal: controller.signal },
      );
      const error = await rejection(searched).finally(() =>
        Object.assign(Worker.prototype, { postMessage, terminate }),
      );
      expect([error.name, terminated]).to.deep.equal(['AbortError', 1]);
    });
  });

  it('refuses a bad query with its cause, at once or from the search', async () => {
    const refusals = [
      [{}, 'exactly one of'],
      [null, 'exactly one of'],
      [{ hex: 'aa', text: 'a' }, 'exactly one of'],
      [{ hex: 17 }, 'must be a string'],
      [{ text: '' }, 'Enter something'],
      [{ hex: 'zz ??' }, '"zz" is not hex'],
      [{ hex: 'ff a?1' }, '"a?1" has an odd number'],
      [{ hex: '00'.repeat(LONGEST_MATCH + 1) }, 'up to 64 KiB'],
      [{ text: 'я', encoding: 'latin1', ignoreCase: true }, 'has no "я"'],
      [{ text: 'a', encoding: 'klingon' }, 'not a known text encoding'],
      [{ regex: '(a' }, '"(a" is not a valid regular expression: Unterminated group'],
      [{ regex: 'я' }, '"я" is not a byte'],
      [{ number: 1 }, 'needs a type'],
      [{ number: 300, type: 'u8' }, 'does not fit'],
    ];
    for (const [query, message] of refusals) {
      expect(() => checkQuery(query), message).to.throw(message);
      expect((await rejection(found(new Uint8Array(), query))).message).to.include(message);
    }
    const range = { offset: -1, length: 1 };
    expect(await rejection(found(fromHex('00'), { hex: '00' }, { range }))).to.be.instanceOf(RangeError);
  });

  it('reads little for a near match, at any offset and in either direction', async () => {
    const size = Number.MAX_SAFE_INTEGER;
    for (const backwards of [false, true]) {
      const source = patternSource(size);
      const matches = search(source, { hex: '00 01' }, { backwards });
      const { value } = await matches.next();
      await matches.return();
      expect(value.offset).to.equal(backwards ? size - 2 - ((size - 2) % 251) : 0);
      expect(source.reads.map(({ length }) => length < 70_000)).to.deep.equal([true]);
    }
  });

  it('sees unsaved edits, and reports progress up to the total', async () => {
    const source = new EditableSource(new Blob([new Uint8Array(1e6)]));
    source.replace({ offset: 65_535, length: 0 }, [1, 2]);
    const progress = [];
    expect(await found(source, { hex: '0102' }, { onProgress: (each) => progress.push(each) })).to.deep.equal(
      [[65_535, 2]],
    );
    expect(progress.length).to.be.above(1);
    expect(progress.at(-1)).to.deep.equal({ loaded: source.size, total: source.size });
  });

  it('goes on after an overwrite, and stops once its offsets have moved', async () => {
    const source = new EditableSource(new Uint8Array(1e6).fill(1, 0, 1).fill(1, 5e5, 5e5 + 1));
    const matches = search(source, { hex: '01' });
    source.replace((await matches.next()).value, [2]);
    source.replace((await matches.next()).value, []);
    expect(await rejection(matches.next())).to.include({ code: 'changed' });
  });

  it('lets a timer cancel it in a source that answers at once', async () => {
    const source = { size: 2 ** 50, read: async (_, length) => new Uint8Array(length) };
    for (const hex of ['01', '00']) {
      const batches = searchBatches(source, { hex }, { signal: AbortSignal.timeout(30) });
      const error = await rejection(Array.fromAsync(batches, (batch) => batch.length));
      expect(error.name).to.equal('TimeoutError');
    }
  });

  it('can be cancelled while a read hangs, and passes on the failure of one', async () => {
    const source = manualSource(100);
    const controller = new AbortController();
    const outcomes = [{ signal: controller.signal }, {}].map((options) =>
      rejection(found(source, { hex: '00' }, options)),
    );
    await until(() => source.reads.length === 2);
    controller.abort();
    source.reads.find(({ signal }) => !signal.aborted).reject(new Error('Unplugged.'));
    const [cancelled, failed] = await Promise.all(outcomes);
    expect([cancelled.name, failed.message]).to.deep.equal(['AbortError', 'Unplugged.']);
  });
});
