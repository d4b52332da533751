import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { CommandSet } from '../../../state/commands.js';
import { hex0x } from '../../../text/numbers.js';
import { visibleText } from '../../../text/visible-text.js';
import type { Translator } from '../../../translations/translator.js';
import { iconButton } from '../../../ui/icons.js';
import { describeKeys } from '../../../ui/key-names.js';
import { below, type Point } from '../../../ui/menu.js';
import type { LinkedViews } from '../files/linked-views.js';

export interface BarContent {
  t: Translator;
  commands: CommandSet;
  /** The outer file first, and the one that is shown last. */
  levels: readonly LinkedViews[];
  showMenu(at: Point): void;
}

const menuOpener =
  ({ showMenu }: BarContent) =>
  ({ currentTarget }: Event): void =>
    showMenu(below(currentTarget as Element));

export function renderToolbar(content: BarContent, narrow: boolean): TemplateResult {
  const { t, commands, levels } = content;
  const shown = levels.at(-1)!;
  const { document } = shown;
  const outer = levels.length === 1;
  const button = (label: string, id: string, pressed?: boolean): TemplateResult => {
    const { keys, enabled } = commands.info(id)!;
    return html`<button
      class="quiet"
      part="${id}-button"
      title=${keys[0] ? `${label} (${describeKeys(t, keys[0])})` : label}
      aria-pressed=${pressed ?? nothing}
      ?disabled=${!enabled}
      @click=${() => commands.run(id)}
    >
      ${label}
    </button>`;
  };
  const names = levels.map((level) => visibleText(level.document?.name ?? t('untitled')));
  const size = document?.size ?? 0;
  const title = html`
    ${outer ? nothing : iconButton('left', t('backTo', { name: names.at(-2)! }), () => commands.run('back'))}
    <span class="title cut" title=${names.join(' › ')}>
      ${outer || narrow ? nothing : html`<bdi class="muted">${names.at(-2)} › </bdi>`}<bdi
        ><b>${names.at(-1)}</b></bdi
      >
    </span>
    ${document?.edits.modified ? html`<span class="dot" role="img" title=${t('hasUnsavedEdits')} aria-label=${t('hasUnsavedEdits')}></span>` : nothing}
    <span class="size muted" title=${t('bytes', { count: size })}>${t.size(size)}</span>
    ${renderFormatPicker(shown, t)}
  `;
  const actions = html`
    ${button(t('open'), 'open')} ${button(t('find'), 'find')} ${button(t('goTo'), 'go-to')}
    ${button(t('command.toggle-edit'), 'toggle-edit', shown.hex.editable)}
    ${button(t('command.save'), 'save')}
  `;
  return html`
    <div class="bar toolbar" part="toolbar">
      ${document ? title : nothing}<span class="grow"></span>
      ${narrow ? nothing : actions} ${iconButton('more', t('moreActions'), menuOpener(content))}
    </div>
  `;
}

function renderFormatPicker(shown: LinkedViews, t: Translator): unknown {
  const { formats, activeFormat, format } = shown.struct;
  if (formats.length === 0) return nothing;
  const onChange = ({ target }: Event): void => shown.pickFormat((target as HTMLSelectElement).value);
  const chosen = formats.some(({ name }) => name === format) ? format : format && activeFormat?.name;
  return html`
    <select class="quiet" part="format-picker" aria-label=${t('format')} @change=${onChange}>
      <option value="" .selected=${live(!chosen)}>
        ${format ? t('detect') : (activeFormat?.label ?? t(shown.parsed ? 'noFormat' : 'detecting'))}
      </option>
      <optgroup label=${t('parseAs')}>
        ${formats.map(({ name, label }) => html`<option value=${name} .selected=${live(name === chosen)}>${label}</option>`)}
      </optgroup>
    </select>
  `;
}

/** The offset and the field are those under the pointer, or else at the cursor. */
export function renderStatus(content: BarContent): TemplateResult {
  const { t, commands, levels } = content;
  const { hex, struct, pointed, document } = levels.at(-1)!;
  const offset = pointed ?? hex.cursorOffset;
  const path = struct
    .fieldAt(offset)
    ?.path.filter(Boolean)
    .map((name) => visibleText(name.slice(0, 80)));
  const length = hex.selection?.length ?? 0;
  const encoding = hex.decoder
    ? hex.decoder.name || t('customDecoder')
    : (hex.encoding || 'ascii').toUpperCase();
  const mode = html`<button
    class="quiet"
    title=${t('command.toggle-insert')}
    @click=${() => commands.run('toggle-insert')}
  >
    ${t(hex.inserting ? 'insert.short' : 'overwrite.short')}
  </button>`;
  return html`
    <div class="bar status" part="statusbar" ?hidden=${!document}>
      <code title=${t('offsetInFile')}>${hex.offsetFormat === 'decimal' ? offset : hex0x(offset)}</code>
      <bdi class="cut">${path?.join(' › ')}</bdi>
      <span class="count muted">${length > 1 ? t('bytesSelected', { count: length }) : nothing}</span>
      <span class="grow"></span>
      <button
        class="quiet"
        title=${t('textEncoding')}
        aria-label=${t('textEncodingIs', { encoding })}
        @click=${menuOpener(content)}
      >
        ${encoding}
      </button>
      ${hex.editable ? mode : nothing}
    </div>
  `;
}
