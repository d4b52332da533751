import { html, nothing, type TemplateResult } from 'lit';
import { Flag } from '../../../runtime/field-batch.js';
import type { Field } from '../../../runtime/field.js';
import { isRow } from '../../../runtime/find-field.js';
import { hex0x } from '../../../text/numbers.js';
import type { Translator } from '../../../translations/translator.js';
import { icon } from '../../../ui/icons.js';
import { dumpWidth } from '../rows/heights.js';
import type { Rows } from '../rows/rows.js';
import type { RowLengths } from './columns.js';
import { shownText } from './shown-text.js';

export interface PlaceOptions {
  rows: Pick<Rows, 'listing' | 'scroller' | 'editing'>;
  hexOffsets: boolean;
}

export interface CellOptions extends PlaceOptions {
  t: Translator;
  /** The input of the field that is being edited. */
  renderInput(id: number): unknown;
}

/** `+` marks an offset that counts from the start of a section. */
function offsetText(offset: number, relative: boolean, hex: boolean): string {
  const digits = hex ? hex0x(Math.abs(offset)) : String(Math.abs(offset));
  return (offset < 0 ? '−' : relative ? '+' : '') + digits;
}

export function offsetTitle(t: Translator, offset: number, relativeOffset: number): string {
  const both = (value: number): string =>
    `${offsetText(value, false, false)} (${offsetText(value, false, true)})`;
  return (
    t('inFile', { offset: both(offset) }) +
    (offset === relativeOffset ? '' : `\n${t('inSection', { offset: both(relativeOffset) })}`)
  );
}

/** Bits are numbered from the least significant, as `.5` or `.7-4`. */
function sizeText({ size, bitOffset, bitSize }: Field, msbFirst: boolean): string {
  if (bitSize === 0) return String(size);
  const high = (msbFirst ? Math.ceil((bitOffset + bitSize) / 8) * 8 - bitOffset : bitOffset + bitSize) - 1;
  return `${size || ''}.${high}${bitSize > 1 ? `-${high - bitSize + 1}` : ''}`;
}

/** What the Offset and Size columns show. `within` picks a line of a dump. */
export function placeTexts(
  { rows, hexOffsets }: PlaceOptions,
  id: number,
  within = 0,
): [offset: string, size: string] {
  const { store } = rows.listing!;
  const field = store.field(id);
  const hex = hexOffsets || store.has(id, Flag.HexOffset);
  const offset = offsetText(
    field.relativeOffset + within * dumpWidth(rows.scroller),
    field.relativeOffset !== field.offset,
    hex,
  );
  return [offset, isRow(store, id) ? sizeText(field, store.has(id, Flag.MsbFirst)) : ''];
}

export function lengthsOf(options: PlaceOptions, id: number, within: number): RowLengths {
  const { store } = options.rows.listing!;
  const { columns } = store;
  const [offset, size] = placeTexts(options, id, within);
  const name = 2 * (store.depth(id) + 1) + columns.name(id).length;
  return [offset.length, size.length, name, columns.value(id).length, columns.description(id).length];
}

const LONG_PATH = 32;

/** Of a long path, the folders are cut first. */
function renderName(name: string): TemplateResult {
  const [, folders, last] = /^(\S*\/)([^/]+\/?)$/.exec(name) ?? [];
  return folders && name.length > LONG_PATH
    ? html`<bdi class="cut folders">${folders}</bdi><bdi class="cut">${last}</bdi>`
    : html`<bdi class="cut">${name}</bdi>`;
}

const tooltip = (...texts: string[]): string =>
  texts
    .filter(Boolean)
    .map((text) => shownText(text, { lines: true }))
    .join('\n');

/** The cells of a plain row. `data-action` tells the table what a click on a part means. */
export function renderCells(options: CellOptions, id: number, columnCount: number): TemplateResult {
  const { t, rows } = options;
  const { store, outline } = rows.listing!;
  const field = store.field(id);
  const { offset, relativeOffset, name, value, description, hover, warning } = field;
  const [offsetCell, sizeCell] = placeTexts(options, id);
  const depth = store.depth(id);
  const hidesTrouble = warning === undefined && store.isTroubled(id) && !outline.isOpen(id);
  const open = html`<button class="open" tabindex="-1" data-action="open">${t('open')}</button>`;
  return html`
    <div
      role="gridcell"
      class="offset cut"
      data-action="line"
      title=${offsetTitle(t, offset, relativeOffset)}
    >
      ${offsetCell}
    </div>
    <div
      role="gridcell"
      class="size cut"
      title=${field.bitSize ? t('bitCount', { count: field.size * 8 + field.bitSize }) : `${field.size} (${hex0x(field.size)})`}
    >
      ${sizeCell}
    </div>
    <div
      role="gridcell"
      class="name"
      .style="--_depth:${Math.min(depth, 12)}"
      title=${tooltip(name, columnCount < 5 ? description : '')}
    >
      <span class="twisty" data-action="toggle"
        >${store.has(id, Flag.Section) ? icon('right') : nothing}</span
      >
      ${renderName(shownText(name))}
      ${hidesTrouble ? html`<span class="trouble" role="img" aria-label=${t('holdsProblem')}>${icon('alert')}</span>` : nothing}
    </div>
    <div
      role="gridcell"
      class="value"
      data-action="value"
      title=${tooltip(value.length > 12 ? value : '', hover)}
    >
      ${rows.editing === id ? options.renderInput(id) : html`<bdi class="cut">${shownText(value)}</bdi>`}
      ${store.content(id)?.kind === 'file' ? open : nothing}
    </div>
    ${columnCount < 5 ? nothing : html`<div role="gridcell" class="description cut" title=${tooltip(description)}><bdi>${shownText(description)}</bdi></div>`}
    ${warning === undefined ? nothing : html`<div role="gridcell" class="warning" title=${tooltip(warning)}>${icon('alert')}<span>${shownText(warning)}</span></div>`}
  `;
}
