import { html, nothing, type TemplateResult } from 'lit';
import { splitter } from '../shared/splitter.js';
import type { Metrics } from './heights.js';

const TITLES = ['Offset', 'Size', 'Name', 'Value', 'Description'];
const NARROWEST = 28;
/** Below this many characters the descriptions give way, and show in the name's tooltip. */
const ROOM_FOR_DESCRIPTIONS = 62;

/** The widths of the table's columns. The last one takes what is left. */
export class Columns {
  /** In pixels, once the user has dragged one. */
  #widths?: number[];
  #digits: [offset: number, size: number] = [5, 4];

  constructor(readonly onChange: () => void) {}

  /** Makes room for the Offset and Size of a row. They only grow, so that scrolling does not make the columns jump about. */
  fit(offset: string, size: string): void {
    this.#digits = [Math.max(this.#digits[0], offset.length), Math.max(this.#digits[1], size.length)];
  }

  /** For another parse. */
  refit(): void {
    this.#digits = [5, 4];
  }

  layout({ width, charWidth }: Metrics): { template: string; count: number } {
    const count = width / charWidth < ROOM_FOR_DESCRIPTIONS ? 4 : 5;
    const characters = (length: number): string => `calc(${length * charWidth}px + 1em)`;
    const defaults = [...this.#digits.map(characters), 'minmax(0, 6fr)', 'minmax(0, 7fr)'];
    const widths = defaults
      .slice(0, count - 1)
      .map((track, i) => (this.#widths?.[i] ? `${this.#widths[i]}px` : track));
    return { template: [...widths, `minmax(0, ${count === 5 ? 5 : 6}fr)`].join(' '), count };
  }

  renderHeader(count: number, width: number): TemplateResult[] {
    const handle = (index: number): TemplateResult =>
      splitter({
        label: `Width of ${TITLES[index]}`,
        axis: 'x',
        percent: this.#widths?.[index] ? (100 * this.#widths[index]) / width : 100 / count,
        start: (element) => {
          const widths = Array.from(
            element.closest('[role=row]')!.children,
            (cell) => (cell as HTMLElement).offsetWidth,
          );
          const most = widths[index]! + widths.at(-1)! - NARROWEST;
          return (distance) => {
            this.#widths = widths
              .slice(0, -1)
              .with(index, Math.max(NARROWEST, Math.min(most, widths[index]! + distance)));
            this.onChange();
          };
        },
        reset: () => {
          this.#widths = undefined;
          this.onChange();
        },
      });
    return TITLES.slice(0, count).map(
      (title, index) => html`
        <div role="columnheader" class=${title.toLowerCase()} aria-label=${title}>
          <span class="cut">${title}</span>${index < count - 1 ? handle(index) : nothing}
        </div>
      `,
    );
  }
}
