import { css } from 'lit';
import { listStyles } from '../../../ui/virtual-list.js';

/** The dock, and what several panels have. */
export const dockStyles = css`
  ${listStyles}
  .dock {
    display: flex;
    flex: none;
    flex-direction: column;
    min-height: 0;
    container: dock / inline-size;
  }
  .panes:has(> .aside.open) {
    flex-direction: row;
  }
  .aside.open {
    border-left: 1px solid var(--_border);
  }
  .strip {
    justify-content: space-between;
    padding: 0 0.4em 0 0;
  }
  .dock:not(.open) .strip {
    border-top: 1px solid var(--_border);
    border-bottom: 0;
  }
  .strip .tabs {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
  }
  .strip .tabs button {
    padding: 0.35em clamp(0.2em, 3cqi - 0.9em, 0.8em) 0.25em;
  }
  .strip .tabs button:hover {
    color: var(--_text);
  }
  /* With no structure to show, the tabs are tiles in its place. */
  .under-message:not(.open) {
    flex: 0 0 calc(100% - 8.5em);
    .strip {
      flex: 1;
      align-items: start;
      padding: 1em;
      overflow: auto;
    }
    .tabs {
      display: grid;
      flex: 1;
      grid-template-columns: repeat(auto-fill, minmax(10em, 1fr));
      gap: 0.7em;
    }
    .tabs button {
      padding: 1.3em 0.5em;
      border: 1px solid var(--_border);
      border-radius: 6px;
      background: var(--_background);
      color: var(--_text);
    }
    .tabs button:hover {
      border-color: var(--_accent);
    }
  }
  #tool-panel {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: auto;
    outline: none;
  }
  .panel-view {
    display: contents;
  }
  .dock .controls {
    flex-wrap: wrap;
    gap: 0.3em 0.5em;
    padding-inline: 0.7em;
    background: none;
  }
  .controls label {
    display: flex;
    align-items: center;
    gap: 0.4em;
    white-space: nowrap;
  }
  .controls .stretch {
    flex: 1 1 6em;
    width: 0;
  }
  .controls .words {
    flex: 1 1 9em;
  }
  .dock .footer {
    margin-top: auto;
    border-top: 1px solid var(--_border);
    border-bottom: 0;
  }
  .dock .list,
  .dock .scrolls {
    flex: 1;
    min-height: 3em;
  }
  .dock .scrolls,
  #tool-panel {
    scrollbar-color: color-mix(in srgb, var(--_muted) 55%, transparent) transparent;
    scrollbar-width: thin;
  }
  .dock .scrolls {
    overflow: auto;
  }
  .dock [role='option'] > .end {
    flex: none;
    margin-left: auto;
    color: var(--_muted);
    font-size: 0.92em;
  }
  .task {
    display: flex;
    flex: 0 1 auto;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.3em 0.5em;
    min-width: 0;
  }
  .task progress {
    width: 7em;
  }
  .dock .problem {
    color: var(--_error);
    overflow-wrap: anywhere;
  }
  .hint {
    margin: auto;
    padding: 0.8em;
    color: var(--_muted);
    text-align: center;
  }
  .hint .icon {
    vertical-align: text-bottom;
  }
  .swatch {
    flex: none;
    align-self: center;
    width: 0.8em;
    height: 0.8em;
    border-radius: 2px;
    background: currentColor;
    forced-color-adjust: none;
  }
  @container dock (width < 34em) {
    .strip {
      padding: 0;
    }
    .strip .tabs button {
      flex: 1 0 auto;
    }
    /* The open tab closes it too. */
    .strip > button {
      display: none;
    }
  }
  /* So that the built-in tools fit on one line of a phone. */
  @container dock (width < 30em) {
    .strip .tabs button {
      font-size: 0.9em;
    }
  }
`;
