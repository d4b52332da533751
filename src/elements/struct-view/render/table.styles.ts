import { css } from 'lit';
import { splitterStyles } from '../../../ui/splitter.js';

export const tableStyles = css`
  .table {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .notice {
    border-width: 1px 0 0;
    border-top: 1px solid var(--_border);
  }
  ${splitterStyles}
  .tools {
    gap: 0.15em;
    height: var(--_bar-height);
    padding-block: 0;
  }
  .crumbs {
    display: flex;
    align-items: center;
    overflow: auto hidden;
    scrollbar-width: none;
  }
  /* The innermost gives way last. */
  .crumbs button:last-child {
    flex-shrink: 0.05;
  }
  .crumbs button {
    flex: 0 1 auto;
    min-width: 24px;
    padding-inline: 0.3em;
  }
  .filter {
    width: 9em;
    max-width: 35%;
    margin-right: 0.3em;
  }
  .parameters {
    flex-wrap: wrap;
    gap: 0.3em 1.2em;
    max-height: 30%;
    overflow: auto;
  }
  .parameters label {
    display: flex;
    align-items: center;
    gap: 0.5em;
    max-width: 100%;
  }
  .parameters input:not([type='checkbox']) {
    width: 7em;
  }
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
  .value bdi {
    white-space: pre;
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
  .full-text {
    flex: none;
    max-height: 30%;
    padding: 0.4em 0.8em;
    overflow: auto;
    border-top: 1px solid var(--_border);
    overflow-wrap: anywhere;
    scrollbar-width: thin;
  }
  .full-text :is(code, p bdi) {
    white-space: pre-wrap;
  }
  .full-text code {
    margin-left: 0.4em;
    color: var(--_byte-ascii);
  }
  .full-text b {
    font-weight: 600;
  }
  .full-text p {
    margin: 0.1em 0 0;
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
  .dump {
    display: flex;
    grid-column: 2 / -1;
    overflow: hidden;
    white-space: pre;
  }
  .pairs {
    flex: none;
  }
  .row > .block {
    display: flex;
    flex-direction: column;
    grid-column: 1 / -1;
    height: calc(var(--_lines) * var(--_line));
    padding: 0 1em;
  }
  .row > .failure {
    flex-direction: row;
    gap: 0.6em;
    padding-block: calc(var(--_line) / 2);
    box-shadow: inset 3px 0 var(--_error);
    background: color-mix(in srgb, var(--_error) 7%, transparent);
    overflow-wrap: anywhere;
    user-select: text;
    -webkit-user-select: text;
  }
  .link,
  .link:hover {
    display: inline;
    min-height: 0;
    padding: 0;
    border: 0;
    background: none;
    color: var(--_accent);
    text-align: left;
    text-decoration: underline;
    white-space: normal;
  }
  .caption,
  .controls {
    display: flex;
    flex: none;
    align-items: center;
    height: 24px;
  }
  .controls {
    flex: 1 0 9em;
    justify-content: end;
  }
  .legend > span {
    margin-left: 1em;
  }
  .legend i {
    display: inline-block;
    width: 0.7em;
    height: 0.7em;
    margin-right: 0.35em;
    border-radius: 2px;
  }
  .picture {
    flex: 1;
    min-height: 0;
  }
  .picture > canvas {
    display: block;
    max-width: 100%;
    max-height: 100%;
    outline: 1px solid var(--_border);
    image-rendering: pixelated;
  }
  .picture > .shrunk {
    image-rendering: auto;
  }
  .chart {
    height: 100%;
    overflow: clip;
    touch-action: pan-y;
  }
  /* The few rules of uPlot's own style sheet that a chart with no legend needs. */
  .u-wrap {
    position: relative;
  }
  .u-wrap > *,
  .u-select,
  .u-cursor-x {
    position: absolute;
  }
  .u-wrap > canvas {
    width: 100%;
    height: 100%;
  }
  .u-select {
    background: color-mix(in srgb, var(--_accent) 20%, transparent);
    pointer-events: none;
  }
  .u-cursor-x {
    height: 100%;
    border-right: 1px dashed var(--_muted);
    pointer-events: none;
  }
  .u-off {
    display: none;
  }
  .text-box {
    flex: 1;
    min-height: 0;
    margin-top: 3px;
    padding: 0.3em 0.6em;
    overflow: auto;
    border: 1px solid var(--_border);
    line-height: 1.45;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
    cursor: text;
    user-select: text;
    -webkit-user-select: text;
  }
  .text-box + .splitter {
    width: 3em;
    height: 3px;
    margin: 2px auto 3px;
    border-radius: 2px;
  }
  .table > .main {
    container: rows / size;
  }
  .unknown strong {
    display: block;
    color: var(--_text);
  }
  @container rows (height < 14em) {
    .unknown {
      flex-direction: row;
      padding: 0.4em 0.8em;
      text-align: left;
    }
    .unknown > .icon {
      display: none;
    }
    .unknown strong {
      display: inline;
      font-size: 1em;
    }
    .unknown p {
      flex: 1;
      max-width: none;
    }
  }
  /* Over the rows, and only after a moment, so that a quick parse moves nothing. */
  .progress {
    position: absolute;
    inset: auto 0 0;
    z-index: 2;
    gap: 0.7em;
    border-top: 1px solid var(--_border);
    border-bottom: 0;
    animation: appear 0.4s step-end;
  }
  .log {
    flex: none;
    border-top: 1px solid var(--_border);
  }
  .log summary {
    padding: 0.3em 0.6em;
    background: var(--_surface);
    cursor: pointer;
  }
  .log [role='log'] {
    max-height: 10em;
    padding: 0.3em 0.6em;
    overflow: auto;
  }
  .log [role='log'] > div {
    display: flex;
    align-items: baseline;
    gap: 1em;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  @media (forced-colors: active) {
    .rows > [aria-selected='true'] {
      outline: 2px solid Highlight;
      outline-offset: -2px;
    }
  }
`;
