import { expect } from 'chai';
import { parse } from '../../src/runtime/parse.ts';
import { rejection } from '../support/async.js';
import { fromHex, fromText, pattern, patternSource } from '../support/bytes.js';
import { names, parsed, run, slowSource, values } from '../support/parse.js';

const compress = (bytes, format) =>
  new Response(new Blob([bytes]).stream().pipeThrough(new CompressionStream(format))).bytes();

/** The values of expressions, each after its statements: `'read(2); getNumberValue()'`. */
async function evaluate(input, ...expressions) {
  const result = await run(
    expressions.map((text) => text.replace(/[^;]*$/, (last) => `addRow('', ${last});`)).join('\n'),
    input,
  );
  expect(result.error).to.equal(undefined);
  return values(result);
}

describe('the additions to the parser API', () => {
  it('move about and peek', async () => {
    expect(
      await evaluate(
        '0001020304',
        'getFileSize()',
        'read(1); skip(2); read(1); getNumberValue()',
        'skip(-3); getOffset()',
        'getBytesAt(3, 9) + "@" + getOffset()',
        'getEndianness()',
      ),
    ).to.deep.equal(['5', '3', '1', '3,4@1', 'little']);
    expect((await run('skip(-1)', '00')).error.message).to.contain('offset -1 is outside the file');
  });

  it('read exact integers, half floats and LEB128', async () => {
    const hex = 'aaaaaaaabbbbbbbb 0100 007c e58e26 c0bb78';
    expect(
      await evaluate(
        hex,
        'read(8); getBigIntValue()',
        'getSignedBigIntValue()',
        'read(2); getHalfFloatValue() === 2 ** -24',
        'read(2); getHalfFloatValue()',
        'readLeb128(); getLeb128Value()',
        'readLeb128(); getSignedLeb128Value()',
      ),
    ).to.deep.equal([
      String(0xbbbbbbbbaaaaaaaan),
      String(BigInt.asIntN(64, 0xbbbbbbbbaaaaaaaan)),
      'true',
      'Infinity',
      '624485',
      '-123456',
    ]);
  });

  it('read bits from the most significant end', async () => {
    expect(
      await evaluate(
        '45f0',
        'setBitOrder("msb"); readBits(4); getNumberValue()',
        'readBits(7); getBitsValue()',
        'readBits(2); getSignedNumberValue()',
      ),
    ).to.deep.equal(['4', '0101111', '-2']);
  });

  it('give bytes, text, samples and a CRC-32', async () => {
    expect(
      await evaluate(
        fromText('123456789é'),
        'read(9); getCrc32().toString(16)',
        'getCrc32([])',
        'read(); getText()',
        'getText("UTF_16LE", [65, 0])',
        'getBytes()[0] = 1; getBytes()',
      ),
    ).to.deep.equal(['cbf43926', '0', 'é', 'A', '195,169']);
    expect(
      await evaluate(
        '0000c03f ffffffffffffffff',
        'read(4); getData(4, 0, "f")',
        'read(8); getData(8, 0, "i")',
      ),
    ).to.deep.equal(['1.5', '-1']);
  });

  it('name values and flags', async () => {
    const flags = '{ READ: 4, WRITE: 2, EXEC: 1 }';
    expect(
      await evaluate(
        '01 05 09 00',
        'read(1); getEnumValue({ 1: "PT_LOAD" })',
        `read(1); getFlagsValue(${flags})`,
        'read(1); getEnumValue(["a"])',
        `getFlagsValue(${flags})`,
        `read(1); getFlagsValue(${flags})`,
      ),
    ).to.deep.equal(['PT_LOAD (1)', 'READ | EXEC (0x5)', 'Unknown (9)', 'EXEC | 0x8 (0x9)', 'None (0x0)']);
  });

  it('decompress, with bytes after the stream, up to a size, and up to the damage', async () => {
    const packed = await compress(pattern(5000), 'deflate');
    const summary = (call) =>
      `read(); const r = ${call}; [r.bytes.length, r.bytes[100], r.compressedSize, r.cut, r.error]`;
    expect(
      await evaluate(slowSource(Uint8Array.of(...packed, 1, 2, 3), 64), summary('getDecompressed("zlib")')),
    ).to.deep.equal([`5000,100,${packed.length},,`]);
    expect(
      await evaluate(packed, summary('getDecompressed("zlib", { bytes: getBytes(), maxSize: 200 })')),
    ).to.deep.equal(['200,100,0,true,']);
    expect((await evaluate(packed.slice(0, -6), summary('getDecompressed("zlib")')))[0]).to.match(
      /,100,.*ends too early$/,
    );
  });

  it('tell another gzip member from bytes that only start like one, wherever a page ends', async () => {
    const packed = await compress(pattern(50), 'gzip');
    const summary = `read(); const r = getDecompressed('gzip'); [r.bytes.length, r.compressedSize, r.error]`;
    for (const pageSize of [1, 4096]) {
      const results = [[0x1f], [0x1f, 0, 0, 0], [...packed, 0x1f]].map((after) =>
        evaluate(slowSource(Uint8Array.of(...packed, ...after), pageSize), summary),
      );
      expect((await Promise.all(results)).flat()).to.deep.equal([
        `50,${packed.length},`,
        `50,${packed.length},`,
        `100,${2 * packed.length},`,
      ]);
    }
  });

  it('mark a row and go on', async () => {
    const { rows, error } = await run(`addRow('a'); warn('Bad.'); warn('Worse.'); addRow('b')`);
    expect([rows.map((row) => row.warning), error]).to.deep.equal([['Bad. Worse.', undefined], undefined]);
  });

  it('parse no record until it is asked for', async () => {
    const script = `addRecords('All', getFileSize() / 4, 4, (i) => { read(1); addRow('b', getNumberValue()); if (i === 1) throw 'odd'; return { value: i }; }); addRow('After', getOffset() + '+' + getRemainingSize())`;
    const source = patternSource(4e7);
    const result = await parse(source, { script });
    result.dispose();
    expect([result.rowCount, source.reads.length]).to.deep.equal([2, 0]);
    const { rows } = await run(script, pattern(400));
    expect(
      rows[0].children
        .map(({ name, value, offset, children }) => [name, value, offset, children[0].value])
        .at(-1),
    ).to.deep.equal(['[99]', '99', 396, String(396 % 251)]);
    expect(rows[0].children[1].error.message).to.equal('odd');
    expect(rows[1].value).to.equal('0+0');
  });

  it('take parameters of the right type, or else the default', async () => {
    const script = `addRow(getParameter('w', 8)); addRow(getParameter('m', 'a', ['a', 'b'])); addRow(getParameter('on', false))`;
    expect(names(await run(script, '', { parameters: { w: 3, m: 'z', on: 'yes' } }))).to.deep.equal([
      '3',
      'a',
      'false',
    ]);
  });
});

