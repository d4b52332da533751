import { html, nothing, type TemplateResult } from 'lit';
import type { Content } from '../../runtime/field-batch.js';
import type { Pixels } from '../../runtime/protocol.js';
import type { ByteSource } from '../../sources/byte-source.js';
import { clamp } from '../../text/numbers.js';
import { download } from '../../editing/download.js';
import { icon, iconButton } from '../shared/icons.js';
import { below, showMenu, type MenuItem } from '../shared/menu.js';
import { splitter } from '../shared/splitter.js';
import { renderErrorPlace } from './bars.js';
import type { Chart } from './chart.js';
import { Dumps } from './dumps.js';
import { canvasScale } from './heights.js';
import { ScriptColors } from './script-colors.js';
import { shownText } from './shown-text.js';
import type { Entry } from './table-template.js';
import type { Table } from './table.js';

/** A text box shows this much. Copying it gives all. */
const LONGEST_TEXT = 200_000;

/** The entries that are not rows: dumps, charts, canvases, text boxes and errors. */
export class Blocks {
  readonly #dumps: Dumps;
  readonly #colors = new ScriptColors();
  /** Those in view. A chart's zoom outlives it, in `#zooms`. */
  readonly #charts = new Map<number, Chart>();
  readonly #zooms = new Map<number, [number, number]>();
  readonly #canvases = new Map<number, { canvas: HTMLCanvasElement; pixels?: Pixels }>();
  #Chart?: typeof Chart;
  #chartsRequested = false;
  #listeners?: AbortController;

  constructor(readonly table: Table) {
    this.#dumps = new Dumps(table);
  }

  get loading(): Promise<unknown> | undefined {
    return this.#dumps.loading;
  }

  connect(): void {
    this.#listeners = new AbortController();
    matchMedia('(prefers-color-scheme: dark)').addEventListener(
      'change',
      () => this.restyle(),
      this.#listeners,
    );
  }

  disconnect(): void {
    this.#listeners?.abort();
    this.prepare([]);
  }

  reset(source: ByteSource | undefined): void {
    this.prepare([]);
    this.#zooms.clear();
    this.#dumps.source = source;
  }

