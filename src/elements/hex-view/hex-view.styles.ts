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
  .row {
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
  .body {
    position: absolute;
    inset: var(--_line) 0 0;
    contain: strict;
    cursor: default;
  }
  .sheet,
  .marks,
  .row,
  .row > span {
    position: absolute;
    top: 0;
    left: 0;
  }
  .sheet,
  .row {
    width: 100%;
    pointer-events: none;
  }
  .row {
    height: var(--_line);
    text-rendering: optimizeSpeed;
  }
  /* Overlaid without being positioned, which would give each a paint layer of its own. */
  .row > div {
    height: 0;
  }
  .row > span {
    height: 100%;
    unicode-bidi: isolate;
  }
  .zero {
    color: var(--_byte-zero);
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
  .pending {
    color: var(--_error);
    font-weight: bold;
  }
  .marks {
    overflow: visible;
    color: var(--_match);
    fill: none;
  }
  .tint,
  .fill,
  .match,
  .modified {
    fill: currentColor;
    fill-opacity: 0.26;
  }
  .tint {
    fill-opacity: 0.12;
  }
  .selection {
    fill: var(--_selection);
    stroke: var(--_accent);
    stroke-opacity: 0.45;
  }
  .match,
  .outline {
    stroke: currentColor;
  }
  .outline {
    stroke-width: 1.5;
  }
  .modified {
    color: var(--_modified);
    fill-opacity: 0.17;
    stroke: currentColor;
    stroke-opacity: 0.6;
  }
  .hover,
  .append {
    stroke: var(--_muted);
  }
  .append {
    stroke-dasharray: 2;
  }
  .viewport:focus-within :is(.cursor, .twin) {
    stroke: var(--_accent);
  }
  .cursor {
    stroke-width: 2;
  }
  .inserting {
    stroke-dasharray: 4 2;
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
    min-height: 2em;
    overflow: hidden;
    font-size: 0.92em;
  }
  .status.top {
    order: -1;
    border-width: 0 0 1px;
    border-bottom: 1px solid var(--_border);
  }
  .status > div,
  .item {
    display: flex;
    align-items: baseline;
    gap: 1.2em;
    min-width: 0;
    white-space: nowrap;
  }
  .status > .left {
    flex: none;
    max-width: 100%;
  }
  .status > .middle {
    flex: 1;
    justify-content: center;
  }
  .item {
    gap: 0.45em;
  }
  .item bdi {
    font-family: var(--_mono);
    white-space: pre;
  }
  .chunks {
    display: flex;
    flex: none;
    flex-direction: column;
    max-width: 100%;
    border: solid var(--_border);
    border-width: 0 0 0 1px;
    background: var(--_surface);
    font-size: 0.92em;
  }
  .chunk-header {
    flex: none;
    padding: 0.2em 0.7em;
  }
  .chunk-list {
    position: relative;
    display: flex;
    flex: 1 1 0;
    flex-direction: inherit;
    overflow: auto;
    scrollbar-width: thin;
  }
  .chunk {
    border-radius: 0;
    font-family: var(--_mono);
  }
  .chunk[aria-current='true'] {
    background: var(--_selection);
    font-weight: bold;
  }
  .chunks-left {
    flex-direction: row-reverse;
  }
  .chunks-left .chunks {
    border-width: 0 1px 0 0;
  }
  .chunks-top {
    flex-direction: column-reverse;
  }
  .chunks-bottom {
    flex-direction: column;
  }
  :is(.chunks-top, .chunks-bottom) .chunks {
    flex-direction: row;
    align-items: center;
    border-width: 1px 0;
  }
  @media (forced-colors: active) {
    .marks {
      forced-color-adjust: none;
    }
    .tint {
      display: none;
    }
    .marks path {
      fill: none;
      stroke: CanvasText;
    }
    .marks .selection {
      fill: Highlight;
      fill-opacity: 0.35;
      stroke: Highlight;
      stroke-opacity: 1;
    }
    .viewport:not(:focus-within) :is(.cursor, .twin) {
      display: none;
    }
  }
`;
