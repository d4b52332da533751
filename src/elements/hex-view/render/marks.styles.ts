import { css } from 'lit';

export const markStyles = css`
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
    fill-opacity: 0.11;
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
  @media (forced-colors: active) {
    /* Text would get an opaque plate behind it, which hides the marks. */
    .marks,
    .block > div {
      forced-color-adjust: none;
      color: CanvasText;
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
