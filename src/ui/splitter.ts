import { css, html, type TemplateResult } from 'lit';

const KEY_STEP = 20;

export const splitterStyles = css`
  .splitter {
    position: relative;
    z-index: 2;
    flex: none;
    background: var(--_border);
    touch-action: none;
  }
  .splitter.x {
    width: 1px;
    cursor: col-resize;
  }
  .splitter.y {
    height: 1px;
    cursor: row-resize;
  }
  .splitter::after {
    content: '';
    position: absolute;
    inset: 0 -5px 0 -2px;
  }
  .splitter.y::after {
    inset: -3px 0;
  }
  .splitter:is(:hover, :focus-visible) {
    outline: 1.5px solid var(--_accent);
    outline-offset: 0;
    background: var(--_accent);
  }
  @media (forced-colors: active) {
    .splitter {
      background: CanvasText;
    }
  }
`;

export interface SplitterOptions {
  label: string;
  /** The direction in which it is dragged. */
  axis: 'x' | 'y';
  /** For assistive technology: where it stands, from 0 to 100. */
  percent: number;
  /** Called as a drag or a key press begins. Gives the function that takes the distance from there, in pixels. */
  start(handle: HTMLElement): (distance: number) => void;
  /** For a double click. */
  reset?(): void;
}

/** A handle that resizes something, by pointer or by the arrow keys. */
export function splitter({ label, axis, percent, start, reset }: SplitterOptions): TemplateResult {
  const onPointerDown = (down: PointerEvent): void => {
    const handle = down.currentTarget as HTMLElement;
    const move = start(handle);
    // In the handle's own pixels, which a transform of the page makes differ from the window's.
    const positionOf = ({ offsetX, offsetY }: PointerEvent): number =>
      axis === 'x' ? handle.offsetLeft + offsetX : handle.offsetTop + offsetY;
    const origin = positionOf(down);
    const drag = new AbortController();
    down.preventDefault();
    handle.setPointerCapture(down.pointerId);
    handle.addEventListener('pointermove', (event) => move(positionOf(event) - origin), drag);
    handle.addEventListener('lostpointercapture', () => drag.abort(), drag);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const direction = (axis === 'x' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown']).indexOf(
      event.key,
    );
    if (direction < 0) return;
    event.preventDefault();
    start(event.currentTarget as HTMLElement)(direction ? KEY_STEP : -KEY_STEP);
  };
  return html`<div
    class="splitter ${axis}"
    role="separator"
    tabindex="0"
    aria-label=${label}
    aria-orientation=${axis === 'x' ? 'vertical' : 'horizontal'}
    aria-valuenow=${Math.round(percent)}
    @pointerdown=${onPointerDown}
    @keydown=${onKeyDown}
    @dblclick=${reset}
  ></div>`;
}
