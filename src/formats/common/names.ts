import { next } from './fields.js';

export type Names = Record<number, string>;

/** Numbers names as a C enum does: `'A B 8:C D'` is 0, 1, 8 and 9. */
export function enumOf(list: string, prefix = ''): Names {
  const names: Names = {};
  let value = 0;
  for (const word of list.trim().split(/\s+/)) {
    const colon = word.indexOf(':');
    if (colon > 0) value = Number(word.slice(0, colon));
    names[value++] = prefix + word.slice(colon + 1);
  }
  return names;
}

/** The masks for `flags`, from a list like that of `enumOf` that numbers the bits. */
export function bitsOf(list: string): Record<string, number> {
  return Object.fromEntries(Object.entries(enumOf(list)).map(([bit, name]) => [name, 2 ** Number(bit)]));
}

export function hexOf(value: number | bigint): string {
  return `${value < 0 ? '-' : ''}0x${convertToHexString(value < 0 ? -value : value, 1)}`;
}

export const nameOf = (names: Names, value: number): string => names[value] ?? hexOf(value);

export const namesOfBits = (masks: Record<string, number>, value: number): string[] =>
  Object.keys(masks).filter((name) => value & masks[name]!);

/** As `named`, for codes that specifications write in hex once they are large. */
export function coded(name: string, size: number, names: Names, description?: string): number {
  const value = next(size);
  addRow(
    name,
    value < 256 ? getEnumValue(names) : `${names[value] ?? 'Unknown'} (${hexOf(value)})`,
    description,
  );
  return value;
}

/** Shows an address, and gives it as text: a number cannot hold all of 64 bits. */
export function address(name: string, size: number, description?: string): string {
  read(size);
  addRow(name, getHex0xValue(), description);
  return hexOf(getBigIntValue());
}
