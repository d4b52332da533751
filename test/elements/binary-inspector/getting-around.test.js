import { expect } from 'chai';
import { pattern } from '../../support/bytes.js';
import {
  all,
  centreOf,
  click,
  control,
  create,
  drag,
  keep,
  messages,
  mount,
  press,
  textOf,
  type,
  visible,
} from '../../support/elements.js';
import { withScript } from '../../support/sample.js';
import { cellsOf, chosenName, pointOf, rowNamed, shownLines, shownNames } from '../../support/screen.js';

const SCRIPT = `registerParser(() => {
  read(4);
  addRow('Pointer', '9000');
  pointTo(9000, 8);
  read(996);
  addEmbeddedFile('inner.bin');
  read(8000);
  addRow('Gap');
  read(8);
  addRow('Table');
  addDetails(() => {
    read(8);
    addRow('Entry');
  });
});`;
const linked = (properties) => ({ ...withScript(SCRIPT, pattern(20_000)), ...properties });
const status = (inspector) => textOf(visible(inspector, '[part=statusbar]')[0]);
const title = (inspector) => textOf(visible(inspector, '.title')[0]);

async function after(element, ...keys) {
  await press(...keys);
  await element.settled();
}

describe('an offset in the inspector', () => {
  const everywhere = async (inspector) => {
    await inspector.settled();
    return [
      shownLines(inspector)[0].split(' ')[0],
      cellsOf(rowNamed(inspector, 'Pointer'))[0],
      status(inspector).split(' ')[0],
      /at (\w+)/.exec(textOf(visible(inspector, '[part=panel]')[0]))[1],
    ];
  };

  it('reads the same everywhere, as the user has set it', async () => {
    const inspector = await mount('binary-inspector', linked());
    inspector.runCommand('show-values');
    await click(control(inspector, 'Base address'));
    await type('C000\n');
    expect(await everywhere(inspector)).to.deep.equal(Array(4).fill('0000c000'));
    control(inspector, 'Radix of offsets').focus();
    await type('D');
    expect(await everywhere(inspector)).to.deep.equal(Array(4).fill('00049152'));
    inspector.runCommand('toggle-hex-offsets');
    expect(await everywhere(inspector)).to.deep.equal(Array(4).fill('0000c000'));
  });

  it('is laid out from a dialog where the inspector is narrow', async () => {
    const inspector = await mount('binary-inspector', linked({ style: 'width: 600px' }));
    inspector.runCommand('view-options');
    control(inspector, 'Bytes per row').focus();
    await type('12');
    await press('Tab', 'Home');
    expect([inspector.bytesPerRow, inspector.groupSize]).to.deep.equal([12, 0]);
  });

  it('can be copied', async () => {
    const inspector = await mount(
      'binary-inspector',
      linked({ baseAddress: 0x100, selection: { offset: 10, length: 4 } }),
    );
    inspector.focus();
    await press('Shift+F10');
    await click(control(inspector, 'Copy offset'));
    expect(await navigator.clipboard.readText()).to.equal('0x10a');
  });
});

describe('Go to', () => {
  it('shows where the text leads, and remembers it', async () => {
    const view = await mount('hex-view', { source: pattern(1000) });
    const preview = () => textOf(visible(view, 'output')[0]);
    view.runCommand('go-to');
    for (const [text, expected] of [
      ['0010', '0000000a'],
      ['00000010', '00000010'],
      ['FFF', 'outside the file'],
      ['A1', '000000a1'],
    ]) {
      await press('Control+a');
      await type(text);
      expect(preview()).to.contain(expected);
    }
    await press('Enter', 'Control+g');
    expect([view.cursorOffset, control(view, 'Offset or range').value]).to.deep.equal([0xa1, 'A1']);
  });
});

describe('Find', () => {
  it('offers text for what is not hex', async () => {
    const view = await mount('hex-view', { source: new TextEncoder().encode('the Usage') });
    view.runCommand('find');
    await type('usage');
    await view.settled();
    await click(control(view, 'Find as text'));
    await view.settled();
    expect(view.selection).to.deep.equal({ offset: 4, length: 5 });
  });
});

