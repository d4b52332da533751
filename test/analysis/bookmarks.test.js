import { expect } from 'chai';
import fc from 'fast-check';
import { readBookmarkFile, writeBookmarkFile } from '../../src/analysis/bookmarks/bookmark-file.ts';
import { mergeBookmarks } from '../../src/analysis/bookmarks/bookmark.ts';
import { followChange, movedBy, restyled } from '../../src/analysis/bookmarks/follow.ts';
import { EditableSource } from '../../src/editing/editable-source.ts';
import { english } from '../../src/translations/translator.ts';
import { rejection } from '../support/async.js';
import { pattern, seededRandom } from '../support/bytes.js';

const mark = (offset, length, name = 'Größe') => ({ offset, length, name, color: '#21b573' });

describe('bookmarks that follow changes', () => {
  const cases = {
    'moves with an insertion at its start': [[10, 0, 3], 13, 10],
    'grows with an insertion inside it': [[15, 0, 3], 10, 13],
    'leaves out an insertion at its end': [[20, 0, 3], 10, 10],
    'stays through an overwrite': [[5, 30, 30], 10, 10],
    'loses the bytes that are deleted from its start': [[8, 4, 0], 8, 8],
    'stays, empty, when all of it is deleted': [[5, 30, 0], 5, 0],
    'takes in what replaces it': [[10, 10, 14], 10, 14],
  };
  for (const [behaviour, [[offset, removed, inserted], ...expected]] of Object.entries(cases)) {
    it(`a bookmark ${behaviour}`, () => {
      expect(followChange([mark(10, 10)], { offset, removed, inserted })).to.eql([mark(...expected)]);
    });
  }

  it('follows each part of a replace-all, past 2^32', () => {
    const parts = [0, 2 ** 41].map((offset) => ({ offset, removed: 1, inserted: 3 }));
    const change = { offset: 0, removed: 2 ** 41 - 1, inserted: 2 ** 41 + 3, parts };
    expect(followChange([mark(2 ** 40, 4)], change)).to.eql([mark(2 ** 40 + 2, 4)]);
  });

  it('puts a renamed bookmark back too', () => {
    const [emptied] = followChange([mark(10, 10)], { offset: 5, removed: 30, inserted: 0 });
    const undone = followChange([restyled(emptied, { name: 'b' })], { offset: 5, removed: 0, inserted: 30 });
    expect(undone).to.eql([mark(10, 10, 'b')]);
  });

  it('is back where it was after each undo and redo of any edits', () => {
    const ranges = fc.array(fc.tuple(fc.nat(20), fc.nat(8)), { minLength: 1, maxLength: 4 });
    const property = fc.property(ranges, fc.array(fc.tuple(ranges, fc.nat(5))), (places, edits) => {
      const source = new EditableSource(pattern(400));
      let bookmarks = places.map((place) => mark(...place));
      const states = [bookmarks];
      source.subscribe((change) => (bookmarks = followChange(bookmarks, change)));
      for (const [targets, length] of edits) {
        const replaced = targets.map(([offset, length]) => ({ offset, length }));
        source.replaceAll(replaced, new Uint8Array(length || Number(replaced.some((each) => !each.length))));
        states.push(bookmarks);
      }
      for (const state of states.toReversed().slice(1)) expect(source.undo() && bookmarks).to.eql(state);
      for (const state of states.slice(1)) expect(source.redo() && bookmarks).to.eql(state);
    });
    fc.assert(property, { seed: 7, numRuns: 2000 });
  });

  it('follows hundreds of parts at once as it does one by one, and is back after each undo and redo', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const random = seededRandom(seed * 7919);
      const below = (count) => Math.floor(random() * count);
      const source = new EditableSource(pattern(6000));
      let bookmarks = Array.from({ length: 20 }, (_, i) => mark(below(4000), below(i % 2 ? 4 : 2000)));
      const states = [bookmarks];
      source.subscribe((change) => {
        const oneByOne = (follow, start) => change.parts.reduce((state, part) => follow(state, part), start);
        for (const each of bookmarks) expect(movedBy(each, change)).to.eql(oneByOne(movedBy, each));
        const copies = structuredClone(bookmarks);
        bookmarks = followChange(bookmarks, change);
        if (states.length > 3) return;
        expect(bookmarks).to.eql(oneByOne(followChange, copies));
        states.push(bookmarks);
      });
      for (let edit = 0; edit < 3; edit++) {
        const [widestGap, ranges] = [below(3), []];
        for (let offset = below(500), count = 300 + below(300); count > 0; count--) {
          ranges.push({ offset, length: 1 + below(3) });
          offset += ranges.at(-1).length + below(widestGap + 1);
        }
        source.replaceAll(ranges, new Uint8Array(below(2) * below(5)));
      }
      for (const state of states.toReversed().slice(1)) expect(source.undo() && bookmarks).to.eql(state);
      for (const state of states.slice(1)) expect(source.redo() && bookmarks).to.eql(state);
    }
  });
});

