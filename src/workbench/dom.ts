export type Child = Node | string | false | undefined;

export const present = (children: Child[]): (Node | string)[] =>
  children.filter((child): child is Node | string => Boolean(child));

/** Makes an element. The workbench has no Lit, so that one file serves both bundlers and script tags. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...present(children));
  return element;
}

/** It is of the type `button`, which no form around the inspector takes for its own. */
export const button = (text: string, onclick: () => void, ariaLabel?: string): HTMLButtonElement =>
  make('button', { type: 'button', onclick, ariaLabel: ariaLabel ?? null }, text);

/** Text in which backticks mark code. */
export const withCode = (text: string): Child[] =>
  text.split('`').map((part, i) => (i % 2 ? make('code', {}, part) : part));
