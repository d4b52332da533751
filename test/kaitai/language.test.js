import { expect } from 'chai';
import { rowAt, runKsy, valuesOf } from './support.js';

/** Each expression as a value instance, beside what it must give. */
async function expectResults(results, fields = '', input = '') {
  const instances = Object.keys(results).map((text, i) => `  v${i}: { value: ${JSON.stringify(text)} }`);
  const values = await valuesOf(`${fields}\ninstances:\n${instances.join('\n')}`.trim(), input);
  expect(Object.fromEntries(Object.keys(results).map((text, i) => [text, values[`v${i}`]]))).to.eql(results);
}

describe('the fields of a Kaitai description', () => {
  it('are rows with their id, the first line of their doc, and their bytes', async () => {
    const json = await runKsy(
      `
      meta: { id: sample, endian: be }
      seq:
        - id: len_name
          type: u2
          doc: |
            In bytes.
            Not in characters.
        - { id: name, type: str, size: len_name, encoding: UTF-8 }
        - { id: never, type: u1, if: len_name > 9 }
        - { type: s1 }
      instances:
        twice: { value: len_name * 2 }`,
      '0003 61c3a9 fe',
    );
    expect(json.rows.map((row) => [row.name, row.value, row.description, row.offset, row.size])).to.eql([
      ['len_name', '3', 'In bytes.', 0, 2],
      ['name', 'aé', '', 2, 3],
      ['_unnamed3', '-2', '', 5, 1],
      ['twice', '6', '', 0, 0],
    ]);
  });

  it('keep all 64 bits, in enums too', async () => {
    const text = `
      seq:
        - { id: a, type: u8be }
        - { id: b, type: s8le }
        - { id: c, type: u8be, enum: edge }
        - { id: d, type: s1, enum: edge }
        - { id: e, type: u1, enum: edge }
      enums:
        edge: { 0xffff_ffff_ffff_fffe: next_to_last, -1: { id: none } }`;
    expect(await valuesOf(text, 'ffffffffffffffff 0100000000000080 fffffffffffffffe ff 07')).to.eql({
      a: '18446744073709551615',
      b: '-9223372036854775807',
      c: 'next_to_last (18446744073709551614)',
      d: 'none (-1)',
      e: 'Unknown (7)',
    });
  });

  it('read bits in both orders, and go on at a whole byte', async () => {
    const json = await runKsy(
      `
      seq:
        - { id: flag, type: b1 }
        - { id: wide, type: b60 }
        - { id: byte, type: u1 }
        - { id: low, type: b3le }
        - { id: high, type: b9le }`,
      'fffffffffffffff0 2a 0d0f',
    );
    expect(json.rows.map((row) => [row.value, row.offset, row.bitOffset, row.bitSize])).to.eql([
      ['true', 0, 0, 1],
      ['1152921504606846974', 0, 1, 60],
      ['42', 8, 0, 0],
      ['5', 9, 0, 3],
      ['481', 9, 3, 9],
    ]);
  });

  it('end at terminators, and lose their padding', async () => {
    const text = `
      meta: { encoding: ASCII }
      seq:
        - { id: a, type: strz }
        - { id: b, type: str, size: 4, pad-right: 0x20 }
        - { id: c, type: strz, size: 4 }
        - { id: d, type: strz, encoding: UTF-16BE }
        - { id: e, terminator: 0x3b, include: true, consume: false }
        - { id: f, type: str, terminator: 0, eos-error: false }`;
    expect(await valuesOf(text, '6100 62202020 63007878 010000640000 653b 66')).to.eql({
      a: 'a',
      b: 'b',
      c: 'c',
      d: 'Ād',
      e: '65 3B',
      f: ';f',
    });
  });

  it('repeat in all three ways, switch, and pass arguments', async () => {
    const text = `
      seq:
        - { id: kinds, type: u1, repeat: until, repeat-until: _ == 0 }
        - id: bodies
          repeat: expr
          repeat-expr: kinds.size
          type:
            switch-on: kinds[_index]
            cases: { 1: u2be, 2: run(_index + 1) }
        - { id: rest, type: b4, repeat: eos }
      types:
        run:
          params: [{ id: length, type: u1 }]
          seq: [{ id: data, size: length }]
          instances: { kinds: { value: _parent.kinds.size } }`;
    expect(await valuesOf(text, '010200 0102 aabb 3c')).to.eql({
      kinds: { '[0]': '1', '[1]': '2', '[2]': '0' },
      bodies: { '[0]': '258', '[1]': { data: 'AA BB', kinds: '3' } },
      rest: { '[0]': '3', '[1]': '12' },
    });
  });

  it('take a calculated byte order into nested types', async () => {
    const text = `
      meta:
        endian: { switch-on: mark, cases: { 0x4d: be, _: le } }
      seq: [{ id: skipped, size: 1 }, { id: inner, type: inner }]
      instances: { mark: { pos: 0, type: u1 } }
      types: { inner: { seq: [{ id: n, type: u2 }] } }`;
    expect((await valuesOf(text, '4d 0001')).inner.n).to.equal('1');
    expect((await valuesOf(text, '49 0001')).inner.n).to.equal('256');
  });

  it('point to an instance, in whichever stream it lies', async () => {
    const json = await runKsy(
      `
      seq: [{ id: at, type: u1 }, { id: pool, size: 4, type: pool }]
      types: { pool: {}, pair: { seq: [{ id: text, type: strz, encoding: ASCII }] } }
      instances: { found: { io: pool._io, pos: at, type: pair } }`,
      '01 78686900',
    );
    expect(rowAt(json, 'found')).to.deep.include({ offset: 2, size: 3, value: 'pair' });
    expect(rowAt(json, 'found').target.offset).to.equal(2);
    expect(rowAt(json, 'found/text').value).to.equal('hi');
  });

  it('read through xor, rotation and zlib, and stay linked to the bytes that they come from', async () => {
    const json = await runKsy(
      `
      seq:
        - { id: masked, size: 2, process: 'xor([1, 2])', type: two }
        - { id: turned, size: 1, process: ror(4) }
        - { id: packed, size-eos: true, process: zlib, type: two }
      types: { two: { seq: [{ id: a, type: u1 }, { id: b, type: u1 }] } }`,
      '1010 1e 789c63e5000000140' + '00e',
    );
    expect(json.error).to.equal(undefined);
    expect(rowAt(json, 'masked/b')).to.include({ value: '18', offset: 1, size: 1 });
    expect(rowAt(json, 'turned')).to.include({ value: 'E1', compression: 'stored' });
    expect(rowAt(json, 'packed')).to.include({ value: 'two', compression: 'zlib' });
    expect(rowAt(json, 'packed/b')).to.include({ value: '8', offset: 3, size: 10 });
  });

  it('show the bytes of a custom routine and of an opaque type, with a note', async () => {
    const json = await runKsy(
      `
      meta: { ks-opaque-types: true }
      seq:
        - { id: secret, size: 2, process: my.cipher(7), type: u1 }
        - { id: foreign, type: elsewhere }`,
      '0102 0304',
    );
    expect(json.error).to.equal(undefined);
    expect(json.rows.map((row) => row.value)).to.eql(['01 02', '03 04']);
    expect(json.rows[0].description).to.contain('my.cipher');
    expect(json.rows[1].description).to.contain('`elsewhere` is opaque');
  });

  it('give a section its to-string, its representation or the name of its type', async () => {
    const json = await runKsy(
      `
      seq: [{ id: a, type: said }, { id: b, type: drawn, size: 2 }, { id: c, type: bare }]
      enums: { tone: { 2: warm } }
      types:
        said: { seq: [{ id: n, type: u1 }], to-string: 'f"{n} apples"' }
        drawn:
          seq: [{ id: n, type: u1 }, { id: tone, type: u1, enum: tone }]
          -webide-representation: '{n:dec} {n:hex} {tone} {gone}'
        bare: {}`,
      '03 1f02',
    );
    expect(json.rows.map((row) => row.value)).to.eql(['3 apples', '31 0x1F warm ?', 'bare']);
  });

  it('spell out bytes that are text, where there is no doc', async () => {
    const { rows } = await runKsy(`seq: [{ contents: OK }, { size: 2 }]`, '4f4b 0041');
    expect(rows.map((row) => [row.value, row.description])).to.eql([
      ['4F 4B', '“OK”'],
      ['00 41', ''],
    ]);
  });

  it('ask the user for the parameters of the main type', async () => {
    const text = `{ params: [{ id: width, type: u1 }], seq: [{ id: cell, size: width }] }`;
    expect(await valuesOf(text, '010203', { parameters: { width: 2 } })).to.eql({ cell: '01 02' });
  });
});

