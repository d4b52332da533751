import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { handleKeyboard } from '../../src/keyboard/handle-keyboard.ts';
import { resolveKeymap } from '../../src/keyboard/keymap.ts';
import { normalize } from '../../src/keyboard/normalize.ts';

const KONAMI = 'up up down down left right left right b a';

describe('handleKeyboard', () => {
  let element, dispose, now;

  beforeEach(() => {
    element = document.body.appendChild(document.createElement('div'));
    element.tabIndex = 0;
    now = 1000;
  });

  afterEach(() => {
    dispose();
    element.remove();
  });

  /** Consumes the given bindings, or else every key, and lists what it consumed. */
  function listen(bindings, options) {
    const fired = [];
    const onKey = (key) => {
      if (bindings && !bindings.some((binding) => normalize(binding) === key)) return false;
      fired.push(key);
      return true;
    };
    dispose = handleKeyboard({ element, onKey, ...options });
    return fired;
  }

  function press(key, init = {}, target = element) {
    const event = new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true, ...init });
    Object.defineProperty(event, 'timeStamp', { value: (now += init.after ?? 10) });
    target.dispatchEvent(event);
    return event;
  }

  it('recognises combinations and sequences of real keys', async () => {
    const bindings = ['ctrl+alt+shift+enter', ':', 'shift+a shift+d', 'space'];
    const fired = listen(bindings, { delay: Infinity });
    element.focus();
    for (const keys of ['Control+Alt+Shift+Enter', 'Shift+Semicolon', 'Shift+KeyA', 'Shift+KeyD', 'Space']) {
      await sendKeys({ press: keys });
    }
    expect(fired).to.deep.equal(bindings.map((binding) => normalize(binding)));
  });

  it('offers the longest tail first, with the sequence and the event', () => {
    const calls = [];
    dispose = handleKeyboard({ element, onKey: (...call) => void calls.push(call) });
    const [a, b] = [press('a'), press('b')];
    expect(calls).to.deep.equal([
      ['a', ['a'], a],
      ['a b', ['a', 'b'], b],
      ['b', ['a', 'b'], b],
    ]);
  });

  it('finds a sequence after other keys, and uses each key once', () => {
    const fired = listen(['g g']);
    for (const key of 'xggg') press(key);
    expect(fired).to.deep.equal(['g g']);
  });

  it('makes no sequence across a pause or from a held key', () => {
    const fired = listen(['g g']);
    press('g');
    press('g', { after: 251 });
    press('g', { repeat: true });
    expect(fired).to.deep.equal([]);
  });

  it('lets a keymap bind a sequence whose keys are bound too', () => {
    const { commandFor } = resolveKeymap({ move: ['up', 'down', 'left', 'right'], cheat: KONAMI });
    let command;
    dispose = handleKeyboard({ element, onKey: (...call) => Boolean((command = commandFor(...call))) });
    for (const key of KONAMI.split(' ')) press(key.length > 1 ? `Arrow${key}` : key);
    expect(command).to.equal('cheat');
  });

  it('keeps only consumed keys from the page', () => {
    listen(['a']);
    const reached = [];
    document.addEventListener('keydown', (event) => reached.push(event.key), { once: true });
    expect([press('a').defaultPrevented, press('Tab').defaultPrevented]).to.deep.equal([true, false]);
    expect(reached).to.deep.equal(['Tab']);
  });

  it('captures before a descendant, until it is disposed', () => {
    const fired = listen(null, { capture: true });
    const child = element.appendChild(document.createElement('input'));
    child.addEventListener('keydown', (event) => event.stopPropagation());
    press('a', {}, child);
    dispose();
    press('b', {}, child);
    expect(fired).to.deep.equal(['a']);
  });

  it("names keys through the layout's translate", () => {
    const fired = listen(null, { layout: { translate: (event) => ({ п: 'g', x: '' })[event.key] } });
    for (const key of 'пxy') press(key);
    expect(fired).to.deep.equal(['g', 'y']);
  });

  const [ctrlKey, altKey, shiftKey, metaKey, modifierAltGraph] = Array(5).fill(true);
  const presses = [
    ['a numpad digit', '2', { code: 'Numpad2' }, '2'],
    ['Alt with a numpad digit', '2', { code: 'Numpad2', altKey }, null],
    ['an AZERTY digit', '1', { code: 'Digit1', shiftKey }, '1'],
    ['an AZERTY colon', ':', { code: 'Period' }, ':'],
    ['AZERTY Ctrl+Z', 'z', { code: 'KeyW', ctrlKey }, 'ctrl+z'],
    ['AZERTY Ctrl+Alt+A', 'a', { code: 'KeyQ', ctrlKey, altKey }, 'ctrl+alt+a'],
    ['a German question mark', '?', { code: 'Minus', shiftKey }, '?'],
    ['a German slash', '/', { code: 'Digit7', shiftKey }, '/'],
    ['German Ctrl+Ö', 'ö', { code: 'Semicolon', ctrlKey }, 'ctrl+ö'],
    ['a question mark by AltGr', '?', { code: 'KeyW', modifierAltGraph }, '?'],
    ['an AltGr character', '@', { code: 'KeyQ', ctrlKey, altKey, modifierAltGraph }, '@'],
    ['Ctrl+Alt in place of AltGr', 'ż', { code: 'KeyZ', ctrlKey, altKey }, 'ż'],
    ['Ctrl+Alt for the micro sign', 'µ', { code: 'KeyM', ctrlKey, altKey }, 'µ'],
    ['a dead key by AltGr', 'Dead', { code: 'Digit2', ctrlKey, altKey, modifierAltGraph }, null],
    ['Ctrl+Alt+/', '/', { code: 'Slash', ctrlKey, altKey }, 'ctrl+alt+/'],
    ['a Cyrillic letter', 'я', { code: 'KeyZ' }, 'я'],
    ['Cyrillic Ctrl+Z', 'я', { code: 'KeyZ', ctrlKey }, 'ctrl+z'],
    ['Cyrillic Ctrl+Shift+Z', 'Я', { code: 'KeyZ', ctrlKey, shiftKey }, 'ctrl+shift+z'],
    ['Cyrillic Ctrl+Alt+Z', 'я', { code: 'KeyZ', ctrlKey, altKey }, 'ctrl+alt+z'],
    ['Ctrl+Z with Caps Lock', 'Z', { code: 'KeyZ', ctrlKey }, 'ctrl+z'],
    ['Option+A on a Mac', 'å', { code: 'KeyA', altKey }, 'alt+a', 'metaKey'],
    ['Option+E on a Mac', 'Dead', { code: 'KeyE', altKey }, 'alt+e', 'metaKey'],
    ['a sign by Option on a Mac', '@', { code: 'KeyL', altKey }, '@', 'metaKey'],
    ['Cmd+Shift+/ on a Mac', '/', { code: 'Slash', metaKey, shiftKey }, 'meta+?', 'metaKey'],
    ['a key in an IME composition', 'Enter', { isComposing: true }, null],
    ['the key that starts a composition', 'g', { keyCode: 229 }, null],
    ['a key of an on-screen keyboard', 'Unidentified', {}, null],
    ['a dead key', 'Dead', { code: 'Quote' }, null],
    ['a lone modifier', 'Shift', { shiftKey }, null],
  ];
  for (const [name, key, init, binding, modKey = 'ctrlKey'] of presses) {
    it(binding ? `reads ${name} as ${binding}` : `ignores ${name}`, () => {
      const fired = listen(null, { layout: { modKey } });
      press(key, init);
      expect(fired).to.deep.equal(binding ? [normalize(binding)] : []);
    });
  }
});
