import { html, type TemplateResult } from 'lit';

const PATHS = {
  alert: 'M8 2 14.5 13.5h-13zM8 6.5v3M8 11.5v.01',
  back: 'M13 8H3M7 4 3 8l4 4',
  forward: 'M3 8h10M9 4l4 4-4 4',
  folder: 'M1.5 3.5h4.5l1.5 1.5h7v8h-13z',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.5 10.5 14 14',
  target: 'M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM8 1v4.5M8 10.5V15M1 8h4.5M10.5 8H15',
  pencil: 'm2.5 13.5.7-3.200 8-8 2.5 2.5-8 8zM9.5 4 12 6.5',
  save: 'M2.5 2.5h9l2 2v9h-11zM5 2.5V6h5V2.5M5 13.5v-4h6v4',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6h7.5a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10.5 3 3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
  close: 'm4 4 8 8M12 4l-8 8',
  collapse: 'm5 2.5 3 3 3-3M5 13.5l3-3 3 3M3 8h10',
  expand: 'm5 5 3-3 3 3M5 11l3 3 3-3M3 8h10',
  down: 'm4 6 4 4 4-4',
  up: 'm4 10 4-4 4 4',
  left: 'm10 4-4 4 4 4',
  right: 'm6 4 4 4-4 4',
  file: 'M3.5 1.5h6l3 3v10h-9zM9.5 1.5v3h3',
  minus: 'M4 8h8',
  plus: 'M4 8h8M8 4v8',
  more: 'M3 7.5v1M8 7.5v1M13 7.5v1',
  reload: 'M13 8a5 5 0 1 1-1.7-3.8M12 1.5v3H9',
};

export type IconName = keyof typeof PATHS;

export const icon = (name: IconName): TemplateResult =>
  html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;

export const iconButton = (
  name: IconName,
  label: string,
  onClick: (event: Event) => unknown,
): TemplateResult =>
  html`<button type="button" class="quiet" title=${label} aria-label=${label} @click=${onClick}>
    ${icon(name)}
  </button>`;
