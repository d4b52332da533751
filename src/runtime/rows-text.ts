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
export function shownField(store: FieldStore, id: number): Field {
  const content = store.content(id);
  const field = store.field(id);
  if (content?.kind === 'error') return { ...field, name: 'Error', warning: content.error.message };
  if (content?.kind === 'text') return { ...field, value: content.text };
  return content && field.value === '' ? { ...field, value: `(${content.kind})` } : field;
}

/** With a BOM, so that Excel reads the file as UTF-8. */
export const CSV_HEADER = `\uFEFF${HEADINGS.join()}`;

export function csvLine(store: FieldStore, id: number): string {
  const quoted = (text: string): string => `"${defused(text).replaceAll('"', '""')}"`;
  const { offset, size, bitOffset, bitSize, name, value, description, warning = '' } = shownField(store, id);
  const section = store
    .path(store.parent(id))
    .map((parent) => store.columns.name(parent))
    .join(' › ');
  return [
    offset,
    size,
    bitOffset,
    bitSize,
    ...[section, name, value, description, warning].map(quoted),
  ].join();
}

/** As RFC 4180 has it. */
export const rowsToCsv = (store: FieldStore, ids: Iterable<number>): string =>
  `${[CSV_HEADER, ...Array.from(ids, (id) => csvLine(store, id))].join('\r\n')}\r\n`;

/** A line for each row, with tabs between its cells. Names are indented from `depth` on. */
export function rowsToTabs(store: FieldStore, ids: Iterable<number>, depth: number): string {
  const cell = (text: string): string =>
    defused(text.replace(/[\t\r\n]/g, ' '))
      .replace(/^"/, `'"`)
      .replaceAll('\0', '␀');
  return Array.from(ids, (id) => {
    const { offset, size, name, value, description } = shownField(store, id);
    const indent = '  '.repeat(store.depth(id) - depth);
    return [offset, size, indent + cell(name), cell(value), cell(description)].join('\t');
  }).join('\n');
}
