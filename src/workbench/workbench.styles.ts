/** As any panel, it inherits the inspector's text colour and colour scheme. Its other colours follow from those. */
export const workbenchStyles = /* CSS */ `
  :host {
    --line: color-mix(in srgb, currentColor 18%, transparent);
    --muted: color-mix(in srgb, currentColor 74%, transparent);
    --surface: color-mix(in srgb, currentColor 4%, transparent);
    --raised: var(--bi-surface, light-dark(#f5f6f8, #1c2027));
    --selection: light-dark(#cfe2fd, #213c60);
    --accent: var(--bi-accent, light-dark(#0a5ac7, #79b8ff));
    --error: var(--bi-error, light-dark(#b81c29, #ff9494));
    --warning: var(--bi-warning, light-dark(#7d5200, #ecc06c));
    --good: light-dark(#116329, #7ee2a0);
    --mono: var(--bi-font-mono, ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace);
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  * {
    box-sizing: border-box;
    scrollbar-width: thin;
  }
  [hidden] {
    display: none !important;
  }
  p,
  ol {
    margin: 0;
    overflow-wrap: anywhere;
  }
  code {
    font: 0.95em var(--mono);
  }
  button,
  select,
  #name {
    min-width: 24px;
    min-height: 24px;
    padding: 0.15em 0.55em;
    border: 1px solid var(--line);
    border-radius: 4px;
    background: none;
    color: inherit;
    font: inherit;
  }
  button {
    flex: none;
    cursor: pointer;
  }
  button:disabled {
    cursor: default;
    opacity: 0.45;
  }
  button:enabled:hover {
    border-color: var(--accent);
  }
  option,
  optgroup {
    background: var(--raised);
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .bar,
  .group,
  .result,
  #imports {
    display: flex;
    align-items: center;
    gap: 0.3em;
  }
  .bar,
  #imports {
    flex: none;
    flex-wrap: wrap;
    column-gap: 0.8em;
    padding: 0.3em 0.7em;
    border-bottom: 1px solid var(--line);
  }
  #name {
    flex: 1 1 8em;
    width: 0;
    font-weight: 600;
  }
  #start {
    width: 9em;
    text-overflow: ellipsis;
  }
  /* Live regions have to stay in the page while they are empty. */
  .messages {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: center;
    column-gap: 1em;
  }
  .messages:has(p:not(:empty)) {
    padding: 0.3em 0.7em;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  #storage-failure {
    grid-column: 1 / -1;
  }
  #imports {
    max-height: 6em;
    overflow: auto;
  }
  #imports button {
    border-color: transparent;
  }
  .result {
    flex: none;
    justify-content: space-between;
    min-height: 2em;
    padding: 0.2em 0.7em;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  .accepted {
    color: var(--good);
  }
  .declined {
    color: var(--warning);
  }
  .failed {
    color: var(--error);
  }
  #problems {
    flex: none;
    max-height: 5.5em;
    padding: 0 0.7em 0.2em;
    overflow: auto;
    background: var(--surface);
  }
  #problems li {
    display: flex;
    align-items: baseline;
    gap: 0.8em;
    white-space: pre-wrap;
  }
  #problems button {
    padding: 0;
    border: 0;
    color: var(--accent);
    text-decoration: underline;
  }
`;
