import { next, position } from '../common/fields.js';
import { at } from '../common/peek.js';
import { once } from '../common/tables.js';
import {
  leb,
  lengthBefore,
  readDefinedType,
  readExternalType,
  readGroupSize,
  readKind,
  readName,
} from './values.js';

export interface Section {
  id: number;
  offset: number;
  /** Where the content starts, after the size and the name of a custom section. */
  content: number;
  /** As declared: it may lie past the end of the file. */
  end: number;
  customName?: string;
}

/** What one section needs to know of the others. Each is read when it is first asked about. */
export interface Module {
  type(index: number): string;
  /** Imports come first in the numbering of each kind. */
  importCount(kind: string): number;
  /** Of a function that the module defines, counted from the first of these. */
  signature(index: number): string;
  functionName(index: number): string;
}

/** Reads as far as the data is sound. The section concerned says what is wrong when it is shown. */
export function asFarAsSound(look: () => void): void {
  try {
    look();
  } catch (thrown) {
    if (typeof thrown !== 'string' && (thrown as { name: string }).name !== 'RangeError') throw thrown;
  }
}

export function readSection(): Section {
  const offset = position();
  const [id, size] = [next(1), leb()];
  const section: Section = { id, offset, content: position(), end: position() + size };
  if (id === 0) {
    asFarAsSound(() => {
      section.customName = readName(section.end);
      section.content = position();
    });
  }
  return section;
}

function forEachItem(end: number, readItem: (end: number) => void): void {
  for (let left = lengthBefore(end); left > 0 && position() < end; left--) readItem(end);
}

export function moduleOf(sections: Section[]): Module {
  function scan(section: Section | undefined, look: (end: number) => void): void {
    if (section) asFarAsSound(() => at(section.content, () => look(Math.min(section.end, getFileSize()))));
  }
  function itemsOf<T>(id: number, readItems: (end: number) => T[]): () => T[] {
    return once(() => {
      const items: T[] = [];
      scan(
        sections.find((section) => section.id === id),
        (end) => forEachItem(end, () => readItems(end).forEach((item) => items.push(item))),
      );
      return items;
    });
  }

  const types = itemsOf(1, (end) => Array.from({ length: readGroupSize(end) }, () => readDefinedType(end)));
  const imports = itemsOf(2, (end) => {
    const [name, kind] = [`${readName(end)}.${readName(end)}`, readKind()];
    readExternalType(kind);
    return [{ name, kind }];
  });
  const functionTypes = itemsOf(3, () => [leb()]);
  const exported = itemsOf(7, (end) => [{ name: readName(end), kind: readKind(), index: leb() }]);

  const importCounts = once(() => {
    const counts: Record<string, number> = {};
    for (const { kind } of imports()) counts[kind] = (counts[kind] ?? 0) + 1;
    return counts;
  });
  const functionNames = once(() => {
    const names = new Map(
      imports()
        .filter(({ kind }) => kind === 'func')
        .map(({ name }, index) => [index, name]),
    );
    for (const { name, kind, index } of exported()) if (kind === 'func') names.set(index, name);
    scan(
      sections.find(({ customName }) => customName === 'name'),
      (end) => {
        while (position() < end) {
          const [id, size] = [next(1), lengthBefore(end)];
          if (id === 1) return forEachItem(position() + size, () => names.set(leb(), readName(end)));
          skip(size);
        }
      },
    );
    return names;
  });

  const type = (index: number): string => types()[index] ?? `type ${index}`;
  return {
    type,
    importCount: (kind) => importCounts()[kind] ?? 0,
    signature: (index) => (index < functionTypes().length ? type(functionTypes()[index]!) : ''),
    functionName: (index) => functionNames().get(index) ?? `func ${index}`,
  };
}
