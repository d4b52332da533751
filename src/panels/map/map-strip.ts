import { html, nothing, svg } from 'lit';
import type { Bookmark } from '../../analysis/bookmarks/bookmark.js';
import { differencesIn } from '../../analysis/diff/differences.js';
import { overviewOf, planOverview, type Cell } from '../../analysis/overview.js';
import { downloadSize } from '../../analysis/scan.js';
import { EditableSource } from '../../editing/editable-source.js';
import type { ByteRange, ByteSource } from '../../sources/byte-source.js';
import { clamp } from '../../text/numbers.js';
import { stopSelectAll } from '../../ui/shortcuts.js';
import { LongTask } from '../common/long-task.js';
import { PanelView } from '../common/panel-view.js';
import { comparisons } from '../compare/compare-commands.js';
import { HEIGHT, markShape, occupied, profileShapes, WIDTH, type MapMode } from './map-shapes.js';
import { mapStyles } from './map.styles.js';

/** The parts of the file by which the keys move. */
const KEY_STEPS: Record<string, number> = {
  ArrowUp: -0.01,
  ArrowDown: 0.01,
  PageUp: -0.1,
  PageDown: 0.1,
  Home: -1,
  End: 1,
};

/** The icon of the button that opens the map's legend and settings. */
const SLIDERS = 'M2 5h6m4 0h2M2 11h2m4 0h6M8 5a2 2 0 1 0 4 0a2 2 0 1 0-4 0M4 11a2 2 0 1 0 4 0a2 2 0 1 0-4 0';

/** The whole file in a strip beside the scrollbar. */
export default class MapStrip extends PanelView {
  readonly task = new LongTask<Cell[]>(this.changed);
  mode: MapMode = 'entropy';
  /** For the Map panel, which shows the strip's settings and its task. */
  onDraw?: () => void;
  protected override readonly styles = mapStyles;
  /** The last picture stays while the next is made, so that typing does not make it flicker. */
  #picture?: { source: ByteSource; cells: Cell[] };
  #planned?: { revision: number; samples?: ByteRange[] };
  #matchChanges = 0;
  #layers?: { inputs: unknown[]; shapes: unknown };

  constructor() {
    super();
    this.element.className = this.element.part.value = 'map';
    this.element.addEventListener('keydown', stopSelectAll);
  }

  /** How the file is sampled, if it is. */
  get sampling(): string | undefined {
    const { t } = this;
    const samples = this.#planned?.samples;
    return samples && t('sampled', { size: t.size(samples[0]!.length), count: samples.length });
  }

  protected override started(): void {
    const { element, signal } = this.context;
    const onMatches = (): void => {
      this.#matchChanges++;
      this.changed();
    };
    element.addEventListener('viewport-change', this.changed, { signal });
    element.addEventListener('matches-change', onMatches, { signal });
    this.#matchChanges++;
  }

