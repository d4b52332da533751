import { html, type TemplateResult } from 'lit';
import type { ByteRange } from '../../../sources/byte-source.js';
import type { Translator } from '../../../translations/translator.js';
import type { Grid } from '../render/grid.js';

/** One of the equal parts of a source. The last may be shorter. */
export interface Chunk extends ByteRange {
  index: number;
  current: boolean;
}

export interface ChunkOptions {
  chunkSize?: number | null;
  renderChunk?: ((chunk: Chunk) => unknown) | null;
}

const MOST_CHUNKS = 1024;
const USUAL_CHUNKS = 64;

function chunksOf(grid: Grid, { chunkSize }: ChunkOptions): Chunk[] {
  const { size, scroller, visibleRange } = grid;
  const atLeast = (count: number): number => 2 ** Math.ceil(Math.log2(Math.max(1024, size / count)));
  const given = Math.floor(chunkSize ?? 0);
  const length =
    given >= 1 ? (size / given > MOST_CHUNKS ? atLeast(MOST_CHUNKS) : given) : atLeast(USUAL_CHUNKS);
  const count = Math.ceil(size / length);
  // A chunk may start within the top row, and the last one may be too short to reach the top at all.
  const atEnd = scroller.top > 0 && visibleRange.offset + visibleRange.length === size;
  const current = Math.floor(
    (atEnd ? size - 1 : Math.min(size, visibleRange.offset + grid.layout.bytesPerRow) - 1) / length,
  );
  return Array.from({ length: count }, (_, index) => ({
    index,
    offset: index * length,
    length: Math.min(length, size - index * length),
    current: index === current,
  }));
}

/** One tab stop: the arrow keys move within the list. */
function onKeyDown(event: KeyboardEvent): void {
  const items = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('.chunk')];
  const index = items.indexOf(event.target as HTMLElement);
  const moves: Record<string, number> = {
    ArrowDown: index + 1,
    ArrowRight: index + 1,
    ArrowUp: index - 1,
    ArrowLeft: index - 1,
    Home: 0,
    End: items.length - 1,
  };
  const next = items[moves[event.key] ?? -1];
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.click();
}

export function renderChunks(grid: Grid, options: ChunkOptions, t: Translator): TemplateResult {
  const chunks = chunksOf(grid, options);
  const renderItem = (chunk: Chunk): TemplateResult => html`
    <button
      class="chunk quiet"
      part="chunk ${chunk.current ? 'current-chunk' : ''}"
      tabindex=${chunk.current ? 0 : -1}
      aria-current=${chunk.current}
      @click=${() => (grid.topOffset = chunk.offset)}
    >
      ${options.renderChunk?.(chunk) ?? grid.layout.address(chunk.offset)}
    </button>
  `;
  return html`
    <div class="chunk-header muted" part="chunk-header">
      <slot name="chunk-header"
        >${t('chunks', { count: chunks.length, size: t.size(chunks[0]?.length ?? 0) })}</slot
      >
    </div>
    <div class="chunk-list" @keydown=${onKeyDown}>${chunks.map(renderItem)}</div>
  `;
}

/** Without `scrollIntoView`, which would scroll the page as well. */
export function revealCurrentChunk(navigator: HTMLElement): void {
  const item = navigator.querySelector<HTMLElement>('[aria-current=true]');
  const list = item?.parentElement;
  if (!item || !list || list.dataset.shown === `${item.offsetTop} ${item.offsetLeft}`) return;
  list.dataset.shown = `${item.offsetTop} ${item.offsetLeft}`;
  list.scrollTop = Math.min(
    item.offsetTop,
    Math.max(list.scrollTop, item.offsetTop + item.offsetHeight - list.clientHeight),
  );
  list.scrollLeft = Math.min(
    item.offsetLeft,
    Math.max(list.scrollLeft, item.offsetLeft + item.offsetWidth - list.clientWidth),
  );
}
