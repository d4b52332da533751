import { html, nothing, type TemplateResult } from 'lit';
import { english, type Translator } from '../../../translations/translator.js';
import { splitter } from '../../../ui/splitter.js';
import { isNarrow, type Metrics } from '../rows/heights.js';

const TITLES = ['offset', 'size', 'name', 'value', 'description'] as const;
const NARROWEST = 28;
/** Of each column, in characters. */
const PADDING = 2;

/** In characters. Name, Value and Description share what Offset and Size leave. */
const LEAST_LENGTHS = [5, 4, 12, 10, 11];
const MOST_LENGTHS = [Infinity, Infinity, 48, 64, 100];

/** Each gets what it needs, as far as that is no more than an equal part of what the more modest ones leave. */
function share(room: number, needs: number[]): number[] {
  const shares = [...needs];
  [...needs.keys()]
    .sort((a, b) => needs[a]! - needs[b]!)
    .forEach(
      (column, served) => (room -= shares[column] = Math.min(needs[column]!, room / (needs.length - served))),
    );
  return shares;
}

/** What a row in view needs, in characters. */
export type RowLengths = [offset: number, size: number, name: number, value: number, description: number];

/** The widths of the table's columns. The last one takes what is left. */
export class Columns {
  /** In pixels, once the user has dragged one. */
  #widths?: number[];
  #lengths = LEAST_LENGTHS;

  constructor(readonly onChange: () => void) {}

  /** Makes room for the rows in view. Columns only grow, so that they do not jump about, unless the table is narrow. */
  fit(rows: RowLengths[], metrics: Metrics): void {
    const before = isNarrow(metrics) ? LEAST_LENGTHS : this.#lengths;
    this.#lengths = before.map((least, column) => {
      const sorted = rows.map((row) => row[column]!).sort((a, b) => b - a);
      // Numbers and names should fit. Other text may be cut in a few rows.
      const needed = sorted[column < 3 ? 0 : Math.floor(sorted.length / 10)] ?? 0;
      return Math.max(least, Math.min(needed, MOST_LENGTHS[column]!));
    });
  }

  /** For another parse. */
  refit(): void {
    this.#lengths = LEAST_LENGTHS;
  }

  layout(metrics: Metrics, t: Translator): { template: string; count: number } {
    const count = isNarrow(metrics) ? 4 : 5;
    // The least lengths fit the English titles. Each letter more may be a wide one.
    const titleLength = (column: number): number =>
      LEAST_LENGTHS[column]! + 1.5 * (t(TITLES[column]!).length - english(TITLES[column]!).length);
    const [offset, size, ...needs] = this.#lengths as RowLengths;
    const room = metrics.width / metrics.charWidth - offset - size - 2 * PADDING;
    const shares = share(
      Math.max(room, count),
      needs.slice(0, count - 2).map((need) => need + PADDING),
    );
    const defaults = [offset, size, ...shares].map((length, column) =>
      column < 2
        ? `calc(${Math.max(length, titleLength(column)) * metrics.charWidth}px + 1em)`
        : `minmax(0, ${length}fr)`,
    );
    const widths = defaults
      .slice(0, count - 1)
      .map((track, i) => (this.#widths?.[i] ? `${this.#widths[i]}px` : track));
    return { template: [...widths, defaults[count - 1]].join(' '), count };
  }

  renderHeader(count: number, width: number, t: Translator): TemplateResult[] {
    const handle = (index: number): TemplateResult =>
      splitter({
        label: t('columnWidth', { column: t(TITLES[index]!) }),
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
        <div role="columnheader" class=${title} aria-label=${t(title)}>
          <span class="cut">${t(title)}</span>${index < count - 1 ? handle(index) : nothing}
        </div>
      `,
    );
  }
}
