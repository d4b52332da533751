import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact, warningsAfter } from './checks.js';
import { changed } from './edits.js';
import { all, expectDamageHandled, find, fixture, inspect, warnings, witness } from './harness.js';

const reported = await witness('font');
const open = async (name) => inspectIntact(await fixture(`font/${name}`), 'font', { overlaps: true });
const tableOf = (result, tag) => result.rows.find(({ name }) => name === tag);
const listed = (row) => row.children.map(({ name, value }) => `${name}: ${value}`);

describe('the font format', () => {
  for (const [name, { tables, names, fields, points }] of Object.entries(reported)) {
    it(`shows the tables, fields, names and outlines that fontTools reads from ${name}`, async () => {
      const result = await open(name);
      for (const [tag, [offset, size, checksum]] of Object.entries(tables)) {
        expect(tableOf(result, tag)).to.include({ offset, size });
        const [stored, verdict] = find(result, 'Table directory', tag, 'Checksum').value.split(' ');
        expect([Number(stored), verdict]).to.deep.equal([checksum, '(correct)']);
      }
      for (const [path, value] of Object.entries(fields)) {
        const [, tag, field] = /(.*)\/(.*)/.exec(path);
        expect(find(tableOf(result, tag), field).value, path).to.equal(String(value));
      }
      expect(
        tableOf(result, 'name')
          .children.slice(4)
          .map(({ value }) => value),
      ).to.deep.equal(names);
      for (const [glyph, expected] of Object.entries(points)) {
        const { text } = find(tableOf(result, 'glyf'), `Glyph ${glyph}`, 'Points').children[0];
        expect(text.replaceAll('\n', ' ')).to.equal(expected);
      }
    });

    it(`survives cuts and mutations of ${name}`, async () => {
      const bytes = await fixture(`font/${name}`);
      const last = (await open(name)).rows.findLast((row) => row.name !== 'Padding');
      await expectDamageHandled('font', bytes, {
        rounds: 15,
        mayEndAt: (length) => length >= last.offset + last.size,
      });
    });
  }

  it('shows characters, components, features and a picture of the glyphs', async () => {
    const result = await open('truetype.ttf');
    expect(listed(find(result, 'Groups'))).to.deep.equal([
      'U+0020: From glyph 1',
      'U+0041–U+0043: From glyph 2',
      'U+1F600: From glyph 5',
    ]);
    expect(listed(find(result, 'Segments'))).to.include('U+0041–U+0043: From glyph 2');
    const component = find(tableOf(result, 'glyf'), 'Glyph 5').children.findLast(
      ({ name }) => name === 'Component',
    );
    expect(listed(component).slice(1)).to.deep.equal([
      'Glyph: 3',
      'x offset: 500',
      'y offset: -20',
      'Transform: 0.5',
    ]);
    expect(tableOf(result, 'GSUB').value).to.equal('liga');
    expect(listed(find(tableOf(result, 'GPOS'), 'Lookups'))).to.deep.equal(['[0]: Pair']);
    expect(tableOf(result, 'glyf').children[0]).to.include({ kind: 'canvas', height: 40 });
  });

  it('shows the axes of a variable font, and the name in a CFF table', async () => {
    const variable = await open('variable.ttf');
    expect(listed(find(variable, 'Axes'))).to.deep.equal(['wght: 100 to 900, default 400']);
    expect(listed(find(variable, 'Instances'))).to.deep.equal(['Bold: 700']);
    expect(find(await open('cff.otf'), 'Font names', '[0]').value).to.equal('Dots-Regular');
  });

  it('shows each font of a collection, and a shared table once', async () => {
    const { rows } = await open('collection.ttc');
    const valuesOf = (name) => rows.filter((row) => row.name === name).map(({ value }) => value);
    expect(valuesOf('Table directory')).to.deep.equal(['Dots Regular, TrueType', 'Dots Bold, TrueType']);
    expect(valuesOf('glyf')).to.have.length(1);
  });

  it('marks a changed table, and its checksum in the directory', async () => {
    const [offset] = reported['truetype.ttf'].tables.hhea;
    const marks = await warningsAfter('font', await fixture('font/truetype.ttf'), offset + 5, [1]);
    expect(marks).to.match(/^Wrong checksum.*\nIts checksum is not the one in the table directory$/);
  });

  it('lets the checksum of head take in the adjustment in a collection, and nowhere else', async () => {
    const marksOf = async (name) => {
      const result = await open(name);
      const head = tableOf(result, 'head');
      const records = all(result, 'Table directory').map((directory) => find(directory, 'head').offset);
      const summed = changed(await fixture(`font/${name}`), (view) => {
        view.setUint32(head.offset + 8, 5);
        for (const record of records.filter((at) => view.getUint32(at + 8) === head.offset))
          view.setUint32(record + 4, view.getUint32(record + 4) + 5);
      });
      return warnings(await inspect(summed));
    };
    expect(await marksOf('collection.ttc')).to.eql([]);
    expect(await marksOf('truetype.ttf')).to.have.length(2);
  });

  it('does not take any file that starts with 00 01 00 00 for a font', async () => {
    expect((await inspect(new Uint8Array(100).with(1, 1))).format).to.equal(null);
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('font'));
});
