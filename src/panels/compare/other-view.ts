import { counterpart, type Difference, type Side } from '../../analysis/diff/differences.js';
import type { InspectorContext } from '../../extensions/extension.js';
import type { ByteSource } from '../../sources/byte-source.js';
import { BYTE_OPTIONS } from '../../ui/byte-options.js';

type Inspector = InspectorContext['element'];

/** The page would take these for news of the inspector's own file. */
const OWN_EVENTS = [
  'before-jump',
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
  source?: ByteSource;
  /** Grows whenever the second file's bytes may differ. */
  revision = 0;
  #inspector?: Inspector;
  /** Where each view was last put by us. Its report of that is no reason to move the other. */
  readonly #placed: Partial<Record<Side, number>> = {};
  #unsubscribe?: () => void;

  constructor(
    readonly differences: () => readonly Difference[],
    readonly onChange: () => void,
  ) {
    const { hex } = this;
    hex.statusbar = 'none';
    hex.setAttribute('exportparts', 'header,bytes,find-bar,notice,menu,dialog');
    for (const type of OWN_EVENTS) hex.addEventListener(type, (event) => event.stopPropagation());
    for (const type of ['source-load', 'source-error']) hex.addEventListener(type, onChange);
    hex.addEventListener('viewport-change', () => this.onScroll('right'));
  }

  /** Takes the inspector's options and keys, and the file that it names. */
  update(inspector: Inspector): void {
    const { hex } = this;
    const { compareSrc, compareSource, theme } = (this.#inspector = inspector);
    const keys = new Map(inspector.commands.map(({ id, keys }) => [id, id === 'help' ? [] : keys]));
    const keymap = JSON.stringify(Object.fromEntries(hex.commands.map(({ id }) => [id, keys.get(id)])));
    Object.assign(hex, Object.fromEntries(BYTE_OPTIONS.map((name) => [name, inspector[name]])), {
      theme,
      keymap,
      editable: false,
    });
    // The view shows the one that was changed last, also while the other stays set.
    const isNew = hex.src !== compareSrc || hex.source !== compareSource;
    if (hex.src !== compareSrc) hex.src = compareSrc;
    hex.source = compareSource;
    if (isNew) {
      this.#placed.right = undefined;
      void hex.updateComplete.then(this.onChange);
    }
    this.#follow(isNew ? undefined : (hex.activeSource ?? undefined));
  }

  stop(): void {
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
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

  onScroll(side: Side): void {
    if (!this.#inspector || this.#view(side).topOffset === this.#placed[side]) return;
    // A file that has just opened goes to where the user is.
    const isFirst = side === 'right' && this.#placed.right === undefined;
    this.#placed[side] = NaN;
    if (this.hex.activeSource) this.alignTo(isFirst ? 'left' : side);
  }

  #view(side: Side): Pick<Inspector, 'topOffset' | 'scrollToByte'> {
    return side === 'left' ? this.#inspector! : this.hex;
  }

  #follow(source: ByteSource | undefined): void {
    if (source === this.source && (this.#unsubscribe || !source?.subscribe)) return;
    this.stop();
    this.source = source;
    this.revision++;
    this.#unsubscribe = source?.subscribe?.(() => {
      this.revision++;
      this.onChange();
    });
  }
}
