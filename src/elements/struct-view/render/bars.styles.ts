import { css } from 'lit';
import { splitterStyles } from '../../../ui/splitter.js';

/** What lies around the rows: the toolbar, the parameters, the messages, the full text and the log. */
export const barStyles = css`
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
`;
