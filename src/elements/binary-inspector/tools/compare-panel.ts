import { css, html, nothing } from 'lit';
import { compare, type Comparison } from '../../../analysis/diff/compare.js';
import { differencesIn, firstWhere, type Difference, type Side } from '../../../analysis/diff/differences.js';
import type { ByteRange, ByteSource } from '../../../sources/byte-source.js';
import { CACHE_LIMIT } from '../../../sources/page-cache.js';
import { countOf, formatSize, grouped } from '../../../text/numbers.js';
import { visibleText } from '../../../text/visible-text.js';
import { adoptStyles } from '../../shared/base.styles.js';
import type { Highlight } from '../../shared/highlights.js';
import { iconButton } from '../../shared/icons.js';
import { VirtualList } from '../../shared/virtual-list.js';
import type { Panes } from '../panes.js';
import { chooseFile } from './choose-file.js';
import { hint } from './controls.js';
import { FieldNames } from './field-names.js';
import { Job } from './job.js';
import { OtherView } from './other-view.js';
import type { Panel } from './panel.js';
import type { Toolbox } from './toolbox.js';

const NONE: readonly Difference[] = [];
const COLORS = { changed: 'var(--_tint-1)', inserted: 'var(--_tint-2)', deleted: 'var(--_tint-4)' };
const SIGNS = { changed: '≠', inserted: '+', deleted: '−' };

