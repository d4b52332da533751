import { css } from 'lit';

export const valuesStyles = css`
  .controls:has(+ .values) .stretch {
    flex-basis: 0;
  }
  .values {
    display: grid;
    align-content: start;
    padding-bottom: 0.2em;
    scroll-padding-top: 1.8em;
  }
  .values > div {
    display: flex;
    align-items: center;
    gap: 0.2em;
    min-width: 0;
    padding: 0 0.3em 0 0.7em;
  }
  .values > .value:hover {
    background: var(--_surface);
  }
  .values label {
    flex: 0 0 5em;
    color: var(--_muted);
  }
  .values :is(input, span) {
    flex: 1;
    width: 0;
    padding: 0 0.3em;
  }
  .values input {
    border-color: transparent;
    background: none;
    font: 0.95em var(--_mono);
    text-overflow: ellipsis;
  }
  .values > .orders {
    position: sticky;
    top: 0;
    padding-block: 0.15em;
    padding-left: 5.95em;
    background: var(--_background);
    color: var(--_accent);
    font-weight: 600;
  }
  .values .other-order {
    color: var(--_muted);
    font-weight: normal;
  }
  .values > .orders + .orders {
    display: none;
  }
  .values .value:hover input:read-write {
    border-color: var(--_border);
  }
  .values ::placeholder {
    font-style: italic;
  }
  .values [aria-invalid='true'] {
    outline-color: var(--_error);
  }
  @container dock (width < 32em) {
    .values > .orders,
    .values .other-order {
      display: none;
    }
  }
  @container dock (width > 80em) {
    .values {
      grid-template-columns: 1fr 1fr;
    }
    .values > .orders + .orders {
      display: flex;
    }
  }
`;
