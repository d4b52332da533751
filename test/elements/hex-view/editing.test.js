import { expect } from 'chai';
import fc from 'fast-check';
import { EditableSource } from '../../../src/index.ts';
import { until } from '../../support/async.js';
import { fromHex, fromText, pattern, patternSource, toHex } from '../../support/bytes.js';
import {
  bytesOf,
  click,
  control,
  create,
  devtools,
  downloadOf,
  keep,
  messages,
  mount,
  press,
  record,
  type,
  visible,
} from '../../support/elements.js';
import { kindsAt, pointOf, shownLines } from '../../support/screen.js';

async function mountEditor(source, properties) {
  const view = await mount('hex-view', {
    source: typeof source === 'string' ? fromHex(source) : source,
    editable: true,
    ...properties,
  });
  view.focus();
  return view;
}

const hexIn = async (view) => toHex(await bytesOf(view));

async function paste(view, text) {
  await navigator.clipboard.writeText(text);
  await press('Control+v');
  await view.settled();
}

async function key(event) {
  await devtools('Input.dispatchKeyEvent', { type: 'keyDown', ...event });
  await devtools('Input.dispatchKeyEvent', { type: 'keyUp', key: event.key, code: event.code });
}

describe('typing in <hex-view>', () => {
  it('commits a byte after two digits, shows the first meanwhile, and marks the change', async () => {
    const original = fromHex('001122');
    const view = await mountEditor(original);
    const edits = record(view, 'edit');
    await type('A');
    await view.settled();
    expect([shownLines(view)[0].slice(10, 12), edits.length]).to.deep.equal(['a_', 0]);
    await type('b');
    await view.settled();
    expect([await hexIn(view), view.cursorOffset, view.modified, toHex(original)]).to.deep.equal([
      'ab1122',
      1,
      true,
      '001122',
    ]);
    expect([0, 1].map((offset) => kindsAt(view, offset).includes('modified'))).to.deep.equal([true, false]);
    expect(edits.map(({ change }) => change)).to.deep.equal([{ offset: 0, removed: 1, inserted: 1 }]);
  });

  it('drops a first digit when the cursor moves, and names a key that is no digit', async () => {
    const view = await mountEditor('0011');
    await press('a', 'ArrowRight', 'b', 'Backspace', 'z');
    await view.settled();
    expect(await hexIn(view)).to.equal('0011');
    expect(messages(view)).to.contain('“z” is not a hex digit');
  });

  it('inserts after Insert, appends after the last byte, and fills an empty file', async () => {
    const view = await mountEditor('');
    await type('0102');
    await press('Home', 'Insert');
    await type('ff');
    await view.settled();
    await click(pointOf(view, 3));
    await type('03');
    expect(await hexIn(view)).to.equal('ff010203');
  });

  it('types text in the current encoding, and refuses a character that it lacks', async () => {
    const view = await mountEditor('', { encoding: 'utf-16be' });
    await press('Tab');
    await type('?é');
    view.encoding = 'ascii';
    await view.settled();
    await type('é');
    await view.settled();
    expect(await hexIn(view)).to.equal('003f00e9');
    expect(messages(view)).to.contain('has no "é"');
    expect(visible(view, 'dialog')).to.have.length(0);
  });

  it('switches columns with Tab, and lets Escape and then Tab leave', async () => {
    const view = await mountEditor('00');
    const next = keep(create('button'));
    await press('Tab', 'Tab', 'Escape', 'ArrowRight', 'Tab');
    expect(document.activeElement).to.equal(view);
    await press('Escape', 'Tab');
    expect(document.activeElement).to.equal(next);
  });

  it('replaces a selection, and deletes with Delete and Backspace', async () => {
    const view = await mountEditor('001122334455', { selection: { offset: 1, length: 3 } });
    await type('ee');
    expect(await hexIn(view)).to.equal('00ee4455');
    await press('Backspace', 'Delete');
    expect(await hexIn(view)).to.equal('0055');
    await press('Control+a', 'Delete', 'Delete', 'Backspace');
    expect(await hexIn(view)).to.equal('');
  });

  it('undoes and redoes, with the cursor and the selection', async () => {
    const view = await mountEditor('00112233', { selection: { offset: 1, length: 2 } });
    await press('Delete', 'Control+End', 'Control+z');
    expect([await hexIn(view), view.selection, view.modified]).to.deep.equal([
      '00112233',
      { offset: 1, length: 2 },
      false,
    ]);
    for (const redo of ['Control+y', 'Control+Shift+z']) {
      await press('Control+End', redo);
      expect([await hexIn(view), view.cursorOffset]).to.deep.equal(['0033', 1]);
      view.undo();
    }
  });

  it('takes the numpad, AZERTY digits, AltGr, an IME and an on-screen keyboard, and fires no shortcut', async () => {
    const view = await mountEditor('', {
      encoding: 'utf-8',
      keymap: { 'select-all': ['ctrl+alt+e', 'shift+2', '1'] },
    });
    await key({ key: '1', code: 'Numpad1', text: '1', location: 3, windowsVirtualKeyCode: 97 });
    await key({ key: '2', code: 'Digit2', text: '2', modifiers: 8, windowsVirtualKeyCode: 50 });
    await press('Tab');
    await devtools('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: '€',
      code: 'KeyE',
      modifiers: 3,
      windowsVirtualKeyCode: 69,
    });
    await devtools('Input.insertText', { text: '€' });
    await devtools('Input.imeSetComposition', { text: 'ni', selectionStart: 2, selectionEnd: 2 });
    expect(await hexIn(view)).to.equal('12e282ac');
    await devtools('Input.insertText', { text: '你' });
    await key({ key: 'Unidentified', windowsVirtualKeyCode: 229 });
    await devtools('Input.insertText', { text: 'a' });
    expect(await hexIn(view)).to.equal('12' + toHex(fromText('€你a')));
    await key({ key: 'я', code: 'KeyZ', modifiers: 2, windowsVirtualKeyCode: 90 });
    expect(await hexIn(view)).to.equal('12' + toHex(fromText('€你')));
  });

  it('changes nothing unless it is editable', async () => {
    const view = await mountEditor('0011', { editable: false });
    await press('a', 'a', 'Delete');
    await paste(view, 'ff');
    expect([await hexIn(view), view.replace({ offset: 0, length: 1 }, fromHex('ff'))]).to.deep.equal([
      '0011',
      false,
    ]);
  });

  it('fills a range with a pattern, a tebibyte at once', async () => {
    const view = await mountEditor(patternSource(2 ** 40));
    await press('Control+a');
    view.runCommand('fill');
    await view.settled();
    await type('de ad');
    await press('Enter');
    await view.settled();
    expect(toHex(await view.activeSource.read(2 ** 40 - 3, 9))).to.equal('addead');
  });

  it('agrees with a plain array for any keys', async () => {
    const keys = fc.array(
      fc.constantFrom('5', 'c', 'ArrowLeft', 'ArrowRight', 'Delete', 'Backspace', 'Insert'),
      { minLength: 15, maxLength: 25 },
    );
    const property = fc.asyncProperty(keys, async (list) => {
      const view = await mountEditor(pattern(3));
      const bytes = [...pattern(3)];
      let [cursor, inserting, digit] = [0, false, ''];
      for (const name of list) {
        if (name === 'Insert') inserting = !inserting;
        else if (name.length === 1 && (digit += name).length === 1) continue;
        else if (name.length === 1) bytes.splice(cursor++, inserting ? 0 : 1, parseInt(digit, 16));
        else if (name.startsWith('Arrow'))
          cursor = Math.max(0, Math.min(bytes.length, cursor + (name === 'ArrowLeft' ? -1 : 1)));
        else if (!digit && name === 'Delete') bytes.splice(cursor, 1);
        else if (!digit && cursor > 0) bytes.splice(--cursor, 1);
        if (name !== 'Insert') digit = '';
      }
      await press(...list);
      expect([await hexIn(view), view.cursorOffset]).to.deep.equal([toHex(bytes), cursor]);
      view.remove();
    });
    await fc.assert(property, { seed: 5, numRuns: 8 });
  });
});

