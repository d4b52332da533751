import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { CommandSet } from '../../../state/commands.js';
import { visibleText } from '../../../text/visible-text.js';
import type { Translator } from '../../../translations/translator.js';
import { drawIcon, iconButton } from '../../../ui/icons.js';
import { describeKeys } from '../../../ui/key-names.js';
import { below, type Point } from '../../../ui/menu.js';
import type { Pickable } from '../../../ui/pick-dialog.js';
import type { HexView } from '../../hex-view/hex-view.js';
import type { LinkedViews } from '../files/linked-views.js';
import { COMMAND_ICONS } from './command-icons.js';
import { listFormats } from './format-list.js';
import { renderViewOptions, type ViewOptions } from './view-options.js';

export interface BarContent {
  t: Translator;
  commands: CommandSet;
  /** The outer file first, and the one that is shown last. */
  levels: readonly LinkedViews[];
  /** Leaves embedded files until that many are open. */
  leaveTo(depth: number): void;
  showMenu(at: Point): void;
}

const menuOpener =
  ({ showMenu }: BarContent) =>
  ({ currentTarget }: Event): void =>
    showMenu(below(currentTarget as Element));

function commandButton(
  { t, commands }: BarContent,
  id: keyof typeof COMMAND_ICONS,
  { text, pressed }: { text?: string; pressed?: boolean } = {},
): TemplateResult {
  const { label, keys, enabled, reason } = commands.info(id)!;
  const name = text ?? label;
  return html`<button
    class="quiet"
    part="${id}-button"
    title=${reason ?? (keys[0] ? `${name} (${describeKeys(t, keys[0])})` : name)}
    aria-label=${text ? nothing : label}
    aria-pressed=${pressed ?? nothing}
    ?disabled=${!enabled}
    @click=${() => commands.run(id)}
  >
    ${drawIcon(COMMAND_ICONS[id])}${text ? html`<span>${text}</span>` : nothing}
  </button>`;
}

/** The name of the file, after those of the files that it lies in. */
function renderTitle({ t, levels, leaveTo }: BarContent): TemplateResult {
  const names = levels.map((level) => visibleText(level.document?.name ?? t('untitled')));
  const outer = names.slice(0, -1);
  const crumb = (name: string, depth: number): TemplateResult =>
    html`<button class="quiet" title=${name} @click=${() => leaveTo(depth)}>
        <bdi class="cut">${name}</bdi>
      </button>
      <span class="muted" aria-hidden="true">›</span> `;
  return html`
    ${outer.length > 0 ? iconButton('left', t('backTo', { name: outer.at(-1)! }), () => leaveTo(outer.length - 1)) : nothing}
    <span class="title cut" title=${names.join(' › ')}>
      ${outer.map(crumb)}<bdi class="cut"><b>${names.at(-1)}</b></bdi>
    </span>
  `;
}

export function renderToolbar(content: BarContent, narrow: boolean): TemplateResult {
  const { t, levels } = content;
  const shown = levels.at(-1)!;
  const { document, hex } = shown;
  const { size = 0, growth = 0 } = document ?? {};
  const title = html`
    ${renderTitle(content)}
    ${document?.edits.modified ? html`<span class="dot" role="img" title=${t('hasUnsavedEdits')} aria-label=${t('hasUnsavedEdits')}></span>` : nothing}
    <span class="size muted" title=${t('bytes', { count: size })}>${t.size(size)}</span>
    ${growth ? html`<span class="growth" title=${t('sizeSinceSaved')}>${growth < 0 ? '−' : '+'}${t('bytes', { count: Math.abs(growth) })}</span>` : nothing}
    ${renderFormatPicker(shown, content)}
  `;
  const actions = [
    commandButton(content, 'open', { text: t('open') }),
    commandButton(content, 'find', { text: t('find') }),
    commandButton(content, 'go-to', { text: t('goTo') }),
    html`<hr aria-hidden="true" />`,
    hex.editable ? [commandButton(content, 'undo'), commandButton(content, 'redo')] : nothing,
    commandButton(content, 'toggle-edit', {
      text: t('command.toggle-edit'),
      pressed: hex.editable,
    }),
    commandButton(content, 'save', { text: t('command.save') }),
  ];
  return html`
    <div class="bar toolbar" part="toolbar">
      ${document ? title : nothing}<span class="grow"></span>
      ${narrow ? nothing : actions} ${iconButton('more', t('moreActions'), menuOpener(content))}
    </div>
  `;
}

/** Above the bytes, and as high as the bar above the table. */
export const renderViewBar = (content: BarContent, options: ViewOptions): TemplateResult => html`
  <div class="bar view-options" part="view-options">
    ${commandButton(content, 'go-back')} ${commandButton(content, 'go-forward')}
    <span class="grow"></span>
    ${renderViewOptions(content.t, options, content.levels.at(-1)!.notation)}
    ${commandButton(content, 'view-options')}
  </div>
`;

function renderFormatPicker(shown: LinkedViews, content: BarContent): unknown {
  const { t } = content;
  const { formats, activeFormat, format } = shown.struct;
  if (formats.length === 0) return nothing;
  const onChange = ({ target }: Event): void => shown.pickFormat((target as HTMLSelectElement).value);
  const chosen = formats.some(({ name }) => name === format) ? format : format && activeFormat?.name;
  const entries = listFormats(t, formats);
  const groups = [...new Set(entries.map(({ group }) => group))];
  const option = ({ id, label }: Pickable): TemplateResult =>
    html`<option value=${id} .selected=${live(id === chosen)}>${label}</option>`;
  return html`
    <select class="quiet" part="format-picker" aria-label=${t('format')} @change=${onChange}>
      <option value="" .selected=${live(!chosen)}>
        ${format ? t('detect') : (activeFormat?.label ?? t(shown.parsed ? 'noFormat' : 'format'))}
      </option>
      ${groups.map((group) => html`<optgroup label=${group}>${entries.filter((entry) => entry.group === group).map(option)}</optgroup>`)}
    </select>
    ${commandButton(content, 'choose-format')}
  `;
}

/** The offset and the field are those under the pointer, or else at the cursor. `beside` is a second view that has the focus. */
export function renderStatus(content: BarContent, beside?: HexView): TemplateResult {
  const { t, commands, levels } = content;
  const { hex: own, struct, pointed, document, notation } = levels.at(-1)!;
  const hex = (pointed === undefined && beside) || own;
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
      <code title=${t('offsetInFile')}>${notation.padded(offset)}</code>
      <bdi class="cut"
        >${hex === own ? path?.join(' › ') : visibleText(hex.activeSource?.name ?? t('otherFile'))}</bdi
      >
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
