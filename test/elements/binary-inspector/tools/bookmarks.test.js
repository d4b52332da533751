import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { EditableSource } from '../../../../src/index.ts';
import { until } from '../../../support/async.js';
import { pattern } from '../../../support/bytes.js';
import { click, control, downloadOf, messages, press, record, type } from '../../../support/elements.js';
import { marksAt } from '../../../support/screen.js';
import { inspect, listed, pick, untilListed, withPanel } from './support.js';

const mark = (offset, length, name = 'One', color = '#ff0000') => ({ offset, length, name, color });
const isRed = (inspector, offset) =>
  marksAt(inspector, offset).some(({ color }) => color === 'rgb(255, 0, 0)');

describe('the bookmarks of <binary-inspector>', () => {
  it('show, and follow the first edit and its undo, with no panel at all', async () => {
    const inspector = await inspect({
      source: pattern(99),
      bookmarks: [mark(4, 2)],
      editable: true,
      panels: 'none',
    });
    const events = record(inspector, 'bookmarks-change');
    expect([3, 4, 5, 6].map((offset) => isRed(inspector, offset))).to.eql([false, true, true, false]);
    inspector.replace({ offset: 0, length: 5 }, new Uint8Array());
    await inspector.settled();
    expect([0, 1].map((offset) => isRed(inspector, offset))).to.eql([true, false]);
    inspector.undo();
    await inspector.settled();
    expect(events.map(({ bookmarks }) => bookmarks)).to.eql([[mark(0, 1)], [mark(4, 2)]]);
    expect(inspector.bookmarks).to.equal(events[1].bookmarks);
  });

  it('follow what a program does to its own source', async () => {
    const source = new EditableSource(pattern(99));
    const inspector = await inspect({ source, bookmarks: [mark(10, 2)] });
    source.replaceAll(
      [0, 50].map((offset) => ({ offset, length: 1 })),
      [1, 2, 3],
    );
    expect(inspector.bookmarks).to.eql([mark(12, 2)]);
  });

  it('are added, stepped through, renamed and removed by the keyboard', async () => {
    const inspector = await withPanel('Bookmarks', { source: pattern(99), bookmarks: [mark(40, 1)] });
    inspector.focus();
    await press('ArrowRight', 'Shift+ArrowRight', 'Control+b');
    await inspector.settled();
    await type('<i>Head');
    await press('Enter');
    expect(await untilListed(inspector, 2)).to.eql([
      ['00000001', '<i>Head', '2 bytes'],
      ['00000028', 'One', '1 byte'],
    ]);
    await press('Alt+PageDown');
    expect(inspector.selection).to.eql({ offset: 40, length: 1 });
    await press('Alt+PageDown');
    expect(inspector.selection).to.eql({ offset: 1, length: 2 });
    await click(listed(inspector)[0]);
    await press('Delete', 'Tab');
    await type('Two');
    expect(inspector.bookmarks).to.eql([mark(40, 1, 'Two')]);
  });

  it('are exported, and imported beside those that there are', async () => {
    const inspector = await withPanel('Bookmarks', {
      source: new File([pattern(99)], 'a.bin'),
      bookmarks: [mark(1, 2), mark(500, 2, 'Far')],
    });
    const { name, blob } = await downloadOf(() => click(control(inspector, 'Export')));
    inspector.bookmarks = [mark(9, 1), mark(1, 2)];
    await pick(new File([blob], name), () => click(control(inspector, 'Import…')));
    expect((await untilListed(inspector, 3))[2]).to.eql(['000001f4', 'Far', 'past the end']);
    expect(inspector.bookmarks).to.eql([mark(9, 1), mark(1, 2), mark(500, 2, 'Far')]);
    expect(messages(inspector)).to.contain('Added 1 bookmark from a.bin.bookmarks.json. 1 was here already.');
  });

  it('stay as they are when a file is refused', async () => {
    const inspector = await inspect({ source: pattern(99), bookmarks: [mark(1, 2)] });
    const content = {
      format: 'binary-inspector-bookmarks',
      version: 1,
      bookmarks: [mark(5, 1), { offset: 'x' }],
    };
    await pick(new File([JSON.stringify(content)], 'b.json'), () => inspector.runCommand('import-bookmarks'));
    await until(() => messages(inspector).includes('b.json was not imported. Bookmark 2: its offset'));
    expect(inspector.bookmarks).to.eql([mark(1, 2)]);
  });

  it('take a colour as nothing but a colour, and name one that a program got wrong', async () => {
    const bookmarks = [mark(1, 2, 'Odd', 'red;display:none'), mark(-1, 2)];
    const inspector = await withPanel('Bookmarks', { source: pattern(99), bookmarks });
    await untilListed(inspector, 1);
    expect(listed(inspector)[0].querySelector('.swatch').checkVisibility()).to.equal(true);
    expect(messages(inspector)).to.contain('Bookmark 2: its offset must be a whole number');
  });

  it('go with their file, unless they are set along with the next', async () => {
    const inspector = await inspect({ source: pattern(99), bookmarks: [mark(1, 2)] });
    Object.assign(inspector, { bookmarks: [mark(7, 1)], source: pattern(50) });
    await inspector.settled();
    expect([inspector.bookmarks, isRed(inspector, 7)]).to.eql([[mark(7, 1)], true]);
    inspector.source = pattern(60);
    await inspector.settled();
    expect([inspector.bookmarks, isRed(inspector, 7)]).to.eql([[], false]);
  });

  const five = () => ['a', 'b', 'c', 'd', 'e'].map((name, i) => mark(10 * i + 10, 2, name));
  const names = (inspector) => inspector.bookmarks.map(({ name }) => name).join('');

  it('are picked with Shift and Ctrl, removed together, and restored in turn', async () => {
    const inspector = await withPanel('Bookmarks', { source: pattern(99), bookmarks: five() });
    await untilListed(inspector, 5);
    const clickWith = async (key, row) => {
      await sendKeys({ down: key });
      await click(listed(inspector)[row]);
      await sendKeys({ up: key });
    };
    await click(listed(inspector)[0]);
    await clickWith('Shift', 3);
    await clickWith('Control', 1);
    await press('Delete');
    expect(names(inspector)).to.equal('be');
    await press('Control+a', 'Delete');
    expect([names(inspector), String(getSelection())]).to.eql(['', '']);
    await press('Control+z');
    expect(names(inspector)).to.equal('be');
    await click(control(inspector, 'Undo'));
    expect(inspector.bookmarks).to.eql(five());
  });

  it('are picked by the keyboard', async () => {
    const inspector = await withPanel('Bookmarks', { source: pattern(99), bookmarks: five() });
    await untilListed(inspector, 5);
    await click(listed(inspector)[0]);
    await press('Shift+ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowUp', 'Control+End', 'Space', 'Delete');
    expect(names(inspector)).to.equal('cd');
  });

  it('follow edits while they are removed, and after, but not into another file', async () => {
    const inspector = await withPanel('Bookmarks', {
      source: pattern(99),
      bookmarks: [mark(10, 2)],
      editable: true,
    });
    const insert = () => (
      inspector.replace({ offset: 0, length: 0 }, new Uint8Array(3)),
      inspector.settled()
    );
    await untilListed(inspector, 1);
    await click(listed(inspector)[0]);
    await press('Delete', 'Escape');
    await insert();
    inspector.runCommand('restore-bookmarks');
    expect(inspector.bookmarks).to.eql([mark(13, 2)]);
    await insert();
    expect(inspector.bookmarks).to.eql([mark(16, 2)]);
    expect(inspector.runCommand('remove-bookmarks')).to.equal(true);
    inspector.source = pattern(50);
    await inspector.settled();
    expect(inspector.runCommand('restore-bookmarks')).to.equal(false);
  });
});
