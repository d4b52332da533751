import { css, html, nothing } from 'lit';
import { findFiles, type FindOptions, type FoundFile } from '../../analysis/embedded/find-files.js';
import type { ByteSource } from '../../sources/byte-source.js';
import { visibleText } from '../../text/visible-text.js';
import { hint } from '../../ui/controls.js';
import { VirtualList } from '../../ui/virtual-list.js';
import { downloadOfTwoReadings, LongTask } from '../common/long-task.js';
import { PanelView } from '../common/panel-view.js';
import { nameAt } from './file-commands.js';

/** The scan stops here, so that memory stays bounded. */
const MOST_FILES = 100_000;

const styles = css`
  .files .buttons {
    display: flex;
    gap: 0.5em;
    margin-left: auto;
  }
  .dock .file-kind {
    flex: 0 0 8ch;
  }
  .dock .file-size {
    flex: 0 0 10ch;
    overflow: hidden;
    text-align: right;
    text-overflow: ellipsis;
  }
  @container dock (width < 34em) {
    .dock [role='option']:has(.file-kind) {
      gap: 0.6em;
    }
  }
`;

interface Scan {
  /** Its result says whether all files are listed. */
  task: LongTask<boolean>;
  found: FoundFile[];
  /** The kinds that were not sought to the end. */
  givenUp: string[];
  chosen?: FoundFile;
}

export default class FilesPanel extends PanelView {
  protected override readonly styles = styles;
  /** One for each file, so that coming back from a hit needs no second scan. */
  readonly #scans = new WeakMap<ByteSource, Scan>();
  #scan?: Scan;
  readonly #list = new VirtualList({
    label: () => this.t('panel.files'),
    count: () => this.#scan!.found.length,
    selected: () => this.#chosenRow,
    onChoose: (index) => this.#choose(this.#scan!.found[index]!),
    onActivate: () => this.#open(true),
    renderItem: (index) => this.#renderItem(this.#scan!.found[index]!),
  });

  protected update(): void {
    const { source } = this;
    const scan = this.#scans.get(source) ?? { task: new LongTask(this.changed), found: [], givenUp: [] };
    const isOther = scan !== this.#scan;
    this.#scans.set(source, (this.#scan = scan));
    const isNew = scan.task.plan({
      inputs: [this.context.revision],
      kind: 'scan',
      length: source.size,
      download: downloadOfTwoReadings(source),
      work: (run) => fill(scan, source, run),
    });
    if (isNew) forget(scan);
    if (isOther) this.#list.reveal(Math.max(0, this.#chosenRow));
    this.#list.draw();
  }

  protected stop(): void {
    this.#scan?.task.stop();
    this.#list.disconnect();
  }

  protected render(): unknown {
    const { t } = this;
    const { task, found, givenUp, chosen } = this.#scan!;
    const button = (label: string, decompress: boolean): unknown =>
      html`<button ?disabled=${!chosen} @click=${() => this.#open(decompress)}>${label}</button>`;
    const warning = html`<span class="problem">${t('scanGaveUp', { kinds: t.list(givenUp) })}</span>`;
    // Under the list, so that a button that appears does not move a row from under a double click.
    return html`
      ${found.length > 0 ? this.#list.element : hint(t('filesHint'))}
      <div class="bar controls footer files">
        <span class="words muted" role="status" aria-busy=${task.state === 'running'}
          >${this.#summary()}</span
        >
        ${task.render(t)}
        <span class="buttons">
          ${chosen?.kind.compression ? button(t('openDecompressed'), true) : nothing}
          ${found.length > 0 ? button(t('openAsFile'), false) : nothing}
        </span>
        ${givenUp.length > 0 ? warning : nothing}
      </div>
    `;
  }

  get #chosenRow(): number {
    const { found, chosen } = this.#scan!;
    return chosen ? found.indexOf(chosen) : -1;
  }

  #summary(): string {
    const { task, found } = this.#scan!;
    if (task.state === 'waiting') return this.t('notScanned');
    const key = task.state !== 'done' ? 'filesSoFar' : task.result ? 'filesFound' : 'firstFiles';
    return this.t(key, { count: found.length });
  }

  #renderItem({ offset, kind, length, name, detail, entries, unpacked, damaged }: FoundFile): unknown {
    const { t } = this;
    const facts = [
      damaged && t('damagedFile'),
      length === undefined && t('lengthUnknown'),
      entries !== undefined && t('archiveEntries', { count: entries }),
      visibleText((name ?? detail ?? '').slice(0, 128)),
      unpacked !== undefined && t('unpacksTo', { size: t.size(unpacked) }),
    ];
    const text = facts.filter(Boolean).join(' · ');
    return html`<span class="muted">${this.context.formatOffset(offset)}</span>
      <span class="file-kind">${kind.label}</span>
      <span
        class="file-size"
        title=${length === undefined ? t('lengthUnknown') : t('bytes', { count: length })}
        >${length === undefined ? '?' : t.size(length)}</span
      >
      <span class="cut muted" title=${text}>${text}</span>`;
  }

  #choose(file: FoundFile): void {
    this.#scan!.chosen = file;
    this.context.select({ offset: file.offset, length: file.length ?? 1 });
    this.changed();
  }

  /** A file of unknown length gets all the bytes that follow. */
  #open(decompress: boolean): void {
    const { offset, length = this.source.size - offset, kind, name } = this.#scan!.chosen!;
    const compression = decompress ? kind.compression : undefined;
    this.context.openFile({
      name: compression ? name?.split(/[\\/]/).at(-1) || nameAt(offset) : nameAt(offset, kind.extension),
      range: { offset, length },
      compression,
    });
  }
}

const forget = (scan: Scan): Scan => Object.assign(scan, { found: [], givenUp: [], chosen: undefined });

async function fill(scan: Scan, source: ByteSource, run: FindOptions): Promise<boolean> {
  const { found, givenUp } = forget(scan);
  for await (const file of findFiles(source, { ...run, onGiveUp: ({ label }) => givenUp.push(label) })) {
    if (found.length === MOST_FILES) return false;
    // The magic number of a tar file comes after its start.
    let row = found.length;
    while (row > 0 && found[row - 1]!.offset > file.offset) row--;
    found.splice(row, 0, file);
  }
  return true;
}
