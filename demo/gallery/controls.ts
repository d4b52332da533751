import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { GROUPS, type Option, type Values } from './options.js';

type Change = (changes: Values) => void;

const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value;

function renderInput(option: Option, value: string, set: (value: string) => void): TemplateResult {
  const id = `option-${option.name}`;
  const take = (event: Event): void => set(valueOf(event));
  const select = (choices: [value: string, label: string][]): TemplateResult => html`
    <select id=${id} @change=${take}>
      ${choices.map(([each, label]) => html`<option value=${each} .selected=${live(each === value)}>${label}</option>`)}
    </select>
  `;
  switch (option.kind) {
    case 'flag':
      return html`<input
        id=${id}
        type="checkbox"
        .checked=${live(!!value)}
        @change=${() => set(value ? '' : 'on')}
      />`;
    case 'number': {
      const takeValid = (event: Event): void => {
        if ((event.target as HTMLInputElement).reportValidity()) set(valueOf(event) || option.initial);
      };
      // On change and not on input, since the view answers a half-typed offset with the nearest that it has.
      return html`<input
        id=${id}
        type="number"
        min="0"
        max=${Number.MAX_SAFE_INTEGER}
        placeholder=${option.initial || 'auto'}
        .value=${live(value)}
        @change=${takeValid}
      />`;
    }
    case 'text':
      return html`
        <input
          id=${id}
          list="${id}-list"
          autocomplete="off"
          spellcheck="false"
          .value=${live(value)}
          @input=${take}
        />
        <datalist id="${id}-list">
          ${option.suggestions?.map((each) => html`<option>${each}</option>`)}
        </datalist>
      `;
    case 'select':
      return select(option.choices.map((each) => [each, each]));
    case 'example': {
      const choices = Object.entries(option.examples).map(([key, { label }]): [string, string] => [
        key,
        label,
      ]);
      return select(option.initial ? choices : [['', 'none'], ...choices]);
    }
    case 'json': {
      const starts = Object.entries({ default: '', ...option.starts });
      return html`
        <select aria-label="Examples of ${option.name}" @change=${take}>
          ${starts.map(([label, json]) => html`<option value=${json} .selected=${live(json === value)}>${label}</option>`)}
          <option hidden .selected=${live(starts.every(([, json]) => json !== value))}>edited</option>
        </select>
        <textarea
          id=${id}
          placeholder="JSON"
          spellcheck="false"
          wrap="off"
          .value=${live(value)}
          @input=${take}
        ></textarea>
      `;
    }
  }
}

export function renderControls(values: Values, change: Change): TemplateResult[] {
  const renderOption = (option: Option): TemplateResult => {
    const { name, hint, initial } = option;
    return html`
      ${hint ? html`<p>${hint}</p>` : nothing}
      <label for="option-${name}" class=${values[name] === initial ? '' : 'changed'}>${name}</label>
      ${renderInput(option, values[name]!, (value) => change({ [name]: value }))}
    `;
  };
  return Object.entries(GROUPS).map(
    ([title, options]) =>
      html`<fieldset>
        <legend>${title}</legend>
        ${options.map(renderOption)}
      </fieldset>`,
  );
}
