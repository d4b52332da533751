/** A call of `focus()` for a part that is not shown yet. It lapses if the focus goes somewhere else meanwhile. */
export class PendingFocus {
  #wanted?: { options?: FocusOptions; from: Element | null };

  constructor(readonly host: HTMLElement) {}

  want(options?: FocusOptions): void {
    this.#wanted = { options, from: this.#active };
  }

  /** `target` is the part, once it can take the focus. */
  give(target: Pick<HTMLElement, 'focus'>): void {
    const wanted = this.#wanted;
    this.#wanted = undefined;
    if (wanted && [wanted.from, this.host.ownerDocument.body, null].includes(this.#active))
      target.focus(wanted.options);
  }

  get #active(): Element | null {
    return (this.host.getRootNode() as Document | ShadowRoot).activeElement ?? null;
  }
}
