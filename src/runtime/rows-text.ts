import type { FieldStore } from './field-store.js';
import type { Field } from './field.js';

const HEADINGS = [
  'Offset',
  'Size',
  'Bit offset',
  'Bit size',
  'Section',
  'Name',
  'Value',
  'Description',
  'Warning',
];
/** A cell's start, or what a spreadsheet with another separator would take for one, before a formula's first sign. */
const FORMULA = /(^|[;,\t\r\n])(?=[\s"\0]*[=+\-@＝＋－＠])(?! ?-\d+(\.\d+)?(e[+-]?\d+)?($|[;,]))/g;

/** A quote in front makes a spreadsheet take a cell as text. Plain negative numbers stay numbers. */
const defused = (text: string): string => text.replace(/\0+$/, '').replace(FORMULA, "$1'");

/** A dump, a chart or an error has no value of its own, so its kind or its text stands in. */
function fieldOf(store: FieldStore, id: number): Field {
  const content = store.content(id);
  const field = store.field(id);
  if (content?.kind === 'error') return { ...field, name: 'Error', warning: content.error.message };
  if (content?.kind === 'text') return { ...field, value: content.text };
  return content && field.value === '' ? { ...field, value: `(${content.kind})` } : field;
}

/** RFC 4180, with a BOM so that Excel reads it as UTF-8. */
export function rowsToCsv(store: FieldStore, ids: Iterable<number>): string {
  const quoted = (text: string): string => `"${defused(text).replaceAll('"', '""')}"`;
  const lines = [HEADINGS.join()];
  for (const id of ids) {
    const { offset, size, bitOffset, bitSize, name, value, description, warning = '' } = fieldOf(store, id);
    const section = store
      .path(store.parent(id))
      .map((parent) => store.columns.name(parent))
      .join(' › ');
    lines.push(
      [offset, size, bitOffset, bitSize, ...[section, name, value, description, warning].map(quoted)].join(),
    );
  }
  return `\uFEFF${lines.join('\r\n')}\r\n`;
}

/** A line for each row, with tabs between its cells. Names are indented from `depth` on. */
export function rowsToTabs(store: FieldStore, ids: Iterable<number>, depth: number): string {
  const cell = (text: string): string =>
    defused(text.replace(/[\t\r\n]/g, ' '))
      .replace(/^"/, `'"`)
      .replaceAll('\0', '␀');
  return Array.from(ids, (id) => {
    const { offset, size, name, value, description } = fieldOf(store, id);
    const indent = '  '.repeat(store.depth(id) - depth);
    return [offset, size, indent + cell(name), cell(value), cell(description)].join('\t');
  }).join('\n');
}
