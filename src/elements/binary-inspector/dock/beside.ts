import { HexView } from '../../hex-view/hex-view.js';

/** What an extension shows beside the bytes, and whether the user is at work in it. */
export class Beside {
  /** Over the bytes, and over the element. */
  titles?: readonly [string, string];
  #focused?: HexView;
  readonly #end = new AbortController();

  /** `owner` is the signal of the context that shows it, and `root` is the inspector's. */
  constructor(
    readonly element: HTMLElement,
    readonly owner: AbortSignal,
    root: ShadowRoot,
    onChange: () => void,
  ) {
    const listener = ({ type, target: view }: Event): void => {
      if (!(view instanceof HexView)) return;
      if (element.contains(view)) {
        if (type === 'focusin') this.#focused = view;
      } else if (!element.matches(':focus-within')) this.#focused = undefined;
      onChange();
    };
    // In the capture phase, since an extension keeps its view's events from the page.
    for (const type of ['focusin', 'cursor-change', 'selection-change'])
      root.addEventListener(type, listener, { capture: true, signal: this.#end.signal });
  }

  /** It stays while the focus is in a panel, and ends when the inspector's own bytes get the focus or a selection. */
  get focused(): HexView | undefined {
    return this.#focused?.activeSource ? this.#focused : undefined;
  }

  end(): void {
    this.#end.abort();
  }
}
