import { expect } from 'chai';
import { names } from '../support/parse.js';
import { ksy, rowAt, runKsy, tree, valuesOf } from './support.js';

describe('a file that does not fit its Kaitai description', () => {
  const records = `
    seq:
      - { id: magic, contents: [0xca, R] }
      - { id: records, type: record, repeat: eos }
    types:
      record:
        seq:
          - { id: length, type: u1, valid: { max: 9 } }
          - { id: data, size: length }`;

  it('keeps the rows before an early end, and opens the way to it', async () => {
    const json = await runKsy(records, 'ca52 01aa 03bb');
    expect(tree(json.rows).records).to.eql({ '[0]': { length: '1', data: 'AA' }, '[1]': { length: '3' } });
    expect(json.error).to.eql({
      message: '`data`: This needs 3 bytes, but the file ends after 1 more byte.',
      script: 'script',
      line: 8,
      offset: 5,
    });
    expect(['records', 'records/[0]', 'records/[1]'].map((path) => rowAt(json, path).opened)).to.eql([
      true,
      false,
      true,
    ]);
  });

  it('shows the value that is not valid', async () => {
    const json = await runKsy(records, 'ca52 0a');
    expect(rowAt(json, 'records/[0]/length').value).to.equal('10');
    expect(json.error).to.include({ line: 7, offset: 2 });
    expect(json.error.message).to.match(/`length`: It is 10.*greater than 9/);
    expect((await runKsy(records, 'ca53')).error.message).to.match(/`magic`: It is CA 53.*CA 52/);
  });

  it('goes on after a substream or an instance that fails', async () => {
    const json = await runKsy(
      `
      seq: [{ id: box, size: 1, type: wide }, { id: after, type: u1 }]
      types: { wide: { seq: [{ id: n, type: u4le }] } }
      instances: { far: { pos: 9, type: u1 }, near: { pos: 0, type: u1 } }`,
      '0102',
    );
    expect(names(json)).to.eql(['box', 'after', 'far', 'near']);
    expect(rowAt(json, 'box').error.message).to.contain('its substream ends');
    expect(rowAt(json, 'far').error.message).to.contain('the file ends 7 bytes before it');
  });

  it('keeps the items that fit, of a count that is far too large', async () => {
    const json = await runKsy(
      `seq: [{ id: all, type: u2le, repeat: expr, repeat-expr: 0xffffffffffff }]`,
      '0100 0200 03',
    );
    expect(tree(json.rows)).to.eql({ all: { '[0]': '1', '[1]': '2' } });
    expect(json.error.offset).to.equal(4);
  });

  it('stops an array that reads nothing, and a type that holds itself', async () => {
    const empty = await runKsy(`seq: [{ id: all, size: 0, repeat: eos }]`, '00');
    expect(empty.error.message).to.contain('without reading a byte');
    const endless = await runKsy(`{ meta: { id: knot }, seq: [{ id: again, type: knot }] }`, '00');
    expect(endless.error).to.include({ limit: 'callDepth', line: 1 });
  });

  it('holds no more fields than the limit for rows', async () => {
    const text = `seq: [{ id: all, type: u1, repeat: until, repeat-until: _ == 1 }]`;
    expect((await runKsy(text, new Uint8Array(30_000), { limits: { rows: 2000 } })).error.limit).to.equal(
      'rows',
    );
  });
});

describe('a mistake in a Kaitai description', () => {
  const withField = (field) => `
    seq:
      - { id: length, type: u1, enum: size }
      - { id: head, type: head }
      - id: body
        ${field}
    enums: { size: { 1: small } }
    types: { head: { seq: [{ id: flags, type: u1 }] } }`;

  for (const [field, hint] of Object.entries({
    'size: lenght': 'Did you mean `length`?',
    'size: head.flag': 'Did you mean `flags`?',
    'sise: 1': 'Did you mean `size`?',
    'type: haed': 'Did you mean `head`?',
    'type: u2': 'Write `u2le` or `u2be`',
    'type: strz': 'needs an `encoding`',
    'type: head(1)': 'takes no arguments',
    'repeat: forever': '`eos`, `expr`, `until`',
    'size: 1 && 2': 'Did you mean `and`?',
    'size: (1 + 2': 'Expected `)` at the end',
    'size: size::smal.to_i': 'Did you mean `small`?',
    'size: _index': 'Only a field with `repeat`',
    'size: body._sizeof': 'no size that is fixed',
  })) {
    it(`such as ${field} keeps the rows before it, and gives its line and a hint`, async () => {
      const json = await runKsy(withField(field), '010203');
      expect(names(json)).to.eql(['length', 'head']);
      expect(json.error).to.include({ line: 5, offset: 2 });
      expect(json.error.message).to.contain('`body`: ').and.contain(hint);
    });
  }

  it('that lies in the types of values is found when it is reached', async () => {
    const { error } = await runKsy(withField('size: length'), '010203');
    expect(error).to.include({ line: 4, offset: 2 });
    expect(error.message).to.equal('`body`: This needs an integer, but has the enum `size`. Add `.to_i`.');
  });

  it('is reported also where the file does not lead to it', async () => {
    const json = await runKsy(
      `seq: [{ id: a, type: u1 }]\ntypes:\n  unused: { seq: [{ id: b, type: u3 }] }`,
      '01',
    );
    expect(names(json)).to.eql(['a']);
    expect(json.error.line).to.equal(3);
  });

  it('that makes values depend on one another is named', async () => {
    const { error } = await runKsy(`instances: { a: { value: b }, b: { value: a } }`, '');
    expect(error.message).to.contain('`a` depends on itself');
  });

  it('in the YAML has its line and column', async () => {
    const { error } = await runKsy(`instances:\n  a:\n    value: true ? 1 : 2`, '');
    expect(error).to.include({ line: 3, column: 12 });
    expect(error.message).to.contain('Quote an expression that has a colon');
  });

  it('that multiplies itself through aliases is refused', async () => {
    const levels = Array.from({ length: 30 }, (_, i) => `-l${i + 1}: &l${i + 1} [*l${i}, *l${i}]`);
    const { error } = await runKsy(['-l0: &l0 x', ...levels].join('\n'), '');
    expect(error.message).to.contain('1,000,000 values');
  });

  it('is not seen in a mark, other line ends, no-break spaces or YAML’s other spellings', async () => {
    const text = ksy(`
      meta: { endian: LE }
      seq:
        - &word { id: a, type: u2, if: True }
        - { <<: *word, id: b }
        - { id: c, size-eos: yes, valid: [5] }`);
    for (const variant of [
      `\ufeff${text}`,
      text.replaceAll('\n', '\r\n'),
      text.replaceAll('\n', '\r'),
      text.replaceAll(' ', '\u00a0'),
    ])
      expect(await valuesOf(variant, '0100 0200 05')).to.eql({ a: '1', b: '2', c: '05' });
  });
});
