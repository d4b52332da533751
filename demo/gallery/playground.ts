import { html, render } from 'lit';
import type { HexView } from '../../src/hex-view.js';
import { showCode } from './code-panel.js';
import { renderControls } from './controls.js';
import { logEvents } from './event-log.js';
import { markupFor } from './markup.js';
import { INITIAL, OPTIONS, partsOf, PRESETS, type Option, type Values } from './options.js';

/** One view, the controls for its options, and the markup that gives it. */
export class Playground {
  #values = INITIAL;
  readonly #view: HexView;
  readonly #sheet = new CSSStyleSheet();

  constructor(readonly root: HTMLElement) {
    const view = (this.#view = root.querySelector('hex-view')!);
    document.adoptedStyleSheets.push(this.#sheet);
    logEvents(view, this.#find('.events'));
    view.addEventListener('cursor-change', ({ offset }) => this.#follow('cursor-offset', offset));
    view.addEventListener('viewport-change', ({ range }) => this.#follow('top-offset', range.offset));
    view.addEventListener('selection-change', () => this.#render());
    this.#apply(OPTIONS.find(({ name }) => name === 'source')!);
    this.#render();
  }

  #find(selector: string): HTMLElement {
    return this.root.querySelector<HTMLElement>(selector)!;
  }

  #follow(name: string, offset: number): void {
    this.#values = { ...this.#values, [name]: String(offset) };
    this.#render();
  }

  #change(changes: Values): void {
    const before = this.#values;
    // Another source starts at its top.
    if ((changes.source ?? before.source) !== before.source)
      changes = { 'cursor-offset': '0', 'top-offset': '0', ...changes };
    this.#values = { ...before, ...changes };
    for (const option of OPTIONS.filter(({ name }) => this.#values[name] !== before[name]))
      this.#apply(option);
    this.#render();
  }

  #apply(option: Option): void {
    const view = this.#view;
    const { name, kind } = option;
    const value = this.#values[name]!;
    if (kind === 'flag') view.toggleAttribute(name, value !== '');
    else if (kind !== 'example') view.setAttribute(name, value);
    else {
      const { src, script = '' } = option.examples[value] ?? {};
      if (Object.values(option.examples).some((each) => each.script)) Reflect.set(view, name, null);
      if (name === 'source') view.src = src;
      // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text is that of examples.ts
      Reflect.apply(new Function('view', script), undefined, [view]);
      view.innerHTML = partsOf(this.#values, 'children').join('');
      this.#sheet.replaceSync(partsOf(this.#values, 'style').join('\n'));
    }
  }

  #render(): void {
    const usePreset = (values: Values): void => {
      this.#change({ ...INITIAL, ...values });
      this.#view.selection = null;
    };
    render(
      Object.entries(PRESETS).map(
        ([label, values]) => html`<button @click=${() => usePreset(values)}>${label}</button>`,
      ),
      this.#find('.presets'),
    );
    render(
      renderControls(this.#values, (changes) => this.#change(changes)),
      this.#find('.options'),
    );
    showCode(this.#find('.code'), markupFor(this.#values, this.#view.selection));
  }
}
