import { expect } from 'chai';
import { fromHex } from '../../support/bytes.js';
import {
  all,
  bytesOf,
  click,
  control,
  messages,
  mount,
  press,
  record,
  textOf,
  type,
  visible,
} from '../../support/elements.js';
import { demoFile, withScript } from '../../support/sample.js';
import { pointOf, rowNamed } from '../../support/screen.js';

const text = (string) => new TextEncoder().encode(string);
const textIn = async (element) => new TextDecoder().decode(await bytesOf(element));
const dialogs = (element) => visible(element, 'dialog').map(textOf);
const toolbar = (inspector) => textOf(all(inspector, '[part=toolbar]')[0]);

async function editing(properties, tag = 'binary-inspector') {
  const element = await mount(tag, { source: text('Usage: %s now'), editable: true, ...properties });
  await click(pointOf(element, 0, 'text'));
  element.selection = { offset: 0, length: 9 };
  return element;
}

describe('size-changes', () => {
  for (const [tag, sizeChanges, expected] of [
    ['hex-view', undefined, 'Hallo'],
    ['binary-inspector', 'allow', 'Hallo'],
    ['binary-inspector', undefined, 'Hallo: %s now'],
    ['hex-view', ' Never', 'Hallo: %s now'],
  ]) {
    it(`${sizeChanges ?? 'by default'} makes typing over a selection in <${tag}> give “${expected}”`, async () => {
      const element = await editing(sizeChanges && { sizeChanges }, tag);
      await type('Hallo');
      expect([await textIn(element), dialogs(element)]).to.deep.equal([expected, []]);
    });
  }

  it('asks once for each file, and shows the changed size', async () => {
    const inspector = await editing();
    await press('Delete');
    await inspector.settled();
    expect(dialogs(inspector)[0]).to.contain('removes 9 bytes');
    await press('Escape');
    expect(inspector.modified).to.equal(false);
    await press('Delete');
    await click(control(inspector, 'Change the size'));
    await press('Delete');
    expect(await textIn(inspector)).to.equal('now');
    expect(toolbar(inspector)).to.contain('−10 bytes');

    inspector.source = text('other');
    await inspector.settled();
    expect(toolbar(inspector)).not.to.contain('−');
    await press('Delete');
    expect(dialogs(inspector)).to.have.length(1);
  });

  it('asks before Insert bytes, and gives the keyboard back', async () => {
    const inspector = await editing();
    inspector.runCommand('insert-bytes');
    await inspector.settled();
    await press('Enter');
    await click(control(inspector, 'Change the size'));
    await type('>');
    expect(await textIn(inspector)).to.equal('>Usage: %s now');
  });

  it('asks before the page hears of the edit', async () => {
    const inspector = await editing();
    const events = record(inspector, 'before-edit');
    await press('Control+x');
    expect(events).to.have.length(0);
    await click(control(inspector, 'Change the size'));
    await inspector.settled();
    expect([events.length, await textIn(inspector), await navigator.clipboard.readText()]).to.deep.equal([
      1,
      ' now',
      'Usage: %s',
    ]);
  });

  it('takes insert mode for consent, also after it is left', async () => {
    const inspector = await editing();
    await press('Insert', 'Insert', 'Delete');
    expect(await textIn(inspector)).to.equal(' now');
  });

  it('asks before Replace all, and then does it', async () => {
    const inspector = await editing();
    await press('Control+h');
    await type('%s');
    await click(control(inspector, 'Replace all'));
    await inspector.settled();
    expect(inspector.modified).to.equal(false);
    await click(control(inspector, 'Change the size'));
    await inspector.settled();
    expect(await textIn(inspector)).to.equal('Usage:  now');
  });

  it('refuses with the reason under never, but not a program', async () => {
    for (const keys of [['Delete'], ['Backspace'], ['Control+x'], ['Insert'], ['Control+End', 'x']]) {
      const inspector = await editing({ sizeChanges: 'never' });
      await press(...keys);
      await inspector.settled();
      expect([inspector.modified, messages(inspector).includes('change the size')], keys).to.deep.equal([
        false,
        true,
      ]);
      inspector.replace({ offset: 0, length: 10 }, new Uint8Array());
      expect(await textIn(inspector)).to.equal('now');
      inspector.remove();
    }
  });

  it('names a value that it does not know, and is careful meanwhile', async () => {
    const view = await editing({ sizeChanges: 'no' }, 'hex-view');
    await type('H');
    expect(messages(view)).to.contain('size-changes must be allow, ask or never');
    expect(await textIn(view)).to.equal('Hsage: %s now');
  });
});

