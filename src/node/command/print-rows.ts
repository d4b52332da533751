// Prints a tree while it is being parsed.
import { Flag, ROOT } from '../../runtime/field-batch.js';
import type { FieldStore } from '../../runtime/field-store.js';
import type { ParseSession } from '../../runtime/parse-session.js';
import { RECORDS_PER_BLOCK } from '../../runtime/protocol.js';
import { errorIn, plainRowJSON } from '../../runtime/rows-json.js';
import { CSV_HEADER, csvLine, shownField } from '../../runtime/rows-text.js';
import { columnsOf, painter, printable, Printer } from './output.js';

/** So many sections or blocks of records are opened in one request to the thread. */
const BATCH = 64;
const RECORDS_PER_BATCH = BATCH * RECORDS_PER_BLOCK;
const WIDEST_NAME = 40;

export type Style = 'tree' | 'json' | 'csv';

interface Layout {
  /** Before the rows of one section are entered. */
  siblings?(ids: readonly number[], level: number): void;
  /** `opens` says that its rows follow, and then `leave`. */
  enter(id: number, level: number, opens: boolean): string;
  leave?(id: number): string;
}

function treeLayout(store: FieldStore, size: number): Layout {
  const paint = painter();
  const [offsetWidth, sizeWidth] = [Math.max(4, size.toString(16).length), String(size).length];
  const nameWidths: number[] = [];
  return {
    siblings(ids, level) {
      nameWidths[level] = ids.reduce(
        (widest, id) => Math.max(widest, Math.min(WIDEST_NAME, columnsOf(printable(store.columns.name(id))))),
        0,
      );
    },
    enter(id, level) {
      const { offset, size, bitSize, name, value, description, warning } = shownField(store, id);
      const length = size === 0 && bitSize > 0 ? `${bitSize}b` : String(size);
      const label = printable(name);
      const padding = Math.max(0, (nameWidths[level] ?? 0) - columnsOf(label));
      const cells = [
        paint('dim', `${offset.toString(16).padStart(offsetWidth, '0')} ${length.padStart(sizeWidth)}`),
        '  '.repeat(level) + label + ' '.repeat(padding),
        paint('cyan', printable(value)),
        paint('dim', printable(description)),
        paint('red', warning ? `! ${printable(warning)}` : ''),
      ];
      return `${cells.filter(Boolean).join('  ').trimEnd()}\n`;
    },
  };
}

/** JSON leaves the controls above 0x7e and the marks of direction as they are. */
export const safeJSON = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[\x7f-\x9f\u200e\u200f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function jsonLayout(store: FieldStore): Layout {
  let separator = '';
  return {
    enter(id, _level, opens) {
      if (store.content(id)?.kind === 'error') return '';
      const text = separator + safeJSON(plainRowJSON(store, id));
      separator = opens ? '\n' : ',\n';
      return opens ? `${text.slice(0, -1)},"children":[` : text;
    },
    leave(id) {
      const error = errorIn(store, id);
      separator = ',\n';
      return error ? `],"error":${safeJSON(error)}}` : ']}';
    },
  };
}

const csvLayout = (store: FieldStore): Layout => ({
  enter: (id) => `${csvLine(store, id).split(/\r?\n/).map(printable).join('\n')}\r\n`,
});

/** Prints the rows under `root`, or that row itself with all under it, down to a number of levels. */
export async function printRows(
  session: ParseSession,
  root: number,
  style: Style,
  depth: number,
): Promise<void> {
  const { store } = session;
  const printer = new Printer();
  const layout =
    style === 'json'
      ? jsonLayout(store)
      : style === 'csv'
        ? csvLayout(store)
        : treeLayout(store, session.source.size);
  const deep = depth === Infinity;
  const waitFor = async (work: Promise<unknown>): Promise<void> => {
    await printer.flush();
    await work;
    if (session.readError) throw session.readError;
  };

  async function printAll(ids: readonly number[], level: number): Promise<void> {
    layout.siblings?.(ids, level);
    for (const [index, id] of ids.entries()) {
      const opens = level + 1 < depth && store.has(id, Flag.Section);
      if (opens && store.has(id, Flag.Pending)) {
        const fields = ids.slice(index, index + BATCH).filter((each) => store.has(each, Flag.Pending));
        await waitFor(session.perform(() => ({ type: 'sections', fields, deep })));
      }
      printer.print(layout.enter(id, level, opens));
      if (opens) await printChildren(id, level + 1);
      if (opens) printer.print(layout.leave?.(id) ?? '');
      if (printer.isFull) await printer.flush();
    }
  }

  async function printChildren(field: number, level: number): Promise<void> {
    const count = store.records(field)?.count;
    if (count === undefined) return printAll(store.children(field), level);
    const indexesFrom = (first: number): number[] =>
      Array.from({ length: Math.min(count - first, RECORDS_PER_BATCH) }, (_, i) => first + i);
    const parseFrom = (first: number): Promise<unknown> =>
      session.perform(() => {
        const blocks = indexesFrom(first)
          .filter((index) => index % RECORDS_PER_BLOCK === 0 && store.childAt(field, index) === undefined)
          .map((index) => index / RECORDS_PER_BLOCK);
        return blocks.length > 0 ? { type: 'records', field, blocks, deep } : undefined;
      });
    let parsing = parseFrom(0);
    for (let first = 0; first < count; first += RECORDS_PER_BATCH) {
      await waitFor(parsing);
      const indexes = indexesFrom(first);
      const ids = indexes.flatMap((index) => store.childAt(field, index) ?? []);
      // A limit has stopped the parse.
      if (ids.length < indexes.length) return printAll(ids, level);
      // The thread parses the next records while these are printed.
      parsing = parseFrom(first + RECORDS_PER_BATCH);
      await printAll(ids, level);
    }
  }

  const isWhole = root === ROOT;
  if (style === 'csv') printer.print(`${CSV_HEADER}\r\n`);
  if (style === 'json' && isWhole)
    printer.print(`{"format":${safeJSON(session.choice?.name ?? null)},"rows":[\n`);
  await printAll(isWhole ? store.children(ROOT) : [root], 0);
  if (style === 'json') {
    const end = { error: store.errors[0], logs: session.logs.map(({ message }) => message) };
    printer.print(isWhole ? `\n],${safeJSON(end).slice(1)}\n` : '\n');
  }
  await printer.flush();
}
