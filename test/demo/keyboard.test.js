import { expect } from 'chai';
import { control, devtools, press, textOf, visible } from '../support/elements.js';
import { clickOn, openFrame, retype, violationsIn } from './frame.js';

const { commands } = document.createElement('binary-inspector');
const DEFAULTS = Object.fromEntries(commands.map(({ id, defaultKeys }) => [id, defaultKeys]));

async function openPage() {
  const page = await openFrame({ src: '/demo/keyboard.html' });
  const inspector = page.querySelector('binary-inspector');
  await inspector.settled();
  const box = (command) => page.querySelector(`[aria-label="Bindings of ${command}"]`);
  return {
    page,
    inspector,
    box,
    json: page.querySelector('#json'),
    inEffect: (command) => [...box(command).closest('tr').querySelectorAll('kbd')].map(textOf),
    problems: () => textOf(page.querySelector('#problems')),
    pressed: () => visible(page, '#pressed li').map(textOf),
  };
}

describe('the keyboard page', () => {
  it('lists each command once, and filters them', async () => {
    const { page } = await openPage();
    const listed = () => visible(page, '#table tbody th').map(textOf);
    expect(listed()).to.have.members(Object.keys(DEFAULTS));
    await retype(page.querySelector('#filter'), 'F3');
    expect(listed()).to.deep.equal(['find-next', 'find-previous']);
  });

  it('gives the inspector a sequence from the table, and shows it as it is pressed', async () => {
    const { inspector, box, json, pressed } = await openPage();
    await retype(box('cursor-file-end'), 'g e, ctrl+, or f9');
    expect(JSON.parse(json.value)).to.deep.equal({ 'cursor-file-end': ['g e', 'ctrl+,', 'f9'] });
    inspector.focus();
    await press('ArrowRight');
    // With one time stamp, so that a busy machine cannot part the two strokes.
    const timestamp = Date.now() / 1000;
    for (const key of 'ge') await devtools('Input.dispatchKeyEvent', { type: 'keyDown', key, timestamp });
    await press('Alt+Shift+KeyX');
    expect(pressed()).to.deep.equal(['alt+shift+x not bound', 'g e cursor-file-end', 'right cursor-right']);
    expect(inspector.cursorOffset).to.equal(inspector.activeSource.size - 1);
  });

  it('shows the JSON in the table, with the key that another command lost, until it is reset', async () => {
    const { page, box, json, inEffect } = await openPage();
    await retype(json, '{"go-to": "ctrl+f"}');
    expect([box('go-to').value, inEffect('go-to'), inEffect('find')]).to.deep.equal([
      'ctrl+f',
      ['Ctrl+F'],
      [],
    ]);
    await clickOn(control(page, 'Reset go-to'));
    expect([json.value, box('go-to').value, inEffect('find')]).to.deep.equal(['', 'mod+g', ['Ctrl+F']]);
  });

  it('names a bad binding and keeps the default, and lets no table edit overwrite bad JSON', async () => {
    const { page, box, json, inEffect, problems } = await openPage();
    await retype(box('find'), 'ctrl+foo');
    expect(problems()).to.include('"foo" is not a key');
    expect([box('find').ariaInvalid, inEffect('find')]).to.deep.equal(['true', ['Ctrl+F']]);
    expect(await violationsIn(page)).to.deep.equal([]);
    await retype(json, '{"find": ');
    expect(problems()).to.include('not valid JSON');
    expect(box('find').disabled).to.equal(true);
    await clickOn(control(page, 'Like Vim'));
    expect([problems(), box('find').disabled]).to.deep.equal(['', false]);
  });
});

describe('the keyboard guide', () => {
  it('has each command with its default bindings', async () => {
    const rows = (await (await fetch('/docs/keyboard.md')).text()).split('\n').map((line) => line.split('|'));
    // One row stands for all that extend the selection.
    const commands = Object.keys(DEFAULTS).filter((name) => !/^select-(?!all)/.test(name));
    const missing = commands.filter((command) => {
      const row = rows.find(([, names]) => names?.includes(`\`${command}\``));
      return !row || [DEFAULTS[command] ?? []].flat().some((binding) => !row[2].includes(`\`${binding}\``));
    });
    expect(missing).to.deep.equal([]);
  });
});
