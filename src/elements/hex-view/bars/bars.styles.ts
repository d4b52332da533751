import { css } from 'lit';

/** The items of the status bar, and the chunk navigator. */
export const barStyles = css`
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
`;