describe('the expressions of a Kaitai description', () => {
  it('keep integers exact, and round division down', () =>
    expectResults({
      '0xffff_ffff_ffff_ffff - 1': '18446744073709551614',
      '9007199254740993 / 3': '3002399751580331',
      '-9007199254740991 / 7': '-1286742750677285',
      '94906267 * 94906267': '9007199515875289',
      '1 << 63 | 1': '9223372036854775809',
      '0x8000_0000 >> 4': '134217728',
      '~0xffff_ffff': '-4294967296',
      '-7 / 2': '-4',
      '-7 % 3': '2',
      '7 / 2.0': '3.5',
      '6.0 / 4': '1.5',
      '(-2.9).to_i': '-2',
      '"ffffffffffffffff".to_i(16)': '18446744073709551615',
      '6 & 3 == 2 and not 1 > 2': 'true',
    }));

  it('count characters, and compare bytes', () =>
    expectResults({
      '"a😀b".length': '3',
      '"a😀b".reverse.substring(1, 3)': '😀a',
      '"\\101\\u00e9" + \'\\n\'': 'Aé\\n',
      '[1, 2] < [1, 2, 0]': 'true',
      '[0xb0].to_s("IBM437")': '░',
      '[3, 900, 5].max': '900',
    }));

  it('know sizes without reading', () =>
    expectResults(
      { 'sizeof<head>': '7', 'bitsizeof<b3>': '3', 'head.tail._sizeof': '4', _sizeof: '7' },
      `seq: [{ id: head, type: head }]
types: { head: { seq: [{ id: a, type: b12 }, { id: b, type: u1 }, { id: tail, size: 2, repeat: expr, repeat-expr: 2 }] } }`,
      '00000000000000',
    ));

  it('mark a value that has no result, and go on', async () => {
    const { rows, error } = await runKsy(
      `
      seq: [{ id: n, type: u1 }, { id: m, type: u1, if: n > 0 }]
      instances:
        ratio: { value: 10 / n }
        more: { value: m + 1 }
        huge: { value: 1 << 5000 }
        fine: { value: n + 1 }`,
      '00',
    );
    expect(error).to.equal(undefined);
    expect(rows[1].warning).to.equal('`ratio`: This divides by zero. See line 3 of the description.');
    expect(rows[2].warning).to.contain('not there');
    expect(rows[3].warning).to.contain('5000');
    expect(rows[4].value).to.equal('1');
  });

  it('take a field that is not there as 0 in a size or a test of bits, and as false', async () => {
    const text = `
      seq:
        - { id: gone, type: u1, if: false }
        - { id: flag, type: b1, if: gone & 0x80 != 0 }
        - { id: text, type: str, size: gone, encoding: ASCII }
        - { id: more, type: u1, if: flag }
        - { id: next, type: u1 }`;
    expect(await valuesOf(text, '07')).to.eql({ text: '', next: '7' });
  });

  it('keep the text of a description as text', async () => {
    const text = '"); addRow("x"); ` ${dbgStop()} */ </script>\u2028';
    const quoted = JSON.stringify(text);
    const { rows, error } = await runKsy(
      `
      seq:
        - { id: ${quoted}, type: u1, enum: __proto__, doc: ${quoted} }
        - { id: constructor, type: to_string }
      enums: { __proto__: { 1: ${quoted} } }
      types: { to_string: { -webide-representation: '{constructor} {_io.constructor}' } }`,
      '01',
    );
    expect(error).to.equal(undefined);
    expect(rows.map((row) => [row.name, row.value])).to.eql([
      [text, `${text} (1)`],
      ['constructor', '? ?'],
    ]);
  });
});

