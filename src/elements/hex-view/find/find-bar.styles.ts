import { css } from 'lit';

export const findBarStyles = css`
  .find {
    display: grid;
    grid-template-columns: 100%;
    gap: 0.3em;
  }
  .find > div {
    display: flex;
    align-items: center;
    gap: 0.3em;
  }
  .find > .options {
    flex-wrap: wrap;
    gap: 0.3em 0.7em;
  }
  .find label {
    display: flex;
    align-items: center;
    gap: 0.3em;
    min-height: 24px;
    white-space: nowrap;
  }
  .find select {
    max-width: 9em;
  }
  .find input.grow {
    font-family: var(--_mono);
  }
  .find .count {
    flex: none;
    padding-inline: 0.3em;
  }
  .find [role='alert'] {
    color: var(--_error);
  }
  .find-slot > .list {
    height: 8em;
    border-bottom: 1px solid var(--_border);
  }
`;