describe('the hover of a getter', () => {
  it('can be read and replaced, and outlasts a new value', async () => {
    const script = `read(2); const v = getSignedDecimalValue(); addRow(v.hoverValue, v); setRowValue('new');
      v.hoverValue = 'mine'; addRow(v instanceof String, v);
      for (let i = 0; i < 300; i++) addRow('r', getHex0xValue()); setRowValue('new')`;
    const { rows } = await run(script, 'feff');
    expect(
      [rows[0], rows[1], rows.at(-1)].map(({ name, value, hover }) => [name, value, hover]),
    ).to.deep.equal([
      ['Hex: 0xFFFE', 'new', 'Hex: 0xFFFE'],
      ['true', '-2', 'mine'],
      ['r', 'new', 'Dec: 65534'],
    ]);
  });
});

describe('output other than rows', () => {
  it('has a kind of its own among the rows', async () => {
    const { rows } = await run(
      `addStandardHeader(); read(2); addMemDump(false); addChart({ type: 'bar', series: [getData(), createSeries([3], 'red', 'r')] }, 'c'); addCanvas(4, 2, 'p'); addTextBox(12); addEmbeddedFile('e', 'gzip')`,
      '0102',
    );
    expect(rows.map((row) => row.kind)).to.deep.equal(['dump', 'chart', 'canvas', 'text', undefined]);
    expect(rows[0]).to.include({ offset: 0, size: 2, ascii: false });
    expect(rows[1].series).to.deep.equal([{ samples: [1, 2] }, { samples: [3], color: 'red', label: 'r' }]);
    expect([rows[2].width, rows[3].text, rows[4].compression]).to.deep.equal([4, '12', 'gzip']);
  });

  it('can be drawn and read back on a canvas', async () => {
    const draw = `const c = addCanvas(4, 1); const g = c.createLinearGradient(0, 0, 4, 0); g.addColorStop(0, 'blue'); g.addColorStop(1, 'blue'); c.fillStyle = g; c.fillRect(0, 0, 4, 1); const i = c.createImageData(1, 1); i.data.set([9, 8, 7, 255]); c.putImageData(i, 1, 0); [c.getImageData(0, 0, 2, 1).data, c.fillStyle === g, c.canvas.width, c.measureText('ab').width > 0]`;
    expect((await evaluate('', draw))[1]).to.equal('0,0,255,255,9,8,7,255,true,4,true');
  });

  it('logs, stops without an error, and refuses an unknown colour key', async () => {
    const result = await run(
      `dbgLog('a', 1, { b: 2n }); addRow('kept'); try { dbgStop() } catch {} addRow('never')`,
    );
    expect([result.logs, names(result), result.error]).to.deep.equal([
      ['a 1 {"b":"2"}'],
      ['kept'],
      undefined,
    ]);
    expect((await run(`setDefaults({ colors: { nmae: 'red' } })`)).error.message).to.contain("no key 'nmae'");
  });
});

