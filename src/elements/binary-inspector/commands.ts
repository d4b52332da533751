import { HEX_KEYMAP } from '../hex-view/keymap.js';
import type { Command } from '../shared/key-commands.js';
import { STRUCT_KEYMAP } from '../struct-view/keymap.js';
import type { Shell } from './shell.js';

/** The inspector's own commands, and those of its two views, which it passes on. */
export function inspectorCommands({ host, levels, split, tools }: Shell): Record<string, Command> {
  const commands: Record<string, Command> = {};
  for (const name of Object.keys(STRUCT_KEYMAP)) commands[name] = () => levels.shown.struct.runCommand(name);
  for (const name of Object.keys(HEX_KEYMAP)) {
    commands[name] = (event) => {
      const { hex } = levels.shown;
      // In a view that is only read, Ctrl+S stays the page's.
      if (event && name === 'save' && !hex.editable && !hex.modified) return false;
      if (/^(find|replace|go-to|fill|menu)/.test(name)) split.show('bytes');
      host.requestUpdate();
      return hex.runCommand(name);
    };
  }
  return {
    ...commands,
    back: () => levels.back(),
    'toggle-edit'() {
      if (!levels.shown.source || levels.all.length > 1) return false;
      host.editable = !host.editable;
      return host.editable ? host.focus({ preventScroll: true }) : true;
    },
    'next-pane'() {
      const { hex, struct } = levels.shown;
      if (tools.box?.takeNextFocus()) return true;
      if (!hex.matches(':focus-within')) return host.focus({ preventScroll: true });
      split.show('structure');
      return void host.updateComplete.then(() => struct.focus());
    },
  };
}
