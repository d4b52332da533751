import { position } from './fields.js';

export interface Span {
  offset: number;
  size: number;
}

/** A span that is loaded at an address. That is a BigInt, since a number cannot hold all of 64 bits. */
export interface Mapping extends Span {
  address: bigint;
}

/** How many of `count` records lie inside the file. */
export function fitting(offset: number, count: number, size: number): number {
  return Math.max(0, Math.min(count, Math.floor((getFileSize() - offset) / size)));
}

/** Where an address is in the file, or -1, which `pointTo` leaves out. */
export function offsetOfAddress(mappings: Mapping[], address: bigint): number {
  const home = mappings.find((each) => address >= each.address && address - each.address < each.size);
  return home ? home.offset + Number(address - home.address) : -1;
}

/** Adds a row from `start` to the cursor. */
export function addRowSince(start: number, name: string, value: string, description = ''): void {
  const end = position();
  setOffset(start);
  read(end - start);
  addRow(name, value, description);
}

export const alignUp = (value: number, alignment: number): number => Math.ceil(value / alignment) * alignment;

/** Computes a value when it is first needed. */
export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}
