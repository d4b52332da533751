import { css, html, nothing } from 'lit';
import type { Value, ValueType } from '../../../analysis/values/value-type.js';
import { LONGEST_VALUE, VALUE_TYPES } from '../../../analysis/values/values.js';
import { sameRange, type ByteRange } from '../../../sources/byte-source.js';
import { toError } from '../../../sources/source-error.js';
import { countOf } from '../../../text/numbers.js';
import { adoptStyles } from '../../shared/base.styles.js';
import { ByteWindow } from '../../shared/byte-window.js';
import type { Panes } from '../panes.js';
import { choice } from './controls.js';
import type { Panel } from './panel.js';
import type { Toolbox } from './toolbox.js';

const ORDERS = { little: 'Little-endian', big: 'Big-endian' };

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

export class ValuesPanel implements Panel {
  #order: keyof typeof ORDERS = 'little';
  readonly #bytes: ByteWindow;
  #revision?: number;
  #readError?: string;
  #refusal?: { type: ValueType; message: string };
  #hovered?: ValueType;
  #focused?: ValueType;
  /** The one input that Tab comes to. The arrow keys reach the others. */
  #current = VALUE_TYPES[0];
  #marked?: { panes: Panes; range: ByteRange };

  constructor(readonly box: Toolbox) {
    adoptStyles(box.host, styles);
    this.#bytes = new ByteWindow(box.changed, ({ message }) => {
      this.#readError = message;
      box.changed();
    });
  }

  update(): void {
    const { source, revision } = this.box;
    if (revision !== this.#revision) this.#bytes.reset(source);
    this.#revision = revision;
    const offset = Math.min(this.#offset, source!.size);
    this.#bytes.want({ offset, length: Math.min(LONGEST_VALUE, source!.size - offset) });
    if (this.#bytes.loading || this.#peek()) this.#readError = undefined;
    const type = this.#hovered ?? this.#focused;
    const value = type && this.#valueOf(type);
    this.#mark(value && { offset, length: value.length });
  }

  stop(): void {
    this.#bytes.abort();
    this.#hovered = this.#focused = this.#refusal = undefined;
    this.#mark(undefined);
  }

  settled(): Promise<void> | undefined {
    return this.#bytes.loading;
  }

  render(): unknown {
    const { box } = this;
    const problem = this.#refusal?.message ?? this.#readError;
    const setOrder = (order: keyof typeof ORDERS): void => {
      this.#order = order;
      box.changed();
    };
    return html`
      <div class="bar controls">
        ${choice('Byte order', ORDERS, this.#order, setOrder)}
        <span class="muted">at <code>${box.offsetText(this.#offset)}</code></span>
        <span class="grow"></span>
        ${this.#editable && !problem ? html`<span class="muted cut">Press Enter to write a value</span>` : nothing}
        ${problem ? html`<span class="problem" role="alert">${problem}</span>` : nothing}
      </div>
      <div class="scrolls values">${VALUE_TYPES.map((type) => this.#renderValue(type))}</div>
    `;
  }

  get #offset(): number {
    return this.box.panes.hex.cursorOffset;
  }

  get #editable(): boolean {
    return this.box.panes.hex.editable;
  }

  #peek(): Uint8Array | undefined {
    return this.#bytes.peek(this.#offset, LONGEST_VALUE);
  }

  #valueOf(type: ValueType): Value | undefined {
    const bytes = this.#peek();
    return bytes && type.read(bytes, this.#order === 'little');
  }

  #renderValue(type: ValueType): unknown {
    const value = this.#valueOf(type);
    const text = value?.text ?? '';
    const point = (hovered?: ValueType) => (): void => {
      this.#hovered = hovered;
      this.box.changed();
    };
    const onFocus = ({ target }: Event): void => {
      (target as HTMLInputElement).select();
      this.#focused = this.#current = type;
      this.box.changed();
    };
    // Only Enter writes, so that a stray key changes no bytes.
    const onBlur = ({ target }: Event): void => {
      (target as HTMLInputElement).value = text;
      this.#focused = this.#refusal = undefined;
      this.box.changed();
    };
    return html`<label @pointerenter=${point(type)} @pointerleave=${point()}>
      <span>${type.label}</span>
      <input
        aria-label=${type.label}
        aria-invalid=${this.#refusal?.type === type}
        tabindex=${type === this.#current ? 0 : -1}
        placeholder=${value && !text ? 'not valid' : ''}
        spellcheck="false"
        autocomplete="off"
        autocapitalize="off"
        enterkeyhint="done"
        .value=${text}
        ?readonly=${!this.#editable || !value}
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
        this.#refusal = { type, message: toError(error).message };
      }
      this.box.changed();
    } else return;
    event.preventDefault();
  }

  #write(type: ValueType, text: string): void {
    const old = this.#valueOf(type);
    const valid = old?.text !== undefined;
    const bytes = type.write(text, this.#order === 'little', valid ? old.length : 1);
    // A character or a LEB128 number takes the old one's place, also where it is longer or shorter.
    const range = { offset: this.#offset, length: valid ? old.length : bytes.length };
    if (range.length > this.#peek()!.length)
      throw new RangeError(`That needs ${countOf(bytes.length, 'byte')}, and the file ends before.`);
    this.box.panes.hex.replace(range, bytes);
  }

  #mark(range: ByteRange | undefined): void {
    const { panes } = this.box;
    const marked = this.#marked;
    if (marked?.panes === panes && sameRange(marked.range, range ?? null)) return;
    marked?.panes.setHighlights('value', undefined);
    this.#marked = range && { panes, range };
    if (!range) return;
    const mark = { ...range, color: 'var(--_accent)' };
    panes.setHighlights('value', [mark, { ...mark, appearance: 'outline' }]);
  }
}
