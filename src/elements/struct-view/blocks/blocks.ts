import { html, nothing, type TemplateResult } from 'lit';
import { download } from '../../../editing/download.js';
import type { Content } from '../../../runtime/field-batch.js';
import type { Pixels } from '../../../runtime/protocol.js';
import type { ByteSource } from '../../../sources/byte-source.js';
import { clamp } from '../../../text/numbers.js';
import { icon, iconButton } from '../../../ui/icons.js';
import { below, showMenu, type MenuItem } from '../../../ui/menu.js';
import { splitter } from '../../../ui/splitter.js';
import type { Notices } from '../../shared/notices.js';
import { renderErrorPlace } from '../render/bars.js';
import type { OffsetStyle } from '../render/row-template.js';
import { shownText } from '../render/shown-text.js';
import { canvasScale } from '../rows/heights.js';
import type { Entry, Rows } from '../rows/rows.js';
import type { Chart } from './chart.js';
import { Dumps } from './dumps.js';
import { loadChart } from './load-chart.js';

export interface BlockHooks {
  fire(event: Event): void;
  onReadError(error: Error, retry: () => void): void;
}

/** A text box shows this much. Copying it gives all. */
const LONGEST_TEXT = 200_000;

/** The entries that are not rows: dumps, charts, canvases, text boxes and errors. */
export class Blocks {
  readonly #dumps: Dumps;
  /** Those in view. A chart's zoom outlives it, in `#zooms`. */
  readonly #charts = new Map<number, Chart>();
  readonly #zooms = new Map<number, [number, number]>();
  readonly #canvases = new Map<number, { canvas: HTMLCanvasElement; pixels?: Pixels }>();
  #Chart?: typeof Chart;
  #chartsRequested = false;
  #listeners?: AbortController;

  constructor(
    readonly rows: Rows,
    readonly notices: Notices,
    readonly hooks: BlockHooks,
  ) {
    this.#dumps = new Dumps(rows, notices.t, hooks.onReadError);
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
    this.rows.draw();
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

  render(id: number, within: number, offsets: OffsetStyle): unknown {
    const { t } = this.notices;
    const content = this.rows.listing!.store.content(id)!;
    switch (content.kind) {
      case 'dump':
        return this.#dumps.render(id, within, content.ascii, offsets);
      case 'chart': {
        const chart = this.#chart(id, content);
        return this.#renderPicture(id, 'chart', chart?.element, chart?.renderControls(t));
      }
      case 'canvas':
        return this.#renderPicture(id, 'picture', this.#canvas(id, content));
      case 'text':
        return this.#renderText(id, content.text);
      case 'error':
        return html`
          <div role="gridcell" class="block failure error">
            ${icon('alert')}
            <div>
              <div role="alert">${shownText(t.error(content.error))}</div>
              <div class="muted">
                ${renderErrorPlace({ t, offsets, fire: this.hooks.fire }, content.error)}
              </div>
            </div>
          </div>
        `;
      default:
        return nothing;
    }
  }

  pictureItems(id: number): MenuItem[] {
    const { notices, rows } = this;
    const { t } = notices;
    const toPng = (): Promise<Blob> =>
      new Promise((resolve, reject) => {
        const canvas = this.#charts.get(id)?.toCanvas() ?? this.#canvases.get(id)?.canvas;
        const fail = (): void => reject(new Error(t('pictureEmpty')));
        if (canvas) canvas.toBlob((blob) => (blob ? resolve(blob) : fail()));
        else fail();
      });
    const copy = async (): Promise<void> => {
      if (!navigator.clipboard) throw new Error(t('pictureNeedsHttps'));
      await navigator.clipboard.write([new ClipboardItem({ 'image/png': toPng() })]);
    };
    const name = `${rows.listing!.store.columns.name(id).slice(0, 80) || 'picture'}.png`;
    return [
      { label: t('copyAsPng'), run: () => notices.track(copy()) },
      { label: t('saveAsPng'), run: () => notices.track(toPng().then((blob) => download(blob, name))) },
    ];
  }

  #renderPicture(
    id: number,
    kind: 'chart' | 'picture',
    picture?: HTMLElement,
    controls?: unknown,
  ): TemplateResult {
    const { t } = this.notices;
    const name = shownText(this.rows.listing!.store.columns.name(id));
    const onMenu = (event: Event): void => {
      const button = event.currentTarget as Element;
      showMenu(button.getRootNode() as ShadowRoot, below(button), [this.pictureItems(id)]);
    };
    return html`
      <div role="gridcell" class="block">
        <div class="caption">
          <bdi class="cut">${name}</bdi>
          <span class="controls grow" data-action="own"
            >${controls}${iconButton('more', t('pictureMenu'), onMenu)}</span
          >
        </div>
        <div class="picture" role="img" aria-label=${t(kind, { name })}>${picture}</div>
      </div>
    `;
  }

  #renderText(id: number, text: string): TemplateResult {
    const { rows } = this;
    const lines = rows.listing!.outline.heightOf(id);
    const resize = (distance: number): void =>
      rows.reshape((listing) => {
        listing.resized.set(id, clamp(lines + Math.round(distance / rows.scroller.lineHeight), 2, 200));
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
          aria-label=${this.notices.t('text')}
          .textContent=${shownText(text, { longest: LONGEST_TEXT, lines: true })}
          @wheel=${onWheel}
        ></div>
        ${splitter({ label: this.notices.t('textHeight'), axis: 'y', percent: lines / 2, start: () => resize })}
      </div>
    `;
  }

  #chart(id: number, content: Extract<Content, { kind: 'chart' }>): Chart | undefined {
    const { rows } = this;
    if (!this.#chartsRequested) {
      this.#chartsRequested = true;
      this.notices.track(loadChart().then((loaded) => ((this.#Chart = loaded), rows.draw())));
    }
    if (this.#Chart && !this.#charts.has(id))
      this.#charts.set(id, new this.#Chart(content, () => rows.draw(), this.#zooms.get(id)));
    return this.#charts.get(id);
  }

  #canvas(id: number, declared: { width: number; height: number }): HTMLCanvasElement {
    const pixels = this.rows.listing!.session.pixels.get(id);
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
    const scale = canvasScale(declared, this.rows.scroller);
    canvas.classList.toggle('shrunk', scale < 1);
    canvas.style.width = scale > 1 ? `${canvas.width * scale}px` : '';
    return canvas;
  }
}
