import { hex, int, named, position, uint, withoutPadding } from '../common/fields.js';
import { hexOf, nameOf } from '../common/names.js';
import type { Part } from '../common/parts.js';
import { at, numberAt } from '../common/peek.js';
import { pointInto } from '../common/pointers.js';
import { showStrings, stringIn } from '../common/string-tables.js';
import { fitting, once } from '../common/tables.js';
import type { Pe } from './image.js';
import { STORAGE_CLASSES } from './names.js';

const SPECIAL_SECTIONS: Record<number, string> = { 0: 'undefined', [-1]: 'absolute', [-2]: 'debug' };

/** The COFF symbols that MinGW and Go leave in an image. */
export function symbolRegions({ symbols, strings, sections }: Pe): Part[] {
  // A symbol says how many of the entries after it are its own, so they can only be told apart from the start.
  const isAuxiliary = once(() => {
    const counts = at(symbols.offset, () => {
      read(fitting(symbols.offset, Math.min(2 ** 21, symbols.size / 18), 18) * 18);
      return getData(1, 17, 'u', 17);
    });
    let left = 0;
    return counts.map((count) => {
      const follows = left > 0;
      left = follows ? left - 1 : count;
      return follows;
    });
  });

  function parse(index: number): RowSummary {
    if (isAuxiliary()[index]) return { name: 'Auxiliary entry' };
    const start = position();
    const nameOffset = numberAt(start, 4) === 0 ? numberAt(start + 4, 4) : 0;
    const long = nameOffset > 0 && stringIn(strings, nameOffset);
    const pointToContent = (): void =>
      pointInto(sections[numberAt(start + 12, 2) - 1], numberAt(start + 8, 4));
    pointToContent();
    read(8);
    const name = long || withoutPadding(getText());
    addRow('Name', name);
    if (long) pointInto(strings, nameOffset);
    const value = hexOf(hex('Value', 4));
    pointToContent();
    const home = int('Section', 2);
    hex('Type', 2);
    const storage = nameOf(STORAGE_CLASSES, named('Storage class', 1, STORAGE_CLASSES));
    uint('Auxiliary entries', 1);
    return {
      name,
      value,
      description: `${storage}, ${SPECIAL_SECTIONS[home] ?? sections[home - 1]?.name ?? home}`,
    };
  }

  function parseStrings(end: number): void {
    uint('Size', 4);
    showStrings(end, strings.offset);
  }
  return [
    { name: 'Symbols', ...symbols, records: { size: 18, parse } },
    { name: 'Strings', ...strings, parse: parseStrings },
  ];
}
