import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { Flag } from '../../runtime/field-batch.js';
import { isRow } from '../../runtime/find-field.js';
import type { Place } from '../../runtime/outline.js';
import { icon } from '../shared/icons.js';
import { FieldEvent } from '../shared/parse-events.js';
import { PROBE_TEXT } from '../shared/scroller.js';
import { renderAbove, renderBelow } from './bars.js';
import { showFieldMenu } from './menus.js';
import { canEdit, lengthsOf, renderCells } from './row-template.js';
import type { Table } from './table.js';

/** A row, a block or a line of a dump that is in view. */
export interface Entry {
  /** Undefined for a record that is not parsed yet. */
  id: number | undefined;
  place: Place;
  line: number;
  lines: number;
}

const keyOf = ({ parent, index, within }: Place): string => `row-${parent}-${index}-${within}`;

export function renderTable(table: Table, entries: Entry[]): TemplateResult {
  const { listing, scroller, columns, host } = table;
  columns.fit(
    entries.flatMap(({ id, place }) => (id === undefined ? [] : [lengthsOf(table, id, place.within)])),
    scroller,
  );
  const { template, count } = columns.layout(scroller);
  const active = listing?.active && keyOf(listing.active);
  const { hoverOffset } = host.element;
  const hovered =
    typeof hoverOffset === 'number' ? table.shownAt({ offset: hoverOffset, length: 1 }) : undefined;
  const shift = Math.round(((entries[0]?.line ?? 0) - scroller.top) * scroller.lineHeight);
  const onFocus = ({ target }: Event): void => {
    if (!listing?.active && entries[0] && (target as Element).matches(':focus-visible'))
      table.choose(entries[0].place);
  };
  return html`
    ${renderAbove(table)}
    <div class="main" .style="--_template:${template};${table.blocks.scriptColors()}">
      <div class="scroller" tabindex="-1" @focus=${() => table.focus()}>
        <div class="track">
          <div
            class="viewport"
            role="treegrid"
            tabindex="0"
            data-commands
            aria-label="Structure"
            aria-rowcount=${scroller.lines + 1}
            aria-busy=${table.parsing.running !== undefined}
            aria-activedescendant=${entries.some(({ place }) => keyOf(place) === active) ? active : nothing}
            @focus=${onFocus}
          >
            <div class="header row" role="row" part="table-header" aria-rowindex="1">
              ${columns.renderHeader(count, scroller.width)}
            </div>
            <div class="rows" role="rowgroup" .style="translate:0 ${shift}px">
              ${repeat(
                entries,
                ({ place }) => keyOf(place),
                (entry) => renderEntry(table, entry, count, keyOf(entry.place) === active, hovered),
              )}
            </div>
          </div>
        </div>
      </div>
      ${renderEmpty(table)}
    </div>
    ${renderBelow(table)}
    <span class="probe" aria-hidden="true">${PROBE_TEXT}</span>
  `;
}

function renderEntry(
  table: Table,
  entry: Entry,
  columnCount: number,
  selected: boolean,
  hovered?: number,
): TemplateResult {
  const listing = table.listing!;
  const { store, outline } = listing;
  const { id, place, line, lines } = entry;
  const fire = (type: 'field-hover' | 'field-leave') => (): void => {
    if (id !== undefined)
      table.host.element.dispatchEvent(new FieldEvent(type, listing.info(id, place.within)));
  };
  const isBeingEdited = id !== undefined && table.editing === id;
  const actionOf = (event: Event): string | undefined =>
    (event.target as Element).closest<HTMLElement>('[data-action]')?.dataset.action;
  const onClick = (event: MouseEvent): void => {
    const action = actionOf(event);
    if (action === 'own' || isBeingEdited) return;
    table.choose(place);
    if (action === 'toggle') table.commands['field-toggle']!();
    else if (action === 'open') table.commands['field-activate']!();
    else if (action === 'line') table.commands['show-script-line']!();
    else if (event.detail === 2)
      table.commands[action === 'value' && canEdit(table, id!) ? 'field-edit' : 'field-activate']!();
  };
  const onContextMenu = (event: MouseEvent): void => {
    if (actionOf(event) === 'own' || isBeingEdited) return;
    event.preventDefault();
    table.choose(place);
    table.focus();
    showFieldMenu(table, { x: event.clientX, y: event.clientY });
  };
  const content =
    id === undefined
      ? html`<div role="gridcell" class="waiting">[${place.index}] …</div>`
      : isRow(store, id)
        ? renderCells(table, id, columnCount)
        : table.blocks.render(id, place.within);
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
      .style="--_lines:${lines}"
      @click=${onClick}
      @contextmenu=${onContextMenu}
      @pointerenter=${fire('field-hover')}
      @pointerleave=${fire('field-leave')}
    >
      ${content}
    </div>
  `;
}

function renderEmpty({ listing, parsing, scroller }: Table): TemplateResult | typeof nothing {
  if (scroller.lines > 0) return nothing;
  if (!listing || parsing.running)
    return html`<div class="state loading" part="message"><p>Parsing…</p></div>`;
  const { choice, source } = listing.session;
  if (choice) {
    const message = listing.filtered ? 'No name or value holds this text.' : `${choice.label} made no rows.`;
    return html`<div class="state" part="message"><p>${message}</p></div>`;
  }
  if (source.size === 0)
    return html`<div class="state" part="message">${icon('file')}<strong>The file is empty</strong></div>`;
  return html`
    <div class="state" part="message">
      ${icon('file')}<strong>Unknown format</strong>
      <p>
        No built-in format knows this file. To see its structure, describe it in a short parser script, and
        name that in <code>parser="my-format.js"</code>.
      </p>
      <pre><code>${EXAMPLE}</code></pre>
    </div>
  `;
}

const EXAMPLE = `registerParser(() => {
  read(4);
  addRow('Magic', getHexValue());
});`;
