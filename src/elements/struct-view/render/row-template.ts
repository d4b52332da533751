import { html, nothing, type TemplateResult } from 'lit';
import { Flag } from '../../../runtime/field-batch.js';
import type { Field } from '../../../runtime/field.js';
import { isRow } from '../../../runtime/find-field.js';
import { hex0x } from '../../../text/numbers.js';
import type { Translator } from '../../../translations/translator.js';
import { icon } from '../../../ui/icons.js';
import { dumpWidth } from '../rows/heights.js';
import type { Rows } from '../rows/rows.js';
import { tintOf } from '../rows/tints.js';
import type { RowLengths } from './columns.js';
import type { Descriptions } from './descriptions.js';
import { shownText } from './shown-text.js';

/** How offsets are written: by the page's function, or else from the start of their section in one of two radixes. */
export interface OffsetStyle {
  hex: boolean;
  format?: ((offset: number) => string) | null;
}

export interface PlaceOptions {
  rows: Pick<Rows, 'listing' | 'scroller' | 'editing' | 'canEdit'>;
  offsets: OffsetStyle;
}

export interface CellOptions extends PlaceOptions {
  t: Translator;
  descriptions: Descriptions;
  swatches: boolean;
  /** The input of the field that is being edited. */
  renderInput(id: number): unknown;
}

const MOST_INDENTS = 12;
/** The usual width of a letter in a name or a description, as a part of a digit's. */
const LETTER = 0.92;

/** `+` marks an offset that counts from the start of a section. */
function offsetText(offset: number, relative: boolean, hex: boolean): string {
  const digits = hex ? hex0x(Math.abs(offset)) : String(Math.abs(offset));
  return (offset < 0 ? '−' : relative ? '+' : '') + digits;
}

const both = (value: number): string =>
  `${offsetText(value, false, false)} (${offsetText(value, false, true)})`;

/** An offset in the file, for a sentence. */
export const describeOffset = ({ format }: OffsetStyle, offset: number): string =>
  format?.(offset) ?? both(offset);

export function offsetTitle(
  t: Translator,
  style: OffsetStyle,
  offset: number,
  relativeOffset: number,
): string {
  return (
    t('inFile', { offset: describeOffset(style, offset) }) +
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
  { rows, offsets }: PlaceOptions,
  id: number,
  within = 0,
): [offset: string, size: string] {
  const { store } = rows.listing!;
  const field = store.field(id);
  const hex = offsets.hex || store.has(id, Flag.HexOffset);
  const skipped = within * dumpWidth(rows.scroller);
  const offset =
    offsets.format?.(field.offset + skipped) ??
    offsetText(field.relativeOffset + skipped, field.relativeOffset !== field.offset, hex);
  return [offset, isRow(store, id) ? sizeText(field, store.has(id, Flag.MsbFirst)) : ''];
}

export function lengthsOf(options: CellOptions, id: number, within: number): RowLengths {
  const { store } = options.rows.listing!;
  const { columns } = store;
  const [offset, size] = placeTexts(options, id, within);
  const indent = 2 * (Math.min(store.depth(id), MOST_INDENTS) + (options.swatches ? 1.5 : 0.75));
  const buttons = store.content(id)?.kind === 'file' ? 8 : store.field(id).target ? 3 : 0;
  const described = options.descriptions.linesOf(columns.description(id)).map((line) => line.length);
  return [
    offset.length,
    size.length,
    indent + LETTER * columns.name(id).length,
    buttons + columns.value(id).length,
    LETTER * Math.max(...described),
  ];
}

const LONG_PATH = 32;

/** Of a long path, the folders are cut first. */
function renderName(name: string): TemplateResult {
  const [, folders, last] = /^(\S*\/)([^/]+\/?)$/.exec(name) ?? [];
  return folders && name.length > LONG_PATH
    ? html`<bdi class="cut folders">${folders}</bdi><bdi class="cut">${last}</bdi>`
    : html`<bdi class="cut">${name}</bdi>`;
}

/** Of a number in hex, the leading zeros are cut first: they are most of a 64-bit address. */
function renderValue(value: string, action: unknown): TemplateResult {
  const [, zeros, rest] = /^(0x0{4,})([\da-fA-F].*)$/.exec(value) ?? [];
  const parts = zeros && html`<span class="cut zeros">${zeros}</span><span class="cut">${rest}</span>`;
  return html`<bdi class=${zeros ? 'padded' : 'cut'} data-action=${action}>${parts ?? value}</bdi>`;
}

const tooltip = (...texts: string[]): string =>
  texts
    .filter(Boolean)
    .map((text) => shownText(text, { lines: true }))
    .join('\n');

/** The cells of a plain row. `data-action` tells the table what a click on a part means. */
export function renderCells(options: CellOptions, id: number, columnCount: number): TemplateResult {
  const { t, rows, offsets, descriptions } = options;
  const { store, outline } = rows.listing!;
  const field = store.field(id);
  const { offset, relativeOffset, name, value, description, hover, warning, target } = field;
  const described = descriptions.linesOf(description).join('\n');
  const [offsetCell, sizeCell] = placeTexts(options, id);
  const depth = store.depth(id);
  const hidesTrouble = warning === undefined && store.isTroubled(id) && !outline.isOpen(id);
  const open = html`<button class="open" tabindex="-1" data-action="open">${t('open')}</button>`;
  // Where the value can be edited, a double click on it does that.
  const isLink = target && !rows.canEdit(id);
  const follow = target && t('followTo', { offset: describeOffset(offsets, target.offset) });
  const arrow = html`<button
    class="follow"
    tabindex="-1"
    data-action="follow"
    title=${follow}
    aria-label=${follow}
  >
    ${icon('forward')}
  </button>`;
  const fix = html`<button class="open" tabindex="-1" data-action="fix">${t('fix')}</button>`;
  const swatch = (): TemplateResult => html`<span class="swatch" .style="color:${tintOf(store, id)}"></span>`;
  return html`
    <div
      role="gridcell"
      class="offset cut"
      data-action="line"
      title=${offsetTitle(t, offsets, offset, relativeOffset)}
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
      .style="--_depth:${Math.min(depth, MOST_INDENTS)}"
      title=${tooltip(name, columnCount < 5 ? described : '')}
    >
      <span class="twisty" data-action="toggle"
        >${store.has(id, Flag.Section) ? icon('right') : nothing}</span
      >
      ${options.swatches ? swatch() : nothing} ${renderName(shownText(name))}
      ${hidesTrouble ? html`<span class="trouble" role="img" aria-label=${t('holdsProblem')}>${icon('alert')}</span>` : nothing}
    </div>
    <div
      role="gridcell"
      class="value"
      data-action="value"
      title=${tooltip(value.length > 12 ? value : '', hover)}
    >
      ${rows.editing === id ? options.renderInput(id) : renderValue(shownText(value), isLink ? 'follow' : nothing)}
      ${target ? arrow : nothing} ${store.content(id)?.kind === 'file' ? open : nothing}
    </div>
    ${columnCount < 5 ? nothing : html`<div role="gridcell" class="description cut" title=${tooltip(described)}><bdi>${descriptions.render(description)}</bdi></div>`}
    ${warning === undefined ? nothing : html`<div role="gridcell" class="warning" title=${tooltip(warning)}>${icon('alert')}<span>${shownText(warning)}</span>${field.fix ? fix : nothing}</div>`}
  `;
}
