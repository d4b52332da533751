import { html, nothing, render, svg } from 'lit';
import type { Bookmark } from '../../../analysis/bookmarks/bookmark.js';
import { overviewOf, planOverview, type Cell } from '../../../analysis/overview.js';
import { downloadSize } from '../../../analysis/scan.js';
import type { EditableSource } from '../../../editing/editable-source.js';
import type { ByteRange, ByteSource } from '../../../sources/byte-source.js';
import { clamp, formatSize } from '../../../text/numbers.js';
import { adoptStyles } from '../../shared/base.styles.js';
import { FrameTask } from '../../shared/frame-task.js';
import { Job } from './job.js';
import { HEIGHT, markShape, occupied, profileShapes, WIDTH, type MapMode } from './map-shapes.js';
import { mapStyles } from './map.styles.js';
import type { Panes } from '../panes.js';
import type { Toolbox } from './toolbox.js';

/** The parts of the file by which the keys move. */
const KEY_STEPS: Record<string, number> = {
  ArrowUp: -0.01,
  ArrowDown: 0.01,
  PageUp: -0.1,
  PageDown: 0.1,
  Home: -1,
  End: 1,
};

/** The whole file in a strip beside the scrollbar. It draws itself, since it follows the view frame by frame. */
export class MapStrip {
  readonly element = Object.assign(document.createElement('div'), { className: 'map' });
  readonly job: Job<Cell[]>;
  mode: MapMode = 'entropy';
  /** How the file is sampled, if it is. */
  sampling?: string;
  readonly #frame = new FrameTask(() => this.#draw());
  #listeners?: AbortController;
  /** The last picture stays while the next is made, so that typing does not make it flicker. */
  #picture?: { panes: Panes; cells: Cell[] };
  #planned?: number;
  #matches = 0;
  #layers?: { inputs: unknown[]; shapes: unknown };

  constructor(readonly box: Toolbox) {
    adoptStyles(box.host, mapStyles);
    this.element.part.add('map');
    this.job = new Job(box.changed);
  }

