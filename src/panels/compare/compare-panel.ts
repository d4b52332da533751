import { css, html, nothing } from 'lit';
import { compare, type Comparison } from '../../analysis/diff/compare.js';
import { differencesIn, firstWhere, type Difference, type Side } from '../../analysis/diff/differences.js';
import type { ByteRange, ByteSource } from '../../sources/byte-source.js';
import { visibleText } from '../../text/visible-text.js';
import type { Translator } from '../../translations/translator.js';
import { choice, hint } from '../../ui/controls.js';
import type { Highlight } from '../../ui/highlights.js';
import { iconButton } from '../../ui/icons.js';
import { VirtualList } from '../../ui/virtual-list.js';
import { downloadOfTwoReadings, LongTask } from '../common/long-task.js';
import { PanelView } from '../common/panel-view.js';
import { comparisons, isComparing, type Comparing } from './compare-commands.js';
import { FieldNames } from './field-names.js';
import { OtherView } from './other-view.js';

const NONE: readonly Difference[] = [];
const COLORS = { changed: 'var(--_tint-1)', inserted: 'var(--_tint-2)', deleted: 'var(--_tint-4)' };
const MODES = ['aligned', 'sameOffsets'] as const;
const SIGNS = { changed: '≠', inserted: '+', deleted: '−' };

const styles = css`
  .controls .compare-with {
    display: flex;
    gap: 0.3em;
    margin-left: auto;
  }
  .compare-with select {
    field-sizing: content;
  }
  .dock .change {
    flex: none;
    min-width: 26ch;
  }
  .dock .brief {
    display: none;
    min-width: 3ch;
  }
  @container dock (width < 34em) {
    .dock .change,
    .dock .in-other {
      display: none;
    }
    .dock .brief {
      display: block;
    }
  }
`;

const kindOf = ({ left, right }: Difference): keyof typeof COLORS =>
  left.length === 0 ? 'inserted' : right.length === 0 ? 'deleted' : 'changed';

function describe(difference: Difference, t: Translator): string {
  const { left, right } = difference;
  const kind = kindOf(difference);
  if (kind === 'changed' && left.length !== right.length)
    return t('difference.resized', { from: left.length, count: right.length });
  return t(`difference.${kind}`, { count: left.length || right.length });
}

const briefly = (difference: Difference, t: Translator): string =>
  SIGNS[kindOf(difference)] + t.number(difference.left.length || difference.right.length);

