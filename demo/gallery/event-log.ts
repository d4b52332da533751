import { html, render } from 'lit';

const EVENTS = `source-load source-error selection-change cursor-change viewport-change byte-click
  before-edit edit save matches-change`.split(/\s+/);
const HOVER_EVENTS = ['byte-hover', 'byte-leave', 'row-hover', 'row-leave'];
const MOST_ENTRIES = 100;
const MOST_ITEMS = 8;

/** As a console would, but short. */
function describe(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (value instanceof Error) return value.name;
  if (Array.isArray(value) || value instanceof Uint8Array) {
    const items = Array.from<unknown, string>(value.slice(0, MOST_ITEMS), describe);
    return `[${items.join(', ')}${value.length > MOST_ITEMS ? `, … ${value.length} in all` : ''}]`;
  }
  if (typeof value !== 'object' || value === null) return String(value);
  return 'read' in value && 'size' in value ? `{ size: ${describe(value.size)} }` : `{ ${fieldsOf(value)} }`;
}

const fieldsOf = (object: object): string =>
  Object.entries(object)
    .filter(([key]) => key !== 'isTrusted')
    .map(([key, value]) => `${key}: ${describe(value)}`)
    .join(', ');

/** Lists the events of a view with their fields, the latest first. */
export function logEvents(view: HTMLElement, panel: HTMLElement): void {
  let entries: { type: string; text: string }[] = [];
  let withHover = false;

  function show(shown: typeof entries): void {
    entries = shown.slice(0, MOST_ENTRIES);
    render(
      html`
        <div class="bar">
          <h2>Events</h2>
          <label><input type="checkbox" @change=${() => (withHover = !withHover)} /> Hover events</label>
          <button @click=${() => show([])}>Clear</button>
        </div>
        <ol tabindex="0" aria-label="Events, the latest first">
          ${entries.map(({ type, text }) => html`<li><b>${type}</b> ${text}</li>`)}
        </ol>
      `,
      panel,
    );
  }

  for (const type of [...EVENTS, ...HOVER_EVENTS]) {
    // On the parent, to see whether a listener on the view has cancelled it.
    view.parentElement!.addEventListener(type, (event) => {
      if (!withHover && HOVER_EVENTS.includes(type)) return;
      show([{ type, text: (event.defaultPrevented ? '(cancelled) ' : '') + fieldsOf(event) }, ...entries]);
    });
  }
  show([]);
}
