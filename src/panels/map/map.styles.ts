import { css } from 'lit';

export const mapStyles = css`
  .map {
    display: flex;
    flex: 0 0 24px;
    flex-direction: column;
    min-width: 0;
    box-shadow: -1px 0 var(--_border);
    background: var(--_surface);
    z-index: 1;
  }
  .map .sign {
    line-height: 1;
  }
  .map button {
    flex-direction: column;
    gap: 0;
    padding: 0;
    border-radius: 0;
    color: var(--_muted);
  }
  .map [role='slider'] {
    position: relative;
    flex: 1;
    cursor: pointer;
    touch-action: none;
  }
  .map [role='slider']:focus-visible {
    outline-offset: 0;
  }
  :is(.map, .histogram) svg:not(.icon) {
    position: absolute;
    width: 100%;
    height: 100%;
    fill: currentColor;
    shape-rendering: crispEdges;
    forced-color-adjust: none;
  }
  :is(.map, .histogram, .legend) {
    .entropy {
      color: color-mix(in srgb, var(--_accent) 38%, var(--_surface));
    }
    .zero {
      color: color-mix(in srgb, var(--_byte-zero) 45%, var(--_surface));
    }
    .control {
      color: var(--_tint-1);
    }
    .ascii {
      color: var(--_tint-0);
    }
    .high {
      color: var(--_tint-3);
    }
    .matches {
      color: var(--_match);
    }
    .edits {
      color: var(--_modified);
    }
    .differences {
      color: var(--_tint-4);
    }
  }
  .in-view {
    fill: var(--_text);
    fill-opacity: 0.12;
    stroke: var(--_text);
    stroke-opacity: 0.7;
    vector-effect: non-scaling-stroke;
  }
  .legend {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    gap: 0.1em 0.8em;
    font-size: 0.92em;
    padding: 0.2em 0.7em 0.4em;
    color: var(--_muted);
  }
  .legend > span {
    display: flex;
    gap: 0.35em;
  }
  .histogram {
    position: relative;
    flex: 1;
    min-height: 3.5em;
    margin: 0 0.7em;
    border-bottom: 1px solid var(--_muted);
    touch-action: pan-y;
  }
  .histogram:focus-visible {
    outline-offset: 2px;
  }
  .histogram rect {
    color: var(--_text);
    fill-opacity: 0.3;
  }
  .axis {
    display: flex;
    flex: none;
    justify-content: space-between;
    padding: 0.1em 0.7em;
    color: var(--_muted);
  }
  .dock .counted {
    border: 0;
  }
`;