describe('sections', () => {
  it('keep the order of their declaration, whichever ran first', async () => {
    const { rows } = await run(
      `addRow('r'); addDetails(() => addRow('a')); addDetails(() => addRow('b'), true); addDetails(() => addRow('c'))`,
    );
    expect([rows[0].opened, rows[0].children.map((row) => row.name)]).to.deep.equal([false, ['a', 'b', 'c']]);
  });

  it('need no row before them, and leave the cursor where a function went back to', async () => {
    const { rows } = await run(
      `addDetails(() => addRow('in')); setOffset(3); readRowWithDetails('back', () => setOffset(1)); read(1); addRow('next')`,
      '00000000',
    );
    expect(rows.map(({ name, offset, size }) => [name, offset, size])).to.deep.equal([
      ['in', 0, 0],
      ['back', 3, 0],
      ['next', 1, 1],
    ]);
  });

  it('can set the value of a row that left the worker long ago', async () => {
    const script = `readRowWithDetails('all', () => { for (let i = 0; i < 20000; i++) { read(1); addRow('b'); } return { value: 'done' }; }); setRowValue('later', 'tip')`;
    expect((await run(script, pattern(20_000))).rows[0]).to.include({
      value: 'later',
      hover: 'tip',
      size: 20_000,
    });
  });
});

describe('errors', () => {
  const errorOf = async (script, hex = '0000') => (await run(script, hex)).error;

  it('give the script, line, column and offset', async () => {
    expect(await errorOf(`read(1);\r\nfor (;;) addRow('a'), read(5);`)).to.deep.equal({
      message: 'read: cannot read 5 bytes at offset 1; the file ends after 1 more',
      script: 'script',
      line: 2,
      column: 23,
      offset: 1,
    });
    expect(await errorOf(`/* a\n b */ var package = null;\n  if (1) package.x.y`)).to.include({
      line: 3,
      column: 18,
    });
    expect(await errorOf(`\n  throw 'Bad magic'`)).to.include({ message: 'Bad magic', line: 2, column: 3 });
  });

  it('place a syntax error', async () => {
    expect(await errorOf(`read(1);\naddRow('a',;`)).to.include({
      message: 'Syntax error: Unexpected token',
      line: 2,
      column: 12,
    });
    expect((await errorOf('with (Math) {}')).message).to.contain('`with` is not available');
  });

  it('hint at the right name', async () => {
    const hints = {
      'getHexOxValue()': '`getHexOxValue`: did you mean `getHex0xValue`?',
      'parseInt("1")': '`parseInt` is not available: use `Number.parseInt`',
      'console.log(1)': '`console` is not available: use `dbgLog`',
      'new Uint8Array(1)': 'use `getBytes`',
      'getFloatValue()': 'use `read(4)` and then `getFloatNumberValue()`',
      'readDoubleBE()': "use `setEndianness('big')`, `read(8)` and then `getFloatNumberValue()`",
      'readUInt32()': '`readUInt32` is not available: use `read(4)` and then `getNumberValue()`',
      'readInt16LE()': 'use `read(2)` and then `getSignedNumberValue()`',
      'u64()': 'use `read(8)` and then `getBigIntValue()`',
      'seek(1)': 'use `setOffset`',
      '[0, 1].filter(Boolean)': '`Boolean` is not available: use `!!value`, or `(item) => item`',
      "['1'].map(parseFloat)": 'use `Number.parseFloat`',
      'frobnicate()': '`frobnicate` is not defined',
    };
    for (const [script, hint] of Object.entries(hints))
      expect((await errorOf(script)).message).to.contain(hint);
  });

  it('stay in their section, open or closed', async () => {
    for (const opened of [true, false]) {
      const result = await run(
        `addRow('a'); addDetails(() => { addRow('in'); read(9); }, ${opened}); addRow('b'); addDetails(() => addRow('fine'))`,
      );
      expect(result.rows.map((row) => [row.children[0].name, row.error?.line])).to.deep.equal([
        ['in', 1],
        ['fine', undefined],
      ]);
      expect(result.error).to.deep.equal(result.rows[0].error);
    }
  });
});