  /** Charts are pixels, and do not follow the theme by themselves. */
  restyle(): void {
    for (const chart of this.#charts.values()) chart.destroy();
    this.table.draw();
  }

  scriptColors(): string {
    return this.#colors.styleFor(this.table.listing?.session.colors, this.table.container);
  }

  /** Lets go of what has left the view, and reads what has come into it. */
  prepare(entries: Entry[]): void {
    const shown = new Set(entries.map(({ id }) => id));
    for (const id of this.#canvases.keys()) if (!shown.has(id)) this.#canvases.delete(id);
    for (const [id, chart] of this.#charts) {
      if (shown.has(id)) continue;
      this.#zooms.set(id, chart.zoom);
      this.#charts.delete(id);
      chart.destroy();
    }
    this.#dumps.prepare(entries);
  }

  /** Once the entries are in the document, and so have a size and a theme. */
  finish(): void {
    for (const chart of this.#charts.values()) chart.draw();
  }

  render(id: number, within: number): unknown {
    const content = this.table.listing!.store.content(id)!;
    switch (content.kind) {
      case 'dump':
        return this.#dumps.render(id, within, content.ascii);
      case 'chart': {
        const chart = this.#chart(id, content);
        return this.#renderPicture(id, 'Chart', chart?.element, chart?.renderControls());
      }
      case 'canvas':
        return this.#renderPicture(id, 'Picture', this.#canvas(id, content));
      case 'text':
        return this.#renderText(id, content.text);
      case 'error':
        return html`
          <div role="gridcell" class="block failure error">
            ${icon('alert')}
            <div>
              <div role="alert">${shownText(content.error.message)}</div>
              <div class="muted">${renderErrorPlace(this.table, content.error)}</div>
            </div>
          </div>
        `;
      default:
        return nothing;
    }
  }

  pictureItems(id: number): MenuItem[] {
    const { host, listing } = this.table;
    const toPng = (): Promise<Blob> =>
      new Promise((resolve, reject) => {
        const canvas = this.#charts.get(id)?.toCanvas() ?? this.#canvases.get(id)?.canvas;
        const fail = (): void => reject(new Error('The picture is empty, or not in view.'));
        if (canvas) canvas.toBlob((blob) => (blob ? resolve(blob) : fail()));
        else fail();
      });
    const copy = async (): Promise<void> => {
      if (!navigator.clipboard)
        throw new Error('Browsers copy pictures only on https pages. Save it instead.');
      await navigator.clipboard.write([new ClipboardItem({ 'image/png': toPng() })]);
    };
    const name = `${listing!.store.columns.name(id).slice(0, 80) || 'picture'}.png`;
    return [
      { label: 'Copy as PNG', run: () => host.track(copy()) },
      { label: 'Save as PNG', run: () => host.track(toPng().then((blob) => download(blob, name))) },
    ];
  }

  #renderPicture(id: number, kind: string, picture?: HTMLElement, controls?: unknown): TemplateResult {
    const name = shownText(this.table.listing!.store.columns.name(id));
    const onMenu = ({ currentTarget }: Event): void =>
      showMenu(this.table.host.element, below(currentTarget as Element), [this.pictureItems(id)]);
    return html`
      <div role="gridcell" class="block">
        <div class="caption">
          <bdi class="cut">${name}</bdi>
          <span class="controls grow" data-action="own"
            >${controls}${iconButton('more', 'Copy or save the picture', onMenu)}</span
          >
        </div>
        <div class="picture" role="img" aria-label="${kind} ${name}">${picture}</div>
      </div>
    `;
  }

  #renderText(id: number, text: string): TemplateResult {
    const { table } = this;
    const lines = table.listing!.outline.heightOf(id);
    const resize = (distance: number): void =>
      table.reshape((listing) => {
        listing.resized.set(id, clamp(lines + Math.round(distance / table.scroller.lineHeight), 2, 200));
        listing.outline.refresh(id);
      });
    // The box scrolls as far as it can before the table does.
    const onWheel = (event: WheelEvent): void => {
      const { scrollTop, scrollHeight, clientHeight } = event.currentTarget as HTMLElement;
      if (event.deltaY < 0 ? scrollTop > 0 : scrollTop + clientHeight < scrollHeight - 1)
        event.stopPropagation();
    };
    return html`
      <div role="gridcell" class="block" data-action="own">
        <div
          class="text-box"
          tabindex="0"
          role="document"
          aria-label="Text"
          .textContent=${shownText(text, { longest: LONGEST_TEXT, lines: true })}
          @wheel=${onWheel}
        ></div>
        ${splitter({ label: 'Height of the text', axis: 'y', percent: lines / 2, start: () => resize })}
      </div>
    `;
  }

  #chart(id: number, content: Extract<Content, { kind: 'chart' }>): Chart | undefined {
    const { table } = this;
    if (!this.#chartsRequested) {
      this.#chartsRequested = true;
      table.host.track(
        import('./chart.js').then((module) => {
          this.#Chart = module.Chart;
          table.draw();
        }),
      );
    }
    if (this.#Chart && !this.#charts.has(id))
      this.#charts.set(id, new this.#Chart(content, () => table.draw(), this.#zooms.get(id)));
    return this.#charts.get(id);
  }

  #canvas(id: number, declared: { width: number; height: number }): HTMLCanvasElement {
    const pixels = this.table.listing!.session.pixels.get(id);
    const shown = this.#canvases.get(id) ?? {
      canvas: Object.assign(document.createElement('canvas'), { width: 0 }),
    };
    const { canvas } = shown;
    this.#canvases.set(id, shown);
    if (pixels && pixels !== shown.pixels) {
      const { width, height, data } = (shown.pixels = pixels);
      Object.assign(canvas, { width, height });
      if (data.length > 0) canvas.getContext('2d')!.putImageData(new ImageData(data, width), 0, 0);
    }
    canvas.classList.toggle('shrunk', canvasScale(declared.width, this.table.scroller) < 1);
    return canvas;
  }
}
