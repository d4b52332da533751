import { html, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { Flag } from '../../../runtime/field-batch.js';
import type { Field } from '../../../runtime/field.js';
import { encodeNumber } from '../../../text/encode-number.js';
import type { Notices } from '../../shared/notices.js';
import { FieldEditEvent } from '../../shared/parse-events.js';
import type { Rows } from '../rows/rows.js';

export interface InputTools {
  rows: Rows;
  notices: Notices;
  /** Gives the keyboard back to the rows. */
  focus(): void;
  fire(event: FieldEditEvent): void;
}

/** The number within a value such as `PT_LOAD (1)`, in the base in which it is shown. */
function numberIn({ value, hover }: Field): string {
  const bareHex = hover.startsWith('Dec: ') && /^[\dA-F]+$/.test(value);
  return bareHex ? `0x${value}` : (/\(([^()]+)\)$/.exec(value)?.[1] ?? value);
}

function takeFocus(element?: Element): void {
  // It is not in the document yet.
  queueMicrotask(() => {
    (element as HTMLInputElement | undefined)?.focus({ preventScroll: true });
    (element as HTMLInputElement | undefined)?.select();
  });
}

/** Enter writes the number, in the field's own width and byte order; Escape and leaving do not. */
export function renderValueInput(id: number, { rows, notices, focus, fire }: InputTools): TemplateResult {
  const { store } = rows.listing!;
  const field = store.field(id);
  const kind = store.has(id, Flag.Float) ? 'f' : store.has(id, Flag.Signed) ? 'i' : 'u';
  const type = `${kind}${field.size * 8}${store.has(id, Flag.BigEndian) ? 'be' : 'le'}`;
  const stop = (): void => {
    if (rows.editing !== id) return;
    notices.clear('value');
    rows.edit();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    event.stopPropagation();
    const { value } = event.target as HTMLInputElement;
    const bytes = event.key === 'Enter' ? notices.attempt('value', () => encodeNumber(value, type)) : null;
    if (bytes === undefined) return;
    stop();
    focus();
    if (bytes) fire(new FieldEditEvent({ offset: field.offset, length: field.size }, bytes));
  };
  return html`<input
    aria-label=${notices.t('newValue', { name: field.name, type })}
    spellcheck="false"
    .value=${numberIn(field)}
    ${ref(takeFocus)}
    @keydown=${onKeyDown}
    @blur=${stop}
  />`;
}
