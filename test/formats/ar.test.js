import { expect } from 'chai';
import { sampleUrl } from '../../demo/samples.ts';
import { embeddedIn, embeddedText, SQUARES } from './archive-checks.js';
import { expectForeignBytesMarked, inspectIntact, warningsAfter } from './checks.js';
import { big, indexOf, join, little, patched } from './edits.js';
import { all, expectDamageHandled, find, fixture, inspect, value, warnings, witness } from './harness.js';

const witnessed = await witness('ar');
const load = (name) => fixture(`ar/${name}`);
const symbolsOf = (row) => find(row, 'Symbols').children.map(({ name, value }) => [name, value]);
const member = (name, data) => join(name.padEnd(48), String(data.length).padEnd(10), '`\n', data);

describe('ar', () => {
  for (const [name, { members, symbols }] of Object.entries(witnessed)) {
    it(`lists the members and symbols of ${name} as LLVM does`, async () => {
      const bytes = await load(name);
      const result = await inspectIntact(bytes, 'ar');
      const rows = result.rows.slice(-members.length);
      expect(rows.map((row) => [row.name, parseInt(row.value)])).to.eql(members);
      expect(result.rows[0].value).to.match(/^Static library, .*3 symbols$/);
      expect(symbolsOf(result)).to.eql(symbols);
      expect(find(result, 'multiply', 'Member').target.offset).to.equal(rows[2].offset);
      if (name === 'thin.a') expect(embeddedIn(result)).to.equal(undefined);
      else expect(await embeddedText(bytes, rows[1])).to.equal(SQUARES);
    });
  }

  it('knows a Debian package', async () => {
    const result = await inspectIntact(await (await fetch(sampleUrl('hello.deb'))).bytes(), 'ar');
    expect(value(result, 'Signature')).to.equal('Debian package');
    expect(embeddedIn(result.rows.at(-1)).name).to.equal('data.tar.gz');
  });

  it("reads Microsoft's second symbol table, and its long names", async () => {
    const offset = 8 + 3 * 60 + 10 + 16 + 6;
    const bytes = join(
      '!<arch>\n',
      member('/', join(big(1, 4), big(offset, 4), 'f\0')),
      member('/', join(little(1, 4), little(offset, 4), little(1, 4), little(1, 2), 'f\0')),
      member('//', 'a.obj\0'),
      member('/0', 'hi'),
    );
    const tables = all(await inspectIntact(bytes, 'ar'), 'Symbol table');
    expect(tables.map(symbolsOf)).to.eql([[['f', 'a.obj']], [['f', 'a.obj']]]);
  });

  it('marks a symbol that leads nowhere, a huge count and a long name that is missing', async () => {
    const bytes = await load('gnu.a');
    expect(await warningsAfter('ar', bytes, 72, big(9, 4))).to.equal('No member starts there');
    expect(await warningsAfter('ar', bytes, 68, big(2 ** 31, 4))).to.include('there is room for');
    expect(await warningsAfter('ar', bytes, indexOf(bytes, '/0 '), '/99')).to.include(
      'not among the long names',
    );
  });

  it('finds the next member after a header that is destroyed', async () => {
    const result = await inspect(patched(await load('bsd.a'), 8, 'x'.repeat(60)));
    expect(result.rows.slice(1, 3).map((row) => row.name)).to.eql(['Damaged', 'short.o']);
    expect(warnings(result)).to.eql(['No header starts here']);
  });

  for (const name of ['gnu.a', 'darwin64.a']) {
    it(`shows what it can of a damaged ${name}`, async () => {
      await expectDamageHandled('ar', await load(name), { rounds: 8, mayEndAt: (length) => length === 8 });
    });
  }

  it('marks bytes of another kind', () => expectForeignBytesMarked('ar'));
});
