const INHERITED = 'rgb(1, 2, 3)';

/** The colour that a CSS value comes to inside an element, if it comes to one. The result is only ever a colour. */
export function resolveColor(within: Element, value: string | undefined): string | undefined {
  const outer = within.appendChild(document.createElement('span'));
  const probe = outer.appendChild(document.createElement('span'));
  outer.hidden = true;
  outer.style.color = INHERITED;
  probe.style.color = value ?? '';
  const { color } = getComputedStyle(probe);
  outer.remove();
  return color === INHERITED || color === '' ? undefined : color;
}
