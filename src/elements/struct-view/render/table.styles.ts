import { css } from 'lit';

/** The header, the rows and their cells. */
export const tableStyles = css`
  .probe {
    line-height: calc(var(--bi-line-height, 1.55) + var(--_row-padding, 0.15));
  }
  .scroller {
    overflow-x: hidden;
  }
  .viewport {
    line-height: var(--_line);
    outline: none;
  }
  .row {
    display: grid;
    grid-template: calc(var(--_text-lines, 1) * var(--_line)) / var(--_template);
    height: calc(var(--_lines, 1) * var(--_line));
    contain: strict;
    background: var(--_table-row-odd);
    cursor: default;
    user-select: none;
    -webkit-user-select: none;
  }
  .even {
    background: var(--_table-row-even);
  }
  .header {
    position: relative;
    z-index: 1;
    box-shadow: inset 0 -1px var(--_border);
    background: var(--_table-row-header);
  }
  .viewport:focus-visible .header {
    box-shadow: inset 0 -1px var(--_accent);
  }
  .row > * {
    min-width: 0;
    padding: 0 0.5em;
  }
  .rows > :is(:hover, .hovered):not(:has(.block)) {
    background: color-mix(in srgb, var(--_text) 6%, transparent);
  }
  .rows > .row[aria-selected='true']:not(:has(.block)) {
    background: var(--_selection);
  }
  .viewport:focus-visible [aria-selected='true'] {
    outline: 1.5px solid var(--_accent);
    outline-offset: -1.5px;
  }
  .offset,
  .size {
    text-align: right;
  }
  .rows :is(.offset, .size, .value, .dump, .text-box),
  .log [role='log'] {
    font-family: var(--_mono);
    font-size: 0.95em;
    font-variant-ligatures: none;
  }
  .offset {
    color: var(--_table-offset);
  }
  .size {
    color: var(--_table-size);
  }
  .name,
  .value {
    display: flex;
    align-items: center;
    height: var(--_line);
  }
  .name {
    color: var(--_table-name);
  }
  .folders {
    flex-shrink: 10000;
    min-width: 1.1em;
    color: var(--_muted);
  }
  .problems {
    color: var(--_warning);
  }
  .rows .name {
    padding-left: calc(var(--_depth) * 1em);
  }
  .value {
    gap: 0.6em;
    color: var(--_table-value);
  }
  .value .cut {
    white-space: pre;
  }
  .padded {
    display: flex;
    overflow: hidden;
  }
  .zeros {
    flex-shrink: 10000;
    min-width: 3.1ch;
  }
  .value input {
    width: 100%;
    height: 100%;
    min-height: 0;
    margin-left: -0.3em;
    padding: 0 0.25em;
  }
  .description {
    color: var(--_table-description);
  }
  .header > * {
    position: relative;
    display: block;
    color: var(--_muted);
  }
  .header .name {
    padding-left: 1.5em;
  }
  .header .cut {
    display: block;
  }
  .header .splitter {
    position: absolute;
    inset: 20% 0 20% auto;
  }
  .twisty {
    display: grid;
    flex: none;
    place-items: center;
    width: 1.5em;
    height: 100%;
    color: var(--_table-collapse);
  }
  [aria-expanded] .twisty {
    cursor: pointer;
  }
  [aria-expanded='true'] .twisty .icon {
    rotate: 90deg;
  }
  .open {
    min-height: 0;
    padding: 0 0.5em;
    font: 0.92em/1.3 var(--bi-font, system-ui, sans-serif);
  }
  .swatch {
    flex: none;
    width: 0.6em;
    height: 0.6em;
    margin-right: 0.45em;
    border-radius: 2px;
    background: currentColor;
    opacity: 0.6;
  }
  bdi[data-action='follow'] {
    text-decoration: underline dotted;
    text-underline-offset: 0.2em;
    cursor: pointer;
  }
  bdi[data-action='follow']:hover {
    text-decoration-style: solid;
  }
  .follow {
    min-width: 0;
    min-height: 0;
    margin-left: -0.4em;
    padding: 0.1em;
    border: 0;
    background: none;
    color: var(--_accent);
  }
  .warning .open {
    align-self: start;
    margin-top: 1px;
  }
  .trouble {
    display: flex;
    margin-left: 0.4em;
    color: var(--_warning);
  }
  .row > .warning {
    display: flex;
    grid-column: 1 / -1;
    gap: 0.5em;
    padding-left: 1em;
    color: var(--_warning);
  }
  .row:has(.warning) {
    box-shadow: inset 3px 0 var(--_warning);
  }
  :is(.warning, .failure) > .icon {
    height: var(--_line);
  }
  .waiting {
    grid-column: 3;
    color: var(--_muted);
  }
  @media (forced-colors: active) {
    .rows > [aria-selected='true'] {
      outline: 2px solid Highlight;
      outline-offset: -2px;
    }
  }
`;
