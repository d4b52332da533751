import type { CommandInfo } from '../../state/commands.js';
import type { Translator } from '../../translations/translator.js';
import { describeKeys } from '../../ui/key-names.js';
import { pickFrom } from '../../ui/pick-dialog.js';

/** Those that are there for Apple's keyboards would only be noise on others. */
const keysToShow = (t: Translator, { keys }: CommandInfo): string[] =>
  keys.map((key) => describeKeys(t, key)).filter((key, i) => i === 0 || !key.includes('Meta+'));

/** Resolves with the id of the command that the user chose, if any. */
export const showHelp = (
  root: ShadowRoot,
  t: Translator,
  commands: CommandInfo[],
): Promise<string | undefined> =>
  pickFrom(
    root,
    t,
    commands.map((command) => ({ ...command, tags: keysToShow(t, command) })),
    {
      title: t('command.help'),
      filter: t('filterCommands'),
      noMatch: t('noCommandMatches'),
    },
  );