  update(): void {
    const { host, source, revision, panes } = this.box;
    if (!this.#listeners) {
      const { signal } = (this.#listeners = new AbortController());
      const onMatches = (): void => {
        this.#matches++;
        this.#frame.request();
      };
      host.renderRoot.addEventListener('viewport-change', () => this.#frame.request(), { signal });
      host.renderRoot.addEventListener('matches-change', onMatches, { signal });
      this.#matches++;
    }
    if (!source) this.job.clear();
    else if (revision !== this.#planned || (this.job.state === 'waiting' && !source.remote))
      this.#plan(source, revision);
    if (this.job.result) this.#picture = { panes, cells: this.job.result };
    else if (this.#picture?.panes !== panes) this.#picture = undefined;
    this.#frame.request();
  }

  flush(): void {
    this.#frame.flush();
  }

  stop(): void {
    this.#listeners?.abort();
    this.#listeners = this.#planned = undefined;
    this.#frame.cancel();
    this.job.stop();
  }

  #plan(source: ByteSource, revision: number): void {
    const { samples, sampled } = planOverview(source);
    this.#planned = revision;
    this.sampling = sampled
      ? `Sampled: ${formatSize(samples[0]!.length)} at each of ${samples.length} places`
      : undefined;
    this.job.plan({
      inputs: [revision],
      verb: 'Draw the map',
      length: samples.reduce((sum, { length }) => sum + length, 0),
      download: downloadSize(source, samples),
      work: (run) => overviewOf(source, run),
    });
  }

  #shapes(source: ByteSource): unknown {
    const { box, mode } = this;
    const { hex } = box.panes;
    const cells = this.#picture?.cells ?? [];
    const bookmarks = box.embedded ? undefined : box.bookmarks.all;
    const differences = box.comparison?.differences;
    const inputs = [
      this.#picture?.cells,
      mode,
      box.revision,
      hex.modified,
      this.#matches,
      bookmarks,
      differences,
    ];
    if (this.#layers?.inputs.every((input, i) => input === inputs[i])) return this.#layers.shapes;

    const { size } = source;
    const edits = source as Partial<EditableSource>;
    const byColor = new Map<string, Bookmark[]>();
    for (const each of bookmarks ?? []) {
      if (!byColor.has(each.color)) byColor.set(each.color, []);
      byColor.get(each.color)!.push(each);
    }
    const marks = (kind: string, within: (range: ByteRange) => unknown[] | undefined) =>
      svg`<path class=${kind} d=${markShape(occupied(size, within), size)} />`;
    const shapes = [
      profileShapes(cells, mode).map(([kind, shape]) => svg`<path class=${kind} d=${shape} />`),
      marks('differences', (range) => box.comparison?.differencesIn(range)),
      marks('matches', (range) => hex.matchesIn(range, 1)),
      marks('edits', (range) => edits.changedRanges?.(range, 1)),
      Array.from(
        byColor,
        ([color, ranges]) =>
          svg`<path class="bookmarks" .style="color:${box.safeColor(color)}" d=${markShape(ranges, size)} />`,
      ),
    ];
    this.#layers = { inputs, shapes };
    return shapes;
  }

  #draw(): void {
    const { source, panes, host } = this.box;
    if (!source) return void render(nothing, this.element);
    const size = source.size || 1;
    const { offset, length } = panes.hex.visibleRange;
    const height = Math.max(HEIGHT / 150, (length / size) * HEIGHT);
    const top = Math.min((offset / size) * HEIGHT, HEIGHT - height);
    const subject = this.mode === 'entropy' ? 'Entropy' : 'Byte classes';
    const missing = !this.#picture && this.job.state !== 'running';
    const [sign, note] = missing ? ['?', 'Not drawn yet'] : this.sampling ? ['≈', this.sampling] : ['≡', ''];
    const title = `${subject} of the whole file${note && `. ${note}`}`;
    const content = html`
      <button
        class="quiet"
        title=${title}
        aria-label="About the map. ${title}"
        @click=${() => host.runCommand('show-map')}
      >
        ${sign}
      </button>
      <div
        role="slider"
        tabindex="0"
        data-commands
        title=${title}
        aria-label="Map"
        aria-orientation="vertical"
        aria-valuenow=${Math.round((offset / size) * 100)}
        aria-valuetext="Offset ${this.box.offsetText(offset)}"
        @pointerdown=${this.#onPointer}
        @pointermove=${this.#onPointer}
        @keydown=${this.#onKeyDown}
      >
        <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none" aria-hidden="true">
          ${this.#shapes(source)}
          ${length < source.size ? svg`<rect class="in-view" x="0.5" width=${WIDTH - 1} y=${top} height=${height} />` : nothing}
        </svg>
      </div>
    `;
    render(content, this.element);
  }

  #scrollTo(offset: number): void {
    this.box.panes.hex.scrollToByte(clamp(Math.round(offset), 0, this.box.source?.size ?? 0));
  }

  readonly #onPointer = (event: PointerEvent): void => {
    const slider = event.currentTarget as HTMLElement;
    if (event.type === 'pointerdown' && event.button === 0) slider.setPointerCapture(event.pointerId);
    if (!slider.hasPointerCapture(event.pointerId)) return;
    const { top, height } = slider.getBoundingClientRect();
    const { source, panes } = this.box;
    this.#scrollTo(
      ((event.clientY - top) / height) * (source?.size ?? 0) - panes.hex.visibleRange.length / 2,
    );
  };

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (!step || event.altKey) return;
    const { offset, length } = this.box.panes.hex.visibleRange;
    event.preventDefault();
    // In a small file a hundredth is less than a row.
    this.#scrollTo(
      offset + Math.sign(step) * Math.max(length / 2, Math.abs(step) * (this.box.source?.size ?? 0)),
    );
  };
}
