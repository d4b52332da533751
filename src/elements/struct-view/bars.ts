import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Parameter, ScriptError } from '../../runtime/script.js';
import { countOf, formatSize, grouped, hex0x } from '../../text/numbers.js';
import { icon, iconButton } from '../shared/icons.js';
import { below } from '../shared/menu.js';
import { ScriptLineRequestEvent } from '../shared/parse-events.js';
import { showTableMenu } from './menus.js';
import { shownText } from './shown-text.js';
import type { Table } from './table.js';

/** The log keeps more, and each line is an event. */
const LOG_LINES_SHOWN = 500;

/** The toolbar, the standard header and the parameters. */
export function renderAbove(table: Table): TemplateResult {
  const { element } = table.host;
  const session = table.listing?.session;
  const run = (command: string) => () => element.runCommand(command);
  const onFilterKey = (event: KeyboardEvent): void => {
    if (event.key === 'Escape' && element.filter) element.filter = '';
    else if (['Escape', 'Enter', 'ArrowDown'].includes(event.key) && !event.isComposing) table.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return html`
    <div class="bar tools" part="table-toolbar">
      <div class="crumbs grow" role="group" aria-label="Path of the chosen field">${renderCrumbs(table)}</div>
      ${renderProblems(table)}
      <input
        class="filter"
        type="search"
        placeholder="Filter"
        aria-label="Filter by name or value"
        spellcheck="false"
        .value=${live(element.filter ?? '')}
        @input=${({ target }: Event) => (element.filter = (target as HTMLInputElement).value)}
        @keydown=${onFilterKey}
      />
      ${iconButton('expand', 'Expand all', run('expand-all'))}
      ${iconButton('collapse', 'Collapse all', run('collapse-all'))}
      ${iconButton('reload', 'Reload the script', run('reload'))}
      ${iconButton('more', 'More table actions', ({ currentTarget }) => showTableMenu(table, below(currentTarget as Element)))}
    </div>
    ${session?.showsHeader ? html`<div class="bar muted"><span class="cut">${renderHeader(session.source.size, session.choice!.label)}</span></div>` : nothing}
    ${session?.parameters.length ? html`<div class="bar parameters">${session.parameters.map((each) => renderParameter(table, each))}</div>` : nothing}
  `;
}

/** Damage is often at the end of a file, far out of view. */
function renderProblems({ listing, host }: Table): unknown {
  const count = listing && !listing.filtered ? listing.store.problems.size : 0;
  const label = `${countOf(count, 'problem')}. Go to the next`;
  return count === 0
    ? nothing
    : html`<button
        class="quiet problems"
        title=${label}
        aria-label=${label}
        @click=${() => host.element.runCommand('next-problem')}
      >
        ${icon('alert')}${grouped(count)}
      </button>`;
}

const renderHeader = (size: number, script: string): string =>
  `File size: ${countOf(size, 'byte')}${size < 1024 ? '' : ` (${formatSize(size)})`} · Parser: ${script}`;

function renderCrumbs(table: Table): unknown {
  const { listing } = table;
  if (!listing?.active) return html`<span class="muted cut">${listing?.session.choice?.label}</span>`;
  const { store, outline, activeId, active } = listing;
  const path = store.path(activeId ?? active.parent).filter((id) => store.columns.name(id));
  const choose = (id: number) => (): void => {
    table.choose(outline.placeOf(id));
    table.focus();
  };
  // The innermost matter most.
  return path.slice(-4).map(
    (id, i) => html`
      ${i > 0 || path.length > 4 ? html`<span class="muted" aria-hidden="true">›</span>` : nothing}
      <button class="quiet" @click=${choose(id)}>
        <bdi class="cut">${shownText(store.columns.name(id), { longest: 80 })}</bdi>
      </button>
    `,
  );
}

function renderParameter({ host: { element } }: Table, { name, value, choices }: Parameter): TemplateResult {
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
    else element.parameters = { ...element.parameters, [name]: chosen };
  };
  const type = typeof value === 'boolean' ? 'checkbox' : typeof value === 'number' ? 'number' : 'text';
  const options = choices?.map(
    (choice) => html`<option .selected=${choice === value}>${shownText(String(choice))}</option>`,
  );
  return html`
    <label>
      <bdi class="cut">${shownText(name)}</bdi>
      ${
        options
          ? html`<select @change=${onChange}>
              ${options}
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
  { host }: Table,
  { script, line, column, offset }: ScriptError,
): TemplateResult {
  const request = (): boolean =>
    host.element.dispatchEvent(new ScriptLineRequestEvent(script, line!, column));
  return html`
    ${line ? html`<button class="link" data-action="own" @click=${request}>${script}, line ${line}, column ${column}</button>` : script}
    ${offset === undefined ? nothing : `${script ? '· ' : ''}at offset ${offset} (${hex0x(offset)})`}
  `;
}

/** Scripts that were passed over, the filter's count, the log, and the progress of a long parse. */
export function renderBelow(table: Table): TemplateResult {
  const { parsing, listing, filtering } = table;
  const { session } = parsing;
  const passedOver = [...parsing.failures, ...(listing?.session.skipped ?? [])].map(
    (error) => html`
      <div class="bar notice error" part="notice">
        ${icon('alert')}<span role="alert"
          >${shownText(error.message)} <span class="muted">${renderErrorPlace(table, error)}</span></span
        >
      </div>
    `,
  );
  const matches = html`
    <div class="bar notice">
      <span role="status" class="muted">
        ${countOf(listing?.filtered?.matches ?? 0, 'match', 'matches')}${filtering.partial ? ' in what is parsed so far' : ''}
      </span>
      ${filtering.partial ? html`<button @click=${() => filtering.searchAll()}>Search closed sections</button>` : nothing}
    </div>
  `;
  const progress = html`
    <div class="bar progress">
      <progress
        aria-label="Parsing"
        .value=${session ? session.offset / (session.source.size || 1) : 0}
      ></progress>
      <span class="grow cut muted">Parsing: ${countOf(session?.store.rowCount ?? 0, 'row')}</span>
      <button @click=${() => parsing.cancel()}>Cancel</button>
    </div>
  `;
  return html`${passedOver} ${listing?.filtered ? matches : nothing} ${renderLog(table)}
  ${session?.busy ? progress : nothing}`;
}

function renderLog(table: Table): unknown {
  const session = table.listing?.session;
  if (!session?.logs.length) return nothing;
  const { logs, choice } = session;
  const onToggle = ({ target }: Event): void => {
    table.showsLog = (target as HTMLDetailsElement).open;
    table.draw();
  };
  const request = (line: number) => () =>
    table.host.element.dispatchEvent(new ScriptLineRequestEvent(choice!.name, line));
  const lines = (table.showsLog ? logs.slice(-LOG_LINES_SHOWN) : []).map(
    ({ line, message }) =>
      html`<div>
        <button class="link" tabindex="-1" @click=${request(line)}>line ${line}</button
        ><span>${shownText(message, { lines: true })}</span>
      </div>`,
  );
  return html`
    <details class="log" part="log" ?open=${table.showsLog} @toggle=${onToggle}>
      <summary>
        Log:
        ${countOf(logs.length, 'line')}${logs.length > LOG_LINES_SHOWN ? `, of which the last ${LOG_LINES_SHOWN} are shown` : ''}
      </summary>
      <div role="log" aria-label="Log" tabindex="0">${lines}</div>
    </details>
  `;
}
