import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { ENCODINGS } from '../text/encodings.js';
import type { Translator } from '../translations/translator.js';

/** A list to choose from, given as pairs of a value and its label. */
export function choice<Value extends string>(
  label: string,
  options: readonly (readonly [Value, string])[],
  chosen: Value,
  onChoose: (value: Value) => void,
): TemplateResult {
  const onChange = ({ target }: Event): void => onChoose((target as HTMLSelectElement).value as Value);
  return html`<select aria-label=${label} title=${label} @change=${onChange}>
    ${options.map(([value, text]) => html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`)}
  </select>`;
}

export const checkbox = (
  label: string,
  checked: boolean,
  onChange: (checked: boolean) => unknown,
  disabled = false,
): TemplateResult =>
  html`<label
    ><input
      type="checkbox"
      .checked=${live(checked)}
      ?disabled=${disabled}
      @change=${({ target }: Event) => onChange((target as HTMLInputElement).checked)}
    />${label}</label
  >`;

/** A listener that takes an input's text. */
export const withText =
  (take: (text: string) => unknown) =>
  ({ target }: Event): void =>
    void take((target as HTMLInputElement).value);

export const hint = (...content: unknown[]): TemplateResult => html`<p class="hint">${content}</p>`;

/** The id and the label of every encoding. */
export const encodingChoices = (t: Translator): [string, string][] =>
  ENCODINGS.map(({ id, name, label, script }) => [id, script ? `${name} (${t(`script.${script}`)})` : label]);
