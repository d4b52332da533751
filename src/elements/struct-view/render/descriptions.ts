import { html, nothing, type TemplateResult } from 'lit';
import { readStyledText, type TextRun } from '../../../text/styled-text.js';
import { resolveColor } from '../../../ui/resolve-color.js';
import { shownText } from './shown-text.js';

/** Of a description's text, so that a hostile one cannot make endless elements. */
const LONGEST_STYLED = 20_000;

/** Shows descriptions as they are written, or with their tags read as colour, weight and line breaks. */
export class Descriptions {
  styled = false;
  readonly #colors = new Map<string | undefined, string | undefined>();

  constructor(readonly within: Element) {}

  /** The lines that a description shows as, without their styles. */
  linesOf(text: string): string[] {
    return this.#read(text).map((runs) => runs.map((run) => run.text).join(''));
  }

  /** `whole` is for a place that has room for all of it. */
  render(text: string, whole = false): unknown {
    const options = whole ? { longest: LONGEST_STYLED, lines: true } : {};
    if (!this.styled) return shownText(text, options);
    const renderRun = (run: TextRun): TemplateResult =>
      html`<span .style=${this.#styleOf(run)}>${shownText(run.text, options)}</span>`;
    return this.#read(text).map((runs, line) => [line > 0 ? html`<br />` : nothing, runs.map(renderRun)]);
  }

  #read(text: string): TextRun[][] {
    return this.styled ? readStyledText(text.slice(0, LONGEST_STYLED)) : [[{ text }]];
  }

  /** Only what the browser computed from the script's colours goes into it. */
  #styleOf({ bold, italic, ...run }: TextRun): string {
    const [color, background] = [run.color, run.background].map((value) => {
      if (value && !this.#colors.has(value)) this.#colors.set(value, resolveColor(this.within, value));
      return this.#colors.get(value);
    });
    // Scripts choose their colours for a white page.
    const readable = background ? color : `light-dark(${color},oklch(from ${color} max(l,0.75) c h))`;
    return [
      bold && 'font-weight:bold',
      italic && 'font-style:italic',
      color && `color:${readable}`,
      background && `background-color:${background}`,
    ]
      .filter(Boolean)
      .join(';');
  }
}
