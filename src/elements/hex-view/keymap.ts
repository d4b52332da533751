import type { Keymap } from '../../keyboard/keymap.js';

export const MOVES = {
  left: 'left',
  right: 'right',
  up: 'up',
  down: 'down',
  'page-up': 'pageup',
  'page-down': 'pagedown',
  'row-start': 'home',
  'row-end': 'end',
  'file-start': ['ctrl+home', 'meta+up'],
  'file-end': ['ctrl+end', 'meta+down'],
};

const moves = (prefix: string, modifier: string): Keymap =>
  Object.fromEntries(
    Object.entries(MOVES).map(([move, keys]) => [prefix + move, [keys].flat().map((key) => modifier + key)]),
  );

export const HEX_KEYMAP: Keymap = {
  ...moves('cursor-', ''),
  ...moves('select-', 'shift+'),
  'select-all': 'mod+a',
  cancel: 'escape',
  'switch-column': 'tab',
  'toggle-insert': 'insert',
  delete: 'delete',
  'delete-backward': 'backspace',
  copy: 'mod+c',
  cut: 'mod+x',
  paste: 'mod+v',
  fill: null,
  undo: 'mod+z',
  redo: ['mod+y', 'mod+shift+z'],
  find: 'mod+f',
  'find-next': 'f3',
  'find-previous': 'shift+f3',
  replace: 'ctrl+h',
  'go-to': 'mod+g',
  save: 'mod+s',
  'save-as': 'mod+shift+s',
  'save-selection': null,
  menu: ['shift+f10', 'contextmenu'],
  help: '?',
};
