import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../../ui/icons.js';
import type { Point } from '../../../ui/menu.js';
import type { FileOpenEvent, OptionsChangeEvent, ParserLoadEvent } from '../../shared/parse-events.js';
import type { SourceOpener } from '../../shared/source-opener.js';
import type { Dock } from '../dock/dock.js';
import type { RunningPanels } from '../dock/running-panels.js';
import { renderStatus, renderToolbar, renderViewBar, type BarContent } from './bars.js';
import type { Split } from './split.js';
import type { ViewOptions } from './view-options.js';

export interface FrameContent extends BarContent {
  lang: string;
  options: ViewOptions;
  opener: SourceOpener;
  split: Split;
  dock: Dock;
  running: RunningPanels;
  notices: unknown;
  /** True while a file is dragged over the inspector. */
  dropping: boolean;
  showEncodingMenu(at: Point): void;
  onReadError: EventListenerObject;
  onFileOpen(event: FileOpenEvent): void;
  onParserLoad(event: ParserLoadEvent): void;
  onOptionsChange(event: OptionsChangeEvent): void;
}

/** For a request of a table that the inspector serves, and the page need not hear. */
const takingOver =
  <Request extends Event>(serve: (event: Request) => void) =>
  (event: Request): void => {
    event.preventDefault();
    event.stopPropagation();
    serve(event);
  };

export function renderFrame(content: FrameContent): TemplateResult {
  const { t, commands, levels, opener, split, running } = content;
  const open = opener.document !== undefined;
  const showsNoStructure = levels.at(-1)!.unknown && !split.narrow && !split.beside;
  const dock = content.dock.render(
    running.renderPanel(),
    showsNoStructure ? 'under-message' : split.dockPlace,
  );
  const invitation = html`
    ${icon('file')}<strong>${t('invitation')}</strong>
    <button class="primary" @click=${() => commands.run('open')}>${t('openFile')}</button>
    <p>${t('dropHint')}</p>
  `;
  const dropTarget = html`<div class="state drop">
    ${icon('file')}<strong>${t('dropToOpen')}</strong>${open ? html`<p>${t('dropParserHint')}</p>` : nothing}
  </div>`;
  return html`
    <div class="frame" part="frame" lang=${content.lang}>
      ${renderToolbar(content, split.narrow)} ${open ? split.renderTabs() : nothing}
      <div class="main">
        <div
          class="panes"
          ?hidden=${!open}
          @file-open=${takingOver(content.onFileOpen)}
          @parser-load=${takingOver(content.onParserLoad)}
          @options-change=${takingOver(content.onOptionsChange)}
          @source-error=${content.onReadError}
        >
          ${split.renderPanes(levels, renderViewBar(content, content.options), running.renderStrips(), dock)}
        </div>
        ${opener.render(t, invitation)} ${content.dropping ? dropTarget : nothing}
      </div>
      ${content.notices}
      ${renderStatus({ ...content, showMenu: content.showEncodingMenu }, split.beside?.focused)}
    </div>
  `;
}
