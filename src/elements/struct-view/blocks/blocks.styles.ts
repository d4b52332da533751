import { css } from 'lit';

/** What is larger than a line: dumps, errors, canvases, charts and text boxes. */
export const blockStyles = css`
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
`;
