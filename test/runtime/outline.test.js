import { expect } from 'chai';
import fc from 'fast-check';
import { ROOT } from '../../src/runtime/field-batch.ts';
import { openRecord, openSections } from '../../src/runtime/open-sections.ts';
import { Outline } from '../../src/runtime/outline.ts';
import { ParseSession } from '../../src/runtime/parse-session.ts';
import { patternSource } from '../support/bytes.js';

const script = `
  const rows = (count, depth) => {
    for (let i = 0; i < count; i++) {
      addRow('r');
      if (depth < 3 && i % 97 === 1) addDetails(() => rows(depth ? 3 : 300, depth + 1), i % 2 === 0);
      if (i % 211 === 5) addTextBox('tall');
    }
  };
  rows(600, 0);
  addRecords('records', 700, 1, () => rows(2, 3), true);`;

describe('the outline', () => {
  it('agrees with a plain list of lines as sections are parsed, opened and closed', async () => {
    const property = fc.asyncProperty(fc.array(fc.nat(), { minLength: 5, maxLength: 12 }), async (picks) => {
      const session = new ParseSession(patternSource(700), {
        scripts: [{ name: 's', script }],
        format: 's',
        path: '/',
      });
      const { store } = session;
      const heightOf = (id) => (store.content(id)?.kind === 'text' ? 4 : 1);
      const outline = new Outline(store, store, heightOf);
      const list = (parent) =>
        Array.from({ length: store.childCount(parent) }, (_, index) => {
          const id = store.childAt(parent, index);
          const own = Array.from({ length: id === undefined ? 1 : heightOf(id) }, (_, within) => ({
            parent,
            index,
            within,
          }));
          return id !== undefined && outline.isOpen(id) ? [...own, ...list(id)] : own;
        }).flat();
      await session.started;
      for (const pick of picks) {
        await openRecord(session, store.recordArrays[0], pick % 700);
        outline.catchUp();
        const sections = Array.from({ length: store.length }, (_, id) => id).filter(
          (id) => store.flags(id) & 1,
        );
        const id = sections[pick % sections.length];
        outline.setOpen(id, !outline.isOpen(id));
        await openSections(session, [id]);
        outline.catchUp();
      }
      session.dispose();
      const lines = list(ROOT);
      const starts = lines.filter(({ within }) => within === 0);
      expect(outline.lines).to.equal(lines.length);
      expect(JSON.stringify(lines.map((_, line) => outline.placeAt(line)))).to.equal(JSON.stringify(lines));
      expect(lines.findIndex((place, line) => outline.lineOf(place) !== line)).to.equal(-1);
      expect(JSON.stringify(starts.map((place) => outline.after(place)))).to.equal(
        JSON.stringify([...starts.slice(1), undefined]),
      );
    });
    await fc.assert(property, { seed: 2, numRuns: 12 });
  });
});