describe('the clipboard in <hex-view>', () => {
  it('pastes hex as people write it, and refuses anything else whole', async () => {
    const view = await mountEditor('');
    for (const text of [
      'AA01BB',
      '{0xAA, 0x01, 0xBB};\r\n',
      '00000000: aa01 bb                                  ...',
    ])
      await paste(view, text);
    for (const text of ['abc', 'zz']) {
      await paste(view, text);
      expect(messages(view)).to.not.equal('');
    }
    expect(await hexIn(view)).to.equal('aa01bb'.repeat(3));
  });

  it('carries any bytes through the text column, by copy and by cut', async () => {
    const view = await mountEditor('0d0a00ff');
    await press('Tab', 'Control+a', 'Control+c', 'Control+End', 'Control+v');
    await view.settled();
    expect(await hexIn(view)).to.equal('0d0a00ff0d0a00ff');
    view.selection = { offset: 0, length: 3 };
    await press('Control+x');
    await view.settled();
    await press('Control+End', 'Control+v');
    expect(await hexIn(view)).to.equal('ff0d0a00ff0d0a00');
  });

  it('copies hex, and other forms from the context menu', async () => {
    const view = await mountEditor(fromText('Hi!'), { editable: false, selection: { offset: 0, length: 3 } });
    await press('Control+c');
    expect(await navigator.clipboard.readText()).to.equal('48 69 21');
    await click(pointOf(view, 1), 'right');
    await view.settled();
    await click(control(view, 'Copy as Base64'));
    await view.settled();
    expect(await navigator.clipboard.readText()).to.equal('SGkh');
    await press('Shift+F10');
    await view.settled();
    await press('ArrowDown', 'Enter');
    await view.settled();
    expect(await navigator.clipboard.readText()).to.equal('Hi!');
    expect(document.activeElement).to.equal(view);
  });

  it('offers to save a gigabyte in place of copying it, and cuts none of it', async () => {
    const source = patternSource(2 ** 30);
    const view = await mountEditor(source);
    await press('Control+a', 'Control+x');
    await view.settled();
    expect(messages(view)).to.contain('Copying is limited to 16 MiB').and.contain('Save selection');
    expect([view.modified, source.reads.length]).to.deep.equal([false, 1]);
  });
});