describe('the imports of a Kaitai description', () => {
  const main = `
    meta: { id: main, imports: [parts/outer] }
    seq: [{ id: outer, type: outer }]`;
  const imports = {
    'parts/outer': `{ meta: { id: outer, imports: [inner, ../main, /common/leaf] }, seq: [{ id: inner, type: inner }] }`,
    'parts/inner': `{ meta: { id: inner }, seq: [{ id: n, type: u1 }], instances: { own: { value: _root.n } } }`,
    'common/leaf': `{ meta: { id: leaf, imports: [twig] } }`,
    'common/twig': `{ meta: { id: twig } }`,
  };

  it('are resolved against their importer, once each, and have a root of their own', async () => {
    const asked = [];
    const load = async (path, { absolute }) => (asked.push([path, absolute]), imports[path]);
    expect(await valuesOf(main, '07', { imports: load })).to.eql({ outer: { inner: { n: '7', own: '7' } } });
    expect(asked).to.eql([
      ['parts/outer', false],
      ['parts/inner', false],
      ['common/leaf', true],
      ['common/twig', true],
    ]);
  });

  it('are named in an error, with their own line', async () => {
    const { error } = await runKsy(main, '', { imports });
    expect(error).to.include({ script: 'parts/inner.ksy', line: 1, offset: 0 });
  });

  it('say which file is missing', async () => {
    const { error } = await runKsy(main, '07');
    expect(error).to.include({
      message: '`parts/outer` cannot be imported. Add the file parts/outer.ksy.',
      line: 1,
    });
  });

  for (const path of ['https://example.com/a', '//example.com/a', 'a?b', '/../a', 'a/..']) {
    it(`cannot be ${path}`, async () => {
      const asked = [];
      const { error } = await runKsy(`meta: { imports: ['${path}'] }`, '', {
        imports: (name) => void asked.push(name),
      });
      expect(error.message).to.contain('cannot be imported');
      expect(asked).to.eql([]);
    });
  }
});
