import { openEmbeddedFile } from '../../runtime/embedded-file.js';
import { Column, Flag, ROOT } from '../../runtime/field-batch.js';
import { openEverything } from '../../runtime/open-sections.js';
import type { Place } from '../../runtime/outline.js';
import { clamp } from '../../text/numbers.js';
import { writeClipboard } from '../shared/clipboard.js';
import type { Command } from '../shared/key-commands.js';
import { below } from '../shared/menu.js';
import { FileOpenEvent, ScriptLineRequestEvent } from '../shared/parse-events.js';
import type { Listing } from './listing.js';
import { showFieldMenu } from './menus.js';
import { canEdit } from './row-template.js';
import type { Table } from './table.js';

/** Those of the keymap, and `field-toggle` for a click on the twisty. */
export function tableCommands(table: Table): Record<string, Command> {
  const { element } = table.host;
  const exports = () => import('./export.js');
  const withListing =
    (run: (listing: Listing) => unknown): Command =>
    () => {
      table.reshape(() => false);
      return table.listing !== undefined && table.scroller.lines > 0 && run(table.listing);
    };
  const withField = (run: (id: number, listing: Listing) => unknown): Command =>
    withListing((listing) => listing.activeId !== undefined && run(listing.activeId, listing));

  /** A block is one stop, and each line of a dump is one. */
  function goTo({ outline, store }: Listing, line: number): void {
    const place: Place = outline.placeAt(clamp(line, 0, outline.lines - 1));
    const isDump = store.content(outline.idAt(place) ?? ROOT)?.kind === 'dump';
    table.choose(isDump ? place : { ...place, within: 0 });
  }
  const moveBy = (lines: () => number): Command =>
    withListing((listing) => {
      const { active, activeId, outline, store } = listing;
      if (!active) return goTo(listing, Math.ceil(table.scroller.top));
      const own =
        activeId === undefined || store.content(activeId)?.kind === 'dump' ? 1 : outline.heightOf(activeId);
      if (Math.abs(lines()) > 1) table.scroller.scrollTo(table.scroller.top + lines());
      return goTo(listing, outline.lineOf(active) + (lines() > 0 ? Math.max(own, lines()) : lines()));
    });
  const toggle = (id: number, { store, outline }: Listing): unknown =>
    store.has(id, Flag.Section) && table.reshape((listing) => listing.setOpen(id, !outline.isOpen(id)));
  const edit = (id: number): unknown => {
    if (!canEdit(table, id)) return false;
    table.editing = id;
    return table.draw();
  };

  function openFile(id: number, { store, session }: Listing): unknown {
    const content = store.content(id);
    if (content?.kind !== 'file') return false;
    const file = {
      name: store.columns.name(id),
      range: store.columns.range(id),
      compression: content.compression,
    };
    const event = new FileOpenEvent(file.name, file.range, (options) =>
      openEmbeddedFile(session.source, file, options),
    );
    return element.dispatchEvent(event)
      ? table.host.track(exports().then((module) => module.downloadEmbedded(event)))
      : true;
  }

  return {
    'field-previous': moveBy(() => -1),
    'field-next': moveBy(() => 1),
    'field-page-up': moveBy(() => -table.scroller.pageLines),
    'field-page-down': moveBy(() => table.scroller.pageLines),
    'field-first': withListing((listing) => goTo(listing, 0)),
    'field-last': withListing((listing) => goTo(listing, Infinity)),
    'field-collapse': withListing((listing) => {
      const { active, activeId, outline } = listing;
      if (activeId !== undefined && outline.isOpen(activeId)) toggle(activeId, listing);
      else if (active && active.parent !== ROOT) table.choose(outline.placeOf(active.parent));
    }),
    'field-expand': withField((id, listing) => {
      if (!listing.outline.isOpen(id)) toggle(id, listing);
      else if (listing.outline.tree.childCount(id) > 0) table.choose({ parent: id, index: 0, within: 0 });
    }),
    'field-toggle': withField(toggle),
    'field-activate': withField(
      (id, listing) => void [openFile, toggle, edit].some((run) => run(id, listing) !== false),
    ),
    'field-edit': withField(edit),
    'field-menu': withField(() => {
      const { container } = table;
      showFieldMenu(
        table,
        below(container.querySelector('[aria-selected=true] .name') ?? container.querySelector('.header')!),
      );
    }),
    'next-problem': withListing((listing) => {
      const problems = [...listing.store.problems];
      const id = problems[(problems.indexOf(listing.activeId!) + 1) % problems.length];
      if (id === undefined || listing.filtered) return false;
      table.reshape(() => listing.choose(id));
      table.scroller.jumpTo(listing.outline.lineOf(listing.active!));
      return table.choose(listing.active!);
    }),
    'expand-all': withListing(({ session }) => {
      table.reshape((listing) => listing.setAllOpen(true));
      // What is in view is parsed first, and in any case. The rest of a remote file would be a download.
      if (!session.source.remote)
        table.host.track(table.settled().then(() => openEverything(session, ROOT, false)));
    }),
    'collapse-all': withListing(() => table.reshape((listing) => listing.setAllOpen(false))),
    filter() {
      const input = table.container.querySelector<HTMLInputElement>('.filter')!;
      input.focus();
      input.select();
    },
    'copy-value': withField((id, { store }) => {
      const content = store.content(id);
      const text =
        content?.kind === 'text'
          ? content.text
          : content?.kind === 'error'
            ? content.error.message
            : store.columns.value(id);
      // Text that the user has selected in a box or a message is what they mean to copy.
      if (content && getSelection()?.toString()) return false;
      return table.host.track(writeClipboard(text.replace(/\0+$/, '').replaceAll('\0', '␀')));
    }),
    'copy-row': withField((id, { session }) =>
      table.host.track(exports().then((module) => module.copyRows(session, id, false))),
    ),
    'copy-subtree': withField((id, { session }) =>
      table.host.track(exports().then((module) => module.copyRows(session, id, true))),
    ),
    'show-script-line': withField((id, { store, session }) => {
      const content = store.content(id);
      const line = content?.kind === 'error' ? content.error.line : store.columns.int(id, Column.Line);
      return !!line && element.dispatchEvent(new ScriptLineRequestEvent(session.choice!.name, line));
    }),
    'toggle-hex-offsets': () =>
      void (element.offsetFormat = element.offsetFormat === 'hex' ? 'decimal' : 'hex'),
    'export-json': withListing(({ session }) =>
      table.host.track(exports().then((module) => module.downloadRows(session, 'json'))),
    ),
    'export-csv': withListing(({ session }) =>
      table.host.track(exports().then((module) => module.downloadRows(session, 'csv'))),
    ),
    reload: () => table.parsing.reload(),
  };
}
