import { html, nothing, render } from 'lit';
import { clamp } from '../text/numbers.js';
import { adoptStyles } from './base.styles.js';
import { icon } from './icons.js';
import { describeKeys } from './key-names.js';
import { translatorOf } from './language.js';
import { overlayStyles } from './overlay.styles.js';

export interface MenuItem {
  label: string;
  run?: () => unknown;
  disabled?: boolean;
  checked?: boolean;
  binding?: string;
  /** A tooltip, such as the reason why it is disabled. */
  hint?: string;
  /** A menu that it leads to, in place of running. */
  items?: MenuItem[];
}

export interface Point {
  x: number;
  y: number;
}

export function below(element: Element): Point {
  const { left, bottom } = element.getBoundingClientRect();
  return { x: left, y: bottom };
}

/** Shows groups of items at a point of the window. The focus goes back to where it was. `back` shows the menu that led here. */
export function showMenu(root: ShadowRoot, at: Point, groups: MenuItem[][], back?: () => void): void {
  adoptStyles(root, overlayStyles);
  const t = translatorOf(root.host);
  const opener = root.activeElement as HTMLElement | null;
  const menu = Object.assign(document.createElement('div'), {
    className: 'menu',
    popover: 'manual',
    role: 'menu',
  });
  const listeners = new AbortController();
  const close = (): void => {
    listeners.abort();
    if (menu.matches(':focus-within')) opener?.focus({ preventScroll: true });
    menu.remove();
  };
  const renderItem = ({ label, run, disabled = false, checked, binding, hint, items }: MenuItem) => html`
    <button
      role=${checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
      aria-checked=${checked ?? nothing}
      aria-haspopup=${items ? 'menu' : nothing}
      title=${hint ?? nothing}
      tabindex="-1"
      ?disabled=${disabled}
      @pointermove=${({ currentTarget }: Event) => (currentTarget as HTMLElement).focus()}
      @click=${({ currentTarget }: Event) => {
        const { x, y } = (currentTarget as Element).getBoundingClientRect();
        close();
        if (items) showMenu(root, { x, y }, [items], () => showMenu(root, at, groups));
        else run?.();
      }}
    >
      <span class="grow">${label}</span>${binding ? html`<kbd>${describeKeys(t, binding)}</kbd>` : nothing}
      ${items ? icon('right') : nothing}
    </button>
  `;
  const filled = groups.filter((group) => group.length > 0);
  render(
    filled.map((group, i) => [i > 0 ? html`<hr />` : nothing, group.map(renderItem)]),
    menu,
  );
  menu.part.add('menu');
  menu.tabIndex = -1;
  root.querySelector('.frame')!.append(menu);
  menu.showPopover();
  menu.style.left = `${clamp(at.x, 0, innerWidth - menu.offsetWidth - 8)}px`;
  menu.style.top = `${clamp(at.y, 0, innerHeight - menu.offsetHeight - 8)}px`;

  const items = [...menu.querySelectorAll<HTMLElement>('button:enabled')];
  (items[0] ?? menu).focus();
  const { signal } = listeners;
  // Not the popover's own dismissal, which would close it on the release of the button that opened it.
  menu.addEventListener(
    'focusout',
    ({ relatedTarget }) => menu.contains(relatedTarget as Node) || queueMicrotask(close),
    { signal },
  );
  menu.addEventListener('contextmenu', (event) => event.preventDefault());
  menu.addEventListener('keydown', (event) => {
    const index = items.indexOf(root.activeElement as HTMLElement);
    const moves: Record<string, number> = {
      ArrowDown: (index + 1) % items.length,
      ArrowUp: index - 1,
      Home: 0,
      End: -1,
    };
    const byLetter = [...items.slice(index + 1), ...items].find(
      (item) => item.textContent.trim()[0]?.toLowerCase() === event.key,
    );
    if (event.key === 'Escape' || event.key === 'Tab') close();
    else if (event.key === 'ArrowLeft' && back) {
      close();
      back();
    } else if (event.key === 'ArrowRight' && items[index]?.ariaHasPopup) items[index].click();
    else if (event.key in moves) items.at(moves[event.key]!)?.focus();
    else if (byLetter) byLetter.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
}
