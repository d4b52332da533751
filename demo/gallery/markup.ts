import type { ByteRange } from '../../src/hex-view.js';
import { OPTIONS, partsOf, type Values } from './options.js';

export const LOADER =
  '<script type="module" src="node_modules/binary-inspector/dist/cdn/hex-view.js"></script>';

const LONGEST_LINE = 80;

const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');

/** JSON reads best between single quotes. */
function attribute(name: string, value: string): string {
  const text = value.replaceAll('&', '&amp;');
  return text.includes('"') ? `${name}='${text.replaceAll("'", '&#39;')}'` : `${name}="${text}"`;
}

function elementFor(values: Values): string {
  const attributes = [
    'id="view"',
    ...partsOf(values, 'src').map((url) => attribute('src', url)),
    ...OPTIONS.filter(({ kind, name, initial }) => kind !== 'example' && values[name] !== initial).map(
      ({ kind, name }) => (kind === 'flag' ? name : attribute(name, values[name]!)),
    ),
  ];
  const line = `<hex-view ${attributes.join(' ')}>`;
  const fits = line.length <= LONGEST_LINE && !line.includes('\n');
  const start = fits ? line : `<hex-view\n${indent(attributes.join('\n'))}\n>`;
  const children = partsOf(values, 'children').join('\n');
  return `${start}${children && `\n${indent(children)}\n`}</hex-view>`;
}

/** A page's worth of HTML that gives the view. Options at their default are left out. */
export function markupFor(values: Values, selection: ByteRange | null): string {
  const styles = partsOf(values, 'style');
  const scripts = partsOf(values, 'script');
  // The cursor selects its own byte, and a selection places the cursor.
  const spans = selection !== null && selection.length > 1;
  if (spans) scripts.push(`view.selection = { offset: ${selection.offset}, length: ${selection.length} };`);
  const script = ["const view = document.querySelector('#view');", ...scripts].join('\n\n');
  return [
    LOADER,
    styles.length > 0 && `<style>\n${indent(styles.join('\n'))}\n</style>`,
    elementFor(spans ? { ...values, 'cursor-offset': '0' } : values),
    scripts.length > 0 && `<script type="module">\n${indent(script)}\n</script>`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
