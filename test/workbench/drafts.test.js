import { expect } from 'chai';
import fc from 'fast-check';
import { Drafts } from '../../src/workbench/drafts.ts';

const KEY = 'binary-inspector.workbench.draft';
const draft = (script, edited = true) => ({ name: 'a.js', script, sample: 'station.wxl', edited });
const open = () => new Drafts(() => localStorage);

function fillStorage() {
  for (let size = 1 << 23, i = 0; size >= 1;) {
    try {
      localStorage.setItem(`filler${i++}`, 'x'.repeat(size));
    } catch {
      size >>= 1;
    }
  }
}

describe("the workbench's drafts", () => {
  beforeEach(() => localStorage.clear());
  after(() => localStorage.clear());

  it('open version 1, as every release must', () => {
    localStorage[KEY] =
      '{"version":1,"name":"a.js","script":"read(4);","sample":"station.wxl","edited":true}';
    expect(open().load()).to.deep.equal(draft('read(4);'));
    localStorage[KEY] = '{"version":1,"script":"x"}';
    expect(open().load()).to.include({ script: 'x', edited: true });
  });

  it('are stored with their version', () => {
    open().save(draft('é'));
    expect(JSON.parse(localStorage[KEY])).to.deep.equal({ version: 1, ...draft('é') });
  });

  for (const [text, why] of [
    ['{"version":1,"script":"cut', 'damaged'],
    ['null', 'damaged'],
    ['{"version":1,"script":7}', 'damaged'],
    ['{"version":2,"script":"x"}', 'from a newer release'],
  ]) {
    it(`keep ${text} aside, unchanged`, () => {
      localStorage[KEY] = text;
      const drafts = open();
      expect(drafts.load()).to.equal(why);
      drafts.save(draft('new'));
      drafts.save(drafts.reopen(drafts.earlier[0]));
      expect(open().earlier.map((earlier) => earlier.text)).to.deep.equal([text]);
    });
  }

  it('leave an unreadable draft in place while there is no room for its copy', () => {
    const text = (localStorage[KEY] = 'damaged '.repeat(100));
    fillStorage();
    const drafts = open();
    drafts.load();
    drafts.save(draft('short'));
    expect([drafts.failure, localStorage[KEY]]).to.deep.equal(['full', text]);
    localStorage.removeItem(Object.keys(localStorage).find((key) => localStorage[key].length > 1e4));
    drafts.save(draft('short'));
    expect([drafts.failure, open().load().script]).to.deep.equal([undefined, 'short']);
    expect(open().earlier.map((earlier) => earlier.text)).to.deep.equal([text]);
  });

  it("never lose a tab's latest text, whatever two tabs do", () => {
    const step = fc.tuple(fc.nat(1), fc.constantFrom('type', 'template', 'reopen', 'reload'));
    const property = fc.property(fc.array(step, { maxLength: 25 }), (steps) => {
      localStorage.clear();
      const tabs = [0, 1].map(() => ({ drafts: open(), draft: draft('template', false) }));
      const wanted = new Set();
      for (const [i, [index, action]] of steps.entries()) {
        const tab = tabs[index];
        const [earlier] = tab.drafts.earlier;
        if (action === 'type') {
          wanted.delete(tab.draft.script);
          wanted.add((tab.draft = draft(`text ${i}`)).script);
        } else if (action === 'reload') {
          tab.draft = (tab.drafts = open()).load() ?? draft('template', false);
        } else {
          const next = action === 'reopen' && earlier ? tab.drafts.reopen(earlier) : draft('template', false);
          tab.drafts.setAside(tab.draft);
          tab.draft = next;
        }
        tab.drafts.save(tab.draft);
        const stored = [open().load(), ...open().earlier.map((kept) => kept.draft)];
        expect(stored.map(({ script }) => script)).to.include.members([...wanted]);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });
});