export default class ComparePanel extends PanelView implements Comparing {
  protected override readonly styles = styles;
  readonly #task = new LongTask<Comparison>(this.changed);
  readonly #other = new OtherView(() => this.#differences, this.changed);
  readonly #names = new FieldNames(() => this.#list.draw());
  readonly #list: VirtualList = new VirtualList({
    label: () => this.t('differenceList'),
    count: () => this.#differences.length,
    selected: () => this.#chosen,
    onChoose: (index) => this.#choose(index),
    prepare: (first, end) =>
      this.#names.want(this.#differences.slice(first, end).map(({ left }) => left.offset)),
    renderItem: (index) => this.#renderItem(this.#differences[index]!),
  });
  #chosen = -1;
  #mode: (typeof MODES)[number] = 'aligned';
  #marked?: readonly Difference[];

  get shownDifferences(): readonly Difference[] {
    return this.#marked ?? NONE;
  }

  /** From the cursor, and round at either end. */
  step(direction: 1 | -1): void {
    const differences = this.#differences;
    if (differences.length === 0) return;
    const { cursorOffset } = this.context.element;
    const chosen = differences[this.#chosen]?.left;
    const isOnChosen =
      chosen && cursorOffset >= chosen.offset - 1 && cursorOffset <= chosen.offset + chosen.length;
    const next = firstWhere(differences, ({ left }) => left.offset >= cursorOffset);
    const index = isOnChosen ? this.#chosen + direction : next + Math.min(0, direction);
    this.#choose((index + differences.length) % differences.length);
    this.#list.reveal(this.#chosen);
  }

  protected override started(): void {
    const { element, signal } = this.context;
    comparisons.set(element, this);
    element.addEventListener('viewport-change', () => this.#marked && this.#other.onScroll('left'), {
      signal,
    });
  }

  protected update(): void {
    const { context, source: left } = this;
    const other = this.#other;
    if (!isComparing(context)) {
      context.showBesideBytes(null);
      this.#task.clear();
      context.highlight(null);
      return this.stop();
    }
    other.update(context.element);
    context.waitFor(other.hex.settled());
    const { source: right, revision } = other;
    const sameOffsets = this.#mode === 'sameOffsets';
    const downloadOf = (source: ByteSource): number =>
      sameOffsets && source.remote ? source.size : downloadOfTwoReadings(source);
    context.showBesideBytes(other.hex, { titles: [this.#titleOf(left), this.#titleOf(right)] });
    if (!right) this.#task.clear();
    else {
      this.#task.plan({
        inputs: [context.revision, revision, sameOffsets],
        kind: 'compare',
        length: Math.max(left.size, right.size),
        // To name a second file is to ask for the comparison.
        asked: true,
        download: downloadOf(left) + downloadOf(right),
        work: (run) => compare(left, right, { ...run, sameOffsets }),
      });
    }
    this.#names.follow(context);
    this.#mark();
    return this.#list.draw();
  }

  protected stop(): void {
    this.#task.stop();
    this.#other.stop();
    this.#names.want([]);
    this.#list.disconnect();
    this.#marked = undefined;
  }

  protected render(): unknown {
    const { t, context } = this;
    const run = (id: string) => (): boolean => context.element.runCommand(id);
    if (context.embedded) return hint(t('compareOuterOnly'));
    if (!isComparing(context))
      return hint(
        t('compareHint'),
        html`<br /><br /><button @click=${run('compare-with')}>${t('command.compare-with')}</button>`,
      );
    const steps = [
      iconButton('up', t('command.previous-difference'), run('previous-difference')),
      iconButton('down', t('command.next-difference'), run('next-difference')),
    ];
    const any = this.#differences.length > 0;
    return html`
      <div class="bar controls">
        ${any ? steps : nothing} ${this.#task.render(t)}
        <span class="stretch cut" role="status">${this.#summary()}</span>
        <span class="compare-with">
          ${choice(
            t('compareMode'),
            MODES.map((mode) => [mode, t(`compare.${mode}`)]),
            this.#mode,
            (mode) => ((this.#mode = mode), this.changed()),
          )}
          ${iconButton('file', t('compareWithAnother'), run('compare-with'))}
          ${iconButton('close', t('command.stop-comparing'), run('stop-comparing'))}
        </span>
      </div>
      ${any ? this.#list.element : nothing}
    `;
  }

  get #differences(): readonly Difference[] {
    return this.#task.result?.differences ?? NONE;
  }

  #titleOf(source: ByteSource | undefined): string {
    const { t } = this;
    return source ? `${visibleText(source.name ?? t('untitled'))} · ${t.size(source.size)}` : t('otherFile');
  }

  #summary(): string {
    const { t } = this;
    const { result } = this.#task;
    if (!result) return '';
    const count = result.differences.length;
    if (count === 0) return t('identical');
    if (this.#chosen < 0) return t(result.complete ? 'differences' : 'firstDifferences', { count });
    return t(result.complete ? 'differenceOf' : 'differenceOfFirst', { index: this.#chosen + 1, count });
  }

  #renderItem(difference: Difference): unknown {
    const { t } = this;
    const { formatOffset } = this.context;
    const { left, right } = difference;
    const field = this.#names.at(left.offset);
    return html`<span class="muted" title=${t('offsetInThisFile')}>${formatOffset(left.offset)}</span>
      <span class="muted in-other" title=${t('offsetInOtherFile')}>${formatOffset(right.offset)}</span>
      <span class="swatch" .style="color:${COLORS[kindOf(difference)]}"></span>
      <span class="change">${describe(difference, t)}</span>
      <span class="brief" role="img" aria-label=${describe(difference, t)}>${briefly(difference, t)}</span>
      <bdi class="cut" title=${field}>${field}</bdi>`;
  }

  #mark(): void {
    const differences = this.#differences;
    if (this.#marked === differences) return;
    const marks = (side: Side) => (range: ByteRange) =>
      differencesIn(differences, side, range).flatMap((difference): Highlight[] => {
        const { offset, length } = difference[side];
        const mark = {
          offset,
          length,
          color: COLORS[kindOf(difference)],
          label: describe(difference, this.t),
        };
        // Where this side lacks the bytes, the one that follows them is outlined.
        return [mark, { ...mark, length: length || 1, appearance: 'outline' }];
      });
    if (this.#marked) this.#chosen = -1;
    this.#marked = differences;
    this.context.highlight(marks('left'));
    this.#other.hex.highlights = marks('right');
    if (differences.length > 0) this.#other.alignTo('left');
  }

  #choose(index: number): void {
    const { left, right } = this.#differences[index]!;
    const { context } = this;
    this.#chosen = index;
    context.select(left);
    this.#other.hex.selection = right;
    // Each side shows the difference equally far from its top.
    const { topOffset } = context.element;
    this.#other.place('left', topOffset);
    this.#other.place('right', Math.max(0, right.offset - (left.offset - topOffset)));
    this.changed();
  }
}
