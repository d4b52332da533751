import { render, type CSSResult } from 'lit';
import type { InspectorContext } from '../../extensions/extension.js';
import type { ByteSource } from '../../sources/byte-source.js';
import { createTranslator, languageFor } from '../../translations/translator.js';
import { adoptStyles } from '../../ui/base.styles.js';
import { languageOf } from '../../ui/language.js';
import { resolveColor } from '../../ui/resolve-color.js';

export interface PanelViewClass {
  new (): PanelView;
  of(inspector: Element): PanelView;
}

const views = new WeakMap<Element, Map<unknown, PanelView>>();

/** What a built-in panel shows. There is one for each inspector, so that its settings and results outlast a closing. */
export abstract class PanelView {
  readonly element = Object.assign(document.createElement('div'), { className: 'panel-view' });
  protected context!: InspectorContext;
  protected readonly t = createTranslator(() => this.#language);
  protected readonly styles?: CSSResult;
  readonly #colors = new Map<string, string | undefined>();
  #language = languageFor('en');
  #drawPending = false;

  static of<View extends PanelView>(this: new () => View, inspector: Element): View {
    const ofInspector = views.get(inspector) ?? new Map<unknown, PanelView>();
    const view = (ofInspector.get(this) as View | undefined) ?? new this();
    views.set(inspector, ofInspector.set(this, view));
    return view;
  }

  start(context: InspectorContext): HTMLElement {
    if (context.signal.aborted) return this.element;
    this.context = context;
    if (this.styles) adoptStyles(context.element.shadowRoot!, this.styles);
    context.subscribe(this.changed);
    context.signal.addEventListener('abort', () => this.stop());
    this.started?.();
    this.#draw();
    return this.element;
  }

  /** Has the panel drawn again soon, if it is open. */
  readonly changed = (): void => {
    if (this.#drawPending || !this.context) return;
    this.#drawPending = true;
    this.context.waitFor(Promise.resolve().then(() => this.#draw()));
  };

  /** A panel runs only while a file is shown. */
  protected get source(): ByteSource {
    return this.context.source!;
  }

  /** For listeners that last as long as the context. */
  protected started?(): void;

  /** Before each drawing. */
  protected abstract update(): void;

  protected abstract render(): unknown;

  /** The context has ended. Nothing of the panel may run until the next `update`. */
  protected abstract stop(): void;

  /** A bookmark's colour is the user's text, and this is sure to be only a colour. */
  protected safeColor(color: string): string {
    if (!this.#colors.has(color) && this.element.isConnected)
      this.#colors.set(color, resolveColor(this.element, color));
    return this.#colors.get(color) ?? 'var(--_match)';
  }

  #draw(): void {
    const { context, element } = this;
    this.#drawPending = false;
    if (context.signal.aborted || !context.source) return;
    const hadFocus = element.matches(':focus-within');
    this.#language = languageOf(context.element);
    this.update();
    render(this.render(), element);
    // A button that was pressed may be gone.
    if (hadFocus && !element.matches(':focus-within')) element.parentElement?.focus({ preventScroll: true });
  }
}
