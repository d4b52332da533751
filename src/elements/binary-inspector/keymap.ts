import { resolveKeymap, type Keymap, type ResolvedKeymap } from '../../keyboard/keymap.js';
import { HEX_KEYMAP } from '../hex-view/keymap.js';
import { STRUCT_KEYMAP } from '../struct-view/keymap.js';
import { TOOL_KEYMAP } from './tools/registry.js';

/** Commands of the bytes that the inspector takes wherever the focus is. */
const FORWARDED = [
  'find',
  'find-next',
  'find-previous',
  'replace',
  'go-to',
  'save',
  'save-as',
  'undo',
  'redo',
];

export const INSPECTOR_KEYMAP: Keymap = {
  open: 'mod+o',
  'toggle-edit': 'mod+e',
  'next-pane': 'f6',
  back: 'alt+left',
  ...Object.fromEntries(FORWARDED.map((command) => [command, HEX_KEYMAP[command]!])),
  ...TOOL_KEYMAP,
  help: '?',
};

/** `commandFor` gives the inspector's own commands, and `bindings` has those of all three elements. */
export interface InspectorKeymaps extends ResolvedKeymap {
  hex: Keymap;
  struct: Keymap;
}

/** One keymap serves all three elements. The two views may use the same key, but neither one of the inspector's. */
export function resolveKeymaps(overrides: Keymap | string | null | undefined): InspectorKeymaps {
  const isKnown = (command: string): boolean =>
    Object.hasOwn({ ...INSPECTOR_KEYMAP, ...HEX_KEYMAP, ...STRUCT_KEYMAP }, command);
  const [own, hex, struct] = [{}, HEX_KEYMAP, STRUCT_KEYMAP].map((defaults) =>
    resolveKeymap({ ...INSPECTOR_KEYMAP, ...defaults }, overrides, isKnown),
  ) as [ResolvedKeymap, ResolvedKeymap, ResolvedKeymap];
  // A view leaves the inspector's commands to it.
  const forView = (defaults: Keymap, { bindings }: ResolvedKeymap): Keymap =>
    Object.fromEntries(
      Object.keys(defaults).map((command) => [command, command === 'help' ? null : bindings.get(command)!]),
    );
  return {
    commandFor: own.commandFor,
    problems: [...new Set([...hex.problems, ...struct.problems])],
    hex: forView(HEX_KEYMAP, hex),
    struct: forView(STRUCT_KEYMAP, struct),
    bindings: new Map([...own.bindings, ...hex.bindings, ...struct.bindings, ...own.bindings]),
  };
}