describe('computed edits', () => {
  const BYTES = '00 0102030405060708 ff';
  const selected = () =>
    mount('hex-view', { source: fromHex(BYTES), editable: true, selection: { offset: 1, length: 8 } });

  for (const [command, input, expected] of [
    ['xor-bytes', 'ff 00', 'fe02fc04fa06f808'],
    ['add-to-bytes', 'ff', '0001020304050607'],
    ['reverse-bytes', '', '0807060504030201'],
    ['swap-bytes-16', '', '0201040306050807'],
    ['swap-bytes-32', '', '0403020108070605'],
    ['swap-bytes-64', '', '0807060504030201'],
  ]) {
    it(`${command} changes the selection, as one step`, async () => {
      const view = await selected();
      view.runCommand(command);
      await view.settled();
      if (input) await type(`${input}\n`);
      expect(await bytesOf(view)).to.deep.equal(fromHex(`00 ${expected} ff`));
      expect(view.selection).to.deep.equal({ offset: 1, length: 8 });
      view.undo();
      expect(await bytesOf(view)).to.deep.equal(fromHex(BYTES));
    });
  }

  it('are in a menu of their own, and refuse half a word', async () => {
    const view = await selected();
    view.selection = { offset: 1, length: 3 };
    await click(pointOf(view, 2), 'right');
    await click(control(view, 'Transform'));
    await click(control(view, 'Swap the byte order of 16-bit words'));
    await view.settled();
    expect([view.modified, messages(view)]).to.deep.equal([
      false,
      'The length of the selection must be a multiple of 2 bytes.',
    ]);
  });

  it('insert any number of bytes of a pattern', async () => {
    const view = await selected();
    view.runCommand('insert-bytes');
    await view.settled();
    await type('1TiB');
    await press('Tab');
    await type('ab cd\n');
    expect(view.activeSource.size).to.equal(2 ** 40 + 10);
    expect(await view.activeSource.read(2 ** 40 - 1, 4)).to.deep.equal(fromHex('abcd0102'));
  });
});

describe('a new file', () => {
  it('is empty and ready for typing', async () => {
    const inspector = await mount('binary-inspector');
    inspector.runCommand('new-file');
    await inspector.settled();
    await type('cafe');
    expect(await bytesOf(inspector)).to.deep.equal(fromHex('cafe'));
  });

  it('takes hex or text from the clipboard', async () => {
    for (const [copied, bytes] of [
      ['0x48, 0x69', text('Hi')],
      ['Grüße', text('Grüße')],
    ]) {
      const inspector = await mount('binary-inspector');
      await navigator.clipboard.writeText(copied);
      inspector.runCommand('new-from-clipboard');
      await inspector.settled();
      expect(await bytesOf(inspector)).to.deep.equal(bytes);
    }
  });
});

describe('Fix', () => {
  it('mends the checksum of a PNG, once Edit is on', async () => {
    const whole = await (await fetch(demoFile('gradient.png'))).bytes();
    const inspector = await mount('binary-inspector', {
      source: whole.with(29, whole[29] ^ 1),
      selection: { offset: 29, length: 4 },
    });
    await click(control(inspector, 'Fix'));
    await inspector.settled();
    expect(messages(inspector)).to.contain('Edit has to be on');
    await click(control(inspector, 'Edit'));
    await inspector.settled();
    expect(messages(inspector)).to.equal('');
    await click(control(inspector, 'Fix'));
    expect(await bytesOf(inspector)).to.deep.equal(whole);
    await inspector.settled();
    await press('Control+z');
    expect(inspector.modified).to.equal(false);
  });
});

describe('a command that cannot run', () => {
  it('says that Edit is off', async () => {
    for (const key of ['F2', 'Control+h']) {
      const inspector = await mount('binary-inspector', withScript());
      await click(rowNamed(inspector, 'Count'));
      await press(key);
      await inspector.settled();
      expect(messages(inspector), key).to.contain('Turn Edit on');
      inspector.remove();
    }
  });

  it('says what an embedded file cannot do', async () => {
    const inspector = await mount('binary-inspector', withScript());
    inspector.viewState = {
      version: 1,
      embedded: [{ name: 'in', range: { offset: 2, length: 8 }, compression: 'stored' }],
    };
    await inspector.settled();
    inspector.focus();
    for (const [key, reason] of [
      ['Control+b', 'outer file'],
      ['Control+e', 'read-only'],
    ]) {
      await press(key);
      await inspector.settled();
      expect(messages(inspector)).to.contain(reason);
    }
  });
});
