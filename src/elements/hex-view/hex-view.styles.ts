import { css } from 'lit';

export const hexViewStyles = css`
  :host([expand-to-content]) {
    height: auto;
  }
  :host([expand-to-content]) .scroller {
    height: calc(var(--_rows) * var(--_line));
  }
  .scroller.expanded {
    box-sizing: content-box;
    overflow-y: hidden;
  }
  .track {
    min-width: calc(var(--_columns) * var(--_char));
  }
  .viewport,
  .probe {
    font-family: var(--_mono);
    font-kerning: none;
    font-variant-ligatures: none;
  }
  .header,
  .sheet {
    white-space: pre;
  }
  .viewport {
    line-height: var(--_line);
    user-select: none;
    -webkit-user-select: none;
    -webkit-touch-callout: none;
  }
  .header {
    height: var(--_line);
    box-shadow: inset 0 -1px var(--_border);
    background: var(--_surface);
    color: var(--_muted);
  }
  .header::before {
    content: attr(data-title);
    position: absolute;
    left: var(--_char);
  }
  .body {
    position: absolute;
    inset: var(--_line) 0 0;
    contain: strict;
    cursor: default;
  }
  .sheet,
  .marks,
  .block,
  .block > *,
  .one-line {
    position: absolute;
    top: 0;
    left: 0;
  }
  .sheet {
    width: 100%;
    pointer-events: none;
    text-rendering: optimizeSpeed;
  }
  .block,
  .block > div {
    width: 100%;
  }
  .block > span {
    height: var(--_line);
    unicode-bidi: isolate;
  }
  .one-line {
    visibility: hidden;
  }
  .zero {
    color: var(--_byte-zero);
    font-weight: 300;
  }
  .ascii {
    color: var(--_byte-ascii);
  }
  .control {
    color: var(--_byte-control);
  }
  .high {
    color: var(--_byte-high);
  }
  /* It takes the keyboard for the view. It lies at the cursor, since an IME opens beside it. */
  textarea {
    position: absolute;
    top: var(--_line);
    left: 0;
    width: 1px;
    height: var(--_line);
    padding: 0;
    overflow: hidden;
    border: 0;
    opacity: 0;
    pointer-events: none;
    resize: none;
    /* iOS zooms in on a smaller one. */
    font-size: 16px;
  }
  .viewport:has(textarea:focus-visible) .header {
    box-shadow: inset 0 -1px var(--_accent);
  }
  .notice,
  .status {
    border-top: 1px solid var(--_border);
    border-bottom: 0;
  }
  .status {
    gap: 1.2em;
    /* More than its items need, so that the rows stay put when those arrive. */
    min-height: 2.2em;
    overflow: hidden;
    font-size: 0.92em;
  }
  .status.top {
    order: -1;
    border-width: 0 0 1px;
    border-bottom: 1px solid var(--_border);
  }
`;
