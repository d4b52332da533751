import { expect } from 'chai';
import { pattern } from '../support/bytes.js';
import { run, slowSource, values } from '../support/parse.js';

const messageOf = async (call) => (await run(`addRow('a'); ${call}`, pattern(8))).error?.message;

describe('pointTo', () => {
  it('gives the latest row a target within the file', async () => {
    const calls = ['0', '2, 3', '6, 9', '7, Infinity', '3, -1', '8', '-1', '2 ** 64'];
    const { rows, error } = await run(
      calls.map((call) => `addRow(''); pointTo(${call});`).join(''),
      pattern(8),
    );
    expect(error).to.equal(undefined);
    expect(rows.slice(0, 5).map(({ target }) => `${target.offset}+${target.length}`)).to.eql([
      '0+0',
      '2+3',
      '6+2',
      '7+1',
      '3+0',
    ]);
    for (const row of rows.slice(5)) expect(row).not.to.have.any.keys('target', 'fix');
  });

  it('works in closed sections and records, on rows that were sent long ago, and through replays', async () => {
    const script = `
      readRowWithDetails('Many', () => {
        for (let i = 0; i < 9000; i++) { addRow(''); if (i % 3 === 0) pointTo(i % 600, 1); }
      });
      pointTo(5);
      addDetails(() => {
        addRecords('Records', 300, 2, () => { read(1); pointTo(getNumberValue()); addRow(''); pointTo(getOffset(), 2); });
      });`;
    const { rows } = await run(script, slowSource(pattern(600), 64));
    const many = rows[0].children;
    const records = many.pop().children;
    expect(rows[0].target).to.eql({ offset: 5, length: 0 });
    expect(many.map((row) => row.target?.offset)).to.eql(
      Array.from({ length: 9000 }, (_, i) => (i % 3 ? undefined : i % 600)),
    );
    expect(records.map((row) => [row.target.offset, row.children[0].target.offset])).to.eql(
      Array.from({ length: 300 }, (_, i) => [(i * 2) % 251, i * 2]),
    );
  });

  it('names an argument of the wrong type', async () => {
    expect(await messageOf(`pointTo('4')`)).to.equal("pointTo: expected a number, but got the string '4'");
    expect(await messageOf(`pointTo()`)).to.equal('pointTo: expected a number, but got undefined');
    expect(await messageOf(`pointTo(99, 1n)`)).to.match(/^pointTo: .* a BigInt/);
  });
});

describe('offerFix', () => {
  it("gives the latest row a copy of the bytes, for the row's offset or another", async () => {
    const script = `
      for (let i = 0; i < 300; i++) addRow('');
      skip(2); read(2); addRow('a'); read(1); const bytes = getBytes(); offerFix(bytes); bytes[0] = 9;
      addRow('b'); warn('Bad'); offerFix([1, 255], 6);`;
    const [a, b] = (await run(script, pattern(8))).rows.slice(-2);
    expect([a.fix, b.fix, b.warning]).to.eql([
      { offset: 2, bytes: [4] },
      { offset: 6, bytes: [1, 255] },
      'Bad',
    ]);
  });

  it('refuses what is not bytes, too many of them, and a place outside the file', async () => {
    for (const [call, message] of [
      [`'ab'`, "expected an array of bytes, but got the string 'ab'"],
      ['[256]', 'expected bytes from 0 to 255, but got 256'],
      ['[1.5]', 'expected bytes from 0 to 255, but got 1.5'],
      ['[]', 'expected 1 to 65,536 bytes, but got 0'],
      ['Array(65537).fill(0)', 'expected 1 to 65,536 bytes, but got 65537'],
      ['[1], -1', 'expected a number of at least 0, but got -1'],
      ['[1, 2], 7', 'cannot write 2 bytes at offset 7; the file has 8'],
    ]) {
      expect(await messageOf(`offerFix(${call})`)).to.equal(`offerFix: ${message}`);
    }
  });
});

describe('a script with its own pointTo or offerFix', () => {
  for (const name of ['pointTo', 'offerFix']) {
    it(`keeps its own ${name}, however it is declared`, async () => {
      const declarations = ['const ', 'let ', 'var ', ''].map(
        (keyword) => `${keyword}${name} = (n) => n + 1;`,
      );
      for (const declaration of [...declarations, `function ${name}(n) { return n + 1; }`]) {
        const result = await run(`${declaration} registerParser(() => addRow('', ${name}(1)));`, pattern(8));
        expect([values(result), result.error, result.logs], declaration).to.eql([['2'], undefined, []]);
      }
      expect(values(await run(`${name} = 4; ${name}++; addRow('', ${name});`))).to.eql(['5']);
      expect(values(await run(`var ${name}; addRow('', typeof ${name});`))).to.eql(['undefined']);
    });
  }
});
