import { expect } from 'chai';
import { sendKeys } from '@web/test-runner-commands';
import { nextFrame, until } from '../../support/async.js';
import { fromText, pattern, patternSource } from '../../support/bytes.js';
import {
  all,
  click,
  control,
  create,
  drag,
  hover,
  keep,
  messages,
  mount,
  press,
  record,
  textOf,
  touch,
  type,
  visible,
} from '../../support/elements.js';
import { kindsAt, pointOf } from '../../support/screen.js';

const mountView = (properties) => mount('hex-view', { source: pattern(4096), ...properties });
const brief = (events) =>
  events.map(({ type, offset, byte, column }) => [type, offset, byte, column].join(' '));

describe('the pointer in <hex-view>', () => {
  it('puts the cursor on a clicked byte, in either column', async () => {
    const view = await mountView();
    const events = record(view, 'byte-click');
    await click(pointOf(view, 0x19));
    await click(pointOf(view, 0x2f, 'text'));
    expect(brief(events)).to.deep.equal(['byte-click 25 25 hex', 'byte-click 47 47 text']);
    expect([view.cursorOffset, view.selection]).to.deep.equal([0x2f, { offset: 0x2f, length: 1 }]);
    expect(document.activeElement).to.equal(view);
  });

  it('selects by dragging either way, and extends with Shift', async () => {
    const view = await mountView();
    const clicks = record(view, 'byte-click');
    await drag(pointOf(view, 0x25), pointOf(view, 0x03));
    expect(view.selection).to.deep.equal({ offset: 3, length: 0x23 });
    expect(clicks).to.have.length(0);
    await sendKeys({ down: 'Shift' });
    await click(pointOf(view, 0x30));
    await sendKeys({ up: 'Shift' });
    await view.settled();
    expect(view.selection).to.deep.equal({ offset: 0x25, length: 0x0c });
    expect(
      [0x24, 0x25, 0x30, 0x31].map((offset) => kindsAt(view, offset, 'text').includes('selection')),
    ).to.deep.equal([false, true, true, false]);
  });

  it('marks a hovered byte in both columns, and tells of cells and rows', async () => {
    const view = await mountView();
    await hover([1, 1]);
    const events = record(view, 'byte-hover', 'byte-leave', 'row-hover', 'row-leave');
    await hover(pointOf(view, 0x11));
    await view.settled();
    expect([kindsAt(view, 0x11), kindsAt(view, 0x11, 'text')]).to.deep.equal([['hover'], ['hover']]);
    await hover(pointOf(view, 0x12, 'text'));
    await hover([5, 790]);
    expect(brief(events)).to.deep.equal([
      'row-hover 16 16 hex',
      'byte-hover 17 17 hex',
      'byte-leave 17 17 hex',
      'byte-hover 18 18 text',
      'byte-leave 18 18 text',
      'row-leave 16 16 text',
    ]);
  });

  it('takes a tap as a click, and a long press and a drag as a selection', async () => {
    const view = await mountView();
    await touch('touchStart', pointOf(view, 5));
    await touch('touchEnd');
    await until(() => view.cursorOffset === 5);
    await touch('touchStart', pointOf(view, 0x42));
    await until(() => view.cursorOffset === 0x42);
    for (const offset of [0x32, 0x22, 0x14]) await touch('touchMove', pointOf(view, offset));
    await touch('touchEnd');
    await until(() => view.cursorOffset === 0x14);
    expect([view.selection, view.topOffset]).to.deep.equal([{ offset: 0x14, length: 0x2f }, 0]);
  });

  const surroundings = {
    'a 25 px font': { style: 'font-size: 25px' },
    'a scaled page': { style: 'scale: 0.7; transform-origin: 0 0' },
    'a right-to-left page with spaced letters': {
      attributes: { dir: 'rtl' },
      style: 'letter-spacing: 3px; word-spacing: 5px; text-align: center',
    },
  };
  for (const [name, properties] of Object.entries(surroundings)) {
    it(`hits the right byte with ${name}`, async () => {
      const view = await mountView(properties);
      for (const [offset, column] of [
        [0x3f, 'hex'],
        [0x28, 'hex'],
        [0x1f, 'text'],
      ]) {
        await click(pointOf(view, offset, column));
        expect(view.cursorOffset).to.equal(offset);
      }
    });
  }

  it('hits the right byte after it is first shown, and after its font has changed', async () => {
    const view = await mountView({ style: 'display: none' });
    for (const style of [
      '',
      '--bi-font-mono: "Liberation Mono", "Courier New", monospace; font-size: 17.3px',
    ]) {
      view.style.cssText = style;
      await nextFrame();
      await nextFrame();
      await click(pointOf(view, style ? 0x5f : 0x4f, 'text'));
      expect(view.cursorOffset).to.equal(style ? 0x5f : 0x4f);
    }
  });
});