describe('a host that owns the data', () => {
  for (const [name, defer] of Object.entries({
    'at once': (apply) => apply(),
    later: (apply) => setTimeout(apply, 20),
  })) {
    it(`gets each intent, and the view follows when it applies them ${name}`, async () => {
      const store = new EditableSource(fromHex('0000'));
      const source = {
        get size() {
          return store.size;
        },
        read: (...range) => store.read(...range),
        subscribe: (listener) => store.subscribe(listener),
      };
      const view = await mountEditor(source);
      const events = record(view, 'before-edit', 'edit');
      view.addEventListener('before-edit', (event) => {
        const { intent } = event;
        event.preventDefault();
        defer(() =>
          intent.type === 'replace' ? store.replace(intent.range, intent.bytes) : store[intent.type](),
        );
      });
      await type('a1b2c3');
      await press('Control+z');
      await view.settled();
      expect(shownLines(view)[0]).to.match(/^00000000 {2}a1 b2 {3}/);
      expect(
        events.map(({ intent, column }) => [intent.type, intent.range?.offset, column].join()),
      ).to.deep.equal(['replace,0,hex', 'replace,1,hex', 'replace,2,hex', 'undo,,hex']);
      expect(view.activeSource).to.equal(source);
    });
  }

  it('can refuse an edit', async () => {
    const view = await mountEditor('00');
    view.addEventListener('before-edit', (event) => event.preventDefault());
    await type('ff');
    expect([await hexIn(view), view.cursorOffset]).to.deep.equal(['00', 0]);
  });
});

