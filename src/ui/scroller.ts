import { clamp } from '../text/numbers.js';
import { FrameTask } from './frame-task.js';

/** Browsers cap an element's height, the more so when zoomed. Past this, the scrollbar is only proportional. */
const LONGEST_TRACK = 4_000_000;
const PROBE_CHARACTERS = 100;
/** Moving the scrollbar costs as much as drawing a few rows, so where its thumb hardly moves it trails the wheel. */
const TRAILING = { fromLines: 2000, milliseconds: 80 };
/** The part of a fling's speed that is left after a millisecond. */
const FRICTION = 0.997;

export const PROBE_TEXT = '0'.repeat(PROBE_CHARACTERS);

/**
 * Scrolls over any number of equal lines. The truth is `top`, a line number, and `scrollTop` follows it. The root
 * has `.scroller > .track > .viewport`, and a `.probe` whose size tells that of the font.
 */
export class Scroller {
  lineHeight = 20;
  charWidth = 8;
  width = 0;
  /** Called when the size of the view or of the font has changed. */
  onResize?: () => void;
  #top = 0;
  /** From the custom property `--_whole-lines`. Two views side by side stay level if neither stops within a line. */
  #wholeLines = false;
  #lines = 0;
  #height = 0;
  #element?: HTMLElement;
  #track?: HTMLElement;
  #observer?: ResizeObserver;
  #listeners?: AbortController;
  #probe?: HTMLElement;
  /** What the element reported after we last set it. A scroll event with this value is our own. */
  #ownScrollTop = 0;
  #stale = true;
  #fling = 0;
  #trailing?: ReturnType<typeof setTimeout>;
  readonly #measuring = new FrameTask(() => this.measure());

  /** `headerLines` lie at the top of the viewport and do not scroll. */
  constructor(
    readonly onScroll: () => void,
    readonly headerLines = 1,
  ) {}

  get top(): number {
    return this.#wholeLines ? Math.ceil(this.#top) : this.#top;
  }

  /** How many lines fit, with a fraction. */
  get visibleLines(): number {
    return Math.max(0, this.#height / this.lineHeight - this.headerLines);
  }

  get pageLines(): number {
    return Math.max(1, Math.floor(this.visibleLines));
  }

  get lines(): number {
    return this.#lines;
  }

  set lines(lines: number) {
    this.#stale ||= lines !== this.#lines;
    this.#lines = lines;
    this.#top = Math.min(this.#top, this.#lastTop);
  }

  get #lastTop(): number {
    return Math.max(0, this.#lines - (this.visibleLines || 1));
  }

  get #scaled(): boolean {
    return this.#lastTop * this.lineHeight > LONGEST_TRACK;
  }

