import { css } from 'lit';

export const inspectorStyles = css`
  :host {
    height: 44em;
  }
  .toolbar {
    container: toolbar / inline-size;
    min-height: 2.7em;
    padding-left: 0.8em;
  }
  .toolbar > button:has(span) {
    padding-inline: 0.5em 0.6em;
  }
  .toolbar > [aria-pressed='true'] {
    background: var(--_accent);
    color: var(--_background);
  }
  .toolbar > [aria-pressed='false'] {
    border-color: var(--_border);
  }
  .toolbar hr {
    height: 1.3em;
    margin: 0 0.2em;
    border: 0;
    border-left: 1px solid var(--_border);
  }
  .title {
    display: flex;
    align-items: center;
    gap: 0.15em;
  }
  .title > span + bdi {
    margin-left: 0.4em;
  }
  .title button {
    flex: 0 8 auto;
    color: var(--_muted);
  }
  .growth {
    flex: none;
    margin-right: 0.3em;
    color: var(--_modified);
  }
  .view-options {
    container: options / inline-size;
    gap: 0.15em;
    height: var(--_bar-height);
    padding: 0 0.4em;
    font-family: var(--bi-font, system-ui, sans-serif);
  }
  .view-options :is(select, input) {
    flex: 0 1 auto;
    min-width: 2em;
    padding-inline: 0.3em;
    text-overflow: ellipsis;
  }
  .view-options select {
    border-color: transparent;
    background: var(--_surface);
    color: var(--_muted);
    field-sizing: content;
  }
  .view-options .base {
    width: 8em;
    margin-left: 0.3em;
  }
  .toolbar b {
    font-weight: 600;
  }
  .size {
    flex: none;
    margin-inline: 0.3em;
  }
  .toolbar select {
    flex: 0 1 auto;
    min-width: 4em;
    max-width: 14em;
    border-color: var(--_border);
    background: var(--_background);
    text-overflow: ellipsis;
    field-sizing: content;
  }
  /* Where room is scarce, the file's name comes before words that an icon can stand for. */
  @container toolbar (width < 70em) {
    .toolbar > button:not([aria-pressed]) span {
      position: absolute;
      clip-path: inset(50%);
    }
  }
  [part='view-options-button'] {
    display: none;
  }
  @container options (width < 34em) {
    .view-options :is(select, input) {
      display: none;
    }
    [part='view-options-button'] {
      display: inline-flex;
    }
  }
  .dot {
    flex: none;
    width: 0.6em;
    height: 0.6em;
    border: 0.3em solid var(--_modified);
    border-radius: 50%;
  }
  .panes,
  .views,
  .pane {
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }
  /* So that its width can be given in the bytes' characters. */
  .pane.bytes {
    font-family: var(--_mono);
  }
  .panes,
  .pane.structure {
    flex-direction: column;
  }
  hex-view,
  .hex-view,
  .struct-view {
    --bi-frame: 0;
    /* So that the table's rows are level with those of the bytes. */
    --_row-padding: 0;
    --bi-radius: 0;
    flex: 1;
    height: auto;
    min-height: 0;
    font-size: inherit;
  }
  .side {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  .pane-title {
    flex: none;
    padding: 0.2em 0.8em;
    border-bottom: 2px solid var(--_border);
    color: var(--_muted);
    font-family: var(--bi-font, system-ui, sans-serif);
  }
  .pane-title.current {
    border-color: var(--_accent);
    color: var(--_text);
  }
  .beside {
    position: relative;
    box-shadow: -1px -1px var(--_border);
  }
  /* So that two rows of 16 bytes fit on a laptop. */
  .doubled :is(hex-view, .hex-view) {
    --_whole-lines: 1;
    font-size: 0.93em;
  }
  .stacked {
    flex-direction: column;
  }
  .tabs {
    gap: 0;
    padding: 0;
  }
  .tabs button {
    padding: 0.4em 1em;
    border: 0;
    border-bottom: 2px solid transparent;
    border-radius: 0;
    background: none;
    color: var(--_muted);
  }
  .tabs [aria-selected='true'] {
    border-color: var(--_accent);
    color: var(--_text);
  }
  .notice,
  .status {
    border-top: 1px solid var(--_border);
    border-bottom: 0;
  }
  .status {
    gap: 0.9em;
    padding: 0 0.4em 0 0.8em;
    font-size: 0.92em;
  }
  .status :is(code, .count) {
    flex: none;
  }
  .status button {
    margin-left: -0.7em;
  }
  .state .primary {
    padding: 0.35em 1.1em;
  }
  .drop {
    inset: 6px;
    z-index: 3;
    border: 2px dashed var(--_accent);
    border-radius: 6px;
    opacity: 0.94;
    pointer-events: none;
  }
  @media (forced-colors: active) {
    .tabs [aria-selected='false'] {
      border-color: Canvas;
    }
  }
`;
