import { html, nothing } from 'lit';
import type { Value, ValueType } from '../../analysis/values/value-type.js';
import { LONGEST_VALUE, VALUE_TYPES } from '../../analysis/values/values.js';
import { checkExtensions } from '../../extensions/check-extensions.js';
import { sameRange, type ByteRange, type ByteSource } from '../../sources/byte-source.js';
import { hex0x } from '../../text/numbers.js';
import { visibleText } from '../../text/visible-text.js';
import { translatable } from '../../translations/translator.js';
import { ByteWindow } from '../../ui/byte-window.js';
import { checkbox, choice } from '../../ui/controls.js';
import { PanelView } from '../common/panel-view.js';
import { valuesStyles } from './values.styles.js';

const ORDERS = ['little', 'big'] as const;
/** The built-in types whose labels are words. */
const LABELS = new Map<string, 'bits' | 'dosTime'>([
  ['Bits', 'bits'],
  ['DOS time', 'dosTime'],
]);

type Order = (typeof ORDERS)[number];

/** One input: a type in a byte order. */
interface Cell {
  type: ValueType;
  order: Order;
}

function inHex({ length, text }: Value): Value {
  const value = BigInt(text!);
  return { length, text: value < 0n ? `-${hex0x(-value, 2 * length)}` : hex0x(value, 2 * length) };
}

/** On the press and not the click, since a refusal that goes with the blur moves the rows in between. */
function focusControl(event: Event): void {
  event.preventDefault();
  (event.currentTarget as HTMLLabelElement).control?.focus();
}