describe('a bookmark file', () => {
  // As the first release wrote it. Every later one has to read this.
  const version1 = `{
  "format": "binary-inspector-bookmarks",
  "version": 1,
  "bookmarks": [
    {
      "offset": 1099511627776,
      "length": 4,
      "name": "Größe",
      "color": "#21b573"
    }
  ]
}
`;
  const read = async (content) => (await readBookmarkFile(new Blob([content]))).bookmarks;
  const codes = (text) => Array.from(text, (character) => character.charCodeAt(0));

  it('is written and read in version 1', async () => {
    expect(await writeBookmarkFile([mark(2 ** 40, 4)]).text()).to.equal(version1);
    expect(await read(version1)).to.eql([mark(2 ** 40, 4)]);
  });

  it('reads the same however it was saved', async () => {
    const saved = {
      bom: `\ufeff${version1}`,
      crlf: version1.replaceAll('\n', '\r\n'),
      utf16: Uint16Array.from(codes(`\ufeff${version1}`)),
      windows1252: Uint8Array.from(codes(version1)),
      hex: version1.replace('1099511627776', '"0x10000000000"'),
      extended: version1.replace('"length"', '"note": 1, "length"'),
    };
    for (const [how, content] of Object.entries(saved))
      expect(await read(content), how).to.eql([mark(2 ** 40, 4)]);
  });

  it('comes with a warning only where its encoding was guessed', async () => {
    const saved = [
      version1,
      `\ufeff${version1}`,
      Uint16Array.from(codes(version1)),
      Uint8Array.from(codes(version1)),
    ];
    const files = await Promise.all(saved.map((content) => readBookmarkFile(new Blob([content]))));
    expect(files.map(({ warning }) => (warning?.(english) ?? '').includes('Windows-1252'))).to.eql([
      false,
      false,
      false,
      true,
    ]);
  });

  it('is refused with the cause', async () => {
    const refusals = [
      [
        version1.replace('"version": 1', '"version": 2'),
        'has version 2, and this release reads up to version 1',
      ],
      [version1.replace('"version": 1,', ''), 'needs a "version"'],
      [version1.replace('4,', '-4,'), 'Bookmark 1: its length must be a whole number'],
      [version1.replace('"Größe"', '{}'), 'Bookmark 1: its name must be text'],
      [version1.replace('"bookmarks"', '"marks"'), 'a list called "bookmarks"'],
      [version1.slice(0, 90), 'not JSON'],
      ['null', 'not a bookmark file'],
      [' ', 'empty'],
      [new Uint8Array(2 ** 24 + 1), 'up to 16 MiB'],
    ];
    for (const [content, message] of refusals)
      expect((await rejection(read(content))).message).to.contain(message);
  });

  it('adds to the bookmarks that there are, without doubling any', () => {
    const merged = mergeBookmarks([mark(1, 1), mark(2, 2)], [mark(2, 2), mark(2, 2, 'other')]);
    expect(merged).to.eql([mark(1, 1), mark(2, 2), mark(2, 2, 'other')]);
  });
});
