import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { describeBinding } from '../../keyboard/keymap.js';
import { countOf, formatSize, hex0x } from '../../text/numbers.js';
import { visibleText } from '../../text/visible-text.js';
import { iconButton } from '../shared/icons.js';
import type { Shell } from './shell.js';

function openMenu(shell: Shell, name: 'showMainMenu' | 'showEncodingMenu') {
  return ({ currentTarget }: Event): void =>
    shell.track(import('./menus.js').then((menus) => menus[name](shell, currentTarget as Element)));
}

export function renderToolbar(shell: Shell): TemplateResult {
  const { host } = shell;
  const { all: levels, shown } = shell.levels;
  const { narrow } = shell.split;
  const { source, hex } = shown;
  const outer = levels.length === 1;
  const button = (label: string, command: string, disabled = !source, pressed?: boolean): TemplateResult => {
    const binding = shell.bindingOf(command);
    return html`<button
      class="quiet"
      part="${command}-button"
      title=${binding ? `${label} (${describeBinding(binding)})` : label}
      aria-pressed=${pressed ?? nothing}
      ?disabled=${disabled}
      @click=${() => host.runCommand(command)}
    >
      ${label}
    </button>`;
  };
  const names = levels.map((level) => visibleText(level.source?.name ?? 'Untitled'));
  const title = html`
    ${outer ? nothing : iconButton('left', `Back to ${names.at(-2)}`, () => host.runCommand('back'))}
    <span class="title cut" title=${names.join(' › ')}>
      ${outer || narrow ? nothing : html`<bdi class="muted">${names.at(-2)} › </bdi>`}<bdi
        ><b>${names.at(-1)}</b></bdi
      >
    </span>
    ${hex.modified ? html`<span class="dot" role="img" title="Has unsaved edits" aria-label="Has unsaved edits"></span>` : nothing}
    <span class="size muted" title=${countOf(hex.activeSource?.size ?? 0, 'byte')}
      >${formatSize((hex.activeSource ?? source)?.size ?? 0)}</span
    >
    ${renderFormatPicker(shell)}
  `;
  const actions = html`
    ${button('Open', 'open', false)} ${button('Find', 'find')} ${button('Go to', 'go-to')}
    ${button('Edit', 'toggle-edit', !source || !outer, host.editable && outer)} ${button('Save', 'save')}
  `;
  return html`
    <div class="bar toolbar" part="toolbar">
      ${source ? title : nothing}<span class="grow"></span>
      ${narrow ? nothing : actions} ${iconButton('more', 'More actions', openMenu(shell, 'showMainMenu'))}
    </div>
  `;
}

function renderFormatPicker({ host, levels: { shown } }: Shell): unknown {
  const { formats, activeFormat, format } = shown.struct;
  if (formats.length === 0) return nothing;
  const onChange = ({ target }: Event): void => {
    shown.pickedFormat = (target as HTMLSelectElement).value;
    host.requestUpdate();
  };
  const chosen = formats.some(({ name }) => name === format) ? format : format && activeFormat?.name;
  return html`
    <select class="quiet" part="format-picker" aria-label="Format" @change=${onChange}>
      <option value="" .selected=${live(!chosen)}>
        ${format ? 'Detect' : (activeFormat?.label ?? (shown.parsed ? 'No format' : 'Detecting…'))}
      </option>
      <optgroup label="Parse as">
        ${formats.map(({ name, label }) => html`<option value=${name} .selected=${live(name === chosen)}>${label}</option>`)}
      </optgroup>
    </select>
  `;
}

/** The offset and the field are those under the pointer, or else at the cursor. */
export function renderStatus(shell: Shell): TemplateResult {
  const { hex, struct, pointed, source } = shell.levels.shown;
  const offset = pointed ?? hex.cursorOffset;
  const path = struct
    .fieldAt(offset)
    ?.path.filter(Boolean)
    .map((name) => visibleText(name.slice(0, 80)));
  const length = hex.selection?.length ?? 0;
  const encoding = hex.decoder ? hex.decoder.name || 'Custom' : (hex.encoding || 'ascii').toUpperCase();
  return html`
    <div class="bar status" part="statusbar" ?hidden=${!source}>
      <code title="Offset in the file">${hex.offsetFormat === 'decimal' ? offset : hex0x(offset)}</code>
      <bdi class="cut">${path?.join(' › ')}</bdi>
      <span class="count muted">${length > 1 ? `${countOf(length, 'byte')} selected` : nothing}</span>
      <span class="grow"></span>
      <button
        class="quiet"
        title="Text encoding"
        aria-label="Text encoding: ${encoding}"
        @click=${openMenu(shell, 'showEncodingMenu')}
      >
        ${encoding}
      </button>
      ${
        hex.editable
          ? html`<button
              class="quiet"
              title="Insert or overwrite"
              @click=${() => shell.host.runCommand('toggle-insert')}
            >
              ${hex.inserting ? 'INS' : 'OVR'}
            </button>`
          : nothing
      }
    </div>
  `;
}
