import { css, html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { ENCODINGS } from '../../text/encodings.js';
import { countOf, formatSize, grouped } from '../../text/numbers.js';
import { iconButton } from '../shared/icons.js';
import type { FindBar } from './find-bar.js';
import { EXAMPLES, KINDS, NUMBER_TYPES, type FindForm } from './find-form.js';

export const findBarStyles = css`
  .find {
    display: grid;
    grid-template-columns: 100%;
    gap: 0.3em;
  }
  .find > div {
    display: flex;
    align-items: center;
    gap: 0.3em;
  }
  .find > .options {
    flex-wrap: wrap;
    gap: 0.3em 0.7em;
  }
  .find label {
    display: flex;
    align-items: center;
    gap: 0.3em;
    min-height: 24px;
    white-space: nowrap;
  }
  .find select {
    max-width: 9em;
  }
  .find input.grow {
    font-family: var(--_mono);
  }
  .find .count {
    flex: none;
    padding-inline: 0.3em;
  }
  .find [role='alert'] {
    color: var(--_error);
  }
  .find-slot > .list {
    height: 8em;
    border-bottom: 1px solid var(--_border);
  }
`;

function countText({ scan, current }: FindBar): string {
  if (!scan) return '';
  const { count } = scan.matches;
  const more = scan.state === 'done' ? '' : '+';
  if (current >= 0) return `${grouped(current + 1)} of ${grouped(count)}${more}`;
  return count === 0 && !more
    ? 'No matches'
    : more
      ? `${grouped(count)}+ matches`
      : countOf(count, 'match', 'matches');
}

export function renderFindBar(bar: FindBar): TemplateResult {
  const { form, view, scan } = bar;
  const { host, caret } = view;
  const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value;
  const select = (key: keyof FindForm, label: string, options: [value: string, label: string][]) => html`
    <select aria-label=${label} @change=${(event: Event) => bar.change({ [key]: valueOf(event) })}>
      ${options.map(([value, text]) => html`<option value=${value} .selected=${value === form[key]}>${text}</option>`)}
    </select>
  `;
  const checkbox = (
    label: string,
    checked: boolean,
    set: (checked: boolean) => void,
    disabled = false,
  ) => html`
    <label
      ><input
        type="checkbox"
        .checked=${live(checked)}
        ?disabled=${disabled}
        @change=${() => set(!checked)}
      />${label}</label
    >
  `;
  const toggle = (label: string, key: 'listing' | 'replacing') =>
    checkbox(label, bar[key], (on) => {
      bar[key] = on;
      bar.draw();
    });
  const onEnter = (run: (shift: boolean) => Promise<void>) => (event: KeyboardEvent) => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    if (bar.awaitingConsent && !event.repeat) bar.awaitingConsent();
    else view.track(run(event.shiftKey));
  };
  const onEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    bar.close();
  };
  const setWithin = (on: boolean): void => {
    bar.within = on ? caret.selection : null;
    bar.change({});
  };
  const problem = bar.problem ?? scan?.error?.message;

  const replaceRow = html`
    <div>
      <input
        class="grow"
        aria-label="Replace with"
        placeholder="Replace with${form.kind === 'regex' ? ' (hex)' : ''}"
        spellcheck="false"
        .value=${form.replacement}
        @input=${(event: Event) => bar.change({ replacement: valueOf(event) })}
        @keydown=${onEnter(() => bar.replace())}
      />
      <button @click=${() => view.track(bar.replace())}>Replace</button>
      <button @click=${() => view.track(bar.replaceAll())}>Replace all</button>
    </div>
  `;
  const consentRow = html`
    <div>
      <span class="grow" role="status">Searching will download ${formatSize(bar.range.length)}.</span>
      <button class="primary" @click=${() => bar.awaitingConsent?.()}>Download and search</button>
    </div>
  `;
  const progressRow = html`
    <div>
      <progress
        class="grow"
        aria-label="Searching"
        .value=${(scan?.scanned ?? 0) / (bar.range.length || 1)}
      ></progress>
      <button @click=${() => bar.stop()}>Cancel</button>
    </div>
  `;

  return html`
    <div class="bar find" part="find-bar" role="search" aria-label="Find in the bytes" @keydown=${onEscape}>
      <div>
        ${select('kind', 'Find as', Object.entries(KINDS))}
        <input
          class="query grow"
          aria-label="Find"
          placeholder=${EXAMPLES[form.kind]}
          spellcheck="false"
          autocomplete="off"
          autocapitalize="off"
          .value=${form.text}
          @input=${(event: Event) => bar.change({ text: valueOf(event) })}
          @keydown=${onEnter((shift) => bar.step(shift))}
        />
        <span class="count muted" role="status">${countText(bar)}</span>
        ${iconButton('up', 'Previous match', () => view.track(bar.step(true)))}
        ${iconButton('down', 'Next match', () => view.track(bar.step(false)))}
        ${iconButton('close', 'Close the find bar', () => bar.close())}
      </div>
      ${bar.replacing && host.editable ? replaceRow : nothing}
      <div class="options">
        ${
          form.kind === 'text'
            ? select(
                'encoding',
                'Encoding',
                ENCODINGS.map(({ id, label }) => [id, label]),
              )
            : nothing
        }
        ${
          form.kind === 'number'
            ? select(
                'numberType',
                'Type',
                NUMBER_TYPES.map((type) => [type, type]),
              )
            : nothing
        }
        ${
          form.kind === 'number'
            ? select('endianness', 'Byte order', [
                ['little', 'Little-endian'],
                ['big', 'Big-endian'],
              ])
            : nothing
        }
        ${form.kind === 'text' || form.kind === 'regex' ? checkbox('Match case', form.matchCase, (matchCase) => bar.change({ matchCase })) : nothing}
        ${checkbox('In selection', bar.within !== null, setWithin, !bar.within && !caret.spans)}
        ${toggle('List', 'listing')} ${host.editable ? toggle('Replace', 'replacing') : nothing}
        <span class="muted" role="status">${bar.note}</span>
      </div>
      ${problem ? html`<div role="alert">${problem}</div>` : nothing}
      ${bar.awaitingConsent ? consentRow : nothing} ${scan?.slow ? progressRow : nothing}
    </div>
    ${bar.listing ? bar.list.element : nothing}
  `;
}