const styles = css`
  .other {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
    box-shadow: -1px -1px var(--_border);
  }
  /* So that two rows of 16 bytes fit on a laptop. */
  .pane.bytes:has(.other) hex-view {
    font-size: 0.93em;
  }
  .pane.bytes:has(.other.below) {
    flex-direction: column;
  }
  .controls .name {
    display: flex;
    justify-content: end;
  }
  .name > :first-child {
    flex: 0 1 auto;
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

function describe(difference: Difference): string {
  const { left, right } = difference;
  const kind = kindOf(difference);
  if (kind === 'changed' && left.length !== right.length)
    return `${grouped(left.length)} → ${countOf(right.length, 'byte')}`;
  return `${countOf(left.length || right.length, 'byte')} ${kind}`;
}

const briefly = (difference: Difference): string =>
  SIGNS[kindOf(difference)] + grouped(difference.left.length || difference.right.length);

/** A comparison reads a file twice, and only a small one stays in the cache between. */
const downloadOf = ({ remote, size }: ByteSource): number =>
  remote ? size * (size > CACHE_LIMIT ? 2 : 1) : 0;

export class ComparePanel implements Panel {
  readonly commands = {
    'compare-with': (): unknown =>
      !this.box.embedded && chooseFile(this.box.host, (file) => this.#setOther(file)),
    'next-difference': (): unknown => this.#step(1),
    'previous-difference': (): unknown => this.#step(-1),
    'stop-comparing': (): unknown => this.comparing && this.#setOther(null),
  };
  readonly #job: Job<Comparison>;
  readonly other: OtherView;
  readonly #names = new FieldNames(() => this.#list.draw());
  readonly #list: VirtualList = new VirtualList({
    label: 'Differences',
    count: () => this.differences.length,
    selected: () => this.#chosen,
    onChoose: (index) => this.#choose(index),
    prepare: (first, end) =>
      this.#names.want(this.differences.slice(first, end).map(({ left }) => left.offset)),
    renderItem: (index) => this.#renderItem(this.differences[index]!),
  });
  #chosen = -1;
  #marked?: { panes: Panes; differences: readonly Difference[] };

  constructor(readonly box: Toolbox) {
    adoptStyles(box.host, styles);
    this.#job = new Job(box.changed);
    this.other = new OtherView(box, () => this.differences);
  }

  get comparing(): boolean {
    const { host, embedded } = this.box;
    return Boolean(host.compareSource ?? host.compareSrc) && !embedded;
  }

  get differences(): readonly Difference[] {
    return this.#job.result?.differences ?? NONE;
  }

  differencesIn(range: ByteRange): Difference[] {
    return differencesIn(this.differences, 'left', range);
  }

  update(): void {
    const { box } = this;
    if (!this.comparing) {
      this.#job.clear();
      return this.stop();
    }
    this.other.update();
    const { source: right, revision } = this.other.watch;
    const left = box.source!;
    if (!right) this.#job.clear();
    else {
      this.#job.plan({
        inputs: [box.revision, revision],
        verb: 'Compare',
        length: Math.max(left.size, right.size),
        // To name a second file is to ask for the comparison.
        asked: true,
        download: downloadOf(left) + downloadOf(right),
        work: (run) => compare(left, right, run),
      });
    }
    this.#names.follow(box.panes.struct, box.revision);
    this.#mark();
    this.#list.draw();
  }

  stop(): void {
    this.#job.stop();
    this.other.stop();
    this.#names.want([]);
    this.#list.disconnect();
    this.#marked?.panes.setHighlights('differences', undefined);
    this.#marked?.panes.showTints(true);
    this.#marked = undefined;
  }

  settled(): Promise<void> | undefined {
    return this.comparing ? this.other.hex.settled() : undefined;
  }

  renderOther(): unknown {
    return html`<div class="other ${this.box.shell.split.narrow ? 'below' : ''}" part="compared">
      ${this.other.hex}
    </div>`;
  }

  render(): unknown {
    const { commands } = this;
    if (this.box.embedded) return hint('Only the outer file can be compared.');
    if (!this.comparing) {
      const button = html`<br /><br /><button @click=${commands['compare-with']}>Compare with…</button>`;
      return hint('See how another file differs from this one.', button);
    }
    const { source } = this.other.watch;
    const name = source
      ? `${visibleText(source.name ?? 'Untitled')} · ${formatSize(source.size)}`
      : 'Other file';
    const steps = [
      iconButton('up', 'Previous difference', commands['previous-difference']),
      iconButton('down', 'Next difference', commands['next-difference']),
    ];
    const any = this.differences.length > 0;
    return html`
      <div class="bar controls">
        ${any ? steps : nothing} ${this.#job.render()}
        <span role="status">${this.#summary()}</span>
        <span class="stretch name">
          <button class="quiet" title="Compare with another file" @click=${commands['compare-with']}>
            <bdi class="cut">${name}</bdi>
          </button>
          ${iconButton('close', 'Stop comparing', commands['stop-comparing'])}
        </span>
      </div>
      ${any ? this.#list.element : nothing}
    `;
  }

  #summary(): string {
    const { result } = this.#job;
    if (!result) return '';
    const { length } = result.differences;
    if (length === 0) return 'The files are identical';
    const total = `${result.complete ? '' : 'the first '}${countOf(length, 'difference')}`;
    return this.#chosen < 0 ? total.replace('the', 'The') : `${grouped(this.#chosen + 1)} of ${total}`;
  }

  #renderItem(difference: Difference): unknown {
    const { box } = this;
    const { left, right } = difference;
    const field = this.#names.at(left.offset);
    return html`<span class="muted" title="Offset in this file">${box.offsetText(left.offset)}</span>
      <span class="muted in-other" title="Offset in the other file">${box.offsetText(right.offset)}</span>
      <span class="swatch" .style="color:${COLORS[kindOf(difference)]}"></span>
      <span class="change">${describe(difference)}</span>
      <span class="brief" role="img" aria-label=${describe(difference)}>${briefly(difference)}</span>
      <bdi class="cut" title=${field}>${field}</bdi>`;
  }

  #setOther(file: File | null): void {
    const { host, dock } = this.box;
    host.compareSrc = null;
    host.compareSource = file;
    if (file) dock.show('compare');
  }

  #mark(): void {
    const { differences } = this;
    const { panes } = this.box;
    if (this.#marked?.panes === panes && this.#marked.differences === differences) return;
    const marks = (side: Side) => (range: ByteRange) =>
      differencesIn(differences, side, range).flatMap((difference): Highlight[] => {
        const { offset, length } = difference[side];
        const mark = { offset, length, color: COLORS[kindOf(difference)], label: describe(difference) };
        // Where this side lacks the bytes, the one that follows them is outlined.
        return [mark, { ...mark, length: length || 1, appearance: 'outline' }];
      });
    if (this.#marked) this.#chosen = -1;
    this.#marked = { panes, differences };
    // Among the colours of the fields, those of the differences would be lost.
    panes.showTints(false);
    panes.setHighlights('differences', marks('left'));
    this.other.hex.highlights = marks('right');
    if (differences.length > 0) this.other.alignTo('left');
  }

  #choose(index: number): void {
    const { left, right } = this.differences[index]!;
    const { panes } = this.box;
    this.#chosen = index;
    this.box.goTo(left);
    this.other.hex.selection = right;
    // Each side shows the difference equally far from its top.
    const lead = left.offset - panes.hex.topOffset;
    this.other.place('left', panes.hex.topOffset);
    this.other.place('right', Math.max(0, right.offset - lead));
  }

  /** From the cursor, and round at either end. */
  #step(direction: 1 | -1): boolean {
    const { differences, box } = this;
    if (!this.comparing) return false;
    box.dock.show('compare');
    if (differences.length === 0) return true;
    const { cursorOffset } = box.panes.hex;
    const chosen = differences[this.#chosen]?.left;
    const isOnChosen =
      chosen && cursorOffset >= chosen.offset - 1 && cursorOffset <= chosen.offset + chosen.length;
    const next = firstWhere(differences, ({ left }) => left.offset >= cursorOffset);
    const index = isOnChosen ? this.#chosen + direction : next + Math.min(0, direction);
    this.#choose((index + differences.length) % differences.length);
    this.#list.reveal(this.#chosen);
    return true;
  }
}
