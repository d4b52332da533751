import { expect } from 'chai';
import { inspect, panelText, withPanel } from '../elements/binary-inspector/tools/support.js';
import { fromHex, pattern, toHex } from '../support/bytes.js';
import { click, control, keep, messages, mount, press, textOf, visible } from '../support/elements.js';
import { withScript } from '../support/sample.js';
import { kindsAt, pointOf, shownNames } from '../support/screen.js';

const paragraph = (text) => Object.assign(document.createElement('p'), { textContent: text });
const fail = () => {
  throw new Error('<b>Broken</b>');
};
const tabs = (inspector) => visible(inspector, '[part=tool-tabs] [role=tab]').map(textOf);

/** An extension with one panel, which collects the contexts that it is given. */
function withOwnPanel(create = () => paragraph('Here')) {
  const contexts = [];
  const panel = { id: 'own', label: 'Own', create: (context) => (contexts.push(context), create(context)) };
  return { contexts, extensions: [{ panels: [panel] }] };
}

describe('the panel of an extension', () => {
  it('follows the selection, the bytes and the parse through one source', async () => {
    const { contexts, extensions } = withOwnPanel();
    const inspector = await withPanel('Own', { ...withScript(), extensions, editable: true });
    const [context] = contexts;
    const { source, revision } = context;
    let seen;
    context.subscribe(() => (seen = [context.selection, context.element.fieldAt(0)?.field.value]));
    const changes = [];
    source.subscribe((change) => changes.push(change));
    inspector.replace({ offset: 0, length: 1 }, fromHex('58'));
    await inspector.settled();
    expect(seen).to.deep.equal([{ offset: 0, length: 1 }, 'XEMO']);
    expect(changes).to.deep.equal([{ offset: 0, removed: 1, inserted: 1 }]);
    expect(toHex(await source.read(0, 2))).to.equal('5845');
    expect([context.source === source, context.revision === revision, contexts.length]).to.deep.equal([
      true,
      false,
      1,
    ]);
  });

  const ends = {
    'it is closed': (inspector) => click(control(inspector, 'Own')),
    'another file is shown': (inspector) => (inspector.source = pattern(50)),
    'the extension is taken away': (inspector) => (inspector.extensions = []),
    'the inspector is removed': (inspector) => inspector.remove(),
  };
  for (const [when, end] of Object.entries(ends)) {
    it(`ends, with its marks and its listeners, when ${when}`, async () => {
      const { contexts, extensions } = withOwnPanel();
      const inspector = await withPanel('Own', { source: pattern(40), extensions });
      const [context] = contexts;
      context.highlight([{ offset: 3, length: 1 }]);
      await inspector.settled();
      expect([kindsAt(inspector, 3), context.signal.aborted]).to.deep.equal([['fill'], false]);
      await end(inspector);
      await inspector.settled();
      let calls = 0;
      context.subscribe(() => calls++);
      keep(inspector).cursorOffset = 9;
      await inspector.settled();
      expect([kindsAt(inspector, 3), context.signal.aborted, calls]).to.deep.equal([[], true, 0]);
    });
  }

  const failures = {
    throws: fail,
    rejects: async () => fail(),
    'has a listener that throws': (context) => (context.subscribe(fail), paragraph('Here')),
  };
  for (const [how, create] of Object.entries(failures)) {
    it(`shows its error in its own place if it ${how}, and the rest goes on`, async () => {
      const inspector = await withPanel('Own', {
        ...withScript(),
        extensions: withOwnPanel(create).extensions,
      });
      expect(panelText(inspector)).to.equal('Own failed: <b>Broken</b>');
      expect(visible(inspector, '[part~=notice]')).to.have.length(0);
      await click(control(inspector, 'Values'));
      await inspector.settled();
      expect([panelText(inspector).includes('uint8'), shownNames(inspector)[0]]).to.deep.equal([
        true,
        'Magic',
      ]);
    });
  }

  it('is among those that the panels attribute chooses from', async () => {
    const [{ panels }] = withOwnPanel().extensions;
    const commands = [{ id: 'mine', label: 'Mine', run() {} }];
    const inspector = await inspect({
      source: pattern(9),
      extensions: [{ panels, commands }],
      panels: 'own map',
    });
    expect([tabs(inspector), inspector.runCommand('mine')]).to.deep.equal([['Map', 'Own'], true]);
    inspector.panels = 'map';
    expect([inspector.runCommand('show-own'), inspector.runCommand('mine')]).to.deep.equal([false, false]);
  });
});

describe('the command of an extension', () => {
  for (const tag of ['hex-view', 'struct-view', 'binary-inspector']) {
    it(`runs in <${tag}> by its keys, by a keymap's and by name, while it is enabled`, async () => {
      const sizes = [];
      const command = {
        id: 'measure',
        label: 'Measure',
        keys: 'alt+m',
        enabled: ({ selection }) => selection !== null,
        run: ({ source }) => sizes.push(source.size),
      };
      const element = await mount(tag, { ...withScript(), extensions: [{ commands: [command] }] });
      const listed = () => element.commands.find(({ id }) => id === 'measure');
      expect([element.runCommand('measure'), listed().enabled]).to.deep.equal([false, false]);
      element.selection = { offset: 1, length: 1 };
      element.focus();
      await press('Alt+m');
      element.keymap = { measure: 'f9' };
      await press('Alt+m', 'F9');
      expect([element.runCommand('measure'), sizes]).to.deep.equal([true, [15, 15, 15]]);
      expect(listed()).to.deep.include({ label: 'Measure', keys: ['f9'], enabled: true });
      expect(messages(element)).to.equal('');
    });
  }

  it('is in the menu of a hex view', async () => {
    const run = ({ select }) => select({ offset: 4, length: 2 });
    const view = await mount('hex-view', {
      source: pattern(9),
      extensions: [{ commands: [{ id: 'x', label: 'Mine', run }] }],
    });
    await click(pointOf(view, 1), 'right');
    await click(control(view, 'Mine'));
    expect(view.selection).to.deep.equal({ offset: 4, length: 2 });
  });

  it('that fails is named in a bar, and throws to no caller', async () => {
    for (const faulty of [{ run: fail }, { run: async () => fail() }, { run() {}, enabled: fail }]) {
      const inspector = await inspect({
        source: pattern(9),
        extensions: [{ commands: [{ id: 'x', label: 'Mine', ...faulty }] }],
      });
      inspector.runCommand('x');
      await inspector.settled();
      expect(messages(inspector)).to.contain('Mine failed: <b>Broken</b>');
      inspector.remove();
    }
  });
});

describe('an extension with mistakes', () => {
  it('has a value type that throws in its own row', async () => {
    const extensions = [{ valueTypes: [{ label: 'Mine', read: fail }] }];
    const inspector = await withPanel('Values', { source: fromHex('07'), extensions });
    expect(['Mine', 'uint8'].map((label) => control(inspector, label).control.value)).to.deep.equal([
      '<b>Broken</b>',
      '7',
    ]);
  });

  it('is told which part was left out, and keeps the others', async () => {
    const commands = [
      { id: 'a', label: 'A' },
      { id: 'find', label: 'Again', run: fail },
      { id: 'b', label: 'B', run() {} },
    ];
    const inspector = await inspect({ source: pattern(9), extensions: [null, { commands }] });
    expect(messages(inspector))
      .to.contain('commands[0].run of an extension must be a function')
      .and.contain('already a command "find"');
    expect(['a', 'b', 'find'].map((id) => inspector.runCommand(id))).to.deep.equal([false, true, true]);
  });
});
