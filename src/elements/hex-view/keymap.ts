import type { Keymap } from '../../keyboard/keymap.js';
import type { CopyFormat } from '../../text/copy-formats.js';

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

/** Those of text/copy-formats.ts, which loads on demand. */
export const COPY_AS: CopyFormat[] = ['hex', 'text', 'base64', 'c', 'javascript', 'python', 'rust', 'dump'];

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
  ...Object.fromEntries(COPY_AS.map((format) => [`copy-as-${format}`, null])),
  cut: 'mod+x',
  paste: 'mod+v',
  fill: null,
  undo: 'mod+z',
  redo: ['mod+y', 'mod+shift+z'],
  find: 'mod+f',
  'close-find': null,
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
