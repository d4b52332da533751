import { html, nothing, type TemplateResult } from 'lit';
import type { Snapshot } from '../../../state/view-state.js';
import type { Translator } from '../../../translations/translator.js';
import { PROBE_TEXT } from '../../../ui/scroller.js';

export interface FrameContent {
  t: Translator;
  lang: string;
  now: Snapshot;
  chunkSide: string;
  statusSide: string;
  /** What is shown in place of the bytes while there are none. */
  cover: unknown;
  notices: unknown;
  takeFocus(): void;
  onFocus(): void;
}

/** The template of a hex view. The rows, the marks and the bars are drawn into it, frame by frame. */
export function renderFrame(content: FrameContent): TemplateResult {
  const { t, chunkSide, statusSide } = content;
  const { editable, document } = content.now;
  return html`
    <div class="frame" part="frame" lang=${content.lang}>
      <div class="find-slot"></div>
      <div class="main chunks-${chunkSide}">
        <div class="scroller" tabindex="-1" @focus=${content.takeFocus}>
          <div class="track">
            <div class="viewport">
              <div class="header" part="header" aria-hidden="true"></div>
              <div class="body" part="bytes" aria-hidden="true">
                <div class="sheet">
                  <svg class="marks"></svg>
                  <div class="rows"></div>
                  <div class="one-line">0</div>
                </div>
              </div>
              <textarea
                data-commands="bytes"
                aria-label=${document?.name ? t('bytesOf', { name: document.name }) : t('bytesPane')}
                aria-roledescription=${t(editable ? 'hexEditor' : 'hexView')}
                aria-describedby="hint"
                ?readonly=${!editable}
                autocapitalize="off"
                autocomplete="off"
                autocorrect="off"
                spellcheck="false"
                @focus=${content.onFocus}
              ></textarea>
            </div>
          </div>
        </div>
        <div
          class="chunks"
          part="chunks"
          role="group"
          aria-label=${t('chunkList')}
          ?hidden=${!chunkSide}
        ></div>
        ${content.cover}
      </div>
      ${content.notices}
      <div class="bar status ${statusSide}" part="statusbar" ?hidden=${statusSide === 'none'}></div>
      <span class="probe" aria-hidden="true">${PROBE_TEXT}</span>
      <span class="unseen spoken" aria-live="polite" aria-atomic="true"></span>
      <span id="hint" hidden>${t('keysHint')} ${editable ? t('leaveHint') : nothing}</span>
    </div>
  `;
}
