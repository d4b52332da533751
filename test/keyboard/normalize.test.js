import { expect } from 'chai';
import { normalize } from '../../src/keyboard/normalize.ts';

describe('normalize', () => {
  const spellings = {
    'ctrl+alt+shift+enter': [
      'Shift+Control+Option+Return',
      ' CTRL + ALT + SHIFT + ENTER ',
      'ctrl-alt-shift-enter',
    ],
    'meta+up': ['Cmd+ArrowUp', 'command + arrow up'],
    'shift+pagedown': ['Shift+Page Down', 'shift+PgDn'],
    é: ['e\u0301'],
    esc: ['Esc', 'Escape'],
    'ctrl+shift+=': ['ctrl++', 'Ctrl + +', 'ctrl+plus'],
    'ctrl+-': ['Ctrl + -', 'ctrl--'],
    'shift+/': ['?', 'shift+?'],
    'shift+;': [':'],
    'g g': ['G\u00a0 g', 'g\tg'],
    'ctrl+shift+= a': ['ctrl++ a'],
    'shift+a shift+d': ['Shift + A  Shift + D'],
  };
  for (const [normal, others] of Object.entries(spellings)) {
    it(`gives ${normal} for all its spellings`, () => {
      for (const binding of [normal, ...others]) expect(normalize(binding)).to.equal(normal);
    });
  }

  it('takes mod and the shifted characters from the layout', () => {
    expect(normalize('mod+f', { modKey: 'ctrlKey' })).to.equal('ctrl+f');
    expect(normalize('mod+f', { modKey: 'metaKey' })).to.equal('meta+f');
    expect(normalize('?', { shiftMap: { '?': 'ß' } })).to.equal('shift+ß');
  });

  it('refuses a bad binding and names the cause', () => {
    expect(() => normalize(' ')).to.throw('it is empty');
    expect(() => normalize('ctrl+entr')).to.throw('"entr" is not a key');
    expect(() => normalize(5)).to.throw('it is not text');
    expect(() => normalize('a '.repeat(17))).to.throw('more than 16 keys');
    for (const binding of ['ctrl+', 'ctrl', 'a+b', 'crtl+z', 'f25', 'constructor']) {
      expect(() => normalize(binding), binding).to.throw(SyntaxError, 'is not a key');
    }
  });
});
