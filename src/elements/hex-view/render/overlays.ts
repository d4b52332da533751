import { render } from 'lit';
import type { ByteRange } from '../../../sources/byte-source.js';
import type { Snapshot } from '../../../state/view-state.js';
import { clamp } from '../../../text/numbers.js';
import { highlightsIn, type Highlights } from '../../../ui/highlights.js';
import { oneOf } from '../../shared/attributes.js';
import type { Notices } from '../../shared/notices.js';
import type * as ChunkNavigator from '../bars/chunk-navigator.js';
import { renderStatus, type StatusLayout } from '../bars/status-bar.js';
import { announcement } from './announcement.js';
import type { Grid } from './grid.js';
import { MarkPainter, type MarkGeometry } from './mark-painter.js';
import { marksIn } from './marks.js';

export interface OverlayOptions extends ChunkNavigator.ChunkOptions {
  highlights?: Highlights | null;
  hideCursor: boolean;
  statusbar: string | null;
  chunkNavigator: string | null;
}

export interface Frame {
  now: Snapshot;
  geometry: MarkGeometry;
  matches: ByteRange[];
  /** The byte under the pointer. */
  hover?: number;
  /** True if nothing but the scroll position has changed since the last frame. */
  onlyScrolled: boolean;
  statusLayout?: StatusLayout;
}

export const statusSide = ({ statusbar }: OverlayOptions): string =>
  oneOf(statusbar ?? 'none', 'bottom', 'top', 'none');

/** Empty for no navigator. The attribute without a value means the right. */
export const chunkSide = ({ chunkNavigator }: OverlayOptions): string =>
  oneOf(chunkNavigator === '' ? 'right' : chunkNavigator, '', 'left', 'right', 'top', 'bottom');

/** Draws what follows the rows from frame to frame: the marks, the two bars, and what a screen reader is told. */
export class Overlays {
  readonly #marks: MarkPainter;
  /** Few views have the navigator, so its code loads for those. */
  #navigator?: typeof ChunkNavigator | 'loading';

  constructor(
    readonly root: ShadowRoot,
    readonly grid: Grid,
    readonly options: OverlayOptions,
    readonly notices: Notices,
  ) {
    this.#marks = new MarkPainter(root.querySelector<SVGSVGElement>('.marks')!);
  }

  draw({ now, geometry, matches, hover, onlyScrolled, statusLayout }: Frame): void {
    const { grid, options, notices } = this;
    const { t } = notices;
    const { drawn } = geometry;
    // The host's functions may throw.
    const highlights =
      (now.document && notices.attempt('highlights', () => highlightsIn(options.highlights, drawn))) ?? [];
    this.#marks.paint(
      marksIn(drawn, now, { highlights, matches, hover, hideCursor: options.hideCursor }),
      geometry,
    );
    if ((!onlyScrolled || hover !== undefined) && statusSide(options) !== 'none')
      render(
        renderStatus({ now, grid, offset: hover ?? now.cursor, t }, statusLayout),
        this.#find('.status'),
      );
    if (chunkSide(options)) this.#drawChunks();
    if (now.document && this.root.activeElement instanceof HTMLTextAreaElement) this.#followCursor(now);
  }

  #drawChunks(): void {
    const { grid, options, notices } = this;
    const navigator = this.#navigator;
    if (typeof navigator === 'object') {
      const list = this.#find('.chunks');
      render(
        notices.attempt('chunks', () => navigator.renderChunks(grid, options, notices.t)),
        list,
      );
      navigator.revealCurrentChunk(list);
    } else if (!navigator) {
      this.#navigator = 'loading';
      notices.track(
        import('../bars/chunk-navigator.js').then((loaded) => ((this.#navigator = loaded), grid.redraw())),
      );
    }
  }

  #followCursor(now: Snapshot): void {
    const { layout, scroller } = this.grid;
    const line = clamp(layout.rowOf(now.cursor) - scroller.top, 0, scroller.pageLines - 1);
    const x = layout.xOf(now.cursor, now.column);
    // An IME opens beside the field that takes the keyboard.
    if (now.editable)
      this.#find('textarea').style.translate = `${x * scroller.charWidth}px ${line * scroller.lineHeight}px`;
    const spoken = this.#find('.spoken');
    const text = announcement(now, this.grid, this.notices.t);
    if (text && spoken.textContent !== text) spoken.textContent = text;
  }

  #find(selector: string): HTMLElement {
    return this.root.querySelector(selector)!;
  }
}