export default class ValuesPanel extends PanelView {
  protected override readonly styles = valuesStyles;
  #order: Order = 'little';
  #hex = false;
  readonly #bytes = new ByteWindow(this.changed, (error) => {
    this.#readError = this.t.error(error);
    this.changed();
  });
  #types = VALUE_TYPES;
  #reading?: { source: ByteSource; revision: number; unsubscribe?: () => void };
  /** The field that starts at the offset, if it was read in a byte order. */
  #field?: { name: string; offset: number; order: Order };
  #readError?: string;
  #refusal?: Cell & { message: string };
  #hovered?: Cell;
  #focused?: Cell;
  /** The one row that Tab comes to. The arrow keys reach the others. */
  #current = VALUE_TYPES[0];
  #marked: ByteRange | null = null;

  protected update(): void {
    const { context } = this;
    // The inspector reports what is wrong with an extension.
    this.#types = [
      ...VALUE_TYPES,
      ...checkExtensions(context.element.extensions, () => {}).flatMap(({ valueTypes }) => valueTypes),
    ];
    if (!this.#types.includes(this.#current!)) this.#current = VALUE_TYPES[0];
    const { size } = this.#followSource();
    const offset = Math.min(this.#offset, size);
    this.#followField(offset);
    this.#bytes.want({ offset, length: Math.min(LONGEST_VALUE, size - offset) });
    if (this.#bytes.loading) context.waitFor(this.#bytes.loading);
    if (this.#bytes.loading || this.#peek()) this.#readError = undefined;
    const cell = this.#hovered ?? this.#focused;
    const value = cell && !context.focusedBeside && this.#valueOf(cell);
    this.#mark(value ? { offset, length: value.length } : null);
  }

  protected stop(): void {
    this.#bytes.abort();
    this.#reading?.unsubscribe?.();
    this.#hovered = this.#focused = this.#refusal = this.#reading = undefined;
    this.#marked = null;
  }

  protected render(): unknown {
    const { t, context } = this;
    const problem = this.#refusal?.message ?? this.#readError;
    const orders = html`<div class="orders" aria-hidden="true">
      ${ORDERS.map((order) => html`<span class=${order === this.#order ? '' : 'other-order'}>${t(`${order}Endian`)}</span>`)}
    </div>`;
    return html`
      <div class="bar controls">
        ${choice(
          t('byteOrder'),
          ORDERS.map((order) => [order, t(`${order}Endian`)]),
          this.#order,
          (order) => ((this.#order = order), this.changed()),
        )}
        <span class="muted">${t('at')} <code>${context.formatOffset(this.#offset)}</code></span>
        <span class="muted cut stretch" title=${this.#note()}>${this.#note()}</span>
        ${checkbox(t('hex'), this.#hex, (hex) => ((this.#hex = hex), this.changed()))}
      </div>
      <div class="scrolls values">
        ${orders}${orders}${this.#types.map((type, row) => this.#renderRow(type, row))}
      </div>
      ${problem ? html`<div class="bar controls footer problem" role="alert">${problem}</div>` : nothing}
    `;
  }

  /** The start of the selection, whichever end has the cursor. */
  get #offset(): number {
    const { selection, cursorOffset } = this.context.focusedBeside ?? this.context.element;
    return selection?.offset ?? cursorOffset;
  }

  /** `replace` edits the outer file, so nothing else may be on show. */
  get #editable(): boolean {
    const { element, embedded, focusedBeside } = this.context;
    return element.editable && !embedded && !focusedBeside;
  }

  #note(): string {
    const { t } = this;
    const other = this.context.focusedBeside?.activeSource;
    const field = this.#field;
    if (other) return t('valuesOfOther', { name: visibleText(other.name ?? t('otherFile')) });
    if (field) return t(`fieldIs.${field.order}`, { name: visibleText(field.name.slice(0, 80)) });
    return this.#editable ? t('enterWrites') : '';
  }

  #followSource(): ByteSource {
    const { revision, focusedBeside } = this.context;
    const other = focusedBeside?.activeSource;
    const source = other ?? this.source;
    if (source === this.#reading?.source && revision === this.#reading.revision) return source;
    this.#reading?.unsubscribe?.();
    this.#bytes.reset(source);
    // The context's revision tells nothing of the other file.
    const unsubscribe = other?.subscribe?.(() => (this.#bytes.reset(other), this.changed()));
    this.#reading = { source, revision, unsubscribe };
    return source;
  }

  /** Takes a field's order on coming to it, so that the user can still choose the other. */
  #followField(offset: number): void {
    const { element, focusedBeside } = this.context;
    const info = focusedBeside ? null : element.fieldAt(offset);
    const order = info?.range.offset === offset ? info.byteOrder : undefined;
    if (order && (offset !== this.#field?.offset || order !== this.#field.order)) this.#order = order;
    this.#field = order && { name: info!.field.name, offset, order };
  }

  #peek(): Uint8Array | undefined {
    return this.#bytes.peek(this.#offset, LONGEST_VALUE);
  }

  /** An extension's type may throw, which is then all that its row shows. */
  #valueOf({ type, order }: Cell): (Value & { failure?: string }) | undefined {
    const bytes = this.#peek();
    try {
      const value = bytes && type.read(bytes.slice(), order === 'little');
      return this.#hex && type.integer && value?.text ? inHex(value) : value;
    } catch (error) {
      return { length: 0, failure: this.t.error(error) };
    }
  }

  #renderRow(type: ValueType, row: number): unknown {
    const word = LABELS.get(type.label);
    const label = word ? this.t(word) : type.label;
    const orders = type.hasByteOrder ? ORDERS : [this.#order];
    return html`<div class="value" @pointerleave=${this.#pointAt()}>
      <label
        @mousedown=${focusControl}
        class="cut"
        for="value-${row}-${this.#order}"
        title=${label}
        @pointerenter=${this.#pointAt({ type, order: this.#order })}
        >${label}</label
      >
      ${orders.map((order) => this.#renderCell({ type, order }, label, row))}
    </div>`;
  }

  #pointAt(cell?: Cell): () => void {
    return () => {
      this.#hovered = cell;
      this.changed();
    };
  }

  #renderCell(cell: Cell, label: string, row: number): unknown {
    const { t } = this;
    const { type, order } = cell;
    const value = this.#valueOf(cell);
    const text = String(value?.failure ?? value?.text ?? '');
    const isChosen = order === this.#order;
    const onFocus = ({ target }: Event): void => {
      (target as HTMLInputElement).select();
      this.#focused = cell;
      this.#current = type;
      this.changed();
    };
    // Only Enter writes, so that a stray key changes no bytes.
    const onBlur = ({ target }: Event): void => {
      (target as HTMLInputElement).value = text;
      this.#focused = this.#refusal = undefined;
      this.changed();
    };
    return html`<input
      id="value-${row}-${order}"
      class="${value?.failure === undefined ? '' : 'problem'} ${isChosen ? '' : 'other-order'}"
      aria-label=${isChosen ? label : `${label}, ${t(`${order}Endian`)}`}
      aria-invalid=${this.#refusal?.type === type && this.#refusal.order === order}
      title=${text.length > 20 ? text : nothing}
      tabindex=${type === this.#current ? 0 : -1}
      placeholder=${value && !text ? t('notValid') : ''}
      spellcheck="false"
      autocomplete="off"
      autocapitalize="off"
      enterkeyhint="done"
      .value=${text}
      ?readonly=${!this.#editable || !value?.length || !type.write}
      @pointerenter=${this.#pointAt(cell)}
      @focus=${onFocus}
      @blur=${onBlur}
      @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event, cell, row, text)}
    />`;
  }

  #onKeyDown(event: KeyboardEvent, cell: Cell, row: number, shown: string): void {
    const input = event.target as HTMLInputElement;
    const typed = input.value !== shown;
    const inputOf = (to: number, order: Order) =>
      this.element.querySelector<HTMLElement>(`#value-${to}-${order}`);
    const goTo = (to: number): void => (inputOf(to, cell.order) ?? inputOf(to, this.#order))?.focus();
    // With nothing typed, Ctrl+Z is for the bytes.
    input.toggleAttribute('data-commands', !typed);
    if (event.isComposing) return;
    if (event.key === 'ArrowUp') goTo(row - 1);
    else if (event.key === 'ArrowDown') goTo(row + 1);
    else if (typed && (event.key === 'Enter' || event.key === 'Escape')) {
      try {
        if (event.key === 'Enter' && this.#editable) this.#write(cell, input.value);
        // The new value takes its place once the edit is made, which a program may refuse.
        input.value = shown;
        this.#refusal = undefined;
      } catch (error) {
        this.#refusal = { ...cell, message: this.t.error(error) };
      }
      this.changed();
    } else return;
    event.preventDefault();
  }

  /** It only overwrites, so that the file keeps its size. */
  #write(cell: Cell, text: string): void {
    const old = this.#valueOf(cell);
    const oldLength = old?.text === undefined ? undefined : old.length;
    const bytes = cell.type.write!(text, cell.order === 'little', oldLength ?? 1);
    const count = bytes.length;
    if (count > this.#peek()!.length) throw translatable(RangeError, 'valueTooLong', { count });
    if (oldLength !== undefined && count !== oldLength)
      throw translatable(RangeError, 'valueResizes', { count, old: oldLength });
    this.context.element.replace({ offset: this.#offset, length: count }, bytes);
  }

  #mark(range: ByteRange | null): void {
    if (sameRange(range, this.#marked)) return;
    this.#marked = range;
    const mark = range && { ...range, color: 'var(--_accent)' };
    this.context.highlight(mark && [mark, { ...mark, appearance: 'outline' }]);
  }
}
