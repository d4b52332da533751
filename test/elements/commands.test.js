import { expect } from 'chai';
import { fromHex, pattern } from '../support/bytes.js';
import { click, control, mount, press, textOf, type, visible } from '../support/elements.js';
import { withScript } from '../support/sample.js';
import { inspect, panelText, untilPanelSays } from './binary-inspector/tools/support.js';

const infoOf = (element, id) => element.commands.find((command) => command.id === id);

for (const tag of ['hex-view', 'binary-inspector']) {
  describe(`the commands of <${tag}>`, () => {
    it('say whether there is anything to undo, redo or copy', async () => {
      const element = await mount(tag, { source: fromHex('00'), editable: true });
      const state = () => [element.canUndo, element.canRedo, infoOf(element, 'undo').enabled];
      expect(state()).to.deep.equal([false, false, false]);
      expect(['undo', 'redo', 'copy', 'cancel'].map((id) => element.runCommand(id))).not.to.include(true);
      expect(element.replace({ offset: 5, length: 1 }, fromHex('01'))).to.equal(false);
      element.replace({ offset: 0, length: 1 }, fromHex('01'));
      expect(state()).to.deep.equal([true, false, true]);
      expect([element.runCommand('undo'), element.runCommand('undo')]).to.deep.equal([true, false]);
      expect(state()).to.deep.equal([false, true, false]);
    });

    it('are listed with their labels and the keys in effect, and need a source', async () => {
      const element = await mount(tag, { keymap: { 'go-to': ':' } });
      expect(infoOf(element, 'go-to')).to.deep.include({
        label: 'Go to…',
        keys: ['shift+;'],
        enabled: false,
      });
      element.source = pattern(3);
      expect(infoOf(element, 'go-to').enabled).to.equal(true);
    });
  });
}

describe('the commands of <binary-inspector>', () => {
  for (const place of ['Open', 'Filter by name or value']) {
    it(`take their keys while the focus is on ${place}`, async () => {
      const inspector = await inspect({ ...withScript(), keymap: { 'show-hashes': 'alt+h' } });
      control(inspector, place).focus();
      await press('Alt+h');
      await untilPanelSays(inspector, 'SHA-256');
      expect(panelText(inspector)).to.contain('MD5');
    });
  }

  it('leave the first file alone for a key that is pressed in the compared one', async () => {
    const inspector = await inspect({ source: pattern(9), compareSource: pattern(8), editable: true });
    await click(visible(inspector, 'hex-view')[1]);
    await press('Delete');
    expect(inspector.modified).to.equal(false);
  });
});

describe('help', () => {
  const entries = (element) => visible(element, 'dialog [role=group] .grow').map(textOf);

  it('lists the commands by group, filters them, and runs the first on Enter', async () => {
    const inspector = await inspect(withScript());
    inspector.focus();
    await press('?');
    expect(visible(inspector, 'dialog h3').map(textOf)).to.include.members([
      'File',
      'Cursor',
      'Fields',
      'Tools',
    ]);
    expect(control(visible(inspector, 'dialog')[0], 'Undo').disabled).to.equal(true);
    await type('all SELECT');
    expect(entries(inspector)).to.deep.equal(['Select all']);
    await press('Enter');
    expect([visible(inspector, 'dialog').length, inspector.selection]).to.deep.equal([
      0,
      { offset: 0, length: 15 },
    ]);
  });

  it('runs the entry that is clicked, and gives it the keyboard', async () => {
    const view = await mount('hex-view', { source: pattern(99) });
    view.runCommand('help');
    await click(control(view, 'Go to…'));
    await type('32');
    await press('Enter');
    expect(view.cursorOffset).to.equal(32);
  });
});
