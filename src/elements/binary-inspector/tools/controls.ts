import { html, type TemplateResult } from 'lit';

/** A list to choose from, given as labels by value. */
export function choice<Value extends string>(
  label: string,
  options: Record<Value, string>,
  chosen: Value,
  onChoose: (value: Value) => void,
): TemplateResult {
  const onChange = ({ target }: Event): void => onChoose((target as HTMLSelectElement).value as Value);
  return html`<select aria-label=${label} title=${label} @change=${onChange}>
    ${Object.entries<string>(options).map(
      ([value, text]) => html`<option value=${value} .selected=${value === chosen}>${text}</option>`,
    )}
  </select>`;
}

/** A listener that takes an input's text. */
export const withText =
  (take: (text: string) => void) =>
  ({ target }: Event): void =>
    take((target as HTMLInputElement).value);

export const hint = (...content: unknown[]): TemplateResult => html`<p class="hint">${content}</p>`;
