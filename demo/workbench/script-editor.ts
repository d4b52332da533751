import { acceptCompletion } from '@codemirror/autocomplete';
import { javascript } from '@codemirror/lang-javascript';
import { syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Compartment, EditorState, Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { basicSetup } from 'codemirror';
import type { ScriptLanguage } from '../../src/runtime/script.js';
import { clamp } from '../../src/text/numbers.js';
import type { Entry } from './output.js';

/** CodeMirror, in terms of a script's lines and errors. Its colours are in workbench.css. */
export class ScriptEditor {
  readonly #view: EditorView;
  readonly #extensions: Extension[];
  readonly #mode = new Compartment();
  /** YAML's is empty until it is needed. */
  readonly #modes: Record<ScriptLanguage, Extension[]> = { javascript: [javascript()], kaitai: [] };
  #language: ScriptLanguage = 'javascript';

  constructor(parent: HTMLElement, onEdit: (script: string) => void) {
    this.#extensions = [
      lintGutter(),
      basicSetup,
      syntaxHighlighting(classHighlighter),
      // Tab does not indent, so that it always leads out of the editor.
      Prec.high(keymap.of([{ key: 'Tab', run: acceptCompletion }])),
      EditorView.contentAttributes.of({ 'aria-label': 'Parser script', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
    ];
    this.#view = new EditorView({ parent });
  }

  /** Shows another script, with a history of its own. */
  show(script: string): void {
    const extensions = [this.#extensions, this.#mode.of(this.#modes[this.#language])];
    this.#view.setState(EditorState.create({ doc: script, extensions }));
    this.#view.dispatch({ effects: EditorView.scrollIntoView(0) });
  }

  /** Adds to what the editor does for one language. */
  extend(language: ScriptLanguage, extension: Extension): void {
    this.#modes[language] = [...this.#modes[language], extension];
    this.#applyMode();
  }

  async setLanguage(language: ScriptLanguage): Promise<void> {
    if (language === this.#language) return;
    this.#language = language;
    this.#applyMode();
    if (this.#modes[language].length > 0) return;
    const { yaml } = await import('@codemirror/lang-yaml');
    this.#modes.kaitai = [yaml()];
    this.#applyMode();
  }

  markErrors(errors: readonly Entry[]): void {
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

  destroy(): void {
    this.#view.destroy();
  }

  #applyMode(): void {
    this.#view.dispatch({ effects: this.#mode.reconfigure(this.#modes[this.#language]) });
  }

  /** Without a column, the line's first word. */
  #positionOf(line: number, column?: number): number {
    const { doc } = this.#view.state;
    const { from, text } = doc.line(clamp(line, 1, doc.lines));
    return from + clamp(column ? column - 1 : text.search(/\S/), 0, text.length);
  }
}
