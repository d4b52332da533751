import { expect } from 'chai';
import { nextFrame, until } from '../../support/async.js';
import { manualSource, patternByte, patternSource } from '../../support/bytes.js';
import {
  all,
  click,
  control,
  create,
  devtools,
  drag,
  keep,
  messages,
  mount,
  press,
  record,
  touch,
  wheel,
} from '../../support/elements.js';
import { serve } from '../../support/http.js';
import { pointOf, shownLines } from '../../support/screen.js';

const [MIB, GIB, TIB] = [2 ** 20, 2 ** 30, 2 ** 40];
const hex = (value, digits = 2) => value.toString(16).padStart(digits, '0');
const scrollerOf = (view) => all(view, '.scroller')[0];

async function expectLastRowShown(view, size) {
  await view.settled();
  const line = shownLines(view).at(-1);
  expect(parseInt(line, 16)).to.equal(size - 16);
  expect(line).to.contain(`${hex(patternByte(size - 2))} ${hex(patternByte(size - 1))}  `);
  expect(view.visibleRange.offset + view.visibleRange.length).to.equal(size);
}

describe('scrolling <hex-view>', () => {
  const settings = [
    [64 * MIB, ''],
    [5 * GIB, 'zoom: 1.1; height: 430.1px'],
    [TIB, 'height: 430.1px'],
    [TIB, 'zoom: 2; height: 300px'],
  ];
  for (const [size, style] of settings) {
    it(`reaches the last row of ${size} bytes by key, scrollbar and wheel (${style || 'as it comes'})`, async () => {
      const view = await mount('hex-view', { source: patternSource(size), style });
      view.focus();
      await press('Control+End');
      await expectLastRowShown(view, size);
      expect(view.selection).to.deep.equal({ offset: size - 1, length: 1 });

      await press('Control+Home');
      await view.settled();
      const { right, top, bottom } = scrollerOf(view).getBoundingClientRect();
      await drag([right - 5, top + 16], [right - 5, bottom + 20]);
      await until(() => view.topOffset > size - 4096);
      await expectLastRowShown(view, size);

      view.scrollToByte(size - 2000);
      await wheel(view, 8000);
      await expectLastRowShown(view, size);
    });
  }

  it('moves as far for a notch in a tebibyte as in a few kilobytes', async () => {
    const distances = [];
    for (const [size, start] of [
      [4096, 0],
      [TIB, TIB / 2],
    ]) {
      const view = await mount('hex-view', { source: patternSource(size), topOffset: start });
      await wheel(view, 120);
      distances.push(view.topOffset - start);
      view.remove();
    }
    expect(distances).to.deep.equal([96, 96]);
  });

  it('maps the scrollbar onto the source in proportion', async () => {
    const view = await mount('hex-view', { source: patternSource(TIB) });
    const scroller = scrollerOf(view);
    scroller.scrollTop = (scroller.scrollHeight - scroller.clientHeight) / 4;
    await until(() => view.topOffset > 0);
    expect(view.topOffset / TIB).to.be.closeTo(0.25, 0.0001);
  });

  it('follows a finger pixel by pixel in a tebibyte', async () => {
    const view = await mount('hex-view', { source: patternSource(TIB), topOffset: GIB });
    await touch('touchStart', [300, 300]);
    for (const y of [270, 240, 200]) await touch('touchMove', [300, y]);
    await until(() => view.topOffset === GIB + 5 * 16);
    await touch('touchCancel');
    expect(view.selection).to.equal(null);
  });

  it('shows every digit of a large offset, up to 2^53 − 1', async () => {
    const view = await mount('hex-view', { source: patternSource(Number.MAX_SAFE_INTEGER) });
    for (const offset of [0x17a138000, 2 ** 53 - 4096]) {
      view.scrollToByte(offset + 5);
      await view.settled();
      expect(shownLines(view)[0]).to.match(new RegExp(`^0*${hex(offset)}  ${hex(patternByte(offset))} `));
    }
  });

  it('draws the same few rows and reads little, however far it jumps', async () => {
    const source = patternSource(TIB);
    const view = await mount('hex-view', { source });
    const elements = all(view, '*').length;
    for (let i = 1; i <= 40; i++) {
      view.scrollToByte(i * 25 * GIB + 16 * i);
      await view.settled();
      expect(parseInt(shownLines(view)[1], 16)).to.equal(i * 25 * GIB + 16 * i + 16);
    }
    expect(all(view, '*')).to.have.length(elements);
    expect(Math.max(...source.reads.map(({ length }) => length))).to.be.at.most(32 * 1024);
  });

  it('shows no zeros across the edge of a page, and marks bytes that have not come', async () => {
    const source = manualSource(MIB);
    const view = keep(create('hex-view', { source }));
    const answer = (read) => read.resolve(new Uint8Array(read.length).fill(0xab));
    answer(await until(() => source.reads[0]));
    await view.settled();
    view.scrollToByte(16 * 1024 - 32);
    await nextFrame();
    expect(
      shownLines(view)
        .slice(1, 3)
        .map((line) => line.slice(10, 15)),
    ).to.deep.equal(['ab ab', '·· ··']);
    answer(source.reads[1]);
    await view.settled();
    expect(new Set(shownLines(view).flatMap((line) => line.slice(10, 58).split(/ +/)))).to.deep.equal(
      new Set(['ab']),
    );
  });

  it('aborts a read that it has scrolled away from, and never draws its bytes', async () => {
    const source = manualSource(GIB);
    const view = keep(create('hex-view', { source }));
    const stale = await until(() => source.reads[0]);
    view.scrollToByte(MIB * 100 + 4096);
    await nextFrame();
    expect(stale.signal.aborted).to.equal(true);
    stale.resolve(new Uint8Array(stale.length).fill(0xee));
    await nextFrame();
    expect(shownLines(view)[0]).to.contain('·· ··');
    source.reads.at(-1).resolve();
    await view.settled();
    expect(shownLines(view)[0]).to.contain(`  ${hex(patternByte(MIB * 100 + 4096))} `);
  });

  it('shows a failed read in place, and reads again on Retry', async () => {
    const file = await serve({ size: GIB, pattern: true });
    const view = await mount('hex-view', { src: file.url });
    const errors = record(view, 'source-error');
    await file.set({ status: 503, headers: { 'retry-after': '0' } });
    view.scrollToByte(500 * MIB);
    await view.settled();
    expect(messages(view)).to.contain('503');
    expect(errors).to.have.length(1);
    await file.set({ status: null });
    await click(control(view, 'Retry'));
    await view.settled();
    expect(messages(view)).to.equal('');
    expect(shownLines(view)[0]).to.contain(`  ${hex(patternByte(500 * MIB))} `);
  });

  it('tells of each new viewport, and keeps its place when it is moved or hidden', async () => {
    const view = await mount('hex-view', { source: patternSource(MIB) });
    const events = record(view, 'viewport-change');
    view.topOffset = 0x8000;
    await view.settled();
    expect(events.map(({ range }) => range)).to.deep.equal([view.visibleRange]);
    const { scrollTop } = scrollerOf(view);
    keep(create('div')).append(view);
    await nextFrame();
    view.hidden = true;
    await nextFrame();
    view.hidden = false;
    await view.settled();
    await nextFrame();
    expect([view.topOffset, scrollerOf(view).scrollTop]).to.deep.equal([0x8000, scrollTop]);
  });

  it('scrolls on while a selection is dragged past its edge', async () => {
    const view = await mount('hex-view', { source: patternSource(MIB) });
    const [x] = pointOf(view, 0);
    await drag(pointOf(view, 0), [x, view.getBoundingClientRect().bottom + 60], () =>
      until(() => view.topOffset > 256),
    );
    expect(view.selection.length).to.be.above(view.visibleRange.length);
  });

  it('works at a device pixel ratio with a fraction', async () => {
    await devtools('Emulation.setDeviceMetricsOverride', {
      width: 1280,
      height: 800,
      deviceScaleFactor: 1.1,
      mobile: false,
    });
    try {
      const view = await mount('hex-view', { source: patternSource(TIB), style: 'height: 430.1px' });
      scrollerOf(view).scrollTop = 1e9;
      await until(() => view.topOffset > 0);
      await expectLastRowShown(view, TIB);
    } finally {
      await devtools('Emulation.clearDeviceMetricsOverride', {});
    }
  });
});
