import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Parameter, ParameterValue, ScriptError } from '../../../runtime/script.js';
import type { Translator } from '../../../translations/translator.js';
import { icon, iconButton } from '../../../ui/icons.js';
import { below, type Point } from '../../../ui/menu.js';
import { ScriptLineRequestEvent } from '../../shared/parse-events.js';
import type { Parsing } from '../parse/parsing.js';
import type { Filtering } from '../rows/filtering.js';
import type { Listing } from '../rows/listing.js';
import type { Rows } from '../rows/rows.js';
import { describeOffset, type OffsetStyle } from './row-template.js';
import { shownText } from './shown-text.js';

/** The properties that the inputs above the table set. */
export interface BarOptions {
  filter: string;
  parameters?: Readonly<Record<string, ParameterValue>> | null;
}

interface Above {
  t: Translator;
  rows: Rows;
  run(command: string): void;
  /** Puts the keyboard in the table. */
  focus(): void;
  showTableMenu(at: Point): void;
}

interface Below {
  t: Translator;
  offsets: OffsetStyle;
  listing?: Listing;
  parsing: Parsing;
  filtering: Filtering;
  log: { open: boolean; onToggle(open: boolean): void };
  fire(event: ScriptLineRequestEvent): void;
}

/** The log keeps more, and each line is an event. */
const LOG_LINES_SHOWN = 500;

/** The toolbar, the standard header and the parameters. */
export function renderAbove(options: BarOptions, above: Above): TemplateResult {
  const { t, rows, focus } = above;
  const session = rows.listing?.session;
  const button = (
    name: 'expand' | 'collapse' | 'reload',
    command: 'expand-all' | 'collapse-all' | 'reload',
  ) => iconButton(name, t(`command.${command}`), () => above.run(command));
  const onFilterKey = (event: KeyboardEvent): void => {
    if (event.key === 'Escape' && options.filter) options.filter = '';
    else if (['Escape', 'Enter', 'ArrowDown'].includes(event.key) && !event.isComposing) focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return html`
    <div class="bar tools" part="table-toolbar">
      <div class="crumbs grow" role="group" aria-label=${t('fieldPath')}>${renderCrumbs(above)}</div>
      ${renderProblems(above)}
      <input
        class="filter"
        type="search"
        placeholder=${t('filter')}
        aria-label=${t('filterFields')}
        spellcheck="false"
        .value=${live(options.filter ?? '')}
        @input=${({ target }: Event) => (options.filter = (target as HTMLInputElement).value)}
        @keydown=${onFilterKey}
      />
      ${button('expand', 'expand-all')} ${button('collapse', 'collapse-all')} ${button('reload', 'reload')}
      ${iconButton('more', t('moreTableActions'), ({ currentTarget }) => above.showTableMenu(below(currentTarget as Element)))}
    </div>
    ${session?.showsHeader ? html`<div class="bar muted"><span class="cut">${renderHeader(t, session.source.size, session.choice!.label)}</span></div>` : nothing}
    ${session?.parameters.length ? html`<div class="bar parameters">${session.parameters.map((each) => renderParameter(options, each))}</div>` : nothing}
  `;
}

/** Damage is often at the end of a file, far out of view. */
function renderProblems({ t, rows: { listing }, run }: Above): unknown {
  const count = listing && !listing.filtered ? listing.store.problems.size : 0;
  const label = t('problems', { count });
  return count === 0
    ? nothing
    : html`<button
        class="quiet problems"
        title=${label}
        aria-label=${label}
        @click=${() => run('next-problem')}
      >
        ${icon('alert')}${t.number(count)}
      </button>`;
}

const renderHeader = (t: Translator, count: number, script: string): string =>
  t('standardHeader', { size: t('bytes', { count }) + (count < 1024 ? '' : ` (${t.size(count)})`), script });

function renderCrumbs({ rows, focus }: Above): unknown {
  const { listing } = rows;
  if (!listing?.active) return html`<span class="muted cut">${listing?.session.choice?.label}</span>`;
  const { store, outline, activeId, active } = listing;
  const path = store.path(activeId ?? active.parent).filter((id) => store.columns.name(id));
  const choose = (id: number) => (): void => {
    rows.choose(outline.placeOf(id));
    focus();
  };
  return path.map(
    (id, i) => html`
      ${i > 0 ? html`<span class="muted" aria-hidden="true">›</span>` : nothing}
      <button class="quiet" title=${shownText(store.columns.name(id))} @click=${choose(id)}>
        <bdi class="cut">${shownText(store.columns.name(id), { longest: 80 })}</bdi>
      </button>
    `,
  );
}

function renderParameter(options: BarOptions, { name, value, choices }: Parameter): TemplateResult {
  const onChange = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const typed =
      typeof value === 'number'
        ? input.valueAsNumber
        : typeof value === 'boolean'
          ? input.checked
          : input.value;
    const chosen = choices ? choices[(target as HTMLSelectElement).selectedIndex]! : typed;
    if (Number.isNaN(chosen)) input.value = String(value);
    else options.parameters = { ...options.parameters, [name]: chosen };
  };
  const type = typeof value === 'boolean' ? 'checkbox' : typeof value === 'number' ? 'number' : 'text';
  const items = choices?.map(
    (choice) => html`<option .selected=${choice === value}>${shownText(String(choice))}</option>`,
  );
  return html`
    <label>
      <bdi class="cut">${shownText(name)}</bdi>
      ${
        items
          ? html`<select @change=${onChange}>
              ${items}
            </select>`
          : html`<input
              type=${type}
              step="any"
              .value=${String(value)}
              .checked=${value === true}
              @change=${onChange}
            />`
      }
    </label>
  `;
}

