import type { CommandSet } from '../../../state/commands.js';
import type { Translator } from '../../../translations/translator.js';
import { encodingChoices } from '../../../ui/controls.js';
import type { MenuItem } from '../../../ui/menu.js';
import type { ByteElement } from '../../shared/byte-element.js';
import { menuItems } from '../../shared/command-records.js';

export interface MainMenuContent {
  /** The toolbar has no room for its buttons. */
  narrow: boolean;
  /** Whether the file that is shown can be edited. */
  editing: boolean;
  /** The ids of the panels, and of the extensions' commands. */
  panels: string[];
  added: string[];
}

/** `options` are the properties that its last items set. */
export function mainMenu(
  commands: CommandSet,
  t: Translator,
  options: Pick<ByteElement, 'uppercase' | 'offsetFormat'>,
  { narrow, editing, panels, added }: MainMenuContent,
): MenuItem[][] {
  const items = (...ids: string[]): MenuItem[] => menuItems(commands, ...ids);
  const edit = { ...items('toggle-edit')[0]!, checked: editing };
  const decimal = options.offsetFormat === 'decimal';
  return [
    narrow ? [...items('open', 'find', 'go-to', 'go-back', 'go-forward'), edit, ...items('save')] : [],
    items('new-file', 'new-from-clipboard', 'save-as', 'save-selection', 'load-parser'),
    items('open-selection', 'open-selection-decompressed'),
    editing ? items('undo', 'redo', 'replace', 'insert-bytes') : [],
    items(...panels.map((id) => `show-${id}`)),
    items(...added).filter(({ disabled }) => !disabled),
    [
      {
        label: t('upperCaseHex'),
        checked: options.uppercase,
        run: () => (options.uppercase = !options.uppercase),
      },
      {
        label: t('decimalOffsets'),
        checked: decimal,
        run: () => (options.offsetFormat = decimal ? 'hex' : 'decimal'),
      },
      ...items('view-options'),
    ],
    items('help'),
  ];
}

export const encodingMenu = (
  t: Translator,
  options: Pick<ByteElement, 'encoding' | 'decoder'>,
): MenuItem[][] => [
  encodingChoices(t).map(([id, label]) => ({
    label,
    checked: !options.decoder && id === options.encoding?.toLowerCase(),
    run: () => Object.assign(options, { encoding: id, decoder: null }),
  })),
];