describe('the keyboard in <hex-view>', () => {
  it('moves the cursor, and stays within the source', async () => {
    const view = await mountView({ source: pattern(1000) });
    view.focus();
    const steps = {
      ArrowLeft: 0,
      ArrowRight: 1,
      ArrowDown: 17,
      End: 31,
      ArrowUp: 15,
      Home: 0,
      'Control+End': 999,
      PageDown: 999,
      'Control+Home': 0,
    };
    for (const [key, offset] of Object.entries(steps)) {
      await press(key);
      expect(view.cursorOffset, key).to.equal(offset);
    }
    await press('ArrowRight', 'PageDown');
    expect(view.cursorOffset)
      .to.equal(view.topOffset + 1)
      .and.be.above(200);
  });

  it('selects with Shift, and a tebibyte at once', async () => {
    const view = await mountView({ source: patternSource(2 ** 40) });
    const events = record(view, 'selection-change');
    view.focus();
    await press('ArrowRight', 'Shift+ArrowDown', 'Shift+ArrowLeft', 'Control+a', 'Escape');
    expect(events.map(({ selection }) => selection && [selection.offset, selection.length])).to.deep.equal([
      [1, 1],
      [1, 17],
      [1, 16],
      [0, 2 ** 40],
      null,
    ]);
  });

  it('leaves other keys to the page, and lets Tab out', async () => {
    const view = await mountView();
    const next = keep(create('button'));
    const seen = record(keep(create('div')).ownerDocument, 'keydown');
    view.focus();
    await press('ArrowRight', 'x', 'Escape', 'Tab');
    expect(seen.map(({ key, defaultPrevented }) => [key, defaultPrevented])).to.deep.equal([
      ['x', false],
      ['Escape', false],
      ['Tab', false],
    ]);
    expect(document.activeElement).to.equal(next);
  });

  it('takes a keymap as JSON, with sequences, and keeps working around a bad binding', async () => {
    const keymap = JSON.stringify({
      'cursor-file-end': 'g e',
      'cursor-right': ['l', 'ctrl+nokey'],
      'cursor-down': null,
    });
    const view = await mountView({ attributes: { keymap } });
    expect(messages(view)).to.contain('cursor-right').and.contain('nokey');
    view.focus();
    await press('l', 'ArrowRight', 'ArrowDown');
    expect(view.cursorOffset).to.equal(1);
    await type('ge');
    expect(view.cursorOffset).to.equal(4095);
  });

  it('lists its bindings on ?, and gives the focus back', async () => {
    const view = await mountView();
    view.focus();
    await press('?');
    await view.settled();
    expect(textOf(visible(view, 'dialog')[0])).to.contain('Select all Ctrl+A');
    await press('Escape', 'ArrowRight');
    expect(view.cursorOffset).to.equal(1);
  });

  it('scrolls, and shows no cursor, with hide-cursor', async () => {
    const view = await mountView({ attributes: { 'hide-cursor': '' } });
    view.focus();
    await press('ArrowDown');
    await view.settled();
    expect([view.topOffset, view.cursorOffset, all(view, '.cursor').length]).to.deep.equal([16, 0, 0]);
  });

  it('tells a screen reader of the byte at the cursor alone', async () => {
    const view = await mountView({ source: fromText('Hello') });
    view.focus();
    await press('Shift+ArrowRight');
    await view.settled();
    expect(all(view, '[aria-live]').map(textOf)).to.deep.equal(['65, “e”, at 0x1. 2 bytes selected']);
    expect(all(view, '.rows')[0].closest('[aria-hidden=true]')).to.not.equal(null);
  });

  it('goes to an offset or a range, and says what is wrong with anything else', async () => {
    const view = await mountView({ source: patternSource(2 ** 33) });
    const goTo = async (text) => {
      view.focus();
      await press('Control+g');
      await view.settled();
      await type(text);
      await press('Enter');
      await view.settled();
    };
    await goTo('4GiB');
    expect(kindsAt(view, 2 ** 32)).to.include('cursor');
    await goTo('-0x10');
    expect(view.cursorOffset).to.equal(2 ** 32 - 16);
    await goTo('0x10..0x1F');
    expect(view.selection).to.deep.equal({ offset: 16, length: 16 });
    await goTo('soon');
    expect(messages(view)).to.contain('soon');
    await click(control(view, 'Cancel'));
    expect(view.selection).to.deep.equal({ offset: 16, length: 16 });
  });
});

describe('the selection and the cursor as properties', () => {
  it('can be set before the source is open, and are cut to it', async () => {
    const view = await mountView({ source: pattern(10), selection: { offset: 8, length: 50 } });
    expect(view.selection).to.deep.equal({ offset: 8, length: 2 });
    const events = record(view, 'cursor-change');
    view.cursorOffset = 99;
    expect(events.map(({ offset }) => offset)).to.deep.equal([9]);
  });

  it('start afresh with another source, unless they are set along with it', async () => {
    const view = await mountView({ selection: { offset: 1, length: 2 }, topOffset: 800 });
    view.source = pattern(5000);
    await view.settled();
    expect([view.selection, view.topOffset]).to.deep.equal([null, 0]);
    view.source = patternSource(1e6);
    view.selection = { offset: 900_000, length: 4 };
    view.scrollToByte(900_000);
    await view.settled();
    expect([view.selection, view.topOffset]).to.deep.equal([{ offset: 900_000, length: 4 }, 900_000]);
  });

  it('refuse what is no range', async () => {
    const view = await mountView();
    expect(() => (view.selection = { offset: -1, length: 1 })).to.throw(RangeError, 'got -1');
    expect(() => view.scrollToByte(NaN)).to.throw(RangeError);
  });
});