  protected update(): void {
    const { source, task } = this;
    const { revision } = this.context;
    if (revision !== this.#planned?.revision || (task.state === 'waiting' && !source.remote))
      this.#plan(source, revision);
    if (task.result) this.#picture = { source, cells: task.result };
    else if (this.#picture?.source !== source) this.#picture = undefined;
    this.onDraw?.();
  }

  protected stop(): void {
    this.#planned = undefined;
    this.task.stop();
  }

  #plan(source: ByteSource, revision: number): void {
    const { samples, sampled } = planOverview(source);
    this.#planned = { revision, samples: sampled ? samples : undefined };
    this.task.plan({
      inputs: [revision],
      kind: 'map',
      length: samples.reduce((sum, { length }) => sum + length, 0),
      download: downloadSize(source, samples),
      work: (run) => overviewOf(source, run),
    });
  }

  #shapes(): unknown {
    const { mode, context } = this;
    const { element, revision } = context;
    const { activeSource, modified } = element;
    const cells = this.#picture?.cells;
    const bookmarks = context.embedded ? undefined : context.bookmarks;
    const differences = comparisons.get(element)?.shownDifferences;
    const inputs = [
      cells,
      mode,
      revision,
      modified,
      this.#matchChanges,
      bookmarks,
      differences,
      this.element.isConnected,
    ];
    if (this.#layers?.inputs.every((input, i) => input === inputs[i])) return this.#layers.shapes;

    const { size } = this.source;
    const edits = activeSource instanceof EditableSource ? activeSource : undefined;
    const byColor = new Map<string, Bookmark[]>();
    for (const each of bookmarks ?? []) {
      if (!byColor.has(each.color)) byColor.set(each.color, []);
      byColor.get(each.color)!.push(each);
    }
    const marks = (kind: string, within: (range: ByteRange) => unknown[] | undefined) =>
      svg`<path class=${kind} d=${markShape(occupied(size, within), size)} />`;
    const shapes = [
      profileShapes(cells ?? [], mode).map(([kind, shape]) => svg`<path class=${kind} d=${shape} />`),
      marks('differences', (range) => differences && differencesIn(differences, 'left', range)),
      marks('matches', (range) => element.matchesIn(range, 1)),
      marks('edits', (range) => edits?.changedRanges(range, 1)),
      Array.from(
        byColor,
        ([color, ranges]) =>
          svg`<path class="bookmarks" .style="color:${this.safeColor(color)}" d=${markShape(ranges, size)} />`,
      ),
    ];
    this.#layers = { inputs, shapes };
    return shapes;
  }

  protected render(): unknown {
    const { source, t } = this;
    const { element, formatOffset } = this.context;
    const size = source.size || 1;
    const { offset, length } = element.visibleRange;
    const height = Math.max(HEIGHT / 150, (length / size) * HEIGHT);
    const top = Math.min((offset / size) * HEIGHT, HEIGHT - height);
    const missing = !this.#picture && this.task.state !== 'running';
    const note = missing ? t('mapNotDrawn') : this.sampling;
    const title = t(`map.${this.mode}.title`) + (note ? `. ${note}` : '');
    const label = t('mapSettings', { title });
    return html`
      <button class="quiet" title=${label} aria-label=${label} @click=${() => element.runCommand('show-map')}>
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${SLIDERS} /></svg>
        ${note ? html`<span class="sign">${missing ? '?' : '≈'}</span>` : nothing}
      </button>
      <div
        role="slider"
        tabindex="0"
        title=${title}
        aria-label=${t('panel.map')}
        aria-orientation="vertical"
        aria-valuenow=${Math.round((offset / size) * 100)}
        aria-valuetext=${t('offsetIs', { offset: formatOffset(offset) })}
        @pointerdown=${this.#onPointer}
        @pointermove=${this.#onPointer}
        @keydown=${this.#onKeyDown}
      >
        <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none" aria-hidden="true">
          ${this.#shapes()}
          ${length < source.size ? svg`<rect class="in-view" x="0.5" width=${WIDTH - 1} y=${top} height=${height} />` : nothing}
        </svg>
      </div>
    `;
  }

  #scrollTo(offset: number): void {
    this.context.element.scrollToByte(clamp(Math.round(offset), 0, this.source.size));
  }

  readonly #onPointer = (event: PointerEvent): void => {
    const slider = event.currentTarget as HTMLElement;
    if (event.type === 'pointerdown' && event.button === 0) slider.setPointerCapture(event.pointerId);
    if (!slider.hasPointerCapture(event.pointerId)) return;
    const { top, height } = slider.getBoundingClientRect();
    this.#scrollTo(
      ((event.clientY - top) / height) * this.source.size - this.context.element.visibleRange.length / 2,
    );
  };

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (!step || event.altKey) return;
    const { offset, length } = this.context.element.visibleRange;
    event.preventDefault();
    // In a small file a hundredth is less than a row.
    this.#scrollTo(offset + Math.sign(step) * Math.max(length / 2, Math.abs(step) * this.source.size));
  };
}
