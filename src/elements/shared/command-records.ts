import type { Command } from '../../extensions/extension.js';
import type { CommandRecord, CommandSet, Scope } from '../../state/commands.js';
import { translatable, type MessageKey, type Translator } from '../../translations/translator.js';
import type { MenuItem } from '../../ui/menu.js';
import type { Notices } from './notices.js';

type After<Prefix extends string, Key = MessageKey> = Key extends `${Prefix}${infer Rest}` ? Rest : never;

/** A built-in command. Its label is the message `command.<id>`. */
export type BuiltInCommand = Pick<CommandRecord, 'keys' | 'enabled' | 'whyDisabled' | 'run' | 'leavesKey'> & {
  id: After<'command.'>;
  scope?: Scope;
};

/** Completes the records of one group. `scope` is for those that name none. */
export const commandGroup = (
  t: Translator,
  group: After<'group.'>,
  scope: Scope,
  commands: BuiltInCommand[],
): CommandRecord[] =>
  commands.map((command) => ({
    scope,
    ...command,
    label: t(`command.${command.id}`),
    group: t(`group.${group}`),
  }));

/** The record of an extension's command. What that throws is shown under its label, and reaches no caller. */
export function extensionRecord<Context>(
  command: Command<Context>,
  group: string,
  context: () => Context,
  notices: Notices,
): CommandRecord {
  const { id, label, keys } = command;
  const blame = (error: unknown): Error =>
    translatable(Error, 'extensionFailed', { label, error: error instanceof Error ? error : String(error) });
  const key = `command ${id}`;
  const guarded = (work: () => unknown): unknown => {
    try {
      return work();
    } catch (error) {
      notices.fail(key, blame(error));
      return false;
    }
  };
  return {
    id,
    label,
    group,
    keys,
    scope: 'anywhere',
    enabled: () => Boolean(guarded(() => command.enabled?.(context()) ?? true)),
    whyDisabled: () => (guarded(() => command.whyDisabled?.(context())) as string | undefined) || undefined,
    run() {
      notices.clear(key);
      const result = guarded(() => command.run(context()));
      if (result instanceof Promise)
        notices.track(
          result.catch((error: unknown) => Promise.reject(blame(error))),
          key,
        );
      return result;
    },
  };
}

/** An item for each of the commands that exists. */
export const menuItems = (commands: CommandSet, ...ids: string[]): MenuItem[] =>
  ids.flatMap((id) => {
    const info = commands.info(id);
    return info
      ? {
          label: info.label,
          binding: info.keys[0],
          disabled: !info.enabled,
          hint: info.reason,
          run: () => commands.run(id),
        }
      : [];
  });
