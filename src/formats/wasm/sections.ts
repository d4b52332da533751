import { section } from '../common/damage.js';
import { byteCount, counted, next, opaque, position, uint } from '../common/fields.js';
import { enumOf } from '../common/names.js';
import { numberAt } from '../common/peek.js';
import { addRowSince } from '../common/tables.js';
import { readExpression, showInstructions } from './instructions.js';
import { asFarAsSound, type Module } from './module.js';
import {
  leb,
  lengthBefore,
  readDefinedType,
  readExternalType,
  readGroupSize,
  readKind,
  readLimits,
  readList,
  readMutableType,
  readName,
  readTableType,
  readValueType,
  shown,
} from './values.js';

const MOST_ITEMS = 500_000;
const NAME_TABLES = enumOf(
  'Module Functions Locals Labels Types Tables Memories Globals Elements Data Fields Tags',
);

type ShowItem = (index: number, end: number) => void;

function showVector(end: number, showItem: ShowItem): void {
  const count = shown('Count', leb);
  for (let index = 0; index < count; index++) {
    if (position() >= end) throw `There is room for ${index} of ${counted(count, 'entry', 'entries')}`;
    if (index === MOST_ITEMS) return opaque('Not listed', end - position(), `Past ${MOST_ITEMS} entries`);
    showItem(index, end);
  }
}

const withFields =
  (parse: (index: number, end: number) => RowSummary): ShowItem =>
  (index, end) =>
    readRowWithDetails(`[${index}]`, () => parse(index, end));

function showElement(module: Module, index: number, end: number): RowSummary {
  const bits = shown('Flags', leb);
  if (bits > 7) throw `There is no kind of element segment ${bits}`;
  const table = (bits & 3) === 2 ? shown('Table', leb) : 0;
  let place = bits & 2 ? 'Declared' : 'Passive';
  if (!(bits & 1)) place = `Table ${table} at ${shown('Offset', () => readExpression(end))}`;
  if (bits & 3) shown<string | number>('Type', bits & 4 ? readValueType : () => next(1));
  const readItem = (): string => (bits & 4 ? readExpression(end) : module.functionName(leb()));
  return {
    name: `elem ${index}`,
    value: shown('Elements', () => readList(end, readItem)),
    description: place,
  };
}

function showData(index: number, end: number): RowSummary {
  const mode = shown('Mode', leb, (value) => (value === 1 ? 'Passive' : 'Active'));
  if (mode > 2) throw `There is no kind of data segment ${mode}`;
  const memory = mode === 2 ? shown('Memory', leb) : 0;
  const description =
    mode === 1 ? 'Passive' : `Memory ${memory} at ${shown('Offset', () => readExpression(end))}`;
  const size = shown('Size', () => lengthBefore(end));
  opaque('Bytes', size);
  return { name: `data ${index}`, value: byteCount(size), description };
}

function showFunction(module: Module, index: number, sectionEnd: number): void {
  const start = position();
  const size = leb();
  const end = Math.min(position() + size, sectionEnd);
  const isCut = position() + size > end;
  setOffset(Math.max(end, position()));
  addRowSince(start, module.functionName(module.importCount('func') + index), module.signature(index));
  if (isCut) warn(`Its ${size} bytes run past the end of the section`);
  section(() => {
    shown('Size', leb);
    shown('Locals', () => readList(end, () => `${leb()} × ${readValueType()}`) || 'None');
    showInstructions(end, (callee) => module.functionName(callee));
  });
}

/** How to show an item of each section that is a vector, by the section's ID. */
function itemsOf(module: Module): Record<number, ShowItem> {
  const nameOf = (kind: string, index: number): string => `${kind} ${module.importCount(kind) + index}`;
  const typeOf = (type: string | number): string => (typeof type === 'number' ? module.type(type) : type);
  let typeCount = 0;
  return {
    1(_, end) {
      const start = position();
      const count = readGroupSize(end);
      if (position() > start) addRowSince(start, 'Recursion group', counted(count, 'type'));
      for (let i = 0; i < count; i++) shown(`type ${typeCount++}`, () => readDefinedType(end));
    },
    2: withFields((_, end) => {
      const name = `${shown('Module', () => readName(end))}.${shown('Name', () => readName(end))}`;
      const kind = shown('Kind', readKind);
      return { name, value: typeOf(shown('Type', () => readExternalType(kind))), description: kind };
    }),
    3: (index) => shown(nameOf('func', index), leb, typeOf),
    4: (index, end) =>
      shown(nameOf('table', index), () => {
        if (numberAt(position(), 1) !== 0x40) return readTableType();
        skip(2);
        return `${readTableType()} = ${readExpression(end)}`;
      }),
    5: (index) => shown(nameOf('memory', index), () => readLimits('pages')),
    6: (index, end) => shown(nameOf('global', index), () => `${readMutableType()} = ${readExpression(end)}`),
    7: withFields((_, end) => ({
      name: shown('Name', () => readName(end)),
      value: `${shown('Kind', readKind)} ${shown('Index', leb)}`,
    })),
    9: withFields((index, end) => showElement(module, index, end)),
    10: (index, end) => showFunction(module, index, end),
    11: withFields(showData),
    13: (index) => shown(nameOf('tag', index), () => typeOf(readExternalType('tag'))),
  };
}

export function showContent(module: Module, id: number, end: number): void {
  const showItem = itemsOf(module)[id];
  if (showItem) showVector(end, showItem);
  else if (id === 8) shown('Function', leb, (index) => module.functionName(index));
  else if (id === 12) shown('Count', leb);
  else opaque('Data', end - position());
}

/** Adds a row for an item that is a name and a value. */
const pair =
  (readPair: (end: number) => [name: string, value: string]): ShowItem =>
  (_, end) =>
    addRowSince(position(), ...readPair(end));

function isFlatNameTable(end: number): boolean {
  let isFlat = false;
  asFarAsSound(() => {
    readList(end, () => `${leb()} ${readName(end)}`);
    isFlat = position() === end;
  });
  return isFlat;
}

function showNames(end: number): void {
  while (position() < end) {
    const start = position();
    const [id, size] = [next(1), lengthBefore(end)];
    const tableEnd = position() + size;
    // Older tools gave the names of tags the ID that those of fields now have.
    const table = id === 10 && isFlatNameTable(tableEnd) ? 'Tags' : NAME_TABLES[id];
    setOffset(tableEnd);
    addRowSince(start, table ?? `Table ${id}`, byteCount(size));
    section(() => {
      uint('ID', 1);
      shown('Size', leb);
      const readInner = (): string => readList(tableEnd, () => `${leb()}: ${readName(tableEnd)}`);
      const isNested = table === 'Locals' || table === 'Labels' || table === 'Fields';
      if (id === 0) shown('Name', () => readName(tableEnd));
      else if (!table) opaque('Data', size);
      else
        showVector(
          tableEnd,
          pair(() => [`[${leb()}]`, isNested ? readInner() : readName(tableEnd)]),
        );
    });
  }
}

export function showCustomContent(name: string, end: number): void {
  const readProducer = (): string => `${readName(end)} ${readName(end)}`.trim();
  if (name === 'name') showNames(end);
  else if (name === 'producers')
    showVector(
      end,
      pair(() => [readName(end), readList(end, readProducer)]),
    );
  else if (name === 'sourceMappingURL' || name === 'external_debug_info') shown('URL', () => readName(end));
  else if (name === 'target_features') {
    showVector(
      end,
      pair(() => {
        const use = next(1) === 0x2d ? 'Not allowed' : 'Used';
        return [readName(end), use];
      }),
    );
  } else opaque('Data', end - position());
}
