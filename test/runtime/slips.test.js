import { expect } from 'chai';
import { pattern } from '../support/bytes.js';
import { names, run, slowSource, values } from '../support/parse.js';

describe('what Binary File Viewer lets pass', () => {
  it('runs here too: numbers as strings, null for the rest, and an unknown sample format', async () => {
    const result = await run(
      `read(2); addRow('', getData(2, 0, 's')); readBits('3'); addRow('', getNumberValue());
      readUntil('5'); addRow('', getHexValue()); read(null); addRow('', getData('1', null))`,
      'feff 0e 0708 0509',
    );
    expect([result.error, values(result)]).to.deep.equal([undefined, ['65534', '6', '0807', '5,9']]);
    expect(result.logs).to.have.length(1);
    expect(result.logs[0]).to.contain("'i' for signed");
    expect((await run(`readBits('x')`, '00')).error.message).to.contain("got the string 'x'");
  });

  it('includes styles, which are ignored', async () => {
    const { rows, error } = await run(
      `addTextBox('x').style.color = 'red'; const { style } = addCanvas(8, 8).canvas;
      style.width = '64px'; style.setProperty('height', '64px')`,
    );
    expect([error, rows[0].text, rows[1].width]).to.deep.equal([undefined, 'x', 8]);
  });

  it('includes the result of a getter in convertToHexString', async () => {
    const given = ['getHexValue()', 'getHex0xValue()', 'getDecimalValue()', '`${getHexValue()}`', 'null'];
    const row = `read(1); addRow('', [${given.map((value) => `convertToHexString(${value}, 4)`)}]);`;
    expect(values(await run(row + row, '100a'))).to.deep.equal([
      '0010,0010,0010,0010,????',
      '000A,000A,000A,000A,????',
    ]);
  });

  it('includes null for a description or a title', async () => {
    const { rows } = await run(
      `addRow('d', null, null); readRowWithDetails('r', () => ({ description: null })); addCanvas(1, 1, null)`,
    );
    expect([rows[0].value, rows[0].description, rows[1].description, rows[2].name]).to.deep.equal([
      'null',
      '',
      '',
      '',
    ]);
  });

  it('makes no blank row of a section with no row before it, or of an empty dump', async () => {
    const { rows } = await run(
      `addMemDump(); read(2); addDetails(() => { setEndianness('big'); read(1); addRow('first'); });
      addRow('word', getNumberValue()); addDetails(() => addDetails(() => { read(1); addRow('inner'); }))`,
      '0100',
    );
    expect(rows.map(({ name, value, size }) => [name, value, size])).to.deep.equal([
      ['first', '', 1],
      ['word', '1', 2],
    ]);
    expect(rows[1].children.map(({ name }) => name)).to.deep.equal(['inner']);
  });

  it('includes a canvas that is sized later, and a chart of points', async () => {
    const { rows, logs } = await run(
      `const { canvas } = addCanvas(1, 1); canvas.width = 30; canvas.height = 20;
      addChart({ series: [[{ x: 0, y: 5 }, { x: 1, y: 7 }]] })`,
    );
    expect([rows[0].width, rows[0].height, rows[1].series, logs]).to.deep.equal([
      30,
      20,
      [{ samples: [5, 7] }],
      [],
    ]);
  });
});

describe('a slip in a script', () => {
  it('is named where a chart cannot show what it was given', async () => {
    const { logs } = await run(`addChart({ series: [[{ x: 4, y: 5 }, { x: 9, y: 7 }], [[1, 2]]] })`);
    expect(logs).to.have.length(2);
    expect(logs.join()).to.contain('`x` is ignored').and.contain('Give numbers');
  });

  it('is named where a function is not called', async () => {
    const result = await run(
      `function own() {} addRow('', getHexValue); addRow('', '' + getData); addRow('', own); read(getNumberValue)`,
    );
    expect(values(result)).to.deep.equal(
      ['getHexValue', 'getData', 'own'].map((name) => `${name} is a function: call it, as in ${name}()`),
    );
    expect(result.error.message).to.contain('as in getNumberValue()');
  });

  it('is logged once where a name that is never assigned is read', async () => {
    const script = `for (i of [0, 9, 20]) addRow(getBytesAt(i), lenght); [a, { b }] = [1, { b: 2 }];
      if (typeof optional === 'undefined') addRow(a + b, JSON.stringify({ short, package })); if (!a) addRow(unreached)`;
    const result = await run(script, slowSource(pattern(30)));
    expect([result.error, names(result)]).to.deep.equal([undefined, ['0', '9', '20', '3']]);
    expect(result.logs.map((line) => /never assigned.*`(\w+)`/.exec(line)[1])).to.deep.equal([
      'lenght',
      'short',
    ]);
  });

  it('does not end the parse where it floods the log', async () => {
    const result = await run(`for (let i = 0; i < 20000; i++) dbgLog(i); addRow('after')`);
    expect([result.error, names(result), result.logs.length]).to.deep.equal([undefined, ['after'], 10_001]);
    expect(result.logs.at(-1)).to.contain('left out').and.contain('10,000 log lines (limits.logLines)');
  });
});

describe('an async function', () => {
  const errors = {
    'as the parser': `registerParser(async () => { getBytesAt(20);\nthrow 'Bad' })`,
    'after an await': `registerParser(async () => { await 0; await 0;\nthrow 'Bad' })`,
    'that nothing waits for': `async function main() {\nthrow 'Bad' } registerParser(() => { main() })`,
    'as a section': `addRow('a'); addDetails(async () => {\nthrow 'Bad' })`,
  };
  for (const [name, script] of Object.entries(errors)) {
    it(`${name} gives its error`, async () => {
      expect((await run(script, slowSource(pattern(30)))).error).to.include({ message: 'Bad', line: 2 });
    });
  }

  it('is told that it cannot add rows after an await', async () => {
    const result = await run(`registerParser(async () => { addRow('a'); await 0; addRow('b') })`);
    expect(names(result)).to.deep.equal(['a']);
    expect(result.error.message).to.contain('ends at `await`');
  });

  it('gives no error for a replay, a dbgStop, or a throw that it catches', async () => {
    const script = `(async () => { throw 1 })().catch(() => {});
      registerParser(async () => { addRow(getBytesAt(0)); addRow(getBytesAt(20)); dbgStop() })`;
    const result = await run(script, slowSource(pattern(30)));
    expect([result.error, names(result)]).to.deep.equal([undefined, ['0', '20']]);
  });
});
