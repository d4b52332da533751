/** The id outweighs CodeMirror's own theme, which knows nothing of light-dark(). */
export const editorStyles = /* CSS */ `
  #editor {
    flex: 1;
    min-height: 4em;

    .cm-editor {
      height: 100%;
      outline: none;
    }
    .cm-scroller {
      font: 0.96em/1.55 var(--mono);
    }
    .cm-gutters {
      border: 0;
      background: none;
      color: var(--muted);
    }
    .cm-gutter-lint {
      width: 1.1em;
    }
    .cm-lint-marker {
      width: 0.8em;
      height: 0.8em;
    }
    .cm-activeLine,
    .cm-activeLineGutter {
      background: light-dark(#0a5ac70d, #79b8ff12);
    }
    .cm-focused .cm-activeLineGutter {
      color: var(--accent);
    }
    .cm-cursor,
    .cm-dropCursor {
      border-color: currentColor;
    }
    .cm-selectionBackground {
      background: var(--selection);
    }
    .cm-selectionMatch,
    .cm-searchMatch {
      background: #f5b80033;
    }
    .cm-panels,
    .cm-tooltip,
    .cm-foldPlaceholder {
      border-color: var(--line);
      background: var(--raised);
      color: inherit;
    }
    .cm-button,
    .cm-textfield {
      border-color: var(--line);
      background: none;
      font-size: inherit;
    }
    .cm-tooltip {
      max-width: min(36em, 92vw);
      border-radius: 5px;
      box-shadow: 0 3px 12px #0003;
    }
    .cm-completionInfo {
      padding: 0;
      white-space: normal;
    }
    .cm-tooltip-autocomplete > ul {
      font: 0.96em var(--mono);
    }
    .cm-tooltip-autocomplete > ul > li {
      padding-block: 3px;
    }
    .cm-tooltip-autocomplete [aria-selected] {
      background: var(--selection);
      color: inherit;
    }
    .cm-completionMatchedText {
      color: var(--accent);
      font-weight: 600;
      text-decoration: none;
    }
    .help,
    .cm-diagnostic {
      padding: 6px 10px;
    }
    .help b {
      color: var(--accent);
    }
    .help p {
      margin: 4px 0 0;
      color: var(--muted);
    }
    .tok-keyword {
      color: light-dark(#7a30c2, #d2a8ff);
    }
    .tok-string,
    .tok-string2 {
      color: var(--good);
    }
    .tok-number,
    .tok-bool {
      color: light-dark(#874b00, #e8bd80);
    }
    .tok-definition {
      color: var(--accent);
    }
    .tok-comment {
      color: var(--muted);
    }
  }
`;
