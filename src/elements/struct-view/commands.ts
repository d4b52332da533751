import { openEmbeddedFile, openMadeFile } from '../../runtime/embedded-file.js';
import { addressOf } from '../../runtime/field-address.js';
import { Column, Flag, ROOT } from '../../runtime/field-batch.js';
import { openEverything } from '../../runtime/open-sections.js';
import type { ByteRange } from '../../sources/byte-source.js';
import type { CommandRecord } from '../../state/commands.js';
import { writeClipboard } from '../../ui/clipboard.js';
import { commandGroup, type BuiltInCommand } from '../shared/command-records.js';
import type { Notices } from '../shared/notices.js';
import { FieldEditEvent, FileOpenEvent, ScriptLineRequestEvent } from '../shared/parse-events.js';
import { copyRows, downloadEmbedded, downloadRows } from './export.js';
import type { Listing } from './rows/listing.js';
import type { Rows } from './rows/rows.js';

export interface TableTools {
  rows: Rows;
  notices: Notices;
  /** Gives false if the event was cancelled. */
  fire(event: Event): boolean;
  isOpen(): boolean;
  /** Resolves when what is in view is parsed and drawn. */
  settled(): Promise<void>;
  showFieldMenu(): void;
  focusFilter(): void;
  toggle(option: 'offsetFormat' | 'styledDescriptions'): void;
  editable(): boolean;
  /** Shows where a field points. */
  follow(range: ByteRange): void;
  pickParser(): void;
  reload(): void;
}

type Behaviour = Pick<BuiltInCommand, 'enabled' | 'run'>;