describe('saving from <hex-view>', () => {
  const picker = window.showSaveFilePicker;
  afterEach(() => (window.showSaveFilePicker = picker));
  const asksBeforeLeaving = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));
  const fileHex = async (handle) => toHex(await (await handle.getFile()).bytes());

  async function diskFile(hex) {
    const handle = await (
      await navigator.storage.getDirectory()
    ).getFileHandle('saved.bin', { create: true });
    await new Blob([fromHex(hex)]).stream().pipeTo(await handle.createWritable());
    return handle;
  }

  it('writes over the file that it is reading, and editing goes on', async () => {
    const handle = await diskFile('001122');
    let asked = 0;
    window.showSaveFilePicker = async () => (asked++, handle);
    const view = await mountEditor(await handle.getFile());
    const saves = record(view, 'save');
    await press('Delete');
    expect(asksBeforeLeaving()).to.equal(true);
    await press('Control+s');
    await view.settled();
    expect([await fileHex(handle), view.modified, asksBeforeLeaving()]).to.deep.equal(['1122', false, false]);
    await type('ff');
    await press('Control+s');
    await view.settled();
    expect([await fileHex(handle), asked, saves.length, messages(view)]).to.deep.equal(['ff22', 1, 2, '']);
  });

  it('asks before it overwrites what another program wrote since the last save', async () => {
    const handle = await diskFile('001122');
    window.showSaveFilePicker = async () => diskFile('');
    const view = await mountEditor(await handle.getFile());
    const saveAndAnswer = async (answer) => {
      await press('Control+s');
      await until(() => visible(view, 'dialog').length);
      await click(control(view, answer));
      await view.settled();
    };
    await press('Delete', 'Control+s');
    await view.settled();
    await diskFile('aabbccdd');
    await saveAndAnswer('Overwrite');
    expect([await fileHex(handle), view.modified]).to.deep.equal(['1122', false]);
    await diskFile('aabbccdd');
    await saveAndAnswer('Cancel');
    expect([await fileHex(handle), view.modified]).to.deep.equal(['aabbccdd', true]);
  });

  it('says why a save failed, and keeps the edits', async () => {
    const createWritable = () => Promise.reject(new DOMException('', 'QuotaExceededError'));
    window.showSaveFilePicker = async () => Object.assign(await diskFile(''), { createWritable });
    const view = await mountEditor('0011');
    await press('Delete', 'Control+s');
    await view.settled();
    expect(messages(view)).to.contain('not enough space');
    expect([await hexIn(view), view.modified]).to.deep.equal(['11', true]);
  });

  it('shows progress, and can be cancelled', async () => {
    const handle = await diskFile('77');
    window.showSaveFilePicker = async () => handle;
    const hang = (signal) =>
      new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    const view = await mountEditor({
      size: 1e9,
      read: async (offset, length, { signal }) => (offset > 1e7 ? hang(signal) : new Uint8Array(length)),
    });
    await press('Delete', 'Control+s');
    await until(() => visible(view, 'progress').length);
    await click(control(view, 'Cancel'));
    await view.settled();
    expect(messages(view)).to.contain('cancelled');
    expect([await fileHex(handle), view.modified]).to.deep.equal(['77', true]);
  });

  it('downloads a selection where there is no picker', async () => {
    window.showSaveFilePicker = undefined;
    const view = await mountEditor(new File([fromHex('00112233')], 'a.dat'), {
      selection: { offset: 1, length: 2 },
    });
    const { name, blob } = await downloadOf(() => view.runCommand('save-selection'));
    expect([name, toHex(await blob.bytes())]).to.deep.equal(['a-1-2.bin', '1122']);
  });

  it('says that the file changed on disk, and keeps the edits', async () => {
    const handle = await diskFile('00'.repeat(100_000));
    const view = await mountEditor(await handle.getFile());
    await type('ab');
    await (await navigator.storage.getDirectory()).removeEntry('saved.bin');
    await press('Control+End');
    await view.settled();
    expect(messages(view)).to.contain('changed on disk');
    expect([view.modified, toHex(await view.activeSource.read(0, 1))]).to.deep.equal([true, 'ab']);
  });
});
