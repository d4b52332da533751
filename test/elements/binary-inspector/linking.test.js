import { expect } from 'chai';
import { fromHex } from '../../support/bytes.js';
import {
  all,
  bytesOf,
  click,
  control,
  create,
  doubleClick,
  drag,
  hover,
  keep,
  messages,
  mount,
  press,
  record,
  textOf,
  type,
  visible,
  centreOf,
} from '../../support/elements.js';
import { SAMPLE, withScript } from '../../support/sample.js';
import {
  cellsOf,
  chosenName,
  kindsAt,
  marksAt,
  pointOf,
  rowNamed,
  shownLines,
  shownNames,
} from '../../support/screen.js';

const status = (inspector) => textOf(visible(inspector, '[part=statusbar]')[0]);
const tintAt = (inspector, offset) => marksAt(inspector, offset).find(({ kind }) => kind === 'tint')?.color;

describe('the two panes of <binary-inspector>', () => {
  it('select the bytes of a chosen field, with one event of each kind', async () => {
    const inspector = await mount('binary-inspector', withScript());
    const events = record(inspector, 'selection-change', 'field-select');
    await click(rowNamed(inspector, 'Count'));
    await inspector.settled();
    expect(inspector.selection).to.deep.equal({ offset: 4, length: 2 });
    expect(kindsAt(inspector, 5)).to.include('selection');
    expect(events.map((event) => event.type).sort()).to.deep.equal(['field-select', 'selection-change']);
    expect(status(inspector)).to.contain('00000004 Count 2 bytes selected');
  });

  it('scroll to a field that is out of view', async () => {
    const script = `registerParser(() => { setOffset(90000); read(4); addRow('Far'); });`;
    const inspector = await mount('binary-inspector', withScript(script, new Uint8Array(100_000)));
    await click(rowNamed(inspector, 'Far'));
    await inspector.settled();
    expect(kindsAt(inspector, 90_000)).to.include('selection');
  });

  it('outline the bytes of a hovered field, and mark the row of a hovered byte', async () => {
    const inspector = await mount('binary-inspector', withScript());
    await hover(rowNamed(inspector, 'Count'));
    await inspector.settled();
    expect([3, 4, 5, 6].map((offset) => kindsAt(inspector, offset).includes('outline'))).to.deep.equal([
      false,
      true,
      true,
      false,
    ]);
    await hover(pointOf(inspector, 8));
    await inspector.settled();
    expect(kindsAt(inspector, 4)).to.not.include('outline');
    expect(all(inspector, '.hovered').map((row) => cellsOf(row)[2])).to.deep.equal(['Body']);
  });

  it('reveal the deepest field of a clicked byte, through closed sections', async () => {
    const inspector = await mount('binary-inspector', withScript());
    const chosen = record(inspector, 'field-select');
    await click(pointOf(inspector, 11));
    await inspector.settled();
    expect(chosenName(inspector)).to.equal('Third');
    expect(chosen.map(({ path }) => path)).to.deep.equal([['Body', 'Inner', 'Third']]);
    expect(inspector.selection).to.deep.equal({ offset: 11, length: 1 });
    expect(status(inspector)).to.contain('Body › Inner › Third');
  });

  it('reveal a field among ten million records', async () => {
    const script = `registerParser(() => addRecords('All', 1e7, 4, () => { read(1); addRow('a'); read(3); addRow('b'); }));`;
    const source = { size: 4e7, read: async (_, length) => new Uint8Array(length) };
    const inspector = await mount('binary-inspector', withScript(script, source));
    inspector.scrollToByte(32_000_000);
    await inspector.settled();
    await click(pointOf(inspector, 32_000_006));
    await inspector.settled();
    expect(status(inspector)).to.contain('All › [8000001] › b');
    expect(chosenName(inspector)).to.equal('b');
  });

  it('follow the cursor keys without opening sections', async () => {
    const inspector = await mount('binary-inspector', withScript());
    inspector.focus();
    await press(...Array(7).fill('ArrowRight'));
    await inspector.settled();
    expect(chosenName(inspector)).to.equal('Body');
    expect(shownNames(inspector)).to.have.length(4);
  });

  it('show a selection that was set before the file was open', async () => {
    const inspector = await mount('binary-inspector', {
      selection: { offset: 8, length: 2 },
      ...withScript(),
    });
    expect(inspector.selection).to.deep.equal({ offset: 8, length: 2 });
    expect(chosenName(inspector)).to.equal('Second');
  });

  it('tint neighbouring fields differently, and a section by its fields once it is open', async () => {
    const inspector = await mount('binary-inspector', withScript());
    expect(tintAt(inspector, 0)).to.equal(tintAt(inspector, 3)).and.not.equal(tintAt(inspector, 4));
    expect(tintAt(inspector, 6)).to.equal(tintAt(inspector, 8)).and.not.equal(undefined);
    await click(rowNamed(inspector, 'Body').querySelector('.twisty'));
    await inspector.settled();
    expect(tintAt(inspector, 6)).to.not.equal(tintAt(inspector, 8));
  });

  it("draw the host's highlights and let it style cells", async () => {
    keep(
      Object.assign(document.createElement('style'), {
        textContent: 'binary-inspector::part(magic) { color: rgb(1, 2, 3) }',
      }),
    );
    const inspector = await mount('binary-inspector', {
      ...withScript(),
      highlights: [{ offset: 6, length: 1, color: 'rgb(9, 9, 9)' }],
      cellClassForByte: ({ index }) => (index === 0 ? 'magic' : undefined),
    });
    expect(marksAt(inspector, 6)).to.deep.include({ kind: 'fill', color: 'rgb(9, 9, 9)' });
    expect(getComputedStyle(all(inspector, '[part=magic]')[0]).color).to.equal('rgb(1, 2, 3)');
  });

  it('can be resized', async () => {
    const inspector = await mount('binary-inspector', withScript());
    const [x, y] = centreOf(visible(inspector, '[aria-label="Width of the bytes"]')[0]);
    await drag([x, y], [x - 220, y]);
    await inspector.settled();
    expect(shownLines(inspector)[0]).to.match(/^00000000 {2}44 45 4d 4f 02 00 0a 00 {2}DEMO/);
  });

  it('become tabs at 360 px, and nothing overflows', async () => {
    const inspector = await mount('binary-inspector', { ...withScript(), style: 'width: 360px' });
    expect(visible(inspector, 'struct-view')).to.have.length(0);
    const [scroller] = visible(inspector, '.scroller');
    expect(scroller.scrollWidth).to.equal(scroller.clientWidth);
    await click(control(inspector, 'Structure'));
    await inspector.settled();
    await click(rowNamed(inspector, 'End'));
    await click(control(inspector, 'Bytes'));
    await inspector.settled();
    expect(kindsAt(inspector, 14)).to.include('selection');
  });

  it('pass the keyboard to each other with F6, and take one keymap', async () => {
    const keymap = '{ "field-next": "j", "cursor-right": "l", "nonsense": "x" }';
    const inspector = await mount('binary-inspector', { ...withScript(), attributes: { keymap } });
    expect(messages(inspector)).to.equal('Keymap: There is no command "nonsense".');
    inspector.focus();
    await press('l', 'F6');
    await inspector.settled();
    expect(inspector.cursorOffset).to.equal(1);
    await press('j');
    expect(inspector.selection).to.deep.equal({ offset: 4, length: 2 });
    await press('?');
    await inspector.settled();
    expect(textOf(visible(inspector, 'dialog')[0]))
      .to.contain('Next field J')
      .and.contain('Cursor right L');
  });
});

