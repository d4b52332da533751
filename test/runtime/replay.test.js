import { expect } from 'chai';
import fc from 'fast-check';
import { pattern, randomBytes } from '../support/bytes.js';
import { names, run, slowSource, values } from '../support/parse.js';
import { sourcesOf } from '../support/sources.js';

const getter = fc.constantFrom(
  'getHexValue()',
  'getSignedDecimalValue()',
  'getBitsValue()',
  'getStringValue()',
  'getCrc32()',
  'getData(2)',
  '(sum += getNumberValue() % 7)',
);
const simple = fc.oneof(
  fc
    .tuple(fc.integer({ min: -2, max: 9 }), getter)
    .map(([size, value]) => `read(${size}); addRow('r', ${value});`),
  fc.tuple(fc.nat(20), getter).map(([count, value]) => `readBits(${count}); addRow('b', ${value});`),
  fc.nat(200).map((offset) => `setOffset(${offset});`),
  getter.map((value) => `try { read(3); setRowValue(${value}); } catch (e) { sum++; addRow('caught'); }`),
  fc.constantFrom(
    `setEndianness('big');`,
    `setBitOrder('msb');`,
    `warn(sum);`,
    `pointTo(getNumberValue() % 300, sum);`,
    `offerFix([sum % 256], 7);`,
    `dbgLog(getBytesAt(sum, 2));`,
    `addMemDump();`,
    `skip(getNumberValue() % 5);`,
  ),
);
const { block } = fc.letrec((tie) => ({
  block: fc
    .array(tie('statement'), { minLength: 2, maxLength: 6 })
    .map((statements) => statements.join('\n')),
  statement: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: simple },
    fc.tuple(tie('block'), fc.boolean()).map(([body, opened]) => `addDetails(() => {${body}}, ${opened});`),
    tie('block').map((body) => `readRowWithDetails('d', () => {${body}; return { value: sum }; });`),
    tie('block').map((body) => `addRecords('a', 2, 3, () => {${body}});`),
  ),
}));

describe('replay', () => {
  it('gives any program the same result over every source', async () => {
    const { memory, ...others } = await sourcesOf(randomBytes(240, 3));
    let rows = 0;
    const property = fc.asyncProperty(block, block, async (first, second) => {
      const script = `sum = 0;\n${first}\n${second}`;
      const expected = await run(script, memory);
      for (const source of Object.values(others)) expect(await run(script, source)).to.deep.equal(expected);
      rows += expected.rows.length;
    });
    await fc.assert(property, { seed: 7, numRuns: 30 });
    expect(rows).to.be.above(100);
  });

  it('is not hidden by try, catch or finally', async () => {
    const script = `
      function peek() { try { read(4); return getNumberValue(); } catch (e) { return 'hidden'; } finally { for (var i = 0; i < 3; i++) continue; } }
      while (!endOfFile()) { let v; try { v = peek(); } catch (e) { continue; } addRow('v', v); }`;
    expect(values(await run(script, slowSource(new Uint8Array(200).fill(1))))).to.deep.equal(
      Array(50).fill('16843009'),
    );
  });

  it('repeats Date.now() and Math.random()', async () => {
    const script = `
      const stamp = Date.now() + ' ' + +new Date() + ' ' + Math.random();
      addRow(stamp);
      for (const offset of [900, 100, 500]) { setOffset(offset); read(1); getNumberValue(); addRow(stamp); addDetails(() => addRow(stamp + getBytesAt(offset + 60).slice(1))); }`;
    const result = await run(script, slowSource(pattern(1000)));
    expect(new Set([...names(result), result.rows[3].children[0].name]).size).to.equal(1);
    expect(Number(result.rows[0].name.split(' ')[0])).to.be.closeTo(Date.now(), 60_000);
  });

  it('runs a closed section once, as far as the script can tell', async () => {
    const script = `let runs = 0; for (let i = 0; i < 4; i++) { addRow('s'); addDetails(() => { runs++; getBytesAt(i * 200); addRow(runs); }); }`;
    const { rows } = await run(script, slowSource(pattern(1000)));
    expect(rows.map((row) => row.children.map((child) => child.name))).to.deep.equal([
      ['1'],
      ['2'],
      ['3'],
      ['4'],
    ]);
  });
});
