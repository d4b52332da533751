import { expect } from 'chai';
import { EditableSource } from '../../src/index.ts';
import { until } from '../support/async.js';
import { fromHex, pattern, toHex } from '../support/bytes.js';
import {
  all,
  bytesOf,
  click,
  control,
  create,
  keep,
  messages,
  mount,
  record,
  visible,
} from '../support/elements.js';
import { serve } from '../support/http.js';
import { demoFile, withScript } from '../support/sample.js';
import { shownLines, shownNames } from '../support/screen.js';

for (const tag of ['hex-view', 'binary-inspector']) {
  describe(`<${tag}>, opening`, () => {
    it('gives its bytes without ever being in a page', async () => {
      const { url } = await serve({ bytes: fromHex('22') });
      expect(toHex(await bytesOf(create(tag, { source: fromHex('11') })))).to.equal('11');
      expect(toHex(await bytesOf(create(tag, { src: url })))).to.equal('22');
    });

    it('goes back to src when that is set again, but not to a source that a template sets again', async () => {
      const { url } = await serve({ bytes: fromHex('22') });
      const element = await mount(tag, { src: url });
      const source = (element.source = fromHex('11'));
      expect(toHex(await bytesOf(element))).to.equal('11');
      element.src = url;
      element.source = source;
      expect(toHex(await bytesOf(element))).to.equal('22');
    });

    it('names a bad offset in an attribute, and shows the bytes', async () => {
      for (const [name, text] of [
        ['top-offset', 'far'],
        ['top-offset', '-16'],
        ['cursor-offset', '1.5'],
      ]) {
        const element = await mount(tag, { source: pattern(999), attributes: { [name]: text } });
        expect(messages(element)).to.contain(`${name} must be a whole number`).and.contain(text);
        expect(shownLines(element)[0]).to.contain('00 01 02');
        element.setAttribute(name, '0x10');
        await element.settled();
        expect(messages(element)).not.to.contain(name);
        element.remove();
      }
    });

    it('can be cancelled, and tried again', async () => {
      const file = await serve({ bytes: fromHex('22') }, { stall: true, times: 1 });
      const element = keep(create(tag, { src: file.url }));
      const events = record(element, 'source-load', 'source-error');
      await until(async () => (await file.stats()).requests.length);
      await until(() => all(element, '.loading button')[0]?.checkVisibility({ visibilityProperty: true }));
      await click(control(element, 'Cancel'));
      await element.settled();
      await until(async () => (await file.stats()).requests[0].aborted);
      expect([messages(element), events]).to.deep.equal(['Opening was cancelled. Retry', []]);
      await click(control(element, 'Retry'));
      expect(toHex(await bytesOf(element))).to.equal('22');
    });
  });
}

describe('a read that fails in <binary-inspector>', () => {
  it('is reported once, and one Retry mends both panes', async () => {
    const png = await (await fetch(demoFile('gradient.png'))).bytes();
    let fails = true;
    const read = async (offset, length) =>
      fails ? Promise.reject(new Error('Unplugged')) : png.slice(offset, offset + length);
    const inspector = create('binary-inspector', {
      source: { size: png.length, read },
      style: 'width:1240px',
    });
    const events = record(inspector, 'source-error');
    await keep(inspector).settled();
    expect([events.length, visible(inspector, '[part~=notice]').length]).to.deep.equal([1, 1]);
    fails = false;
    await click(control(inspector, 'Retry'));
    await inspector.settled();
    expect([
      shownLines(inspector)[0].includes('89 50'),
      shownNames(inspector).includes('IHDR'),
    ]).to.deep.equal([true, true]);
  });
});

describe('<struct-view>', () => {
  it('cuts its selection when its source shrinks', async () => {
    const source = new EditableSource(pattern(20));
    const view = await mount('struct-view', {
      ...withScript(undefined, source),
      selection: { offset: 10, length: 8 },
    });
    const events = record(view, 'selection-change');
    source.replace({ offset: 12, length: 8 }, []);
    source.replace({ offset: 0, length: 2 }, []);
    expect(events.map(({ selection }) => selection)).to.deep.equal([{ offset: 10, length: 2 }, null]);
  });

  it('draws a chart where navigator.language is no valid tag, and leaves that as it was', async () => {
    Object.defineProperty(navigator, 'language', { value: 'C', configurable: true });
    try {
      const view = await mount('struct-view', withScript('addChart({ series: [[1, 2, 3]] })'));
      expect([messages(view), visible(view, 'canvas').length, navigator.language]).to.deep.equal([
        '',
        1,
        'C',
      ]);
    } finally {
      delete navigator.language;
    }
  });
});
