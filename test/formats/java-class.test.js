import { expect } from 'chai';
import { changed } from './edits.js';
import { itBehavesAsAFormat, labelOf, numberOf, parsedFixtures } from './executable-checks.js';
import { all, find, fixture, inspect, value, warnings, witness } from './harness.js';

const javap = await witness('java-class');
const files = await parsedFixtures('java-class', Object.keys(javap));

describe('Java class', () => {
  itBehavesAsAFormat('java-class', files);

  for (const [name, expected] of Object.entries(javap)) {
    const { result } = files[name];

    it(`agrees with javap on the class and the constants of ${name}`, () => {
      expect(numberOf(result, 'Major version')).to.equal(expected.major);
      expect(labelOf(result, 'Access flags').split(' | ')).to.eql(expected.flags);
      expect(value(result, 'This class')).to.equal(expected.name);
      expect(value(result, 'Superclass')).to.equal(expected.superclass);
      const constants = all(result, /^#\d+$/).map((row) => [
        row.name,
        row.description,
        /Utf8|Integer|Long|Float|Double/.test(row.description)
          ? null
          : JSON.stringify(row.value).slice(1, -1),
      ]);
      expect(constants).to.eql(expected.constants);
    });

    it(`agrees with javap on the members, instructions and lines of ${name}`, () => {
      const members = all(result, /^(Fields|Methods)$/).flatMap((row) => row.children.slice(1));
      expect(members.map((row) => [value(row, 'Descriptor'), numberOf(row, 'Access flags')])).to.eql(
        expected.members,
      );
      const instructions = all(result, /^\d+: /).map((row) => [
        row.name,
        /^-?\d+(, -?\d+)?$/.test(row.value) && !row.name.includes('ldc') ? row.value : null,
      ]);
      expect(instructions).to.eql(expected.instructions);
      const lines = all(result, /^From \d+$/).map((row) =>
        [row.value, row.name].map((text) => Number(text.slice(5))),
      );
      expect(lines).to.eql(expected.lines);
    });
  }

  const { bytes, result } = files['Legacy.class'];

  it('gives constants exactly, and text from modified UTF-8', () => {
    const constants = ['LARGE', 'HALF', 'QUARTER', 'TEXT'].map((name) =>
      value(result, name, 'ConstantValue'),
    );
    expect(constants).to.eql(['-9007199254740993', '0.5', '0.25', 'a\0é€😀']);
  });

  it('writes versions, signatures, annotations and switches readably', () => {
    expect(find(result, 'Major version').description).to.equal('Java 8');
    expect(find(result, 'rest')).to.include({ value: '(int[][]) → void', description: 'protected abstract' });
    expect(value(result, '@Legacy$Note')).to.equal('text = "old", sizes = {1, 2}, level = Legacy$Level.LOW');
    expect(value(result, /lookupswitch/)).to.match(/^-5: \d+, 70000: \d+, default: \d+$/);
    expect(value(files['Point.class'].result, 'Record', 'tags')).to.equal('List');
  });

  it('is told from a universal Mach-O file, which has the same magic', async () => {
    expect((await inspect(await fixture('macho/universal.o'))).format).to.equal('macho');
    const oldest = changed(bytes, (view) => view.setUint32(4, 45));
    expect((await inspect(oldest)).format).to.equal('java-class');
  });

  it('shows a constant that refers to itself by its index', async () => {
    const circular = await inspect(
      changed(bytes, (view) => view.setUint16(find(result, '#2').offset + 1, 2)),
    );
    expect(circular.error).to.equal(undefined);
    expect(value(circular, 'Superclass')).to.equal('#2');
  });

  it('keeps the constants before one with an unknown tag', async () => {
    const damaged = await inspect(changed(bytes, (view) => view.setUint8(find(result, '#6').offset, 99)));
    expect(warnings(damaged)).to.include('Constant #6 has the unknown tag 99');
    expect(value(damaged, '#5')).to.equal('<init>');
  });
});
