import { html, type TemplateResult } from 'lit';

const PATHS = {
  alert: 'M8 2 14.5 13.5h-13zM8 6.5v3M8 11.5v.01',
  forward: 'M3 8h10M9 4l4 4-4 4',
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

type IconName = keyof typeof PATHS;

/** Takes the path of a line drawing, 16 units square. */
export const drawIcon = (path: string): TemplateResult =>
  html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${path} /></svg>`;

export const icon = (name: IconName): TemplateResult => drawIcon(PATHS[name]);

export const iconButton = (
  name: IconName,
  label: string,
  onClick: (event: Event) => unknown,
): TemplateResult =>
  html`<button type="button" class="quiet" title=${label} aria-label=${label} @click=${onClick}>
    ${icon(name)}
  </button>`;
