import type { Extension, ExtensionContext, ScriptInput } from '../../../extensions/extension.js';
import type { CommandSet } from '../../../state/commands.js';
import { BYTE_OPTIONS } from '../../../ui/byte-options.js';
import type { ByteElement } from '../../shared/byte-element.js';
import type { StructView } from '../../struct-view/struct-view.js';
import type { Levels } from './levels.js';
import { ownCommandsOf } from './linked-views.js';

export type PassedOptions = Pick<ByteElement, (typeof BYTE_OPTIONS)[number] | 'theme'> &
  Pick<StructView, 'format' | 'importRoot' | 'styledDescriptions'>;

/** The inspector's commands that act on a selection, and so belong in the context menu of the bytes too. */
const LENT_COMMANDS = ['open-selection', 'open-selection-decompressed', 'add-bookmark'];
const lent = new WeakMap<CommandSet, Extension<ExtensionContext>[]>();

/** The same array for as long as the commands are the same, since the view redefines its own for a new one. */
function lentBy(inspectors: CommandSet): Extension<ExtensionContext>[] {
  const known = lent.get(inspectors);
  if (known) return known;
  const commands = LENT_COMMANDS.map((id) => ({
    id: `inspector.${id}`,
    label: inspectors.get(id)!.label,
    enabled: () => inspectors.info(id)!.enabled,
    run: () => inspectors.run(id),
  }));
  const extensions = [{ commands }];
  lent.set(inspectors, extensions);
  return extensions;
}

/** The keymap that gives one of the views the keys which its commands have in the inspector. It is text, so that it compares equal. */
function keymapForView(view: Element, inspectors: CommandSet): string {
  const keysOf = (id: string): string[] => (id === 'help' ? [] : inspectors.keysOf(id));
  return JSON.stringify(Object.fromEntries(ownCommandsOf(view).map(({ id }) => [id, keysOf(id)])));
}

/** Gives the views of every level the inspector's options. Only the outer file is edited, or takes its `format`. */
export function passOptions(
  options: PassedOptions,
  { outer, shown, all }: Levels,
  commands: CommandSet,
  parsers: readonly ScriptInput[],
): void {
  const { theme, importRoot, styledDescriptions } = options;
  const ofBytes = Object.fromEntries(BYTE_OPTIONS.map((name) => [name, options[name]]));
  for (const views of all) {
    const { hex, struct, pickedFormat, triedScript: tried } = views;
    const common = { theme, hidden: views !== shown, editable: options.editable && views === outer };
    const format = pickedFormat ?? (views === outer ? options.format : null);
    Object.assign(hex, ofBytes, common, {
      keymap: keymapForView(hex, commands),
      extensions: lentBy(commands),
    });
    Object.assign(struct, common, {
      keymap: keymapForView(struct, commands),
      format,
      parsers: tried ? [tried, ...parsers.filter(({ name }) => name !== tried.name)] : parsers,
      importRoot,
      styledDescriptions,
    });
    views.shareNotation();
  }
}
