/**
 * A second copy of the package leaves the first one's elements in place. It takes a spare tag, since its inspector can
 * share a document only with views of its own copy. A server may have no registry.
 */
export function define(tag: string, element: CustomElementConstructor): void {
  if (typeof customElements !== 'object') return;
  if (customElements.get(tag)) define(`${tag}-copy`, element);
  else customElements.define(tag, element);
}
