import { expect } from 'chai';
import { fromHex } from '../support/bytes.js';
import { run } from '../support/parse.js';
import { sourcesOf } from '../support/sources.js';

/** The cases record what is shown. A row's `number` has to be what its text says, in one base or the other. */
const asShown = (rows) =>
  rows.map(({ number, ...row }) => {
    if (number !== undefined)
      expect(number, row.value).to.be.oneOf([Number(row.value), parseInt(row.value, 16)]);
    return row.children ? { ...row, children: asShown(row.children) } : row;
  });

// compatible.json and generated.json record what Binary File Viewer 1.12 shows; corrected.json is where we differ.
for (const file of ['compatible', 'generated', 'corrected']) {
  const cases = await (await fetch(new URL(`./cases/${file}.json`, import.meta.url))).json();
  describe(`${file} cases, over every kind of source`, () => {
    for (const { name, hex, script, rows, fails } of cases) {
      it(name, async () => {
        for (const [kind, source] of Object.entries(await sourcesOf(fromHex(hex)))) {
          const result = await run(script, source);
          expect('error' in result, `${kind}: ${result.error?.message}`).to.equal(fails);
          expect(asShown(result.rows), kind).to.deep.equal(rows);
        }
      });
    }
  });
}
