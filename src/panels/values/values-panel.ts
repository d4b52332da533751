import { css, html, nothing } from 'lit';
import type { Value, ValueType } from '../../analysis/values/value-type.js';
import { LONGEST_VALUE, VALUE_TYPES } from '../../analysis/values/values.js';
import { checkExtensions } from '../../extensions/check-extensions.js';
import { sameRange, type ByteRange } from '../../sources/byte-source.js';
import { translatable } from '../../translations/translator.js';
import { ByteWindow } from '../../ui/byte-window.js';
import { choice } from '../../ui/controls.js';
import { PanelView } from '../common/panel-view.js';

const ORDERS = ['littleEndian', 'bigEndian'] as const;
/** The built-in types whose labels are words. */
const LABELS = new Map<string, 'bits' | 'dosTime'>([
  ['Bits', 'bits'],
  ['DOS time', 'dosTime'],
]);

type Order = (typeof ORDERS)[number];

const styles = css`
  .values {
    display: grid;
    align-content: start;
    padding: 0.2em 0;
  }
  .values label {
    display: flex;
    align-items: center;
    min-width: 0;
    padding: 0 0.3em 0 0.7em;
  }
  .values label:hover {
    background: var(--_surface);
  }
  .values span {
    flex: 0 0 5em;
    color: var(--_muted);
    white-space: nowrap;
  }
  .values input {
    flex: 1;
    width: 0;
    padding: 0 0.3em;
    border-color: transparent;
    background: none;
    font: 0.95em var(--_mono);
    text-overflow: ellipsis;
  }
  .values label:hover input:read-write {
    border-color: var(--_border);
  }
  .values ::placeholder {
    font-style: italic;
  }
  .values [aria-invalid='true'] {
    outline-color: var(--_error);
  }
  @container dock (width > 36em) {
    .values {
      grid-template-columns: 1fr 1fr;
    }
    .values label:last-child {
      grid-column: span 2;
    }
  }
  @container dock (width > 72em) {
    .values {
      grid-template-columns: repeat(4, 1fr);
    }
  }
`;

