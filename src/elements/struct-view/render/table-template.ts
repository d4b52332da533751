import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { Flag } from '../../../runtime/field-batch.js';
import type { Naming } from '../../../runtime/identify/name-content.js';
import { isRow } from '../../../runtime/find-field.js';
import type { Place } from '../../../runtime/outline.js';
import { icon } from '../../../ui/icons.js';
import type { Point } from '../../../ui/menu.js';
import { FieldEvent } from '../../shared/parse-events.js';
import type { Entry, Rows } from '../rows/rows.js';
import type { Columns } from './columns.js';
import { lengthsOf, renderCells, type CellOptions } from './row-template.js';

export interface TableContent extends CellOptions {
  rows: Rows;
  columns: Columns;
  hoverOffset?: number | null;
  /** True until the top-level pass has ended. */
  busy: boolean;
  naming?: Naming;
  /** The script's colours, as declarations of custom properties. */
  colors: string;
  renderBlock(id: number, within: number): unknown;
  fire(event: FieldEvent): void;
  run(command: string): void;
  focus(): void;
  showFieldMenu(at: Point): void;
}

const keyOf = ({ parent, index, within }: Place): string => `row-${parent}-${index}-${within}`;

export function renderTable(entries: Entry[], content: TableContent): TemplateResult {
  const { t, rows, columns, hoverOffset } = content;
  const { listing, scroller } = rows;
  columns.fit(
    entries.flatMap(({ id, place }) => (id === undefined ? [] : [lengthsOf(content, id, place.within)])),
    scroller,
  );
  const { template, count } = columns.layout(scroller, t);
  const active = listing?.active && keyOf(listing.active);
  const hovered =
    typeof hoverOffset === 'number' ? rows.shownAt({ offset: hoverOffset, length: 1 }) : undefined;
  const shift = Math.round(((entries[0]?.line ?? 0) - scroller.top) * scroller.lineHeight);
  const onFocus = ({ target }: Event): void => {
    if (!listing?.active && entries[0] && (target as Element).matches(':focus-visible'))
      rows.choose(entries[0].place);
  };
  return html`
    <div class="main" .style="--_template:${template};${content.colors}">
      <div class="scroller" tabindex="-1" @focus=${() => content.focus()}>
        <div class="track">
          <div
            class="viewport"
            role="treegrid"
            tabindex="0"
            data-commands="table"
            aria-label=${t('structurePane')}
            aria-rowcount=${scroller.lines + 1}
            aria-busy=${content.busy}
            aria-activedescendant=${entries.some(({ place }) => keyOf(place) === active) ? active : nothing}
            @focus=${onFocus}
          >
            <div class="header row" role="row" part="table-header" aria-rowindex="1">
              ${columns.renderHeader(count, scroller.width, t)}
            </div>
            <div class="rows" role="rowgroup" .style="translate:0 ${shift}px">
              ${repeat(
                entries,
                ({ place }) => keyOf(place),
                (entry) => renderEntry(content, entry, count, keyOf(entry.place) === active, hovered),
              )}
            </div>
          </div>
        </div>
      </div>
      ${renderEmpty(content)}
    </div>
  `;
}

function renderEntry(
  content: TableContent,
  entry: Entry,
  columnCount: number,
  selected: boolean,
  hovered?: number,
): TemplateResult {
  const { rows, run } = content;
  const listing = rows.listing!;
  const { store, outline } = listing;
  const { id, place, line, lines } = entry;
  const fire = (type: 'field-hover' | 'field-leave') => (): void => {
    if (id !== undefined) content.fire(new FieldEvent(type, listing.info(id, place.within)));
  };
  const isBeingEdited = id !== undefined && rows.editing === id;
  const actionOf = (event: Event): string | undefined =>
    (event.target as Element).closest<HTMLElement>('[data-action]')?.dataset.action;
  const onClick = (event: MouseEvent): void => {
    const action = actionOf(event);
    if (action === 'own' || isBeingEdited) return;
    rows.choose(place);
    // The row's own buttons may be gone after the next parse, and would take the keyboard with them.
    if (action === 'follow' || action === 'fix') content.focus();
    if (action === 'toggle') rows.toggle(id!);
    else if (action === 'open') run('field-activate');
    else if (action === 'follow') run('field-follow');
    else if (action === 'fix') run('field-fix');
    else if (action === 'line') run('show-script-line');
    else if (event.detail !== 2 || id === undefined) return;
    else if (action === 'value' && rows.canEdit(id)) run('field-edit');
    else if (store.has(id, Flag.Section) && !store.content(id)) rows.toggle(id);
    else run('field-activate');
  };
  const onContextMenu = (event: MouseEvent): void => {
    if (actionOf(event) === 'own' || isBeingEdited) return;
    event.preventDefault();
    rows.choose(place);
    content.focus();
    content.showFieldMenu({ x: event.clientX, y: event.clientY });
  };
  const cells =
    id === undefined
      ? html`<div role="gridcell" class="waiting">[${place.index}] …</div>`
      : isRow(store, id)
        ? renderCells(content, id, columnCount)
        : content.renderBlock(id, place.within);
  return html`
    <div
      id=${keyOf(place)}
      role="row"
      class="row ${place.index % 2 ? 'even' : 'odd'} ${id !== undefined && id === hovered ? 'hovered' : ''}"
      part="field ${selected ? 'selected-field' : ''}"
      aria-rowindex=${line + 2}
      aria-level=${store.depth(place.parent) + 2}
      aria-posinset=${place.index + 1}
      aria-setsize=${outline.tree.childCount(place.parent)}
      aria-selected=${selected}
      aria-expanded=${id !== undefined && store.has(id, Flag.Section) ? outline.isOpen(id) : nothing}
      .style="--_lines:${lines};--_text-lines:${id === undefined ? 1 : listing.textLines(id)}"
      @click=${onClick}
      @contextmenu=${onContextMenu}
      @pointerenter=${fire('field-hover')}
      @pointerleave=${fire('field-leave')}
    >
      ${cells}
    </div>
  `;
}

function renderEmpty({
  rows: { listing, scroller },
  busy,
  naming: { identity, text } = {},
  t,
  run,
}: TableContent): TemplateResult | typeof nothing {
  if (scroller.lines > 0) return nothing;
  // The progress bar says so.
  if (listing?.session.busy) return nothing;
  if (!listing || busy)
    return html`<div class="state loading" part="message"><p>${t('parsingStarted')}</p></div>`;
  const { choice, source } = listing.session;
  if (choice) {
    const message = listing.filtered ? t('noFieldMatches') : t('noRows', { script: choice.label });
    return html`<div class="state" part="message"><p>${message}</p></div>`;
  }
  if (source.size === 0)
    return html`<div class="state" part="message">${icon('file')}<strong>${t('emptyFile')}</strong></div>`;
  const asText = text && t(text.certain ? 'textIn' : 'textProbablyIn', { encoding: text.encoding });
  const title = identity?.name ?? asText;
  return html`
    <div class="state unknown" part="message">
      ${icon('file')}
      <p>
        <strong>${t('sentence', { text: title ?? t('unknownFormat') })}</strong>
        ${identity && asText ? t('sentence', { text: asText }) : nothing}
        ${t(title ? 'noBuiltInParser' : 'unknownFormatHint')}
      </p>
      <button @click=${() => run('load-parser')}>${t('command.load-parser')}</button>
    </div>
  `;
}
