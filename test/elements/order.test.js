// Calls and input that come before the element is ready for them.
import { expect } from 'chai';
import { EditableSource } from '../../src/index.ts';
import { until } from '../support/async.js';
import { fromHex, pattern, toHex } from '../support/bytes.js';
import { bytesOf, click, create, keep, mount, press, record, type } from '../support/elements.js';
import { serve } from '../support/http.js';
import { pointOf, shownNames } from '../support/screen.js';

const hexIn = async (element) => toHex(await bytesOf(element));
const once = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
const byteAt = (offset) => ({ offset, length: 1 });
const focused = (root = document) =>
  root.activeElement?.shadowRoot ? focused(root.activeElement.shadowRoot) : root.activeElement;
const parsers = [{ name: 'size.js', script: 'registerParser(() => { read(); addRow(getFileSize()); });' }];

for (const tag of ['hex-view', 'binary-inspector']) {
  describe(`<${tag}>, used without waiting`, () => {
    it('is ready in source-load, and runs calls in their order', async () => {
      const { url } = await serve({ bytes: fromHex('00010203') });
      const element = keep(create(tag, { src: url, editable: true }));
      await once(element, 'source-load');
      expect(element.visibleRange).to.deep.equal({ offset: 0, length: 4 });
      const bytes = fromHex('aa');
      expect(element.replace(byteAt(0), bytes)).to.equal(true);
      element.undo();
      element.replace(byteAt(1), bytes.fill(0xbb));
      element.replace(byteAt(2), bytes.fill(0xcc));
      expect([element.runCommand('select-all'), element.runCommand('nonsense')]).to.deep.equal([true, false]);
      element.selection = byteAt(3);
      await element.settled();
      expect(await hexIn(element)).to.equal('00bbcc03');
      expect(element.selection).to.deep.equal(byteAt(3));
    });

    it('edits the source that was just set, if it is editable by then', async () => {
      const earlier = new EditableSource(fromHex('0000'));
      const element = await mount(tag, { source: earlier });
      Object.assign(element, { source: fromHex('1111'), editable: true });
      expect(element.replace(byteAt(0), fromHex('fe'))).to.equal(true);
      expect(await hexIn(element)).to.equal('fe11');
      element.editable = false;
      expect(element.replace(byteAt(1), fromHex('fe'))).to.equal(false);
      expect(earlier.modified).to.equal(false);
    });

    it('keeps keys and clicks behind an edit that the host has yet to apply', async () => {
      const store = new EditableSource(fromHex('000102030405'));
      const source = {
        size: 6,
        read: (...range) => store.read(...range),
        subscribe: (hear) => store.subscribe(hear),
      };
      const element = await mount(tag, { source, editable: true });
      element.addEventListener('before-edit', (event) => {
        const apply = () => store.replace(event.intent.range, event.intent.bytes);
        event.preventDefault();
        // The first is applied only after the next key.
        if (store.modified) queueMicrotask(apply);
        else addEventListener('keyup', ({ key }) => key === 'ArrowRight' && !store.modified && apply());
      });
      element.focus();
      await type('a');
      await press('a+ArrowRight');
      await type('bb');
      await click(pointOf(element, 5));
      await type('cc');
      await element.settled();
      expect(await hexIn(element)).to.equal('aa01bb0304cc');
    });

    it('shows whichever of src and source changed last', async () => {
      const { url } = await serve({ bytes: fromHex('22') });
      expect(await hexIn(await mount(tag, { source: fromHex('11'), src: url }))).to.equal('22');
      expect(await hexIn(await mount(tag, { src: url, source: fromHex('11') }))).to.equal('11');
    });
  });
}

for (const tag of ['hex-view', 'struct-view', 'binary-inspector']) {
  describe(`<${tag}>, given another file`, () => {
    const part = tag === 'struct-view' ? '[role=treegrid]' : 'textarea';

    it('takes the focus as soon as it can, and keeps it', async () => {
      const [first, second] = await Promise.all([serve({ bytes: pattern(8) }), serve({ bytes: pattern(9) })]);
      const element = keep(create(tag, { src: first.url, parsers }));
      element.focus();
      await element.settled();
      expect(focused().matches(part)).to.equal(true);
      element.src = second.url;
      await element.settled();
      expect(focused().matches(part)).to.equal(true);
    });

    it('does not take it from where the user has gone meanwhile', async () => {
      const { url } = await serve({ bytes: pattern(8) });
      const element = keep(create(tag, { src: url, parsers }));
      element.focus();
      const input = keep(create('input'));
      input.focus();
      await element.settled();
      expect(focused()).to.equal(input);
    });

    it('says that the selection is gone, unless it is set along with the file', async () => {
      const element = await mount(tag, { source: pattern(8), parsers, selection: byteAt(2) });
      const events = record(element, 'selection-change');
      Object.assign(element, { source: pattern(9), selection: byteAt(2) });
      await element.settled();
      expect(element.selection).to.deep.equal(byteAt(2));
      events.length = 0;
      element.source = pattern(10);
      await element.settled();
      expect(events.map(({ selection }) => selection)).to.deep.equal([null]);
    });
  });
}

describe('<struct-view>', () => {
  it('fires source-load before it parses', async () => {
    const view = await mount('struct-view', { source: pattern(8), parsers });
    const events = record(view, 'source-load', 'parse-start');
    view.source = pattern(9);
    await view.settled();
    expect(events.map(({ type }) => type)).to.deep.equal(['source-load', 'parse-start']);
  });

  it('follows a source that never stops growing, and ends on its last state', async () => {
    const source = new EditableSource(pattern(8));
    const view = await mount('struct-view', { source, parsers });
    const timer = setInterval(() => source.replace({ offset: source.size, length: 0 }, [1]), 20);
    await until(() => Number(shownNames(view)[0]) > 8).finally(() => clearInterval(timer));
    await view.settled();
    expect(shownNames(view)).to.deep.equal([String(source.size)]);
  });
});