describe('editing in <binary-inspector>', () => {
  it('parses again after an edit, and keeps the open sections', async () => {
    const inspector = await mount('binary-inspector', { ...withScript(), editable: true });
    await click(pointOf(inspector, 10));
    await inspector.settled();
    await type('7f');
    await inspector.settled();
    expect(cellsOf(rowNamed(inspector, 'Third'))[3]).to.equal('127');
    inspector.undo();
    await inspector.settled();
    expect(cellsOf(rowNamed(inspector, 'Third'))[3]).to.equal('12');
    expect(inspector.modified).to.equal(false);
  });

  it('writes a number that is typed in the table, in its own width and byte order', async () => {
    const script = `registerParser(() => { setEndianness('big'); read(3); addRow('n', getSignedDecimalValue()); read(4); addRow('f', getFloatNumberValue()); });`;
    const inspector = await mount('binary-inspector', {
      ...withScript(script, new Uint8Array(7)),
      editable: true,
    });
    await doubleClick(rowNamed(inspector, 'n').querySelector('.value'));
    await inspector.settled();
    await type('9000000');
    await press('Enter');
    await inspector.settled();
    expect(messages(inspector)).to.contain('9000000');
    await press('Control+a');
    await type('-2');
    await press('Enter');
    await inspector.settled();
    await press('ArrowDown', 'F2');
    await inspector.settled();
    await type('1.5');
    await press('Enter');
    await inspector.settled();
    expect(await bytesOf(inspector)).to.deep.equal(fromHex('fffffe 3fc00000'));
    await press('Control+z');
    expect(await bytesOf(inspector)).to.deep.equal(fromHex('fffffe 00000000'));
  });

  it('offers no input for a value that is not the number in its bytes', async () => {
    const script = `registerParser(() => { read(1); addRow('n', getNumberValue() + 1); });`;
    const inspector = await mount('binary-inspector', { ...withScript(script), editable: true });
    await doubleClick(rowNamed(inspector, 'n').querySelector('.value'));
    await inspector.settled();
    expect(rowNamed(inspector, 'n').querySelector('input')).to.equal(null);
  });

  it('is switched on by the Edit button, and keeps its edits when the element is moved', async () => {
    const inspector = await mount('binary-inspector', withScript());
    await click(control(inspector, 'Edit'));
    await type('41');
    await inspector.settled();
    keep(create('div')).append(inspector);
    await inspector.settled();
    expect(await bytesOf(inspector)).to.deep.equal(Uint8Array.of(0x41, ...SAMPLE.slice(1)));
    expect(cellsOf(rowNamed(inspector, 'Magic'))[3]).to.equal('AEMO');
  });
});
