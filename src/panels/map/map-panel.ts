import { html, nothing, svg } from 'lit';
import {
  BYTE_CLASSES,
  classOf,
  entropyOf,
  histogramOf,
  totalOf,
  type ByteClass,
  type Histogram,
} from '../../analysis/histogram.js';
import { downloadSize } from '../../analysis/scan.js';
import type { ByteRange } from '../../sources/byte-source.js';
import { clamp, hex0x } from '../../text/numbers.js';
import { checkbox, choice } from '../../ui/controls.js';
import { LongTask } from '../common/long-task.js';
import { PanelView } from '../common/panel-view.js';
import type { MapMode } from './map-shapes.js';
import MapStrip from './map-strip.js';

const MODES: MapMode[] = ['entropy', 'classes'];
const LEGEND = [...BYTE_CLASSES, 'matches', 'edits'] as const;
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageDown: -16,
  PageUp: 16,
  Home: -255,
  End: 255,
};

/** The map's settings, and the histogram of the selection. */
export default class MapPanel extends PanelView {
  readonly #task = new LongTask<Histogram>(this.changed);
  #logarithmic = false;
  /** The byte value whose count is spelt out. At first it is the most frequent. */
  #pointed?: number;

  protected override started(): void {
    this.#strip.onDraw = this.changed;
  }

  protected update(): void {
    const { source } = this;
    const range = this.#span ?? { offset: 0, length: source.size };
    const isNew = this.#task.plan({
      inputs: [this.context.revision, range.offset, range.length],
      kind: 'count',
      length: range.length,
      download: downloadSize(source, [range]),
      work: (run) => histogramOf(source, { range, ...run }),
    });
    if (isNew) this.#pointed = undefined;
  }

  protected stop(): void {
    this.#task.stop();
  }

  protected render(): unknown {
    const { t } = this;
    const strip = this.#strip;
    const counts = this.#task.result;
    const setMode = (mode: MapMode): void => {
      strip.mode = mode;
      strip.changed();
    };
    const setScale = (logarithmic: boolean): void => {
      this.#logarithmic = logarithmic;
      this.changed();
    };
    const measures =
      counts &&
      t('histogramMeasures', { size: t.size(totalOf(counts)), bits: t.number(entropyOf(counts), 2) });
    return html`
      <div class="bar controls">
        ${choice(
          t('mapShows'),
          MODES.map((mode) => [mode, t(`map.${mode}`)]),
          strip.mode,
          setMode,
        )}
        <span class="words muted">${strip.sampling ?? t('fromEveryByte')}</span>
        ${strip.task.render(t)}
      </div>
      <div class="bar controls counted">
        <span class="words"
          >${t(this.#span ? 'selectionHistogram' : 'fileHistogram')}<span class="muted"
            >${measures}</span
          ></span
        >
        ${counts ? checkbox(t('logScale'), this.#logarithmic, setScale) : this.#task.render(t)}
      </div>
      ${counts ? this.#renderHistogram(counts) : html`<span class="grow"></span>`}
      <div class="legend">
        ${LEGEND.map((kind) => html`<span><span class="swatch ${kind}"></span>${t(`legend.${kind}`)}</span>`)}
      </div>
    `;
  }

  get #strip(): MapStrip {
    return MapStrip.of(this.context.element);
  }

  /** The selection, unless it is only the byte at the cursor. */
  get #span(): ByteRange | undefined {
    const { selection } = this.context;
    return selection && selection.length > 1 ? selection : undefined;
  }

  #renderHistogram(counts: Histogram): unknown {
    const { t } = this;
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
      this.changed();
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
    const percent = t.number((100 * counts[pointed]!) / totalOf(counts), 2);
    const reading = t('histogramReading', {
      byte: hex0x(pointed, 2) + letter,
      count: counts[pointed]!,
      percent,
    });
    return html`
      <div
        class="histogram"
        role="slider"
        tabindex="0"
        aria-label=${t('histogram')}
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
