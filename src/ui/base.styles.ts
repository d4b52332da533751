import { css, type CSSResult } from 'lit';

/** The frame, the controls and the messages that all three elements have. */
export const baseStyles = css`
  :host {
    display: block;
    box-sizing: border-box;
    height: 28em;
    min-width: 0;
    font-size: var(--bi-font-size, 13px);
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  * {
    box-sizing: border-box;
  }
  /* Whatever the page would pass down is set afresh here. */
  .frame {
    position: relative;
    display: flex;
    flex-direction: column;
    height: 100%;
    overflow: clip;
    border: var(--bi-frame, 1px solid var(--_border));
    border-radius: var(--bi-radius, 6px);
    background: var(--_background);
    color: var(--_text);
    font: 1em/1.4 var(--bi-font, system-ui, sans-serif);
    direction: ltr;
    letter-spacing: 0;
    word-spacing: 0;
    text-align: left;
    text-indent: 0;
    text-transform: none;
    text-size-adjust: none;
    white-space: normal;
    accent-color: var(--_accent);
  }
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.35em;
    padding: 0.3em 0.6em;
    border-bottom: 1px solid var(--_border);
    background: var(--_surface);
  }
  .grow {
    flex: 1;
    min-width: 0;
  }
  .cut {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .muted {
    color: var(--_muted);
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  button,
  select,
  input {
    min-height: 24px;
    padding: 0.15em 0.55em;
    border: 1px solid var(--_border);
    border-radius: 4px;
    background: var(--_background);
    color: var(--_text);
    font: inherit;
  }
  input {
    min-width: 0;
  }
  input[type='checkbox'] {
    min-height: 0;
    margin: 0;
  }
  ::placeholder {
    color: var(--_muted);
    opacity: 1;
  }
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 0.35em;
    min-width: 24px;
    cursor: pointer;
    white-space: nowrap;
  }
  .quiet {
    padding-inline: 0.4em;
    border-color: transparent;
    background: none;
  }
  button:hover,
  button[aria-pressed='true'] {
    background: var(--_selection);
  }
  button:disabled {
    background: none;
    cursor: default;
    opacity: 0.45;
  }
  .primary,
  .primary:hover {
    border-color: var(--_accent);
    background: var(--_accent);
    color: var(--_background);
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .icon {
    flex: none;
    width: 1.2em;
    height: 1.2em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.4;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  progress {
    width: 14em;
    max-width: 100%;
    min-width: 3em;
    height: 0.9em;
  }
  code {
    font: 0.95em var(--_mono);
  }
  .notice {
    flex-wrap: wrap;
    overflow-wrap: anywhere;
  }
  .notice > span {
    flex: 1 1 12em;
  }
  .error > .icon {
    color: var(--_error);
  }
  .state {
    position: absolute;
    inset: 0;
    z-index: 1;
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: safe center;
    gap: 0.7em;
    padding: 1.5em;
    overflow: auto;
    background: var(--_background);
    text-align: center;
    overflow-wrap: anywhere;
  }
  .state > .icon {
    font-size: 2.2em;
    stroke-width: 0.9;
  }
  .state p {
    max-width: 36em;
    margin: 0;
    color: var(--_muted);
  }
  .state strong {
    font-size: 1.1em;
  }
  /* A source that opens at once should not flash a progress bar. */
  .loading > * {
    animation: appear 0.2s step-end;
  }
  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
  .main {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .scroller {
    position: relative;
    flex: 1;
    min-width: 0;
    min-height: 0;
    overflow: auto scroll;
    overflow-anchor: none;
    outline: none;
    scrollbar-color: color-mix(in srgb, var(--_muted) 55%, transparent) transparent;
    scrollbar-width: thin;
  }
  .track {
    position: absolute;
    width: 100%;
  }
  .viewport {
    position: sticky;
    top: 0;
    overflow: clip;
  }
  .probe {
    position: absolute;
    top: 0;
    right: 100%;
    visibility: hidden;
    font-family: var(--_mono);
    line-height: var(--bi-line-height, 1.55);
    white-space: pre;
  }
  @media (forced-colors: active) {
    button[aria-pressed='true'] {
      outline: 2px solid Highlight;
    }
  }
`;

/** Adds styles to a shadow root, once. A `<style>` element would not pass a strict Content-Security-Policy. */
export function adoptStyles(root: ShadowRoot, { styleSheet }: CSSResult): void {
  if (!root.adoptedStyleSheets.includes(styleSheet!))
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, styleSheet!];
}
