import { expect } from 'chai';
import { nextFrame, until } from '../../../support/async.js';
import { randomBytes } from '../../../support/bytes.js';
import {
  click,
  control,
  messages,
  press,
  record,
  textOf,
  type,
  visible,
  wheel,
} from '../../../support/elements.js';
import { serve } from '../../../support/http.js';
import { kindsAt, pointOf } from '../../../support/screen.js';
import { inspect, panelText, pick, untilListed, untilPanelSays, withPanel } from './support.js';

const source = randomBytes(50_000, 1).map((byte) => byte % 255);
const other = new File(
  [
    source.slice(0, 4),
    Uint8Array.of(255),
    source.slice(5, 32),
    new Uint8Array(160).fill(255),
    source.slice(32, -3),
  ],
  'other.bin',
);
const views = (inspector) => visible(inspector, 'hex-view');

describe('comparing in <binary-inspector>', () => {
  it('lists and marks the differences, and steps through them on both sides', async () => {
    const inspector = await inspect({ source, compareSource: other });
    expect(await untilListed(inspector, 3)).to.eql([
      ['00000004', '00000004', '1 byte changed'],
      ['00000020', '00000020', '160 bytes inserted'],
      ['0000c34d', '0000c3ed', '3 bytes deleted'],
    ]);
    await inspector.settled();
    const [left, right] = views(inspector);
    const marked = (view) => [3, 4, 40].map((offset) => kindsAt(view, offset).includes('fill'));
    expect([marked(left), marked(right)]).to.eql([
      [false, true, false],
      [false, true, true],
    ]);
    inspector.focus();
    await press('F8', 'F8');
    expect([left.cursorOffset, right.selection]).to.eql([32, { offset: 32, length: 160 }]);
    await press('F8');
    await inspector.settled();
    expect(inspector.selection).to.eql({ offset: 49_997, length: 3 });
    expect(kindsAt(left, 49_999)).to.include('fill');
    await press('Shift+F8');
    expect(panelText(inspector)).to.contain('2 of 3 differences');
  });

  it('scrolls either side with the other, past an insertion', async () => {
    const inspector = await inspect({ source, compareSource: other });
    await untilListed(inspector, 3);
    const [left, right] = views(inspector);
    for (const view of [left, right]) {
      const before = view.topOffset;
      await wheel(view, 600);
      await nextFrame();
      await nextFrame();
      expect(view.topOffset).to.be.above(before);
      expect(right.topOffset - left.topOffset).to.equal(160);
    }
  });

  it('names the field of each difference', async () => {
    const png = new Uint8Array(await (await fetch('/demo/samples/gradient.png')).arrayBuffer());
    const inspector = await inspect({ source: png, compareSource: png.with(23, png[23] ^ 1) });
    await untilPanelSays(inspector, 'IHDR › Height');
  });

  it('compares again after an edit', async () => {
    const inspector = await inspect({ source, compareSource: source, editable: true });
    await untilPanelSays(inspector, 'The files are identical');
    inspector.replace({ offset: 9, length: 0 }, Uint8Array.of(255, 255));
    expect(await untilListed(inspector, 1)).to.eql([['00000009', '00000009', '2 bytes deleted']]);
  });

  it('takes a picked file, keeps its events to itself, and gives the structure back', async () => {
    const inspector = await withPanel('Compare', { source });
    const events = record(inspector, 'source-load', 'selection-change', 'byte-click');
    await pick(other, () => click(control(inspector, 'Compare with…')));
    await untilPanelSays(inspector, '3 differences');
    await click(views(inspector)[1]);
    expect([events, inspector.compareSource.name]).to.eql([[], 'other.bin']);
    await click(control(inspector, 'Stop comparing'));
    expect([views(inspector).length, visible(inspector, 'struct-view').length]).to.eql([1, 1]);
  });

  it('asks before it downloads the file of compare-src, and says why one cannot be opened', async () => {
    const file = await serve({ size: 2 ** 21 });
    const inspector = await inspect({
      source: new Uint8Array(2 ** 21),
      attributes: { 'compare-src': file.url },
    });
    await untilPanelSays(inspector, 'Compare (downloads up to 2 MiB)');
    expect((await file.stats()).sent).to.be.below(2 ** 18);
    await click(control(inspector, 'Compare (downloads up to 2 MiB)'));
    await untilPanelSays(inspector, 'The files are identical');
    expect((await file.stats()).sent).to.be.at.most(2 ** 21);
    inspector.compareSrc = (await serve({ bytes: 'x' }, { status: 404 })).url;
    await until(() => messages(inspector).includes('404'));
    expect(panelText(inspector)).not.to.contain('identical');
  });

  it('compares the same offsets on request', async () => {
    const inspector = await inspect({
      source: Uint8Array.of(1, 2, 3, 4),
      compareSource: Uint8Array.of(0, 1, 2, 3, 4),
    });
    expect(await untilListed(inspector, 1)).to.eql([['00000000', '00000000', '1 byte inserted']]);
    control(inspector, 'How to compare').focus();
    await press('ArrowDown');
    expect(await untilListed(inspector, 2)).to.eql([
      ['00000000', '00000000', '4 bytes changed'],
      ['00000004', '00000004', '1 byte inserted'],
    ]);
  });

  it('names the files over their panes, and keeps the rows level after any scroll', async () => {
    const inspector = await inspect({ source: new File([source], 'first.bin'), compareSource: other });
    await untilListed(inspector, 3);
    expect(visible(inspector, '.pane-title').map(textOf)).to.eql([
      'first.bin · 48.8 KiB',
      'other.bin · 49 KiB',
    ]);
    const [left, right] = views(inspector);
    await wheel(left, 407);
    await nextFrame();
    await inspector.settled();
    const topOf = (view, offset) => pointOf(view, offset)[1];
    expect(topOf(right, left.topOffset + 192)).to.equal(topOf(left, left.topOffset + 32));
  });

  it('has the status bar and Values follow the focused pane, and never writes for the second', async () => {
    const inspector = await inspect({ source, compareSource: other, editable: true });
    await untilListed(inspector, 3);
    const [left, right] = views(inspector);
    const status = () => textOf(visible(inspector, '[part=statusbar]')[0]);
    const uint8 = () => control(inspector, 'uint8').control;
    await click(pointOf(right, 40));
    await click(control(inspector, 'Values'));
    await inspector.settled();
    expect([views(inspector).length, uint8().value]).to.eql([2, '255']);
    expect(status()).to.contain('00000028').and.contain('other.bin');
    await click(uint8());
    await type('7');
    await press('Enter');
    expect(inspector.modified).to.equal(false);
    await click(pointOf(left, 5));
    await inspector.settled();
    expect([uint8().value, uint8().readOnly]).to.eql([String(source[5]), false]);
    expect(status()).to.contain('00000005').and.not.contain('other.bin');
    await click(control(inspector, 'Values'));
    expect(views(inspector).length).to.equal(1);
  });
});
