import { html, nothing, render, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { encodingId } from '../../../text/encodings.js';
import type { Translator } from '../../../translations/translator.js';
import { adoptStyles } from '../../../ui/base.styles.js';
import { checkbox, choice, encodingChoices, withText } from '../../../ui/controls.js';
import { FrameTask } from '../../../ui/frame-task.js';
import { iconButton } from '../../../ui/icons.js';
import { EXAMPLES, KINDS, NUMBER_TYPES, type FindForm } from './find-form.js';
import type { Finder } from './finder.js';
import type { MatchListView } from './match-list-view.js';

export interface FindBarHooks {
  /** Where the bar is drawn. Missing until the element has rendered. */
  container(): HTMLElement | null | undefined;
  /** The encoding of the text column, which a search for text starts with. */
  encoding(): string;
  onClose(): void;
  onMatchesChange(count: number): void;
  waitFor(work: Promise<unknown>): void;
}

/** A letter that more typing will not turn into hex. `0x` and `1Fh` are hex. */
const NO_HEX_LETTER = /[^\P{L}a-fhx]/iu;

/** The fields and buttons of a Finder. */
export class FindBar {
  isOpen = false;
  #used = false;
  #replacing = false;
  #listing = false;
  #list?: MatchListView;
  #announced = 0;
  readonly #frame = new FrameTask(() => this.#draw());

  constructor(
    readonly finder: Finder,
    readonly grid: MatchListView['grid'],
    readonly t: Translator,
    readonly hooks: FindBarHooks,
  ) {}

  open(replacing: boolean): void {
    const { finder } = this;
    if (!this.#used) this.#takeDefaults();
    this.isOpen = this.#used = true;
    this.#replacing ||= replacing;
    this.#draw();
    const input = this.hooks.container()!.querySelector<HTMLInputElement>('.query')!;
    input.focus();
    input.select();
    if (!finder.search) finder.searchIfQuick();
  }

  close(): void {
    this.isOpen = false;
    this.finder.drop();
    this.hooks.onClose();
  }

  step(backwards: boolean): void {
    if (!this.finder.form.text) return this.open(false);
    this.isOpen = true;
    return this.hooks.waitFor(this.finder.step(backwards));
  }

  /** The query or the bytes have changed. */
  restart(): void {
    this.finder.drop();
    if (this.isOpen) this.finder.searchIfQuick();
  }

  /** Leaves no read under way. */
  stop(): void {
    this.finder.search?.stop();
    this.#list?.stop();
  }

  draw(): void {
    if (this.#used) this.#frame.request();
  }

  flush(): void {
    this.#frame.flush();
  }

  #takeDefaults(): void {
    const { form, state } = this.finder;
    form.kind = state.now.column;
    try {
      form.encoding = encodingId(this.hooks.encoding() || 'ascii').replace('ascii', 'utf-8');
    } catch {
      // The text column says what is wrong with the encoding.
    }
  }

  async #showList(shown: boolean): Promise<void> {
    this.#listing = shown;
    const { MatchListView } = await import('./match-list-view.js');
    adoptStyles(this.hooks.container()!.getRootNode() as ShadowRoot, MatchListView.styles);
    this.#list ??= new MatchListView(this.finder, this.grid, this.t);
    this.draw();
  }

  #draw(): void {
    render(this.isOpen ? this.#render() : nothing, this.hooks.container()!);
    this.#list?.draw();
    const count = this.finder.search?.matches.count ?? 0;
    if (count !== this.#announced) this.hooks.onMatchesChange((this.#announced = count));
  }

  #change(changes: Partial<FindForm>): void {
    Object.assign(this.finder.form, changes);
    this.restart();
  }

  #onEnter(run: (shift: boolean) => void): (event: KeyboardEvent) => void {
    return (event) => {
      if (event.key !== 'Enter' || event.isComposing) return;
      event.preventDefault();
      if (this.finder.awaitingConsent && !event.repeat) this.finder.awaitingConsent();
      else run(event.shiftKey);
    };
  }

  #render(): TemplateResult {
    const { finder, t } = this;
    const { form, search, state } = finder;
    const problem = finder.problem ?? (search?.error && t.error(search.error));
    const onEscape = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || event.isComposing) return;
      event.preventDefault();
      event.stopPropagation();
      this.close();
    };
    return html`
      <div class="bar find" part="find-bar" role="search" aria-label=${t('findInBytes')} @keydown=${onEscape}>
        <div>
          ${choice(
            t('findAs'),
            KINDS.map((kind) => [kind, t(kind)]),
            form.kind,
            (kind) => this.#change({ kind }),
          )}
          <input
            class="query grow"
            aria-label=${t('find')}
            placeholder=${EXAMPLES[form.kind] ?? t('text')}
            spellcheck="false"
            autocomplete="off"
            autocapitalize="off"
            .value=${live(form.text)}
            @input=${withText((text) => this.#change({ text }))}
            @keydown=${this.#onEnter((shift) => this.step(shift))}
          />
          <span class="count muted" role="status">${this.#countText()}</span>
          ${iconButton('up', t('command.find-previous'), () => this.step(true))}
          ${iconButton('down', t('command.find-next'), () => this.step(false))}
          ${iconButton('close', t('command.close-find'), () => this.close())}
        </div>
        ${this.#replacing && state.now.editable ? this.#renderReplace() : nothing} ${this.#renderOptions()}
        ${problem ? html`<div role="alert">${problem}</div>` : nothing} ${this.#renderWaiting()}
      </div>
      ${this.#listing ? this.#list?.element : nothing}
    `;
  }

  #countText(): string {
    const { t } = this;
    const { search, current } = this.finder;
    if (!search) return '';
    const { count } = search.matches;
    const done = search.state === 'done';
    if (current >= 0) return t(done ? 'matchOf' : 'matchOfMore', { index: current + 1, count });
    return !done ? t('matchesSoFar', { count }) : count > 0 ? t('matches', { count }) : t('noMatches');
  }

  #renderReplace(): TemplateResult {
    const { finder, t, hooks } = this;
    const { form } = finder;
    const replace = (): void => hooks.waitFor(finder.replace());
    return html`
      <div>
        <input
          class="grow"
          aria-label=${t('replaceWith')}
          placeholder=${t(form.kind === 'regex' ? 'replaceWithHex' : 'replaceWith')}
          spellcheck="false"
          .value=${form.replacement}
          @input=${withText((text) => (form.replacement = text))}
          @keydown=${this.#onEnter(replace)}
        />
        <button @click=${replace}>${t('replace')}</button>
        <button @click=${() => hooks.waitFor(finder.replaceAll())}>${t('replaceAll')}</button>
      </div>
    `;
  }

  #renderOptions(): TemplateResult {
    const { finder, t } = this;
    const { form, within } = finder;
    const { selection, span, editable } = finder.state.now;
    const matchCase = checkbox(t('matchCase'), form.matchCase, (matchCase) => this.#change({ matchCase }));
    const orders = (['little', 'big'] as const).map((order) => [order, t(`${order}Endian`)] as const);
    const findAsText = (): void => {
      this.#change({ kind: 'text' });
      this.open(false);
      this.step(false);
    };
    const asText = html`<button @click=${findAsText}>${t('findAsText')}</button>`;
    const ofKind = {
      hex: () => (!finder.search && (finder.problem || NO_HEX_LETTER.test(form.text)) ? asText : nothing),
      text: () => [
        choice(t('encoding'), encodingChoices(t), form.encoding, (encoding) => this.#change({ encoding })),
        matchCase,
      ],
      regex: () => matchCase,
      number: () => [
        choice(
          t('type'),
          NUMBER_TYPES.map((type) => [type, type]),
          form.numberType,
          (numberType) => this.#change({ numberType }),
        ),
        choice(t('byteOrder'), orders, form.endianness, (endianness) => this.#change({ endianness })),
      ],
    };
    const setWithin = (on: boolean): void => {
      finder.within = on ? selection : null;
      this.restart();
    };
    return html`
      <div class="options">
        ${ofKind[form.kind]()} ${checkbox(t('inSelection'), within !== null, setWithin, !within && !span)}
        ${checkbox(t('list'), this.#listing, (on) => this.hooks.waitFor(this.#showList(on)))}
        ${editable ? checkbox(t('replace'), this.#replacing, (on) => ((this.#replacing = on), this.draw())) : nothing}
        <span class="muted" role="status">${finder.note}</span>
      </div>
    `;
  }

  /** The question before a download, or the progress of a long search. */
  #renderWaiting(): unknown {
    const { finder, t } = this;
    const { search, range, awaitingConsent } = finder;
    if (awaitingConsent) {
      return html`<div>
        <span class="grow" role="status">${t('searchDownloads', { size: t.size(range.length) })}</span>
        <button class="primary" @click=${awaitingConsent}>${t('downloadAndSearch')}</button>
      </div>`;
    }
    if (!search?.slow) return nothing;
    return html`<div>
      <progress
        class="grow"
        aria-label=${t('searching')}
        .value=${search.scanned / (range.length || 1)}
      ></progress>
      <button @click=${() => search.stop()}>${t('cancel')}</button>
    </div>`;
  }
}