describe('a pointer', () => {
  const TARGET = { offset: 9000, length: 8 };

  it('is followed by a click or Enter, and Back and Forward retrace that', async () => {
    const inspector = await mount('binary-inspector', linked());
    const where = () => [inspector.selection, chosenName(inspector), inspector.topOffset > 8000];
    await click(all(rowNamed(inspector, 'Pointer'), '.value bdi')[0]);
    await inspector.settled();
    expect(where()).to.deep.equal([TARGET, 'Entry', true]);
    await after(inspector, 'Alt+ArrowLeft');
    expect(where()).to.deep.equal([{ offset: 0, length: 4 }, 'Pointer', false]);
    await after(inspector, 'Alt+ArrowRight');
    expect(where()).to.deep.equal([TARGET, 'Entry', true]);
    await after(inspector, 'Alt+ArrowLeft');
    await after(inspector, 'Enter');
    expect([...where(), inspector.runCommand('go-forward')]).to.deep.equal([TARGET, 'Entry', true, false]);
  });

  it('is followed within a <struct-view> on its own', async () => {
    const view = await mount('struct-view', linked());
    await click(all(rowNamed(view, 'Pointer'), 'button')[0]);
    await view.settled();
    expect([view.selection, chosenName(view)]).to.deep.equal([TARGET, 'Entry']);
  });
});

describe('Back and Forward', () => {
  it('stay on their bytes after an edit', async () => {
    const inspector = await mount('binary-inspector', linked({ editable: true, cursorOffset: 500 }));
    inspector.runCommand('cursor-file-end');
    inspector.replace({ offset: 100, length: 0 }, new Uint8Array(16));
    inspector.runCommand('go-back');
    await inspector.settled();
    expect([inspector.cursorOffset, inspector.selection]).to.deep.equal([516, { offset: 516, length: 1 }]);
  });

  it('retrace Go to and embedded files, and forget them with the file', async () => {
    const inspector = await mount('binary-inspector', linked());
    inspector.runCommand('go-to');
    await type('5000\n');
    await click(all(rowNamed(inspector, 'inner.bin'), 'button')[0]);
    await inspector.settled();
    await after(inspector, 'Control+End');
    const stops = [];
    for (const key of ['Left', 'Left', 'Left', 'Right', 'Right', 'Right']) {
      await after(inspector, `Alt+Arrow${key}`);
      stops.push(`${inspector.activeSource.size}:${inspector.cursorOffset}`);
    }
    expect(stops).to.deep.equal(['996:0', '20000:4', '20000:0', '20000:4', '996:0', '996:995']);
    inspector.source = pattern(9);
    expect(inspector.runCommand('go-back')).to.equal(false);
  });
});

describe('the context menu of the bytes', () => {
  it('opens a selection as a file', async () => {
    const inspector = await mount('binary-inspector', linked({ selection: { offset: 2, length: 9 } }));
    await click(pointOf(inspector, 4), 'right');
    await click(control(inspector, 'Open selection as a file'));
    await inspector.settled();
    expect(inspector.activeSource.size).to.equal(9);
  });
});

