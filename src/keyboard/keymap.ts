import { completeLayout, type KeyboardLayout } from './layout.js';
import { normalize, parseBinding } from './normalize.js';

/** From a command to its bindings. `null` or `[]` leaves it without any. */
export type Keymap = Record<string, string | readonly string[] | null>;

export interface ResolvedKeymap {
  /** Every command of the defaults, with its normalized bindings. */
  bindings: Map<string, string[]>;
  /** A message for each thing that was left out. */
  problems: string[];
  /** Takes the arguments of `onKey`. The longest tail of the sequence that is bound wins. */
  commandFor(key: string, sequence?: readonly string[]): string | undefined;
}

function entriesOf(keymap: unknown, problems: string[]): [string, unknown][] {
  try {
    // Trimming takes a BOM off too.
    if (typeof keymap === 'string') keymap = JSON.parse(keymap.trim() || 'null');
  } catch (error) {
    problems.push(`The keymap is not valid JSON: ${(error as Error).message}`);
    return [];
  }
  keymap ??= {};
  if (typeof keymap === 'object' && !Array.isArray(keymap)) return Object.entries(keymap as object);
  problems.push('The keymap must be an object from commands to bindings, such as { "undo": "mod+z" }.');
  return [];
}

/** Lays a host's keymap over the defaults. `ignore` tells the commands that belong to another element. */
export function resolveKeymap(
  defaults: Keymap,
  overrides?: Keymap | string | null,
  ignore?: (command: string) => boolean,
): ResolvedKeymap {
  const problems: string[] = [];
  const bindings = new Map<string, string[]>(Object.keys(defaults).map((command) => [command, []]));
  const commands = new Map<string, string>();

  const read = (command: string, value: unknown) => {
    const given = [value ?? []].flat() as string[];
    const good = given.flatMap((binding) => {
      try {
        return normalize(binding);
      } catch (error) {
        problems.push(`${command}: ${(error as Error).message}`);
        return [];
      }
    });
    // A typing mistake must not leave a command without its keys.
    return given.length > 0 && good.length === 0 ? undefined : good;
  };
  const bind = (command: string, binding: string) => {
    if (commands.has(binding)) return;
    commands.set(binding, command);
    bindings.get(command)?.push(binding);
  };

  const overridden = new Set<string>();
  for (const [command, value] of entriesOf(overrides, problems)) {
    if (!bindings.has(command)) {
      if (!ignore?.(command)) problems.push(`There is no command "${command}".`);
      continue;
    }
    const given = value === undefined ? undefined : read(command, value);
    if (given) overridden.add(command);
    for (const binding of given ?? []) {
      const holder = commands.get(binding) ?? command;
      if (holder !== command) problems.push(`${command}: "${binding}" is already bound to ${holder}.`);
      bind(command, binding);
    }
  }
  for (const [command, value] of Object.entries(defaults)) {
    if (!overridden.has(command)) read(command, value)?.forEach((binding) => bind(command, binding));
  }

  const commandFor = (key: string, sequence: readonly string[] = []) =>
    [...sequence.map((_, i) => sequence.slice(i).join(' ')), key]
      .map((tail) => commands.get(tail))
      .find((command) => command !== undefined);
  return { bindings, problems, commandFor };
}

const KEY_LABELS: Record<string, string> = {
  up: '↑',
  down: '↓',
  left: '←',
  right: '→',
  pageup: 'PageUp',
  pagedown: 'PageDown',
  contextmenu: 'Menu',
};

/** A binding as people read it: `Ctrl+Shift+Z`, or `⇧⌘Z` on Apple. */
export function describeBinding(binding: string, layout?: Partial<KeyboardLayout>): string {
  const complete = completeLayout(layout);
  const names = complete.modKey === 'metaKey' ? [...'⌃⌥⇧⌘'] : ['Ctrl+', 'Alt+', 'Shift+', 'Meta+'];
  return parseBinding(normalize(binding, complete), complete)
    .map(({ key, ctrlKey, altKey, shiftKey, metaKey }) => {
      const sign = shiftKey && Object.keys(complete.shiftMap).find((sign) => complete.shiftMap[sign] === key);
      const held = [ctrlKey, altKey, shiftKey && !sign, metaKey];
      const label = sign || (KEY_LABELS[key] ?? key.replace(/^[^ß]/u, (first) => first.toUpperCase()));
      return names.filter((_, i) => held[i]).join('') + label;
    })
    .join(' ');
}
