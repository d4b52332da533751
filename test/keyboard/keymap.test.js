import { expect } from 'chai';
import { describeBinding, resolveKeymap } from '../../src/keyboard/keymap.ts';

const defaults = { undo: 'ctrl+z', redo: ['ctrl+y', 'Ctrl+Shift+Z'], goTo: 'g', top: 'g g', save: null };
const bindingsOf = (keymap) => Object.fromEntries(keymap.bindings);

describe('resolveKeymap', () => {
  it('gives the defaults when there is nothing to lay over them', () => {
    for (const overrides of [undefined, null, '', {}, { undo: undefined }]) {
      const keymap = resolveKeymap(defaults, overrides);
      expect(keymap.problems).to.deep.equal([]);
      expect(bindingsOf(keymap)).to.deep.equal({
        undo: ['ctrl+z'],
        redo: ['ctrl+y', 'ctrl+shift+z'],
        goTo: ['g'],
        top: ['g g'],
        save: [],
      });
    }
  });

  it('replaces the bindings of a command, and takes its keys from the defaults', () => {
    const keymap = resolveKeymap(defaults, { undo: 'Ctrl+Y', goTo: null, top: [] });
    expect(bindingsOf(keymap)).to.deep.include({
      undo: ['ctrl+y'],
      redo: ['ctrl+shift+z'],
      goTo: [],
      top: [],
    });
    expect(keymap.commandFor('ctrl+y', ['ctrl+y'])).to.equal('undo');
    expect(keymap.commandFor('ctrl+z', ['ctrl+z'])).to.equal(undefined);
  });

  it('reads JSON with a BOM', () => {
    expect(resolveKeymap(defaults, '\ufeff{\r\n"save": "F2"}').commandFor('f2')).to.equal('save');
  });

  it('prefers the longest tail of the sequence', () => {
    const { commandFor } = resolveKeymap(defaults);
    expect(commandFor('g', ['x', 'g', 'g'])).to.equal('top');
    expect(commandFor('x g', ['x', 'g'])).to.equal('goTo');
  });

  it('reports each mistake and leaves the rest working', () => {
    const keymap = resolveKeymap(defaults, { undo: 'crtl+u', redo: ['r', 7], nope: 'n', save: ['r', 's'] });
    expect(keymap.problems).to.have.length(4);
    expect(keymap.problems.join('\n')).to.match(/undo: "crtl\+u".*\nredo: 7.*\n.*"nope".*\n.*bound to redo/);
    expect(bindingsOf(keymap)).to.deep.include({ undo: ['ctrl+z'], redo: ['r'], save: ['s'] });
  });

  it('keeps the defaults when the keymap cannot be read', () => {
    for (const [text, message] of [
      ['{undo', 'not valid JSON'],
      ['["undo"]', 'must be an object'],
    ]) {
      const keymap = resolveKeymap(defaults, text);
      expect(keymap.problems.join()).to.contain(message);
      expect(keymap.commandFor('ctrl+z')).to.equal('undo');
    }
  });

  it('passes over the commands of another element', () => {
    const keymap = resolveKeymap(defaults, { expand: 'e' }, (command) => command === 'expand');
    expect(keymap.problems).to.deep.equal([]);
    expect(keymap.commandFor('e')).to.equal(undefined);
  });
});

describe('describeBinding', () => {
  it('writes a binding as the platform does', () => {
    const written = (modKey) =>
      ['mod+shift+z', 'shift+/', 'g g', 'alt+pageup', 'left'].map((each) =>
        describeBinding(each, { modKey }),
      );
    expect(written('ctrlKey')).to.deep.equal(['Ctrl+Shift+Z', '?', 'G G', 'Alt+PageUp', '←']);
    expect(written('metaKey')).to.deep.equal(['⇧⌘Z', '?', 'G G', '⌥PageUp', '←']);
  });
});
