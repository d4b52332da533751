import { expect } from 'chai';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote, warningsAfter } from './checks.js';
import { expectDamageHandled, find, fixture, flatten, inspect, warnings, witness } from './harness.js';

const reported = await witness('sqlite');
const trees = await fixture('sqlite/trees.db');
const KINDS = { leaf: /leaf/, internal: /interior/, overflow: /^Overflow$/ };

const pagesOf = (result) => find(result, 'Pages').children;
const recordsOf = (result, table) =>
  flatten(find(result, 'Schema', table, 'Rows')).filter((row) =>
    row.children?.some(({ name }) => name === 'Record header'),
  );

describe('the SQLite format', () => {
  for (const [name, expected] of Object.entries(reported)) {
    describe(name, () => {
      let result;
      before(
        async () =>
          (result = await inspectIntact(await fixture(`sqlite/${name}`), 'sqlite', { overlaps: true })),
      );

      it('has the header that sqlite3 reports', () => {
        const value = (field) => find(result, 'Header', field).value;
        expect(
          ['Page size', 'Page count', 'Free page count', 'User version', 'Schema cookie'].map(value),
        ).to.deep.equal(
          [
            expected.page_size,
            expected.page_count,
            expected.freelist_count,
            expected.user_version,
            expected.schema_version,
          ].map(String),
        );
        expect(value('Text encoding')).to.include(expected.encoding);
      });

      it('lists the schema with its SQL', () => {
        const schema = find(result, 'Schema').children.map((row) => ({
          type: row.value.split(' ')[0],
          name: row.name,
          sql: row.children[0].text ?? null,
        }));
        expect(schema).to.deep.equal(expected.schema);
      });

      it('gives each page the owner, kind and cells that dbstat reports', () => {
        for (const { pageno, name, pagetype, ncell } of expected.pages) {
          const page = pagesOf(result)[pageno - 1];
          expect(page.description).to.equal(name);
          expect(page.value).to.match(KINDS[pagetype]);
          expect(flatten(page).filter((row) => /^(Row -?|Cell )\d/.test(row.name))).to.have.length(ncell);
        }
        expect(pagesOf(result).filter(({ value }) => value.startsWith('Free'))).to.have.length(
          expected.freelist_count,
        );
      });

      it('shows the rows of each table in order, under the names of their columns', () => {
        for (const [table, rows] of Object.entries(expected.rows)) {
          const valuesOf = (record) =>
            Object.fromEntries(
              Object.keys(rows[0]).map((column) => [
                column,
                record.children.find(({ name }) => name === column).value,
              ]),
            );
          expect(recordsOf(result, table).map(valuesOf)).to.deep.equal(rows);
        }
      });
    });
  }

  it('puts a value together from its overflow pages, and finds the column after it', async () => {
    const [record] = recordsOf(await inspect(trees), 'notes');
    const column = (name) => record.children.find((row) => row.name === name);
    expect(column('body').children[0].text).to.equal('é€'.repeat(400));
    expect(column('after').value).to.equal('42');
  });

  it('shows the rowid exactly, in place of an INTEGER PRIMARY KEY', async () => {
    const records = recordsOf(await inspect(trees), 'odd "values');
    expect(records[0]).to.include({ name: 'Row -5', value: '-5, NULL, a,b' });
    expect(records.at(-1).name).to.equal('Row 9223372036854775807');
  });

  it('takes a key for the rowid only if its type is INTEGER and nothing more', async () => {
    const result = await inspect(await fixture('sqlite/keys.db'));
    const rows = ['quoted', 'unsigned', 'sized'].map((table) => recordsOf(result, table)[0].value);
    expect(rows).to.deep.equal(['1, 7', 'NULL, 7', 'NULL, 7']);
  });

  it('names the expressions of an index without their order and collation', async () => {
    expect(find(await inspect(await fixture('sqlite/keys.db')), 'Schema', 'computed').value).to.equal(
      'index on quoted (x+1, x IS NULL, x, rowid)',
    );
  });

  it('lists an index in key order, with the keys of its interior pages', async () => {
    const names = recordsOf(await inspect(trees), 'by_name').map((record) => record.value.split(',')[0]);
    expect(names).to.deep.equal(
      reported['trees.db'].rows.items
        .map(({ name }) => name)
        .sort()
        .reverse(),
    );
  });

  it('shows the place of a deleted row, and the entries of a pointer map', async () => {
    expect(flatten(await inspect(trees)).map(({ name }) => name)).to.include('Freeblock');
    const [, map] = pagesOf(await inspect(await fixture('sqlite/utf16-vacuum.db')));
    expect(find(map, 'Page 3').value).to.equal('Root page');
    expect(find(map, 'Reserved')).to.include({ offset: 2040, size: 8 });
  });

  it('marks a b-tree and an overflow chain that go in a circle', async () => {
    const { pages } = reported['trees.db'];
    const root = pages.find(({ name, pagetype }) => name === 'items' && pagetype === 'internal').pageno;
    expect(await warningsAfter('sqlite', trees, (root - 1) * 512 + 8, [0, 0, 0, root])).to.include(
      `b-tree goes in a circle at page ${root}`,
    );
    const link = pages.find(({ pagetype }) => pagetype === 'overflow').pageno;
    expect(await warningsAfter('sqlite', trees, (link - 1) * 512, [0, 0, 0, link])).to.include(
      `overflow pages go in a circle at page ${link}`,
    );
  });

  it('shows the schema of a remote database of 8 GiB after one page', async () => {
    const head = trees.slice();
    new DataView(head.buffer).setUint32(28, (8 * GIB) / 512);
    const { result, requests, sent } = await inspectRemote({
      size: 8 * GIB,
      parts: [{ offset: 0, bytes: head }],
    });
    expect(warnings(result)).to.eql([]);
    expect(find(result, 'Schema').value).to.equal('4 tables, 1 index, 1 view');
    expect(find(result, 'Pages').value).to.equal('16,777,216 pages');
    expect(requests).to.equal(1);
    expect(sent).to.be.at.most(65_536);
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('sqlite'));

  for (const name of Object.keys(reported)) {
    it(`survives cuts and mutations of ${name}`, async () =>
      expectDamageHandled('sqlite', await fixture(`sqlite/${name}`), { rounds: 12 }));
  }
});