describe('viewState', () => {
  it('takes another inspector to the same place, also before its source is open', async () => {
    const first = await mount('binary-inspector', linked({ format: 'test.js' }));
    await click(all(rowNamed(first, 'Table'), '.twisty')[0]);
    first.scrollToByte(4096);
    await first.settled();
    await drag(pointOf(first, 4100), pointOf(first, 4110));
    first.runCommand('show-hashes');
    await first.settled();
    const [state, names] = [JSON.parse(JSON.stringify(first.viewState)), shownNames(first)];
    first.remove();

    const second = keep(create('binary-inspector', { viewState: state }));
    await second.settled();
    expect(second.viewState).to.deep.equal(state);
    Object.assign(second, linked());
    await second.settled();
    expect(second.viewState).to.deep.equal(state);
    expect([second.topOffset, second.cursorOffset, second.selection]).to.deep.equal([
      4096,
      4110,
      { offset: 4100, length: 11 },
    ]);
    expect([shownNames(second), control(second, 'Hashes').ariaSelected]).to.deep.equal([names, 'true']);
    expect(second.matches(':focus-within')).to.equal(false);
  });

  it('opens a state of version 1, with every level named in the toolbar', async () => {
    const file = (name, length) => ({ name, range: { offset: 2, length }, compression: 'stored' });
    const viewState = {
      version: 1,
      topOffset: 0,
      cursorOffset: 9000,
      selection: null,
      format: null,
      rows: { toggled: [{ address: [{ name: 'Table', index: 3 }], open: true }] },
      embedded: [file('a', 90), file('b', 50), { ...file('c', 20), selection: { offset: 3, length: 2 } }],
      panel: null,
    };
    const inspector = await mount('binary-inspector', { viewState, ...linked() });
    expect([title(inspector), inspector.selection]).to.deep.equal([
      'Untitled › a › b › c',
      { offset: 3, length: 2 },
    ]);
    await click(control(inspector, 'Untitled'));
    await inspector.settled();
    expect([inspector.cursorOffset, shownNames(inspector).at(-1)]).to.deep.equal([9000, ' Entry']);
  });

  it('can be set before the element is defined', async () => {
    const early = document.implementation.createHTMLDocument().createElement('binary-inspector');
    const inspector = keep(Object.assign(early, linked({ viewState: { version: 1, cursorOffset: 77 } })));
    await inspector.settled();
    expect([inspector.cursorOffset, inspector.viewState.panel]).to.deep.equal([77, null]);
  });

  it('tells of a change', async () => {
    const inspector = await mount('binary-inspector', linked());
    inspector.runCommand('show-strings');
    await new Promise((resolve) => inspector.addEventListener('view-state-change', resolve));
    expect(inspector.viewState.panel).to.equal('strings');
  });

  it('refuses what is no state, and says when a file of it is not there', async () => {
    const inspector = await mount('binary-inspector', linked());
    const before = inspector.viewState;
    const wrong = [
      { version: 2 },
      'text',
      { ...before, topOffset: -1 },
      { ...before, rows: { toggled: [1] } },
      { ...before, embedded: [{}] },
    ];
    for (const state of wrong) expect(() => (inspector.viewState = state)).to.throw(/state/i);
    expect(inspector.viewState).to.deep.equal(before);
    inspector.viewState = {
      version: 1,
      embedded: [{ range: { offset: 19_999, length: 2 }, compression: 'gzip' }],
    };
    await inspector.settled();
    expect(messages(inspector)).to.contain('not a range within 20000 bytes');
  });
});

describe('cursor-offset in markup', () => {
  for (const tag of ['hex-view', 'binary-inspector']) {
    it(`is brought into view in <${tag}>, unless there is a top-offset`, async () => {
      const shows = async (attributes) => {
        const { offset, length } = (await mount(tag, { source: pattern(20_000), attributes })).visibleRange;
        return offset <= 9000 && 9000 < offset + length;
      };
      expect(await shows({ 'cursor-offset': 9000 })).to.equal(true);
      expect(await shows({ 'cursor-offset': 9000, 'top-offset': 0 })).to.equal(false);
    });
  }
});

describe('the layout of the inspector', () => {
  it('has the two column headers level', async () => {
    const inspector = await mount('binary-inspector', linked());
    const [bytes, table] = visible(inspector, '[part=header], [part=table-header]').map((header) => {
      const { top, bottom } = header.getBoundingClientRect();
      return [top, bottom];
    });
    expect(bytes).to.deep.equal(table);
  });

  it('leaves rows of bytes beside Find and Values in a window at 200% zoom', async () => {
    const inspector = await mount('binary-inspector', linked({ style: 'width: 640px; height: 320px' }));
    for (const command of ['show-values', 'find']) inspector.runCommand(command);
    await inspector.settled();
    expect(shownLines(inspector).length).to.be.at.least(7);
  });

  it('has splitters that follow the pointer under a transform', async () => {
    const inspector = await mount('binary-inspector', linked({ style: 'transform: scale(0.5)' }));
    inspector.runCommand('show-values');
    await inspector.settled();
    for (const [label, axis] of [
      ['Width of the bytes', 0],
      ['Height of the tools', 1],
      ['Width of Name', 0],
    ]) {
      const where = () => centreOf(visible(inspector, `[aria-label="${label}"]`)[0]);
      const to = where().with(axis, where()[axis] - 20);
      await drag(where(), to);
      await inspector.settled();
      expect(where()[axis], label).to.be.closeTo(to[axis], 2);
    }
  });

  it('gives the tools the room of an unknown format, until a parser is dropped', async () => {
    const inspector = await mount('binary-inspector', { source: pattern(20_000) });
    expect(visible(inspector, '[part=tools]')[0].offsetHeight).to.be.above(inspector.offsetHeight * 0.6);
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([`\ufeffregisterFileType(() => false);\r\n${SCRIPT}`], 'Mine.JS'));
    inspector.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    await inspector.settled();
    expect([inspector.activeSource.size, inspector.activeFormat.name]).to.deep.equal([20_000, 'Mine.JS']);
    expect(shownNames(inspector)).to.contain('Pointer');
  });
});
