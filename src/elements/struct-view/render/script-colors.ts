import type { ParseSession } from '../../../runtime/parse-session.js';
import { resolveColor } from '../../../ui/resolve-color.js';

/** What each key of `setDefaults` is without it. */
const THEME_COLORS = {
  collapse: 'var(--_muted)',
  offset: 'var(--_muted)',
  size: 'var(--_muted)',
  name: 'var(--_text)',
  value: 'var(--_byte-ascii)',
  description: 'var(--_muted)',
  'row-header': 'var(--_surface)',
  'row-odd': 'transparent',
  'row-even': 'transparent',
};

/** A script's colours as custom properties. Only what the browser computed from them goes into the style. */
export class ScriptColors {
  #colors?: ParseSession['colors'];
  #style = '';

  styleFor(colors: ParseSession['colors'] | undefined, within: Element): string {
    if (colors === this.#colors && this.#style) return this.#style;
    this.#colors = colors;
    const resolve = (value?: string): string | undefined => value && resolveColor(within, value);
    const declarations = Object.entries(THEME_COLORS).map(([key, themeColor]) => {
      const light = resolve(colors?.light[key]) || themeColor;
      const dark = resolve(colors?.dark[key] ?? colors?.light[key]) || themeColor;
      return `--_table-${key}:light-dark(${light},${dark})`;
    });
    return (this.#style = declarations.join(';'));
  }
}
