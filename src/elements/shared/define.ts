/** A second copy of the package leaves the first one's elements in place. A server may have no registry. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (typeof customElements === 'object' && !customElements.get(tag)) customElements.define(tag, element);
}
