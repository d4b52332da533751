import { counterpart, type Difference, type Side } from '../../../analysis/diff/differences.js';
import type { HexView } from '../../hex-view/hex-view.js';
import { BYTE_OPTIONS } from '../../shared/byte-element.js';
import { SourceWatch } from './source-watch.js';
import type { Toolbox } from './toolbox.js';

/** The page would take these for news of the inspector's own file. */
const OWN_EVENTS = [
  'source-load',
  'source-error',
  'selection-change',
  'cursor-change',
  'viewport-change',
  'byte-click',
  'byte-hover',
  'byte-leave',
  'row-hover',
  'row-leave',
  'matches-change',
  'save',
];

/** The hex view of the second file, which scrolls together with that of the first. */
export class OtherView {
  readonly hex = document.createElement('hex-view');
  readonly watch: SourceWatch;
  /** Where each view was last put by us. Its report of that is no reason to move the other. */
  readonly #placed: Partial<Record<Side, number>> = {};
  #given: { src?: unknown; source?: unknown } = {};
  #listeners?: AbortController;

  constructor(
    readonly box: Toolbox,
    readonly differences: () => readonly Difference[],
  ) {
    const { hex } = this;
    this.watch = new SourceWatch(box.changed);
    hex.statusbar = 'none';
    for (const type of OWN_EVENTS) hex.addEventListener(type, (event) => event.stopPropagation());
    for (const type of ['source-load', 'source-error']) hex.addEventListener(type, box.changed);
    hex.addEventListener('viewport-change', () => this.#onScroll('right'));
  }

  update(): void {
    const { hex, box } = this;
    const { host } = box;
    const own = box.panes.hex;
    const options = [...BYTE_OPTIONS, 'theme', 'keymap'] as const;
    Object.assign(hex, Object.fromEntries(options.map((name) => [name, own[name]])), { editable: false });
    hex.setAttribute('exportparts', own.getAttribute('exportparts') ?? '');
    const given = { src: host.compareSrc, source: host.compareSource };
    const isNew = given.src !== this.#given.src || given.source !== this.#given.source;
    // The view shows the one that was changed last, also while the other stays set.
    Object.assign(hex, (this.#given = given));
    if (isNew) {
      this.#placed.right = undefined;
      void hex.updateComplete.then(box.changed);
    }
    this.watch.follow(isNew ? undefined : hex.activeSource);
    if (this.#listeners) return;
    const { signal } = (this.#listeners = new AbortController());
    host.renderRoot.addEventListener('viewport-change', () => this.#onScroll('left'), { signal });
  }

  stop(): void {
    this.#listeners?.abort();
    this.#listeners = undefined;
    this.watch.stop();
  }

  /** Brings the other side to the bytes that stand for those at the top of this one. */
  alignTo(side: Side): void {
    const top = counterpart(this.differences(), side, this.#view(side).topOffset);
    this.place(side === 'left' ? 'right' : 'left', top);
  }

  place(side: Side, offset: number): void {
    const view = this.#view(side);
    view.scrollToByte(offset);
    this.#placed[side] = view.topOffset;
  }

  #view(side: Side): HexView {
    return side === 'left' ? this.box.panes.hex : this.hex;
  }

  #onScroll(side: Side): void {
    if (this.#view(side).topOffset === this.#placed[side]) return;
    // A file that has just opened goes to where the user is.
    const isFirst = side === 'right' && this.#placed.right === undefined;
    this.#placed[side] = NaN;
    if (this.hex.activeSource) this.alignTo(isFirst ? 'left' : side);
  }
}
