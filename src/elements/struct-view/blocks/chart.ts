import { html, nothing, type TemplateResult } from 'lit';
import uPlot from 'uplot';
import type { Content } from '../../../runtime/field-batch.js';
import { clamp } from '../../../text/numbers.js';
import type { Translator } from '../../../translations/translator.js';
import { iconButton } from '../../../ui/icons.js';
import { languageOf } from '../../../ui/language.js';
import { resolveColor } from '../../../ui/resolve-color.js';
import { TINT_COUNT } from '../../../ui/theme.styles.js';
import { samplesIn } from './chart-samples.js';
import { shownText } from '../render/shown-text.js';

const NARROWEST_ZOOM = 4;

/** A script's chart. Drag zooms, Shift and drag pans, Ctrl and the wheel zooms, and a double click resets. */
export class Chart {
  readonly element = Object.assign(document.createElement('div'), { className: 'chart' });
  /** The first and the last index in view. */
  zoom: [number, number];
  readonly #last: number;
  #plot?: uPlot;
  #drawn = '';
  #colors: string[] = [];
  #pointed?: number;

  constructor(
    readonly content: Extract<Content, { kind: 'chart' }>,
    readonly onChange: () => void,
    zoom?: [number, number],
  ) {
    this.#last = Math.max(1, ...content.series.map(({ samples }) => samples.length - 1));
    this.zoom = zoom ?? [0, this.#last];
    const { element } = this;
    element.addEventListener('dblclick', () => this.#show(0, Infinity));
    element.addEventListener('wheel', (event) => this.#onWheel(event), { passive: false });
    element.addEventListener('pointerdown', (event) => this.#onPointerDown(event));
  }

  get #span(): number {
    return this.zoom[1] - this.zoom[0];
  }

  /** The next drawing starts afresh, with the theme's colours as they are then. */
  destroy(): void {
    this.#plot?.destroy();
    this.#plot = undefined;
    this.#drawn = '';
  }

  draw(): void {
    const { clientWidth: width, clientHeight: height } = this.element;
    const key = [width, height, ...this.zoom].join();
    if (key === this.#drawn || width === 0) return;
    this.#drawn = key;
    const data = samplesIn(
      this.content.series,
      Math.floor(this.zoom[0]),
      Math.ceil(this.zoom[1]),
      width,
    ) as uPlot.AlignedData;
    if (this.#plot) {
      this.#plot.setSize({ width, height });
      this.#plot.setData(data);
    } else {
      this.#plot = new uPlot({ ...this.#options(), width, height }, data, this.element);
      this.onChange();
    }
  }

  /** With the theme's background, since light text on nothing is lost in most viewers. */
  toCanvas(): HTMLCanvasElement | undefined {
    const plotted = this.#plot?.ctx.canvas;
    if (!plotted) return undefined;
    const canvas = Object.assign(document.createElement('canvas'), {
      width: plotted.width,
      height: plotted.height,
    });
    const context = canvas.getContext('2d')!;
    context.fillStyle = this.#color('var(--_background)')!;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.drawImage(plotted, 0, 0);
    return canvas;
  }

  /** The legend, with the values under the pointer, and the buttons. */
  renderControls(t: Translator): TemplateResult {
    const at = this.#pointed;
    const legend = this.content.series.slice(0, 8).map(({ label, samples }, i) => {
      const value = at === undefined || at >= samples.length ? '' : ` ${Number(samples[at]!.toPrecision(7))}`;
      const swatch = html`<i .style="background:${this.#colors[i] ?? 'none'}"></i>`;
      return label || value
        ? html`<span>${swatch}<bdi>${shownText(label ?? '', { longest: 40 })}</bdi>${value}</span>`
        : nothing;
    });
    return html`
      <span class="legend grow cut muted"
        >${at === undefined ? nothing : html`<span>#${t.number(at)}</span>`}${legend}</span
      >
      ${iconButton('left', t('panLeft'), () => this.#pan(-0.25))}
      ${iconButton('right', t('panRight'), () => this.#pan(0.25))}
      ${iconButton('minus', t('zoomOut'), () => this.#scale(2, 0.5))}
      ${iconButton('plus', t('zoomIn'), () => this.#scale(0.5, 0.5))}
      ${iconButton('reload', t('resetZoom'), () => this.#show(0, Infinity))}
    `;
  }

  #color(value: string | undefined): string | undefined {
    return resolveColor(this.element, value);
  }

  #options(): Omit<uPlot.Options, 'width' | 'height'> {
    const { series, type } = this.content;
    const bars = type === 'bar';
    this.#colors = series.map(
      ({ color }, i) => this.#color(color) ?? this.#color(`var(--_tint-${i % TINT_COUNT})`)!,
    );
    const line = { stroke: this.#color('var(--_border)'), width: 1 };
    const axis: uPlot.Axis = {
      stroke: this.#color('var(--_muted)'),
      font: `11px ${getComputedStyle(this.element).fontFamily}`,
      grid: line,
      ticks: { show: false },
    };
    // Side by side within the slot of their sample.
    const barsOf = (index: number): uPlot.Series.PathBuilder | undefined => {
      const width = (plot: uPlot): number =>
        (0.85 * ((plot.data[0][1] ?? 1) - (plot.data[0][0] ?? 0))) / series.length;
      const x0 = {
        unit: 1,
        values: (plot: uPlot) =>
          Array.from(plot.data[0], (x) => x + (index - series.length / 2) * width(plot)),
      };
      return uPlot.paths.bars?.({ disp: { x0, size: { unit: 1, values: (plot) => [width(plot)] } } });
    };
    const onSelect = (plot: uPlot): void => {
      const { left, width } = plot.select;
      if (width < 4) return;
      this.#show(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x') - plot.posToVal(left, 'x'));
      plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    };
    const onCursor = ({ cursor: { idx }, data }: uPlot): void => {
      const pointed = typeof idx === 'number' ? data[0][idx] : undefined;
      if (pointed === this.#pointed) return;
      this.#pointed = pointed;
      this.onChange();
    };
    const { tag, numbers } = languageOf(this.element);
    const compact = new Intl.NumberFormat(tag, { notation: 'compact', maximumSignificantDigits: 4 });
    const margin = bars ? 0.5 : 0;
    return {
      padding: [8, 20, 0, 0],
      legend: { show: false },
      cursor: {
        y: false,
        points: { show: false },
        drag: { x: true, y: false, setScale: false },
        bind: { dblclick: () => null },
      },
      scales: {
        x: { time: false, range: () => [this.zoom[0] - margin, this.zoom[1] + margin] },
        y: bars
          ? { range: (_, least, most) => uPlot.rangeNum(Math.min(0, least), Math.max(0, most), 0.1, true) }
          : {},
      },
      axes: [
        {
          ...axis,
          size: 22,
          space: 70,
          values: (_, ticks) => ticks.map((tick) => numbers.format(tick)),
          incrs: [0, 1, 2, 3, 4, 5, 6, 7, 8].flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power)),
        },
        { ...axis, size: 48, space: 24, values: (_, ticks) => ticks.map((tick) => compact.format(tick)) },
      ],
      series: [
        {},
        ...this.#colors
          .map((color, i) => (bars ? { fill: color, width: 0, paths: barsOf(i) } : { stroke: color }))
          .map((each) => ({ ...each, points: { show: false } })),
      ],
      hooks: { setSelect: [onSelect], setCursor: [onCursor] },
    };
  }

  #show(from: number, wantedSpan: number): void {
    const span = Math.min(this.#last, Math.max(NARROWEST_ZOOM, wantedSpan));
    const start = clamp(from, 0, this.#last - span);
    this.zoom = [start, start + span];
    this.onChange();
  }

  /** By a part of the width. */
  #pan(part: number): void {
    this.#show(this.zoom[0] + part * this.#span, this.#span);
  }

  /** The sample at a part of the width stays where it is. */
  #scale(factor: number, part: number): void {
    const span = Math.max(NARROWEST_ZOOM, this.#span * factor);
    this.#show(this.zoom[0] + (this.#span - span) * part, span);
  }

  #onWheel(event: WheelEvent): void {
    const { deltaX, deltaY, ctrlKey, metaKey, shiftKey } = event;
    const box = this.#plot?.over.getBoundingClientRect();
    if (!box) return;
    if (ctrlKey || metaKey)
      this.#scale(1.005 ** clamp(deltaY, -200, 200), clamp((event.clientX - box.left) / box.width, 0, 1));
    else if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) this.#pan((deltaX || deltaY) / box.width);
    else return;
    event.preventDefault();
  }

  #onPointerDown(down: PointerEvent): void {
    if (!this.#plot || (!down.shiftKey && down.pointerType !== 'touch')) return;
    const { element } = this;
    const [from, span, width] = [this.zoom[0], this.#span, this.#plot.over.clientWidth];
    const drag = new AbortController();
    // Without a mousedown, uPlot starts no selection.
    down.preventDefault();
    element.setPointerCapture(down.pointerId);
    element.addEventListener(
      'pointermove',
      ({ clientX }) => this.#show(from + ((down.clientX - clientX) / width) * span, span),
      drag,
    );
    element.addEventListener('lostpointercapture', () => drag.abort(), drag);
  }
}
