import { html, nothing, type TemplateResult } from 'lit';
import type { Snapshot } from '../../../state/view-state.js';
import { translatable, type PlainKey, type Translator } from '../../../translations/translator.js';
import type { Grid } from '../render/grid.js';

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

/** What the items tell of. `offset` is the byte under the pointer, or else at the cursor. */
export interface StatusSubject {
  now: Snapshot;
  grid: Pick<Grid, 'layout' | 'bytes' | 'text'>;
  offset: number;
  t: Translator;
}

type Describe = (subject: StatusSubject, options: StatusOptions) => string | undefined;

const prefixOf = (prefix: StatusOptions['prefix']): string => (prefix === true ? '0x' : prefix || '');
const padOf = (pad: unknown): number => Math.min(32, Number(pad) || 0);

/** The default label of each item, and its value; no value leaves the item out. */
const ITEMS: Record<Exclude<StatusName, 'slot'>, [PlainKey | undefined, Describe]> = {
  offset: [
    'offset',
    (
      {
        grid: {
          layout: { notation },
        },
        offset,
      },
      { format, pad, prefix = true },
    ) =>
      (format ? format === 'decimal' : notation.radix === 10)
        ? notation.padded(offset, padOf(pad), 10)
        : prefixOf(prefix) + notation.padded(offset, padOf(pad ?? 8), 16),
  ],
  hex: [
    'hex',
    ({ grid, offset }, { prefix }) => {
      const byte = grid.bytes.byteAt(offset);
      return byte === null
        ? NONE
        : prefixOf(prefix) + grid.layout.notation.cased(byte.toString(16).padStart(2, '0'));
    },
  ],
  ascii: [
    'text',
    ({ grid: { bytes, text }, offset }, { quote }) => {
      const byte = bytes.byteAt(offset);
      const characters = (text.glyphs ? text.glyphs.get(offset)?.text : text.table[byte ?? 0]) ?? text.dot;
      return byte === null ? NONE : quote ? `'${characters}'` : characters;
    },
  ],
  selection: [
    'selection',
    (
      {
        now: { span },
        grid: {
          layout: { notation },
        },
        t,
      },
      { showWhenEmpty },
    ) => {
      if (!span) return showWhenEmpty ? NONE : undefined;
      const { offset, length } = span;
      return `${notation.short(offset)}–${notation.short(offset + length - 1)} (${t('bytes', { count: length })})`;
    },
  ],
  editable: [
    undefined,
    ({ now, t }, { short }) => t(`${now.editable ? 'editable' : 'readOnly'}${short ? '.short' : ''}`),
  ],
  mode: [
    'mode',
    ({ now, t }, { short, placeholder = NONE }) =>
      now.editable ? t(`${now.inserting ? 'insert' : 'overwrite'}${short ? '.short' : ''}`) : placeholder,
  ],
  column: [
    'column',
    ({ now, t }, { short, placeholder = NONE }) =>
      now.editable ? t(`${now.column}${short ? '.short' : ''}`) : placeholder,
  ],
  total: [
    'size',
    ({ now, grid, t }, { format, decimals = 1, unit = true, pad, prefix = true }) => {
      const { size } = now.document!;
      if (format === 'hex')
        return prefixOf(prefix) + grid.layout.notation.cased(size.toString(16).padStart(padOf(pad), '0'));
      if (format === 'decimal') return unit ? t('bytes', { count: size }) : t.number(size);
      const human = t.size(size, padOf(decimals));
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
    throw translatable(SyntaxError, 'badStatusLayout', { error: cause as Error });
  }
}

export function renderStatus(
  subject: StatusSubject,
  layout = subject.now.editable ? EDITING_LAYOUT : DEFAULT_LAYOUT,
): TemplateResult[] {
  const renderItem = (item: StatusItem, side: string): unknown => {
    const options = typeof item === 'string' ? { name: item } : { ...item, ...item?.config };
    const { name } = options;
    if (name === 'slot') return html`<slot name="statusbar-${side}"></slot>`;
    if (!Object.hasOwn(ITEMS, name) || !subject.now.document) return nothing;
    const [defaultLabel, describe] = ITEMS[name];
    const {
      label = defaultLabel && subject.t(defaultLabel),
      valueMinWidth,
      valueWidth,
    } = options as StatusOptions;
    const value = describe(subject, options);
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
