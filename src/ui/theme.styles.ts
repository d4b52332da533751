import { css, unsafeCSS } from 'lit';

export type Theme = 'auto' | 'light' | 'dark' | 'terminal' | 'sunset';

/** Each is the public `--bi-<name>`, which the styles read as `--_<name>`. The values are light, dark, terminal, sunset. */
const PALETTE = {
  background: '#fff #14171c #050b06 #251423',
  surface: '#f5f6f8 #1c2027 #0b160d #311a2e',
  border: '#d8dce2 #323842 #1f4025 #55324d',
  text: '#1c2128 #dde3ea #8dfca9 #ffe8d9',
  muted: '#545d68 #a3adb9 #63c47e #d4abb6',
  accent: '#0a5ac7 #79b8ff #c6ff7a #ffab7a',
  selection: '#e0ecfe #182e4d #10401f #552a47',
  error: '#b81c29 #ff9494 #ff9f8c #ff9ca6',
  warning: '#7d5200 #ecc06c #f0e068 #ffd479',
  modified: '#d1242f #ff7b72 #ff9f8c #7fe0d0',
  match: '#f5b800 #e8b530 #f0e068 #ffd479',
  'byte-zero': '#636b76 #8f99a6 #5cb876 #c5a0b2',
  'byte-ascii': '#064e9c #96d0ff #dcffb8 #ffc27d',
  'byte-control': '#7a4100 #eec68e #6fe3d6 #e6aefc',
  'byte-high': '#1c2128 #dde3ea #8dfca9 #ffe8d9',
};
const TINTS = ['#3d8bfd', '#f08c1a', '#21b573', '#b065f0', '#ec5a8d', '#14b3c7'];

function declarations(pick: (values: string[]) => string | undefined): ReturnType<typeof unsafeCSS> {
  const entries = Object.entries(PALETTE).map(([name, values]) => [name, pick(values.split(' '))]);
  return unsafeCSS(entries.map(([name, value]) => `--_${name}:var(--bi-${name},${value});`).join(''));
}

export const TINT_COUNT = TINTS.length;

export const themeStyles = css`
  :host {
    ${declarations(([light, dark]) => `light-dark(${light},${dark})`)}
    ${unsafeCSS(TINTS.map((tint, i) => `--_tint-${i}:var(--bi-tint-${i + 1},${tint});`).join(''))}
    --_mono: var(--bi-font-mono, ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace);
    --_bar-height: max(29px, 2.2em);
    color-scheme: light dark;
  }
  :host([theme='light' i]) {
    color-scheme: light;
  }
  :host([theme='dark' i]) {
    color-scheme: dark;
  }
  :host([theme='terminal' i]) {
    ${declarations((values) => values[2])}
    color-scheme: dark;
  }
  :host([theme='sunset' i]) {
    ${declarations((values) => values[3])}
    color-scheme: dark;
  }
`;
