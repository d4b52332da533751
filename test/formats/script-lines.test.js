import { expect } from 'chai';
import { SAMPLES, sampleUrl } from '../../demo/samples.ts';
import { FORMATS } from '../../src/formats/index.ts';
import { Column, ROOT } from '../../src/runtime/field-batch.ts';
import { openEverything, ParseSession, rowsToJSON } from '../../src/runtime/on-demand.ts';
import { toSource } from '../../src/sources/to-source.ts';

async function outcomeOf(bytes, options) {
  const session = new ParseSession(toSource(bytes), { path: '/file', ...options });
  await session.started;
  await openEverything(session, ROOT, true);
  session.dispose();
  const { store } = session;
  return {
    rows: rowsToJSON(store, store.children(ROOT)),
    lines: Array.from({ length: store.length }, (_, id) => store.columns.int(id, Column.Line)),
    errorLine: store.errors[0]?.line,
  };
}

describe('a built-in format, which the build has minified', () => {
  for (const [format, file] of Object.entries(SAMPLES)) {
    it(`gives the rows and names the lines that its readable text does, for ${file}`, async () => {
      const bytes = await (await fetch(sampleUrl(file))).bytes();
      const script = await (await FORMATS.find(({ id }) => id === format).load()).loadText();
      const both = (limits) =>
        Promise.all([
          outcomeOf(bytes, { format, limits }),
          outcomeOf(bytes, { format, limits, scripts: [{ name: format, script }] }),
        ]);
      const [builtIn, readable] = await both({});
      expect(builtIn).to.eql(readable);
      const [stopped, stoppedReadable] = await both({ rows: 3 });
      expect(stopped.errorLine).to.be.above(1).and.equal(stoppedReadable.errorLine);
    });
  }
});
