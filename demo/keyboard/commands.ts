import type { BinaryInspector } from '../../src/index.js';
import { CommandSet } from '../../src/state/commands.js';

/** The inspector's commands under a keymap. Unlike its own list, this tells what is wrong, and what a key is bound to. */
export const commandsUnder = (inspector: BinaryInspector, keymap = inspector.keymap): CommandSet =>
  new CommandSet(
    inspector.commands.map(({ id, label, group, scope, defaultKeys }) => ({
      id,
      label,
      group,
      scope,
      keys: defaultKeys,
      run: () => false,
    })),
    keymap,
  );
