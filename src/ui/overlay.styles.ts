import { css } from 'lit';

export const overlayStyles = css`
  .menu,
  dialog {
    border: 1px solid var(--_border);
    border-radius: 6px;
    background: var(--_background);
    color: var(--_text);
    box-shadow: 0 6px 24px #0004;
  }
  .menu {
    inset: auto;
    min-width: 13em;
    max-height: calc(100vh - 16px);
    margin: 0;
    padding: 0.3em;
  }
  .menu button {
    display: flex;
    width: 100%;
    gap: 0.4em;
    padding-inline: 0.3em 0.7em;
    border: 0;
    background: none;
    text-align: left;
  }
  .menu button::before {
    content: '' / '';
    width: 1em;
  }
  .menu [aria-checked='true']::before {
    content: '✓' / '';
  }
  .menu button:focus {
    background: var(--_selection);
    outline-color: transparent;
  }
  .menu kbd {
    margin-left: 1.5em;
    color: var(--_muted);
    font: inherit;
  }
  .menu hr {
    margin: 0.3em 0;
    border: 0;
    border-top: 1px solid var(--_border);
  }
  dialog {
    width: 28em;
    max-width: calc(100vw - 16px);
    padding: 1.1em 1.3em;
    overflow-wrap: anywhere;
  }
  dialog::backdrop {
    background: #0005;
  }
  dialog form {
    display: grid;
    gap: 0.8em;
  }
  dialog h2,
  dialog p {
    margin: 0;
  }
  dialog h2 {
    font-size: 1.15em;
  }
  dialog input {
    width: 100%;
    padding: 0.35em 0.5em;
    font-family: var(--_mono);
  }
  dialog output {
    min-height: 1.4em;
    margin-top: -0.4em;
  }
  dialog label {
    display: grid;
    grid-template-columns: 45% minmax(0, 1fr);
    align-items: center;
    gap: 0.8em;
  }
  .problem {
    color: var(--_error);
  }
  .buttons {
    display: flex;
    justify-content: end;
    gap: 0.5em;
  }
  .buttons button {
    padding: 0.3em 0.9em;
  }
  dialog:has(.help) {
    width: 60em;
  }
  .help {
    display: grid;
    gap: 0.6em;
  }
  .help input {
    font-family: inherit;
  }
  .bindings {
    height: min(60vh, 44em);
    margin-inline: -0.5em;
    scrollbar-width: thin;
    overflow: auto;
  }
  .bindings .columns {
    columns: 22em;
    column-gap: 1.5em;
  }
  .bindings [role='group'] {
    padding-bottom: 0.7em;
    break-inside: avoid;
  }
  .bindings :is(h3, p) {
    margin: 0;
    padding: 0.2em 0.5em;
    color: var(--_muted);
    font-size: 1em;
  }
  .bindings button {
    display: flex;
    width: 100%;
    padding: 0 0.5em;
    border: 0;
    text-align: left;
    white-space: normal;
  }
  .bindings kbd {
    margin-left: 0.2em;
    padding: 0 0.35em;
    border: 1px solid var(--_border);
    border-radius: 3px;
    background: var(--_surface);
    font: inherit;
    white-space: nowrap;
  }
`;
