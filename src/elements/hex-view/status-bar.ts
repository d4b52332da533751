import { html, nothing, type TemplateResult } from 'lit';
import { countOf, formatSize, grouped } from '../../text/numbers.js';
import type { View } from './view.js';

export interface StatusOptions {
  /** Shown in front of the value; an empty one shows none. */
  label?: string;
  /** A CSS length, or a number of characters. */
  valueMinWidth?: string | number;
  valueWidth?: string | number;
  /** `hex` or `decimal` for `offset`; `human`, `hex` or `decimal` for `total`. */
  format?: 'hex' | 'decimal' | 'human';
  pad?: number;
  /** `0x` in front of hex, or the given text. */
  prefix?: boolean | string;
  quote?: boolean;
  showWhenEmpty?: boolean;
  short?: boolean;
  placeholder?: string;
  decimals?: number;
  unit?: boolean;
}

export type StatusName =
  'offset' | 'hex' | 'ascii' | 'selection' | 'editable' | 'mode' | 'column' | 'total' | 'slot';

/** The options may stand beside the name, or in `config`. */
export type StatusItem = StatusName | ({ name: StatusName; config?: StatusOptions } & StatusOptions);

export type StatusLayout = Partial<Record<'left' | 'middle' | 'right', readonly StatusItem[]>>;

const DEFAULT_LAYOUT: StatusLayout = { left: ['offset', 'hex', 'ascii'], right: ['selection'] };
const EDITING_LAYOUT: StatusLayout = {
  ...DEFAULT_LAYOUT,
  right: ['selection', { name: 'mode', short: true, label: '' }],
};
const NONE = '–';

type Describe = (view: View, offset: number, options: StatusOptions) => string | undefined;

const prefixOf = (prefix: StatusOptions['prefix']): string => (prefix === true ? '0x' : prefix || '');
const padOf = (pad: unknown): number => Math.min(32, Number(pad) || 0);

/** The default label of each item, and its value; no value leaves the item out. */
const ITEMS: Record<Exclude<StatusName, 'slot'>, [string, Describe]> = {
  offset: [
    'Offset',
    ({ grid: { layout }, host }, offset, { format = host.offsetFormat, pad, prefix = true }) =>
      format === 'decimal'
        ? layout.address(offset, 10, padOf(pad))
        : prefixOf(prefix) + layout.address(offset, 16, padOf(pad ?? 8)),
  ],
  hex: [
    'Hex',
    ({ grid }, offset, { prefix }) => {
      const byte = grid.bytes.byteAt(offset);
      return byte === null ? NONE : prefixOf(prefix) + grid.layout.cased(byte.toString(16).padStart(2, '0'));
    },
  ],
  ascii: [
    'Text',
    ({ grid: { bytes, text } }, offset, { quote }) => {
      const byte = bytes.byteAt(offset);
      const characters = (text.glyphs ? text.glyphs.get(offset)?.text : text.table[byte ?? 0]) ?? text.dot;
      return byte === null ? NONE : quote ? `'${characters}'` : characters;
    },
  ],
  selection: [
    'Selection',
    ({ caret: { selection, spans }, grid: { layout } }, _, { showWhenEmpty }) => {
      if (!selection || !spans) return showWhenEmpty ? NONE : undefined;
      const { offset, length } = selection;
      return `${layout.label(offset)}–${layout.label(offset + length - 1)} (${countOf(length, 'byte')})`;
    },
  ],
  editable: [
    '',
    ({ host }, _, { short }) => (short ? ['VIEW', 'EDIT'] : ['Read-only', 'Editable'])[+host.editable],
  ],
  mode: [
    'Mode',
    ({ host, caret }, _, { short, placeholder = NONE }) =>
      host.editable ? (short ? ['OVR', 'INS'] : ['Overwrite', 'Insert'])[+caret.inserting] : placeholder,
  ],
  column: [
    'Column',
    ({ host, caret }, _, { short, placeholder = NONE }) =>
      host.editable ? (short ? ['HEX', 'TXT'] : ['Hex', 'Text'])[+(caret.column === 'text')] : placeholder,
  ],
  total: [
    'Size',
    ({ grid: { size, layout } }, _, { format, decimals = 1, unit = true, pad, prefix = true }) => {
      if (format === 'hex')
        return prefixOf(prefix) + layout.cased(size.toString(16).padStart(padOf(pad), '0'));
      if (format === 'decimal') return unit ? countOf(size, 'byte') : grouped(size);
      const human = formatSize(size, padOf(decimals));
      return unit ? human : human.split(' ')[0];
    },
  ],
};

/** A length that can be nothing else, since it goes into a style. */
const lengthOf = (value: unknown): string => {
  if (typeof value === 'number') return `${value}ch`;
  return typeof value === 'string' && /^[\d.]+[a-z%]+$/i.test(value) ? value : 'auto';
};

/** Throws for text that is not JSON. */
export function parseStatusLayout(given: StatusLayout | string | null | undefined): StatusLayout | undefined {
  try {
    return (
      (typeof given === 'string' ? (JSON.parse(given.trim() || 'null') as StatusLayout) : given) ?? undefined
    );
  } catch (cause) {
    throw new SyntaxError(`statusbar-layout is not valid JSON: ${(cause as Error).message}`, { cause });
  }
}

/** `offset` is the byte that the items speak of. */
export function renderStatus(
  view: View,
  offset: number,
  layout = view.host.editable ? EDITING_LAYOUT : DEFAULT_LAYOUT,
): TemplateResult[] {
  const renderItem = (item: StatusItem, side: string): unknown => {
    const options = typeof item === 'string' ? { name: item } : { ...item, ...item?.config };
    const { name } = options;
    if (name === 'slot') return html`<slot name="statusbar-${side}"></slot>`;
    if (!Object.hasOwn(ITEMS, name) || !view.grid.bytes.source) return nothing;
    const [defaultLabel, describe] = ITEMS[name];
    const { label = defaultLabel, valueMinWidth, valueWidth } = options as StatusOptions;
    const value = describe(view, offset, options);
    if (value === undefined) return nothing;
    return html`
      <span class="item" part="status-item status-${name}">
        ${label ? html`<span class="muted">${label}</span>` : nothing}
        <bdi class="cut" .style="min-width:${lengthOf(valueMinWidth)};width:${lengthOf(valueWidth)}"
          >${value}</bdi
        >
      </span>
    `;
  };
  return (['left', 'middle', 'right'] as const).map(
    (side) =>
      html`<div class=${side}>${[layout[side] ?? []].flat().map((item) => renderItem(item, side))}</div>`,
  );
}