describe('sloppy-mode scripts', () => {
  const cases = {
    'reserved words as names': [
      'var let = 1, static = 2, eval = 3, o = { static, yield: 4 }; let + o.static + eval + o.yield',
      '10',
    ],
    'octal escapes, and 08': ['"\\101" + 08', 'A8'],
    'functions in blocks and in an if': [
      'if (1) function f() { return 1 } { function g() { return 2 } function g() { return 3 } } ; f() + g()',
      '4',
    ],
    'a block function beside a let of its name': ['let f = 1; { function f() {} } ; f', '1'],
    'the same parameter twice': ['function f(a, a) { return a } ; f(1, 2)', '2'],
    'this in a plain call': ['function f() { this.n = 5; return this.n } ; f()', '5'],
    'a property set on a string': ['s = "ab"\ns.hoverValue = s[0] = 1; o = []; o[1] = s; o', ',ab'],
    'delete of a name': ['x = 1; delete x; typeof x', 'number'],
    'HTML comment marks in every kind of text': [
      '<!-- old\n; ["<!--" + `-->${1}import (`, /a-->/.test("a-->"), { import() { return 7 } }.import(), "eval(1)"]',
      '<!---->1import (,true,7,eval(1)',
    ],
    'names that look like the guard’s': [
      'var $$ = 1, $$_ = 2; for (var i = 0; i < 2; i++) $$++; $$ + $$_',
      '5',
    ],
    'a loop with no braces and no semicolons': [
      'n = 0\ndo n++\nwhile (n < 3)\nout: for (;;) for (;;) break out\n; n',
      '3',
    ],
    'constructors, classes and generators': [
      'class A { #p = 1; m() { return this.n() } n() { return this.#p } } function* g() { yield 2 } ; new A().m() + [...g()][0]',
      '3',
    ],
    'a property with the name of an inherited method': [
      `const a = [], o = { m: new Map(), f() {} }; a.map = 1; o.m.get = 2; o.f.call = 3; let n = 0
      for (const key of ['join', 'keys']) (n++, a)[a[0] = key] = 4; [Object.keys(a), a.map, a.keys, o.m.get, o.f.call, n, [].map.name]`,
      '0,map,join,keys,1,4,2,3,2,map',
    ],
    'such a property in a class': [
      `class A extends Array { #p; constructor() { super(); this.#p = this.fill = super['x'] = 5 } } ; new A().fill`,
      '5',
    ],
    'an assignment to a name of the API': ['warn = 5; skip = warn + 1; skip', '6'],
    'many caught errors from deep calls': [
      'function f() { throw 1 } for (var i = 0; i < 5000; i++) try { f() } catch (e) {} ; i',
      '5000',
    ],
  };
  for (const [name, [script, expected]] of Object.entries(cases)) {
    it(`may have ${name}`, async () => expect(await evaluate('', script)).to.deep.equal([expected]));
  }
});

describe('parse()', () => {
  it('uses the given script whatever it accepts, and tells it the path', async () => {
    const script = `registerFileType(() => false); registerParser((path) => addRow(path))`;
    expect(names(await run(script, new File([], 'a b.BIN')))).to.deep.equal(['/a b.BIN']);
    expect(names(await run(script, '', { fileName: 'other.x' }))).to.deep.equal(['/other.x']);
  });

  it('gives no format and no rows for an unknown file, and names the formats for an unknown id', async () => {
    expect(await parsed(fromText('Just some text.\n'.repeat(40)))).to.deep.equal({
      format: null,
      rows: [],
      logs: [],
    });
    expect((await parsed(fromHex('00'), { format: 'pgn' })).error.message)
      .to.contain('no format called “pgn”')
      .and.contain('png');
  });

  it('fetches nothing for a chunk that is skipped', async () => {
    const source = patternSource(2 ** 33);
    expect(
      values(await run(`read(2 ** 32); addRow('skipped'); read(1); addRow('v', getNumberValue())`, source)),
    ).to.deep.equal(['', String(2 ** 32 % 251)]);
    expect(source.reads.map(({ offset, length }) => [offset, length])).to.deep.equal([[2 ** 32, 16 * 1024]]);
  });

  it('reads ahead further while a script reads on', async () => {
    const source = patternSource(2 ** 22);
    await run(`while (!endOfFile()) { read(4096); getStringValue(); }`, source);
    expect(source.reads.length).to.be.at.most(10);
  });

  it('rejects when the source cannot be read, or the signal aborts', async () => {
    const broken = { size: 9, read: () => Promise.reject(new Error('offline')) };
    expect((await rejection(parse(broken, { script: 'read(1); getNumberValue()' }))).message).to.equal(
      'offline',
    );
    expect((await rejection(parse(broken))).message).to.equal('offline');
    const controller = new AbortController();
    const aborting = { size: 9, read: () => new Promise(() => controller.abort()) };
    expect((await rejection(parse(aborting, { signal: controller.signal }))).name).to.equal('AbortError');
  });
});
