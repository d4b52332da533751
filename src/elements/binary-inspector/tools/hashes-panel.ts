import { css, html, nothing } from 'lit';
import { HASH_LABELS, hashAll } from '../../../analysis/hash/hash-all.js';
import { downloadSize } from '../../../analysis/scan.js';
import { countOf } from '../../../text/numbers.js';
import { adoptStyles } from '../../shared/base.styles.js';
import { writeClipboard } from '../../shared/clipboard.js';
import { choice, hint, withText } from './controls.js';
import { Job } from './job.js';
import type { Panel } from './panel.js';
import type { Toolbox } from './toolbox.js';

const SCOPES = { file: 'Whole file', selection: 'Selection' };

const styles = css`
  .hashes {
    padding: 0.2em 0;
  }
  .hashes > div {
    display: flex;
    align-items: baseline;
    gap: 0.5em;
    padding: 0 0.4em 0 0.7em;
  }
  .hashes > .equal {
    background: var(--_selection);
  }
  .hashes span {
    flex: 0 0 4.6em;
  }
  .hashes code {
    padding-block: 0.2em;
    overflow-wrap: anywhere;
    user-select: all;
    -webkit-user-select: all;
  }
  .hashes button {
    min-width: 4em;
    color: var(--_muted);
  }
`;

/** True if pasted text holds a hash: alone, in a line of `sha256sum`, after `0x`, or in pairs with `:` or spaces. */
function holds(text: string, digest: string): boolean {
  const clean = text.toLowerCase();
  const words = clean.replace(/\b0x/g, '').split(/[^\da-z]+/);
  return words.includes(digest) || clean.replace(/[\s:-]/g, '') === digest;
}

export class HashesPanel implements Panel {
  #scope: keyof typeof SCOPES = 'file';
  #expected = '';
  #copied?: string;
  /** The bytes to hash, unless there is no selection to hash. */
  #length?: number;
  readonly #job: Job<string[]>;

  constructor(readonly box: Toolbox) {
    adoptStyles(box.host, styles);
    this.#job = new Job(box.changed);
  }

  update(): void {
    const { revision, panes } = this.box;
    const source = this.box.source!;
    const range = this.#scope === 'file' ? { offset: 0, length: source.size } : panes.hex.selection;
    this.#length = range?.length;
    if (!range) return this.#job.clear();
    this.#job.plan({
      inputs: [revision, range.offset, range.length],
      verb: 'Hash',
      length: range.length,
      download: downloadSize(source, [range]),
      work: (run) => hashAll(source, Object.keys(HASH_LABELS), { range, ...run }),
    });
  }

  stop(): void {
    this.#copied = undefined;
    this.#job.stop();
  }

  render(): unknown {
    const { changed } = this.box;
    const length = this.#length;
    const setScope = (scope: keyof typeof SCOPES): void => {
      this.#scope = scope;
      changed();
    };
    const setExpected = (text: string): void => {
      this.#expected = text;
      changed();
    };
    const labels = Object.values(HASH_LABELS);
    const digests = this.#job.result;
    const equal = labels[digests?.findIndex((digest) => holds(this.#expected, digest)) ?? -1];
    const verdict = !digests || !this.#expected.trim() ? '' : equal ? `Matches ${equal}` : 'Matches none';
    const rows = labels.map((label, i) => this.#renderRow(label, digests?.[i], label === equal));
    return html`
      <div class="bar controls">
        ${choice('Bytes to hash', SCOPES, this.#scope, setScope)}
        <span class="grow cut muted">${length === undefined ? nothing : countOf(length, 'byte')}</span>
        ${this.#job.render()}
      </div>
      ${length === undefined ? hint('Select some bytes.') : html`<div class="scrolls hashes">${rows}</div>`}
      <div class="bar controls footer">
        <input
          class="stretch"
          aria-label="Hash to check"
          placeholder="Paste a hash to check it"
          spellcheck="false"
          .value=${this.#expected}
          @input=${withText(setExpected)}
        />
        <span class=${equal ? '' : 'problem'} role="status">${verdict}</span>
      </div>
    `;
  }

  #renderRow(label: string, digest: string | undefined, equal: boolean): unknown {
    const { host, shell, changed } = this.box;
    const shown = host.uppercase ? digest?.toUpperCase() : digest;
    const copy = async (): Promise<void> => {
      await writeClipboard(shown!);
      this.#copied = digest;
      changed();
    };
    const action = digest && digest === this.#copied ? 'Copied' : 'Copy';
    return html`<div class=${equal ? 'equal' : ''}>
      <span class="muted">${label}</span>
      <code class="grow">${shown ?? '–'}</code>
      <button
        class="quiet"
        aria-label="${action} ${label}"
        aria-disabled=${!digest}
        @click=${() => digest && shell.track(copy())}
      >
        ${action}
      </button>
    </div>`;
  }
}
