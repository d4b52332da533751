import { css, html, nothing } from 'lit';
import { HASH_LABELS, hashAll } from '../../analysis/hash/hash-all.js';
import { downloadSize } from '../../analysis/scan.js';
import { writeClipboard } from '../../ui/clipboard.js';
import { choice, hint, withText } from '../../ui/controls.js';
import { LongTask } from '../common/long-task.js';
import { PanelView } from '../common/panel-view.js';

const SCOPES = ['wholeFile', 'selection'] as const;

type Scope = (typeof SCOPES)[number];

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

export default class HashesPanel extends PanelView {
  protected override readonly styles = styles;
  #scope: Scope = 'wholeFile';
  #expected = '';
  #copied?: string;
  /** The bytes to hash, unless there is no selection to hash. */
  #length?: number;
  readonly #task = new LongTask<string[]>(this.changed);

  protected update(): void {
    const { source } = this;
    const { revision, selection } = this.context;
    const range = this.#scope === 'wholeFile' ? { offset: 0, length: source.size } : selection;
    this.#length = range?.length;
    if (!range) return this.#task.clear();
    this.#task.plan({
      inputs: [revision, range.offset, range.length],
      kind: 'hash',
      length: range.length,
      download: downloadSize(source, [range]),
      work: (run) => hashAll(source, Object.keys(HASH_LABELS), { range, ...run }),
    });
  }

  protected stop(): void {
    this.#copied = undefined;
    this.#task.stop();
  }

  protected render(): unknown {
    const { changed, t } = this;
    const length = this.#length;
    const setScope = (scope: Scope): void => {
      this.#scope = scope;
      changed();
    };
    const setExpected = (text: string): void => {
      this.#expected = text;
      changed();
    };
    const labels = Object.values(HASH_LABELS);
    const digests = this.#task.result;
    const equal = labels[digests?.findIndex((digest) => holds(this.#expected, digest)) ?? -1];
    const verdict =
      !digests || !this.#expected.trim()
        ? ''
        : equal
          ? t('hashMatches', { algorithm: equal })
          : t('hashMatchesNone');
    const rows = labels.map((label, i) => this.#renderRow(label, digests?.[i], label === equal));
    return html`
      <div class="bar controls">
        ${choice(
          t('bytesToHash'),
          SCOPES.map((scope) => [scope, t(scope)]),
          this.#scope,
          setScope,
        )}
        <span class="grow cut muted">${length === undefined ? nothing : t('bytes', { count: length })}</span>
        ${this.#task.render(t)}
      </div>
      ${length === undefined ? hint(t('selectSomeBytes')) : html`<div class="scrolls hashes">${rows}</div>`}
      <div class="bar controls footer">
        <input
          class="stretch"
          aria-label=${t('hashToCheck')}
          placeholder=${t('pasteHash')}
          spellcheck="false"
          .value=${this.#expected}
          @input=${withText(setExpected)}
        />
        <span class=${equal ? '' : 'problem'} role="status">${verdict}</span>
      </div>
    `;
  }

  #renderRow(label: string, digest: string | undefined, equal: boolean): unknown {
    const { context, changed, t } = this;
    const shown = context.element.uppercase ? digest?.toUpperCase() : digest;
    const copy = async (): Promise<void> => {
      await writeClipboard(shown!);
      this.#copied = digest;
      changed();
    };
    const action = digest && digest === this.#copied ? 'copied' : 'copy';
    return html`<div class=${equal ? 'equal' : ''}>
      <span class="muted">${label}</span>
      <code class="grow">${shown ?? '–'}</code>
      <button
        class="quiet"
        aria-label=${t(`${action}Named`, { name: label })}
        aria-disabled=${!digest}
        @click=${() => digest && context.waitFor(copy())}
      >
        ${t(action)}
      </button>
    </div>`;
  }
}
