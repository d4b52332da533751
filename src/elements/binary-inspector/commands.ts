import type { Panel } from '../../extensions/extension.js';
import type { CommandRecord } from '../../state/commands.js';
import type { Translator } from '../../translations/translator.js';
import { commandGroup } from '../shared/command-records.js';
import { commandSetOf } from '../shared/source-element.js';
import type { Dock } from './dock/dock.js';
import type { FileChoice } from './files/file-choice.js';
import type { Levels } from './files/levels.js';
import { ownCommandsOf } from './files/linked-views.js';
import type { Navigation } from './files/navigation.js';
import type { Split } from './render/split.js';

export interface InspectorTools {
  t: Translator;
  levels: Levels;
  split: Split;
  dock: Dock;
  /** Those that the `panels` attribute leaves out are among them, so that a keymap can still name their commands. */
  allPanels: readonly Panel[];
  files: FileChoice;
  navigation: Navigation;
  showViewOptions(): void;
  chooseFormat(): void;
  toggleEdit(): void;
  focusBytes(): void;
}

/** These show something in the pane of the bytes, which may be behind a tab. */
const NEED_THE_BYTES = [
  'find',
  'find-next',
  'find-previous',
  'replace',
  'go-to',
  'fill',
  'insert-bytes',
  'xor-bytes',
  'add-to-bytes',
  'menu',
];

/** Only the inspector has a way to turn editing on, so it is for the inspector to say that. */
const needsEditing = ({ id, group }: CommandRecord, t: Translator): boolean =>
  group === t('group.edit') || ['replace', 'field-edit', 'field-fix'].includes(id);

/** The commands of one of the two views, as they are for the file that is shown at the time. */
function commandsOfView(view: 'hex' | 'struct', { t, levels, split }: InspectorTools): CommandRecord[] {
  const recordOf = (id: string): CommandRecord => commandSetOf(levels.shown[view]).get(id)!;
  return ownCommandsOf(levels.shown[view])
    .filter(({ id }) => id !== 'help')
    .map(({ id, keys, scope }) => ({
      id,
      keys,
      scope,
      get label() {
        return recordOf(id).label;
      },
      get group() {
        return recordOf(id).group;
      },
      enabled: () => levels.shown.document !== undefined && (recordOf(id).enabled?.() ?? true),
      whyDisabled() {
        const { document, hex } = levels.shown;
        if (!document) return undefined;
        if (hex.editable || !needsEditing(recordOf(id), t)) return recordOf(id).whyDisabled?.();
        return t(levels.embedded ? 'embeddedIsReadOnly' : 'turnEditOn');
      },
      leavesKey: (event) => recordOf(id).leavesKey?.(event) ?? false,
      run() {
        if (NEED_THE_BYTES.includes(id)) split.show('bytes');
        else if (id === 'filter') split.show('structure');
        return levels.shown[view].runCommand(id);
      },
    }));
}

export function inspectorCommands(tools: InspectorTools): CommandRecord[] {
  const { t, levels, split, dock, files, navigation } = tools;
  const leave = (): void => navigation.leave(levels.all.length - 2);
  const isOpen = (): boolean => levels.shown.document !== undefined;
  /** An element beside the bytes stands in for the structure, and an open panel comes after either. */
  const focusNextPane = (): void => {
    const { hex, struct } = levels.shown;
    const second = split.beside?.element ?? struct;
    if (dock.open && second.matches(':focus-within')) return dock.focus();
    if (!hex.matches(':focus-within')) return tools.focusBytes();
    if (!split.beside) split.show('structure');
    return second.focus({ preventScroll: true });
  };
  const showPanel = ({ id, label }: Panel): CommandRecord => ({
    id: `show-${id}`,
    label,
    group: t('group.tools'),
    scope: 'anywhere',
    enabled: () => isOpen() && dock.panels.some((panel) => panel.id === id),
    run() {
      dock.show(id);
      dock.focus();
    },
  });
  return [
    ...commandGroup(t, 'file', 'anywhere', [
      { id: 'open', keys: 'mod+o', run: () => files.pick() },
      {
        id: 'new-file',
        enabled: () => levels.outer.hex.sizeChanges?.toLowerCase() !== 'never',
        whyDisabled: () => t('sizeIsFixed'),
        run: () => files.create(),
      },
      { id: 'new-from-clipboard', run: () => files.notices.track(files.createFromClipboard()) },
      {
        id: 'toggle-edit',
        keys: 'mod+e',
        enabled: () => isOpen() && !levels.embedded,
        whyDisabled: () => (levels.embedded ? t('embeddedIsReadOnly') : undefined),
        run: tools.toggleEdit,
      },
      { id: 'choose-format', enabled: isOpen, run: tools.chooseFormat },
      { id: 'back', keys: 'alt+up', enabled: () => levels.embedded, run: leave },
    ]),
    ...commandGroup(t, 'search', 'outside-fields', [
      {
        id: 'go-back',
        keys: 'alt+left',
        enabled: () => navigation.can('back') || levels.embedded,
        run: () => (navigation.can('back') ? navigation.travel('back') : leave()),
      },
      {
        id: 'go-forward',
        keys: 'alt+right',
        enabled: () => navigation.can('forward'),
        run: () => navigation.travel('forward'),
      },
    ]),
    ...commandsOfView('hex', tools),
    ...commandsOfView('struct', tools),
    ...commandGroup(t, 'general', 'anywhere', [
      { id: 'next-pane', keys: 'f6', enabled: isOpen, run: focusNextPane },
      { id: 'view-options', enabled: isOpen, run: tools.showViewOptions },
    ]),
    ...commandGroup(t, 'tools', 'anywhere', [
      {
        id: 'toggle-tools',
        keys: 'mod+j',
        enabled: () => isOpen() && dock.panels.length > 0,
        run: () => dock.toggle(),
      },
    ]),
    ...tools.allPanels.map(showPanel),
  ];
}