/** Where an error happened. The place in the script is a button that asks the host to show it. */
export function renderErrorPlace(
  { t, offsets, fire }: Pick<Below, 't' | 'offsets' | 'fire'>,
  { script, line, column, offset }: ScriptError,
): TemplateResult {
  const request = (): void => fire(new ScriptLineRequestEvent(script, line!, column));
  const place = t(column ? 'scriptPlace' : 'scriptLine', { script, line: `${line}`, column: `${column}` });
  return html`
    ${line ? html`<button class="link" data-action="own" @click=${request}>${place}</button>` : script}
    ${offset === undefined ? nothing : (script ? '· ' : '') + t('atOffset', { offset: describeOffset(offsets, offset) })}
  `;
}

/** Scripts that were passed over, the filter's count, the log, and the progress of a long parse. */
export function renderBelow(content: Below): TemplateResult {
  const { t, parsing, listing, filtering } = content;
  const { session } = parsing;
  const passedOver = [...parsing.failures, ...(listing?.session.skipped ?? [])].map(
    (error) => html`
      <div class="bar notice error" part="notice">
        ${icon('alert')}<span role="alert"
          >${shownText(t.error(error))} <span class="muted">${renderErrorPlace(content, error)}</span></span
        >
      </div>
    `,
  );
  const matches = html`
    <div class="bar notice">
      <span role="status" class="muted">
        ${t(filtering.partial ? 'matchesInParsed' : 'matches', { count: listing?.filtered?.matches ?? 0 })}
      </span>
      ${filtering.partial ? html`<button @click=${() => filtering.searchAll()}>${t('searchClosed')}</button>` : nothing}
    </div>
  `;
  const progress = html`
    <div class="bar progress">
      <progress
        aria-label=${t('parsing')}
        .value=${session ? session.offset / (session.source.size || 1) : 0}
      ></progress>
      <span class="grow cut muted">${t('parsingRows', { count: session?.store.rowCount ?? 0 })}</span>
      <button @click=${() => parsing.cancel()}>${t('cancel')}</button>
    </div>
  `;
  return html`${passedOver} ${listing?.filtered ? matches : nothing} ${renderLog(content)}
  ${session?.busy ? progress : nothing}`;
}

function renderLog({ t, listing, log, fire }: Below): unknown {
  const session = listing?.session;
  if (!session?.logs.length) return nothing;
  const { logs, choice } = session;
  const count = logs.length;
  const onToggle = ({ target }: Event): void => log.onToggle((target as HTMLDetailsElement).open);
  const request = (line: number) => () => fire(new ScriptLineRequestEvent(choice!.name, line));
  const lines = (log.open ? logs.slice(-LOG_LINES_SHOWN) : []).map(
    ({ line, message }) =>
      html`<div>
        <button class="link" tabindex="-1" @click=${request(line)}>
          ${t('logLine', { line: `${line}` })}</button
        ><span>${shownText(message, { lines: true })}</span>
      </div>`,
  );
  return html`
    <details class="log" part="log" ?open=${log.open} @toggle=${onToggle}>
      <summary>
        ${count > LOG_LINES_SHOWN ? t('lastLogLines', { count, shown: LOG_LINES_SHOWN }) : t('logLines', { count })}
      </summary>
      <div role="log" aria-label=${t('log')} tabindex="0">${lines}</div>
    </details>
  `;
}
