import { html, nothing } from 'lit';
import type { Field } from '../../../runtime/field.js';
import type { Translator } from '../../../translations/translator.js';
import type { Descriptions } from './descriptions.js';
import { shownText } from './shown-text.js';

const WHOLE = { longest: 20_000, lines: true };

/** Whether a row that is drawn lacks the room for some of its text. */
export function isCutOff(row: Element, { description }: Field): boolean {
  const overflows = (cell: Element): boolean =>
    cell.scrollWidth > cell.clientWidth || cell.scrollHeight > cell.clientHeight + 2;
  if (description && !row.querySelector('.description')) return true;
  return [...row.querySelectorAll('.name .cut, .value .cut, .description')].some(overflows);
}

/** The chosen row's text under the table. The row itself keeps its height, so that no row moves under the pointer. */
export const renderFullText = (field: Field, descriptions: Descriptions, t: Translator): unknown => html`
  <div class="full-text" part="full-text" role="group" aria-label=${t('fullText')} tabindex="0">
    <bdi><b>${shownText(field.name, WHOLE)}</b></bdi> <bdi><code>${shownText(field.value, WHOLE)}</code></bdi>
    ${field.description ? html`<p class="muted"><bdi>${descriptions.render(field.description, true)}</bdi></p>` : nothing}
  </div>
`;
