import { html, nothing, render, type TemplateResult } from 'lit';
import type { ScriptError } from '../../src/runtime/script.js';
import { grouped } from '../../src/text/numbers.js';

const LINES_AT_FIRST = 200;

/** An error, or a line of the log. */
export interface Entry extends Pick<ScriptError, 'message' | 'line' | 'column' | 'offset'> {
  kind: 'error' | 'log';
}

/** The list of errors and log lines under the editor. */
export class Output {
  #showsAll = false;

  constructor(
    readonly element: HTMLElement,
    readonly goTo: (line: number, column?: number) => void,
  ) {}

  show(entries: readonly Entry[]): void {
    const errorsFirst = ['error', 'log'].flatMap((kind) => entries.filter((entry) => entry.kind === kind));
    const shown = this.#showsAll ? errorsFirst : errorsFirst.slice(0, LINES_AT_FIRST);
    const showAll = (): void => {
      this.#showsAll = true;
      this.show(entries);
      this.element.focus();
    };
    const more = html`<button @click=${showAll}>Show all ${grouped(entries.length)} lines</button>`;
    render(
      entries.length === 0
        ? html`<p>Errors and the lines of <code>dbgLog()</code> appear here.</p>`
        : html`<ol>
              ${shown.map((entry) => this.#renderEntry(entry))}
            </ol>
            ${shown.length < entries.length ? more : nothing}`,
      this.element,
    );
  }

  #renderEntry({ kind, message, line, column, offset }: Entry): TemplateResult {
    const place = html`<button @click=${() => this.goTo(line!, column)}>
      Line ${line}${column ? `:${column}` : ''}
    </button>`;
    const text = offset ? `${message} (at offset ${offset})` : message;
    return html`<li class=${kind}>
      ${line ? place : nothing}<bdi .textContent=${kind === 'error' ? `Error: ${text}` : text}></bdi>
    </li>`;
  }
}