export function tableCommands(tools: TableTools): CommandRecord[] {
  const { rows, notices, fire, isOpen } = tools;
  const { scroller } = rows;
  const withRows = (
    run: (listing: Listing) => unknown,
    enabled?: (listing: Listing) => boolean,
  ): Behaviour => ({
    enabled: () => rows.catchUp() > 0 && (enabled?.(rows.listing!) ?? true),
    run: () => run(rows.listing!),
  });
  const withField = (
    run: (id: number, listing: Listing) => unknown,
    enabled?: (id: number, listing: Listing) => boolean,
  ): Behaviour =>
    withRows(
      (listing) => run(listing.activeId!, listing),
      (listing) => listing.activeId !== undefined && (enabled?.(listing.activeId, listing) ?? true),
    );

  function follow(id: number, { store }: Listing): void {
    const { offset, length } = store.field(id).target!;
    tools.follow({ offset, length: length || 1 });
  }

  function fix(id: number, { store }: Listing): void {
    const { offset, bytes } = store.field(id).fix!;
    fire(new FieldEditEvent({ offset, length: bytes.length }, Uint8Array.from(bytes)));
  }

  function activate(id: number, listing: Listing): void {
    const { store, session } = listing;
    const content = store.content(id);
    if (content?.kind !== 'file' && store.field(id).target) return follow(id, listing);
    if (content?.kind !== 'file') return store.has(id, Flag.Section) ? rows.toggle(id) : rows.edit(id);
    const file = {
      name: store.columns.name(id),
      range: store.columns.range(id),
      compression: content.compression,
    };
    const madeAt = content.made ? addressOf(store, id) : undefined;
    const open: FileOpenEvent['open'] = (options) =>
      madeAt ? openMadeFile(session, file.name, madeAt) : openEmbeddedFile(session.source, file, options);
    const event = new FileOpenEvent(file.name, file.range, open, file.compression, madeAt);
    if (fire(event)) notices.track(downloadEmbedded(event));
  }

  function copyValue(id: number, { store }: Listing): unknown {
    const content = store.content(id);
    const text =
      content?.kind === 'text'
        ? content.text
        : content?.kind === 'error'
          ? content.error.message
          : store.columns.value(id);
    // Text that the user has selected in a box or a message is what they mean to copy.
    if (content && getSelection()?.toString()) return false;
    return notices.track(writeClipboard(text.replace(/\0+$/, '').replaceAll('\0', '␀')));
  }

  function scriptLineOf(id: number, { store }: Listing): number | undefined {
    const content = store.content(id);
    return content?.kind === 'error' ? content.error.line : store.columns.int(id, Column.Line);
  }

  function expandAll({ session }: Listing): void {
    rows.reshape((listing) => listing.setAllOpen(true));
    // What is in view is parsed first, and in any case. The rest of a remote file would be a download.
    if (!session.source.remote)
      notices.track(tools.settled().then(() => openEverything(session, ROOT, false)));
  }

  const ofFields: BuiltInCommand[] = [
    { id: 'field-previous', keys: 'up', ...withRows(() => rows.moveBy(-1)) },
    { id: 'field-next', keys: 'down', ...withRows(() => rows.moveBy(1)) },
    { id: 'field-page-up', keys: 'pageup', ...withRows(() => rows.moveBy(-scroller.pageLines)) },
    { id: 'field-page-down', keys: 'pagedown', ...withRows(() => rows.moveBy(scroller.pageLines)) },
    { id: 'field-first', keys: ['home', 'ctrl+home'], ...withRows(() => rows.chooseLine(0)) },
    { id: 'field-last', keys: ['end', 'ctrl+end'], ...withRows(() => rows.chooseLine(Infinity)) },
    {
      id: 'field-collapse',
      keys: 'left',
      ...withRows(({ active, activeId, outline }) => {
        if (activeId !== undefined && outline.isOpen(activeId)) rows.toggle(activeId);
        else if (active && active.parent !== ROOT) rows.choose(outline.placeOf(active.parent));
      }),
    },
    {
      id: 'field-expand',
      keys: 'right',
      ...withField((id, { outline }) => {
        if (!outline.isOpen(id)) rows.toggle(id);
        else if (outline.tree.childCount(id) > 0) rows.choose({ parent: id, index: 0, within: 0 });
      }),
    },
    { id: 'field-activate', keys: ['enter', 'space'], ...withField(activate) },
    {
      id: 'field-edit',
      keys: 'f2',
      ...withField(
        (id) => rows.edit(id),
        (id) => rows.canEdit(id),
      ),
      whyDisabled: () => (tools.editable() ? notices.t('onlyNumbersEditable') : undefined),
    },
    { id: 'field-follow', ...withField(follow, (id, { store }) => Boolean(store.field(id).target)) },
    {
      id: 'field-fix',
      ...withField(fix, (id, { store }) => tools.editable() && Boolean(store.field(id).fix)),
      whyDisabled: () => (tools.editable() ? undefined : notices.t('editingIsOff')),
    },
    { id: 'field-menu', keys: ['shift+f10', 'contextmenu'], ...withField(tools.showFieldMenu) },
    {
      id: 'next-problem',
      keys: '!',
      ...withRows(
        () => rows.chooseNextProblem(),
        ({ store, filtered }) => store.problems.size > 0 && !filtered,
      ),
    },
  ];
  const ofTable: BuiltInCommand[] = [
    { id: 'expand-all', keys: '*', ...withRows(expandAll) },
    {
      id: 'collapse-all',
      keys: '-',
      ...withRows(() => rows.reshape((listing) => listing.setAllOpen(false))),
    },
    { id: 'filter', keys: '/', enabled: isOpen, run: tools.focusFilter },
    { id: 'copy-value', keys: 'mod+c', ...withField(copyValue) },
    { id: 'copy-row', ...withField((id, { session }) => notices.track(copyRows(session, id, false))) },
    { id: 'copy-subtree', ...withField((id, { session }) => notices.track(copyRows(session, id, true))) },
    {
      id: 'show-script-line',
      ...withField(
        (id, listing) =>
          fire(new ScriptLineRequestEvent(listing.session.choice!.name, scriptLineOf(id, listing)!)),
        (id, listing) => Boolean(scriptLineOf(id, listing)),
      ),
    },
    { id: 'toggle-hex-offsets', enabled: isOpen, run: () => tools.toggle('offsetFormat') },
    { id: 'toggle-styled-descriptions', enabled: isOpen, run: () => tools.toggle('styledDescriptions') },
    { id: 'load-parser', enabled: isOpen, run: tools.pickParser },
    { id: 'export-json', ...withRows(({ session }) => notices.track(downloadRows(session, 'json'))) },
    { id: 'export-csv', ...withRows(({ session }) => notices.track(downloadRows(session, 'csv'))) },
    { id: 'reload', enabled: isOpen, run: tools.reload },
  ];
  return [
    ...commandGroup(notices.t, 'fields', 'table', ofFields),
    ...commandGroup(notices.t, 'table', 'table', ofTable),
  ];
}
