import { acceptCompletion } from '@codemirror/autocomplete';
import { javascript } from '@codemirror/lang-javascript';
import { yaml } from '@codemirror/lang-yaml';
import { syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Compartment, EditorState, Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { basicSetup } from 'codemirror';
import type { ScriptLanguage } from '../runtime/script.js';
import { clamp } from '../text/numbers.js';
import { apiHelp } from './api-help.js';
import type { Problem } from './live-parse.js';

const MODES: Record<ScriptLanguage, Extension> = { javascript: [javascript(), apiHelp], kaitai: yaml() };

/** CodeMirror, in terms of a script's lines and errors. Its colours are in editor.styles.ts. */
export class ScriptEditor {
  readonly #view: EditorView;
  readonly #extensions: Extension[];
  readonly #mode = new Compartment();
  #language: ScriptLanguage = 'javascript';

  constructor(parent: HTMLElement, onEdit: (script: string) => void) {
    this.#extensions = [
      EditorView.lineWrapping,
      lintGutter(),
      basicSetup,
      syntaxHighlighting(classHighlighter),
      // Tab does not indent, so that it always leads out of the editor.
      Prec.high(keymap.of([{ key: 'Tab', run: acceptCompletion }])),
      EditorView.contentAttributes.of({ 'aria-label': 'Parser script', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
    ];
    const view = (this.#view = new EditorView({ parent }));
    // The list of errors takes its room from the editor, and would cover the line that is being typed.
    const keepCursorInView = (): void => {
      if (view.hasFocus)
        view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head) });
    };
    new ResizeObserver(keepCursorInView).observe(parent);
  }

  /** Shows another script, with a history of its own. */
  show(script: string): void {
    const extensions = [this.#extensions, this.#mode.of(MODES[this.#language])];
    this.#view.setState(EditorState.create({ doc: script, extensions }));
    this.#view.dispatch({ effects: EditorView.scrollIntoView(0) });
  }

  setLanguage(language: ScriptLanguage): void {
    if (language === this.#language) return;
    this.#language = language;
    this.#view.dispatch({ effects: this.#mode.reconfigure(MODES[language]) });
  }

  markErrors(errors: readonly Problem[]): void {
    const { state } = this.#view;
    const diagnostics = errors.flatMap(({ line, column, message }): Diagnostic[] => {
      if (!line) return [];
      const from = this.#positionOf(line, column);
      const end = state.doc.lineAt(from).to;
      const to = column ? (state.wordAt(from)?.to ?? from) : end;
      return [{ from, to: clamp(to, Math.min(from + 1, end), end), severity: 'error', message }];
    });
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }

  goTo(line: number, column?: number): void {
    const anchor = this.#positionOf(line, column);
    this.#view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
    this.#view.focus();
  }

  /** Without a column, the line's first word. */
  #positionOf(line: number, column?: number): number {
    const { doc } = this.#view.state;
    const { from, text } = doc.line(clamp(line, 1, doc.lines));
    return from + clamp(column ? column - 1 : text.search(/\S/), 0, text.length);
  }
}
