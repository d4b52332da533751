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
  dialog:has(.bindings) {
    width: 56em;
  }
  .bindings {
    max-height: 65vh;
    margin-inline: -0.6em;
    padding: 0.4em 0.6em;
    outline-width: 1px;
    scrollbar-width: thin;
    overflow: auto;
  }
  .bindings dl {
    columns: 22em;
    column-gap: 2.5em;
    margin: 0;
  }
  .bindings div {
    display: flex;
    justify-content: space-between;
    gap: 1em;
    padding: 0.15em 0;
    break-inside: avoid;
  }
  .bindings dd {
    margin: 0;
    text-align: right;
  }
  .bindings kbd {
    margin-left: 0.3em;
    padding: 0 0.35em;
    border: 1px solid var(--_border);
    border-radius: 3px;
    background: var(--_surface);
    font: inherit;
    white-space: nowrap;
  }
`;
