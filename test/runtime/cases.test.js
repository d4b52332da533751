import { expect } from 'chai';
import { fromHex } from '../support/bytes.js';
import { run } from '../support/parse.js';
import { sourcesOf } from '../support/sources.js';

// compatible.json and generated.json record what Binary File Viewer 1.12 shows; corrected.json is where we differ.
for (const file of ['compatible', 'generated', 'corrected']) {
  const cases = await (await fetch(new URL(`./cases/${file}.json`, import.meta.url))).json();
  describe(`${file} cases, over every kind of source`, () => {
    for (const { name, hex, script, rows, fails } of cases) {
      it(name, async () => {
        const sources = Object.entries(await sourcesOf(fromHex(hex)));
        await Promise.all(
          sources.map(async ([kind, source]) => {
            const result = await run(script, source);
            expect('error' in result, `${kind}: ${result.error?.message}`).to.equal(fails);
            expect(result.rows, kind).to.deep.equal(rows);
          }),
        );
      });
    }
  });
}
