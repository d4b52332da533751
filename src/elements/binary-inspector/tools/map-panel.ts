import { html, nothing, svg } from 'lit';
import {
  BYTE_CLASSES,
  classOf,
  entropyOf,
  histogramOf,
  totalOf,
  type ByteClass,
  type Histogram,
} from '../../../analysis/histogram.js';
import { downloadSize } from '../../../analysis/scan.js';
import { clamp, formatSize, grouped, hex0x } from '../../../text/numbers.js';
import { choice } from './controls.js';
import { Job } from './job.js';
import type { MapMode } from './map-shapes.js';
import type { MapStrip } from './map-strip.js';
import type { Panel } from './panel.js';
import type { Toolbox } from './toolbox.js';

const MODES: Record<MapMode, string> = { entropy: 'Entropy', classes: 'Byte classes' };
const LEGEND = {
  zero: 'Zero',
  control: 'Control',
  ascii: 'ASCII',
  high: 'High',
  matches: 'Match',
  edits: 'Edit',
};
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageDown: -16,
  PageUp: 16,
  Home: -255,
  End: 255,
};

/** The map's settings, and the histogram of the selection. */
export class MapPanel implements Panel {
  readonly #job: Job<Histogram>;
  #logarithmic = false;
  /** The byte value whose count is spelt out. At first it is the most frequent. */
  #pointed?: number;

  constructor(
    readonly box: Toolbox,
    readonly strip: MapStrip,
  ) {
    this.#job = new Job(box.changed);
  }

  update(): void {
    const source = this.box.source!;
    const range = this.box.selection ?? { offset: 0, length: source.size };
    const isNew = this.#job.plan({
      inputs: [this.box.revision, range.offset, range.length],
      verb: 'Count',
      length: range.length,
      download: downloadSize(source, [range]),
      work: (run) => histogramOf(source, { range, ...run }),
    });
    if (isNew) this.#pointed = undefined;
  }

  stop(): void {
    this.#job.stop();
  }

  render(): unknown {
    const { box, strip } = this;
    const counts = this.#job.result;
    const setMode = (mode: MapMode): void => {
      strip.mode = mode;
      box.changed();
    };
    const toggleScale = (): void => {
      this.#logarithmic = !this.#logarithmic;
      box.changed();
    };
    const scale = html`<label>
      <input type="checkbox" .checked=${this.#logarithmic} @change=${toggleScale} /> Log scale
    </label>`;
    const measures = counts
      ? `: ${formatSize(totalOf(counts))}, ${entropyOf(counts).toFixed(2)} bits a byte`
      : '';
    return html`
      <div class="bar controls">
        ${choice('The map shows', MODES, strip.mode, setMode)}
        <span class="words muted">${strip.sampling ?? 'From every byte'}</span>
        ${strip.job.render()}
      </div>
      <div class="bar controls counted">
        <span class="words"
          >Histogram of the ${box.selection ? 'selection' : 'file'}<span class="muted"
            >${measures}</span
          ></span
        >
        ${counts ? scale : this.#job.render()}
      </div>
      ${counts ? this.#renderHistogram(counts) : html`<span class="grow"></span>`}
      <div class="legend">
        ${Object.entries(LEGEND).map(([kind, label]) => html`<span><span class="swatch ${kind}"></span>${label}</span>`)}
      </div>
    `;
  }

  #renderHistogram(counts: Histogram): unknown {
    const most = Math.max(...counts);
    if (most === 0) return nothing;
    const pointed = this.#pointed ?? counts.indexOf(most);
    const scaled = this.#logarithmic ? Math.log1p : Number;
    const bar = (count: number, byte: number): string =>
      `M${byte} 100v-${Math.max(1, (100 * scaled(count)) / scaled(most)).toFixed(1)}h1V100z`;
    const bars = (kind: ByteClass): string =>
      Array.from(counts, (count, byte) => (count && classOf(byte) === kind ? bar(count, byte) : '')).join('');
    const point = (byte: number): void => {
      this.#pointed = clamp(byte, 0, 255);
      this.box.changed();
    };
    const onPointer = ({ clientX, currentTarget }: PointerEvent): void => {
      const { left, width } = (currentTarget as Element).getBoundingClientRect();
      point(Math.floor(((clientX - left) / width) * 256));
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      if (!(event.key in KEY_STEPS) || event.altKey) return;
      event.preventDefault();
      point(pointed + KEY_STEPS[event.key]!);
    };
    const letter = classOf(pointed) === 'ascii' ? ` “${String.fromCharCode(pointed)}”` : '';
    const percent = ((100 * counts[pointed]!) / totalOf(counts)).toFixed(2);
    const reading = `${hex0x(pointed, 2)}${letter}: ${grouped(counts[pointed]!)} (${percent}%)`;
    return html`
      <div
        class="histogram"
        role="slider"
        tabindex="0"
        aria-label="Histogram"
        aria-valuemax="255"
        aria-valuenow=${pointed}
        aria-valuetext=${reading}
        @pointerdown=${onPointer}
        @pointermove=${onPointer}
        @keydown=${onKeyDown}
      >
        <svg viewBox="0 0 256 100" preserveAspectRatio="none" aria-hidden="true">
          ${BYTE_CLASSES.map((kind) => svg`<path class=${kind} d=${bars(kind)} />`)}
          <rect x=${pointed} width="1" height="100" />
        </svg>
      </div>
      <div class="axis" aria-hidden="true"><code>00</code><code>${reading}</code><code>FF</code></div>
    `;
  }
}