  connect(root: ParentNode): void {
    this.disconnect();
    const element = (this.#element = root.querySelector<HTMLElement>('.scroller')!);
    this.#track = element.querySelector<HTMLElement>('.track')!;
    this.#probe = root.querySelector<HTMLElement>('.probe')!;
    const { signal } = (this.#listeners = new AbortController());
    element.addEventListener('scroll', () => this.#onNativeScroll(), { signal });
    element.addEventListener('wheel', (event) => this.#onWheel(event), { signal, passive: false });
    this.#followTouch(element, signal);
    // In a frame of its own: drawing can add a scrollbar, and within the observer that is reported as an error.
    this.#observer = new ResizeObserver(() => this.#measuring.request());
    this.#observer.observe(element);
    this.#observer.observe(this.#probe);
    // An element that was moved has lost its scroll position.
    this.#stale = true;
    this.#height = 0;
    this.measure();
  }

  disconnect(): void {
    this.#listeners?.abort();
    this.#observer?.disconnect();
    this.#measuring.cancel();
    this.#stopTrailing();
    cancelAnimationFrame(this.#fling);
  }

  measure(): void {
    const element = this.#element;
    if (!element?.isConnected) return;
    this.#stopTrailing();
    const { clientHeight, clientWidth } = element;
    // Hidden: keep the last sizes, and set the scroll position again when it shows.
    if (clientWidth === 0) return void (this.#stale = true);
    // The computed style has fractions, and ignores transforms.
    const probe = getComputedStyle(this.#probe!);
    this.#wholeLines = probe.getPropertyValue('--_whole-lines') !== '';
    const lineHeight = Math.round(parseFloat(probe.height)) || this.lineHeight;
    const charWidth = parseFloat(probe.width) / PROBE_CHARACTERS || this.charWidth;
    const before = [this.#height, this.width, this.lineHeight, this.charWidth].join();
    if (!this.#stale && before === [clientHeight, clientWidth, lineHeight, charWidth].join()) return;
    Object.assign(this, { width: clientWidth, lineHeight, charWidth });
    this.#height = clientHeight;
    this.#stale = true;
    this.#top = Math.min(this.#top, this.#lastTop);
    element.style.setProperty('--_line', `${lineHeight}px`);
    element.style.setProperty('--_char', `${charWidth}px`);
    (this.#track!.firstElementChild as HTMLElement).style.height = `${clientHeight}px`;
    this.onResize?.();
  }

  /** False if the view is there already. */
  scrollTo(line: number): boolean {
    const top = clamp(line, 0, this.#lastTop);
    if (top === this.#top || Number.isNaN(top)) return false;
    this.#top = top;
    this.#stale = true;
    this.onScroll();
    return true;
  }

  /** Scrolls as little as it takes to show some lines, or the first of them. */
  reveal(line: number, count = 1): void {
    this.scrollTo(Math.min(line, Math.max(this.#top, line + count - (this.visibleLines || 1))));
  }

  /** Shows a line that is out of view a little below the top, so that its surroundings show too. */
  jumpTo(line: number): void {
    if (line >= this.#top - 1 && line <= this.#top + this.visibleLines) this.reveal(line);
    else this.scrollTo(line - Math.floor(this.visibleLines / 4));
  }

  /** Moves the scrollbar to `top`. Call it before drawing, while layout is still clean. */
  sync(): void {
    const element = this.#element;
    if (!element || !this.#stale || this.#trailing || element.clientWidth === 0) return;
    this.#stale = false;
    const extent = Math.min(LONGEST_TRACK, Math.ceil(this.#lastTop * this.lineHeight));
    this.#track!.style.height = `calc(100% + ${extent}px)`;
    element.scrollTop = this.#scaled ? (this.#top / this.#lastTop) * extent : this.#top * this.lineHeight;
    this.#ownScrollTop = element.scrollTop;
  }

  #onNativeScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.#element!;
    if (scrollTop === this.#ownScrollTop || clientHeight === 0) return;
    const extent = scrollHeight - clientHeight;
    const proportional = Math.round((scrollTop / extent) * this.#lastTop);
    this.#ownScrollTop = scrollTop;
    // With zoom or a fractional height, scrollTop stops short of the extent.
    if (extent - scrollTop < 1.5) this.#top = this.#lastTop;
    else this.#top = clamp(this.#scaled ? proportional : scrollTop / this.lineHeight, 0, this.#lastTop);
    this.onScroll();
  }

  #onWheel(event: WheelEvent): void {
    // Firefox switches to pixels only if the delta is read before the mode.
    const { deltaX, deltaY, deltaMode } = event;
    if (event.defaultPrevented || event.ctrlKey || event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY))
      return;
    cancelAnimationFrame(this.#fling);
    const lines = deltaY * [1 / this.lineHeight, 1, this.pageLines][deltaMode]!;
    // At either end the page scrolls on.
    if (!this.scrollTo(this.#top + lines)) return;
    event.preventDefault();
    if (this.#lines < TRAILING.fromLines) return;
    this.#trailing ??= setTimeout(() => {
      this.#stopTrailing();
      this.sync();
    }, TRAILING.milliseconds);
  }

  #stopTrailing(): void {
    clearTimeout(this.#trailing);
    this.#trailing = undefined;
  }

  /** The browser's own panning is right as long as a pixel of the track is a pixel of the lines. */
  #followTouch(element: HTMLElement, signal: AbortSignal): void {
    let last = { x: 0, y: 0, time: 0 };
    let speed = 0;
    let panning = false;
    const pointOf = ({ touches, timeStamp }: TouchEvent) => ({
      x: touches[0]!.clientX,
      y: touches[0]!.clientY,
      time: timeStamp,
    });
    const onStart = (event: TouchEvent): void => {
      cancelAnimationFrame(this.#fling);
      [last, speed, panning] = [pointOf(event), 0, false];
    };
    const onMove = (event: TouchEvent): void => {
      if (!this.#scaled || event.defaultPrevented || !event.cancelable || event.touches.length > 1) return;
      const point = pointOf(event);
      const distance = last.y - point.y;
      if (!panning && Math.abs(last.x - point.x) > Math.abs(distance)) return;
      panning = this.scrollTo(this.#top + distance / this.lineHeight) || panning;
      if (panning) event.preventDefault();
      speed = (speed + distance / Math.max(8, point.time - last.time)) / 2;
      last = point;
    };
    const glide = (before: number): void => {
      this.#fling = requestAnimationFrame((now) => {
        const elapsed = Math.max(1, now - before);
        speed *= FRICTION ** elapsed;
        if (Math.abs(speed) > 0.03 && this.scrollTo(this.#top + (speed * elapsed) / this.lineHeight))
          glide(now);
      });
    };
    const onEnd = ({ timeStamp }: TouchEvent): void => {
      if (panning && timeStamp - last.time < 80) glide(timeStamp);
    };
    element.addEventListener('touchstart', onStart, { signal, passive: true });
    element.addEventListener('touchmove', onMove, { signal, passive: false });
    element.addEventListener('touchend', onEnd, { signal });
  }
}
