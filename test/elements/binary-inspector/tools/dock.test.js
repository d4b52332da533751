import { expect } from 'chai';
import { nextFrame, until } from '../../../support/async.js';
import { pattern, patternSource } from '../../../support/bytes.js';
import { centreOf, click, control, drag, keep, press, textOf, visible } from '../../../support/elements.js';
import { withScript } from '../../../support/sample.js';
import { rowNamed } from '../../../support/screen.js';
import { focused, inspect, panelText, untilPanelSays, withPanel } from './support.js';

const TITLES = ['Values', 'Strings', 'Files', 'Hashes', 'Bookmarks', 'Compare', 'Map'];
const tabs = (inspector) => visible(inspector, '[part=tool-tabs] [role=tab]').map(textOf);

describe('the tools of <binary-inspector>', () => {
  it('start closed, and load no panel until it is opened', async () => {
    const loaded = () => performance.getEntriesByType('resource').filter(({ name }) => /-panel-/.test(name));
    performance.setResourceTimingBufferSize(5000);
    const inspector = await inspect({ source: pattern(100) });
    expect([tabs(inspector), panelText(inspector), loaded()]).to.eql([TITLES, '', []]);
    await click(control(inspector, 'Values'));
    await inspector.settled();
    expect(panelText(inspector)).to.contain('uint8');
    expect(loaded()).to.have.length(1);
  });

  it('are those that the panels attribute names', async () => {
    const inspector = await withPanel('Values', { source: pattern(100) });
    const cases = { ' Hashes,map  other': ['Hashes', 'Map'], strings: ['Strings'], '': [], none: [] };
    for (const [panels, titles] of Object.entries(cases)) {
      inspector.setAttribute('panels', panels);
      await inspector.settled();
      expect([tabs(inspector), panelText(inspector)], panels).to.eql([titles, '']);
      expect(visible(inspector, '[part=map]').length).to.equal(Number(titles.includes('Map')));
      expect(inspector.runCommand('show-values')).to.equal(false);
    }
    inspector.removeAttribute('panels');
    await inspector.settled();
    expect(tabs(inspector)).to.eql(TITLES);
  });

  it('open, change and close by the keyboard', async () => {
    const inspector = await inspect({ source: pattern(100) });
    inspector.focus();
    await press('Control+j', 'ArrowRight');
    await untilPanelSays(inspector, 'Any encoding');
    await press('F6');
    expect(focused(inspector).localName).to.equal('hex-view');
    await press('F6', 'F6');
    expect(textOf(focused(inspector))).to.equal('Strings');
    await press('Escape');
    expect([panelText(inspector), focused(inspector).localName]).to.eql(['', 'hex-view']);
  });

  it('leave the chosen row in view when they open', async () => {
    const script = "for (let i = 0; i < 60; i++) { read(1); addRow('Row ' + i); }";
    const inspector = await inspect(withScript(script, pattern(60)));
    await click(rowNamed(inspector, 'Row 24'));
    await click(control(inspector, 'Values'));
    await inspector.settled();
    const { bottom } = rowNamed(inspector, 'Row 24').getBoundingClientRect();
    expect(bottom).to.be.at.most(visible(inspector, '[part=tools]')[0].getBoundingClientRect().top + 1);
  });

  it('open from the menu', async () => {
    const inspector = await inspect({ source: pattern(100) });
    await click(control(inspector.shadowRoot.querySelector('[part=toolbar]'), 'More actions'));
    await inspector.settled();
    await click(control(visible(inspector, '[role=menu]')[0], 'Hashes'));
    await untilPanelSays(inspector, 'SHA-256');
  });

  it('get higher when their splitter is dragged up', async () => {
    const inspector = await withPanel('Values', withScript());
    const height = () => visible(inspector, '[part=tools]')[0].offsetHeight;
    const [before, [x, y]] = [
      height(),
      centreOf(visible(inspector, '[aria-label="Height of the tools"]')[0]),
    ];
    await drag([x, y], [x, y - 100]);
    expect(height()).to.be.closeTo(before + 100, 2);
  });

  it('fit in 360 px under the bytes, and give axe nothing to find', async () => {
    await import('axe-core/axe.min.js');
    const inspector = await inspect({
      source: pattern(3000),
      compareSource: pattern(3000).fill(0, 5, 9),
      bookmarks: [{ offset: 1, length: 2, name: 'One', color: 'red' }],
      style: 'width:360px;height:640px',
    });
    const ready = ['uint8', '12 strings', '0 files found', 'SHA-1', 'One', '1 difference', 'bits a byte'];
    for (const [i, title] of TITLES.entries()) {
      inspector.theme = ['light', 'dark', 'terminal', 'sunset'][i % 4];
      await click(control(inspector, title));
      await untilPanelSays(inspector, ready[i]);
      await nextFrame();
      const [panel] = visible(inspector, '[part=panel]');
      expect(panel.scrollWidth, title).to.equal(panel.clientWidth);
      expect(inspector.visibleRange.length, title).to.be.above(16);
      const { violations } = await window.axe.run(inspector);
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).to.eql([]);
    }
  });

  for (const title of ['Strings', 'Files', 'Hashes', 'Compare', 'Map']) {
    it(`leave no read or subscription of ${title} behind when the inspector is removed`, async () => {
      const [hanging, listeners] = [[], new Set()];
      const plain = patternSource(2 ** 27);
      const source = {
        size: plain.size,
        read: (offset, length, { signal } = {}) =>
          offset < 16384 && length <= 16384
            ? plain.read(offset, length)
            : new Promise(() => hanging.push({ length, signal })),
        subscribe: (listener) => listeners.add(listener) && (() => listeners.delete(listener)),
      };
      const inspector = await inspect({ source, parsers: [{ name: 'none', script: '' }], format: 'none' });
      const scanning = () => hanging.some(({ length, signal }) => length > 16384 && !signal.aborted);
      if (title === 'Compare') inspector.compareSource = patternSource(2 ** 27);
      else await click(control(inspector, title));
      await until(scanning);
      inspector.remove();
      await nextFrame();
      expect([hanging.filter(({ signal }) => !signal.aborted).length, listeners.size]).to.eql([0, 0]);
      keep(inspector);
      await until(scanning);
    });
  }

  it('keep Ctrl+A from selecting the interface, in every panel, its list and the map', async () => {
    const inspector = await inspect({ src: '/demo/samples/bundle.tar' });
    for (const title of TITLES) {
      await click(control(inspector, title));
      await inspector.settled();
      if (title === 'Strings' || title === 'Files')
        await until(() => visible(inspector, '[role=option]').length > 0);
      for (const part of visible(inspector, '[part=panel], [role=listbox], [part=map] [role=slider]')) {
        getSelection().empty();
        part.focus();
        await press('Control+a');
        expect(String(getSelection()), title).to.equal('');
      }
    }
  });
});