export default class ValuesPanel extends PanelView {
  protected override readonly styles = styles;
  #order: Order = 'littleEndian';
  readonly #bytes = new ByteWindow(this.changed, (error) => {
    this.#readError = this.t.error(error);
    this.changed();
  });
  #types = VALUE_TYPES;
  #revision?: number;
  #readError?: string;
  #refusal?: { type: ValueType; message: string };
  #hovered?: ValueType;
  #focused?: ValueType;
  /** The one input that Tab comes to. The arrow keys reach the others. */
  #current = VALUE_TYPES[0];
  #marked: ByteRange | null = null;

  protected update(): void {
    const { source, context } = this;
    const { revision, element } = context;
    // The inspector reports what is wrong with an extension.
    this.#types = [
      ...VALUE_TYPES,
      ...checkExtensions(element.extensions, () => {}).flatMap(({ valueTypes }) => valueTypes),
    ];
    if (!this.#types.includes(this.#current!)) this.#current = VALUE_TYPES[0];
    if (revision !== this.#revision) this.#bytes.reset(source);
    this.#revision = revision;
    const offset = Math.min(this.#offset, source.size);
    this.#bytes.want({ offset, length: Math.min(LONGEST_VALUE, source.size - offset) });
    if (this.#bytes.loading) context.waitFor(this.#bytes.loading);
    if (this.#bytes.loading || this.#peek()) this.#readError = undefined;
    const type = this.#hovered ?? this.#focused;
    const value = type && this.#valueOf(type);
    this.#mark(value ? { offset, length: value.length } : null);
  }

  protected stop(): void {
    this.#bytes.abort();
    this.#hovered = this.#focused = this.#refusal = undefined;
    this.#marked = null;
  }

  protected render(): unknown {
    const { t, context } = this;
    const problem = this.#refusal?.message ?? this.#readError;
    const setOrder = (order: Order): void => {
      this.#order = order;
      this.changed();
    };
    return html`
      <div class="bar controls">
        ${choice(
          t('byteOrder'),
          ORDERS.map((order) => [order, t(order)]),
          this.#order,
          setOrder,
        )}
        <span class="muted">${t('at')} <code>${context.formatOffset(this.#offset)}</code></span>
        <span class="grow"></span>
        ${this.#editable && !problem ? html`<span class="muted cut">${t('enterWrites')}</span>` : nothing}
        ${problem ? html`<span class="problem" role="alert">${problem}</span>` : nothing}
      </div>
      <div class="scrolls values">${this.#types.map((type) => this.#renderValue(type))}</div>
    `;
  }

  get #offset(): number {
    return this.context.element.cursorOffset;
  }

  get #editable(): boolean {
    return this.context.element.editable && !this.context.embedded;
  }

  #peek(): Uint8Array | undefined {
    return this.#bytes.peek(this.#offset, LONGEST_VALUE);
  }

  /** An extension's type may throw, which is then all that its row shows. */
  #valueOf(type: ValueType): (Value & { failure?: string }) | undefined {
    const bytes = this.#peek();
    try {
      return bytes && type.read(bytes.slice(), this.#order === 'littleEndian');
    } catch (error) {
      return { length: 0, failure: this.t.error(error) };
    }
  }

  #renderValue(type: ValueType): unknown {
    const value = this.#valueOf(type);
    const text = String(value?.failure ?? value?.text ?? '');
    const word = LABELS.get(type.label);
    const label = word ? this.t(word) : type.label;
    const point = (hovered?: ValueType) => (): void => {
      this.#hovered = hovered;
      this.changed();
    };
    const onFocus = ({ target }: Event): void => {
      (target as HTMLInputElement).select();
      this.#focused = this.#current = type;
      this.changed();
    };
    // Only Enter writes, so that a stray key changes no bytes.
    const onBlur = ({ target }: Event): void => {
      (target as HTMLInputElement).value = text;
      this.#focused = this.#refusal = undefined;
      this.changed();
    };
    return html`<label @pointerenter=${point(type)} @pointerleave=${point()}>
      <span class="cut" title=${label}>${label}</span>
      <input
        class=${value?.failure === undefined ? '' : 'problem'}
        aria-label=${label}
        aria-invalid=${this.#refusal?.type === type}
        tabindex=${type === this.#current ? 0 : -1}
        placeholder=${value && !text ? this.t('notValid') : ''}
        spellcheck="false"
        autocomplete="off"
        autocapitalize="off"
        enterkeyhint="done"
        .value=${text}
        ?readonly=${!this.#editable || !value?.length || !type.write}
        @focus=${onFocus}
        @blur=${onBlur}
        @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event, type, text)}
      />
    </label>`;
  }

  #onKeyDown(event: KeyboardEvent, type: ValueType, shown: string): void {
    const input = event.target as HTMLInputElement;
    const { previousElementSibling, nextElementSibling } = input.parentElement!;
    const typed = input.value !== shown;
    // With nothing typed, Ctrl+Z is for the bytes.
    input.toggleAttribute('data-commands', !typed);
    if (event.isComposing) return;
    if (event.key === 'ArrowUp') previousElementSibling?.querySelector('input')!.focus();
    else if (event.key === 'ArrowDown') nextElementSibling?.querySelector('input')!.focus();
    else if (typed && (event.key === 'Enter' || event.key === 'Escape')) {
      try {
        if (event.key === 'Enter') this.#write(type, input.value);
        // The new value takes its place once the edit is made, which a program may refuse.
        input.value = shown;
        this.#refusal = undefined;
      } catch (error) {
        this.#refusal = { type, message: this.t.error(error) };
      }
      this.changed();
    } else return;
    event.preventDefault();
  }

  #write(type: ValueType, text: string): void {
    const old = this.#valueOf(type);
    const valid = old?.text !== undefined;
    const bytes = type.write!(text, this.#order === 'littleEndian', valid ? old.length : 1);
    // A character or a LEB128 number takes the old one's place, also where it is longer or shorter.
    const range = { offset: this.#offset, length: valid ? old.length : bytes.length };
    if (range.length > this.#peek()!.length)
      throw translatable(RangeError, 'valueTooLong', { count: bytes.length });
    this.context.element.replace(range, bytes);
  }

  #mark(range: ByteRange | null): void {
    if (sameRange(range, this.#marked)) return;
    this.#marked = range;
    const mark = range && { ...range, color: 'var(--_accent)' };
    this.context.highlight(mark && [mark, { ...mark, appearance: 'outline' }]);
  }
}
