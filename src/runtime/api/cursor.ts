import { countOf, grouped } from '../../text/numbers.js';
import type { FilePages } from '../job/file-pages.js';
import type { Guard } from '../sandbox/guard.js';
import { toChoice, toInteger, toLooseInteger, type Api } from './arguments.js';

/** `size` whole bytes, and then `bitSize` bits, which start `bitOffset` bits into their byte. */
export interface Selection {
  offset: number;
  size: number;
  bitOffset: number;
  bitSize: number;
}

export interface CursorState extends Selection {
  bigEndian: boolean;
  msbFirst: boolean;
}

const LONGEST_LEB128 = 19;

export class Cursor implements CursorState {
  offset = 0;
  size = 0;
  bitOffset = 0;
  bitSize = 0;
  bigEndian = false;
  msbFirst = false;
  /** What a number getter last gave for this selection, and the flags that say how it read the bytes. */
  numberResult: unknown;
  numberFlags = 0;

  constructor(
    readonly pages: FilePages,
    readonly guard: Guard,
  ) {}

  /** The first whole byte after the selection. */
  get nextByte(): number {
    return this.offset + this.size + Math.ceil((this.bitOffset + this.bitSize) / 8);
  }

  /** The byte that holds the first bit after the selection. */
  get endByte(): number {
    return this.offset + this.size + Math.floor((this.bitOffset + this.bitSize) / 8);
  }

  get endBit(): number {
    return (this.bitOffset + this.bitSize) % 8;
  }

  select(offset: number, size: number, bitOffset = 0, bitSize = 0): void {
    this.offset = offset;
    this.size = size;
    this.bitOffset = bitOffset;
    this.bitSize = bitSize;
    this.numberFlags = 0;
  }

  /** Selects from the next whole byte; a negative size selects backwards. */
  take(call: string, size: number): void {
    const start = this.nextByte;
    const left = this.pages.size - start;
    if (size > left) {
      const wanted = `${countOf(size, 'byte')} at offset ${grouped(start)}`;
      throw new RangeError(`${call}: cannot read ${wanted}; the file ends after ${grouped(left)} more`);
    }
    if (start + size < 0) {
      throw new RangeError(`${call}: cannot go back ${countOf(-size, 'byte')} from offset ${grouped(start)}`);
    }
    if (size < 0) this.select(start + size, -size);
    else this.select(start, size);
  }

  save(): CursorState {
    const { offset, size, bitOffset, bitSize, bigEndian, msbFirst } = this;
    return { offset, size, bitOffset, bitSize, bigEndian, msbFirst };
  }

  /** Bytes anywhere, cut at the end of the file. The selection stays. */
  peek(givenOffset: unknown, givenLength: unknown): number[] {
    const offset = toInteger('getBytesAt', givenOffset);
    const length =
      offset < 0 ? 0 : Math.max(0, Math.min(toInteger('getBytesAt', givenLength), this.pages.size - offset));
    // Each byte takes eight in the array.
    this.guard.within('selectionBytes', length * 8);
    const bytes = this.pages.view(offset, length, this.guard);
    // Once SES has frozen the prototypes, `Array.from` takes ten times as long.
    const array: number[] = [];
    for (let i = 0; i < length; i++) array.push(bytes[i]!);
    return array;
  }

  /** The selected whole bytes. They are shared, and must not reach a script. */
  bytes(): Uint8Array {
    return this.pages.view(this.offset, this.size, this.guard);
  }
}

export function cursorApi(cursor: Cursor): Api {
  const { pages, guard } = cursor;

  function moveTo(call: string, offset: number): void {
    if (offset < 0 || offset > pages.size) {
      throw new RangeError(
        `${call}: offset ${grouped(offset)} is outside the file of ${countOf(pages.size, 'byte')}`,
      );
    }
    cursor.select(offset, 0);
  }

  /** The distance from the next whole byte to what `find` finds, or -1. */
  function distanceTo(find: (chunk: Uint8Array) => number, most = Infinity): number {
    const start = cursor.nextByte;
    let passed = 0;
    for (const chunk of pages.chunks(start, Math.min(most, pages.size - start), guard)) {
      const index = find(chunk);
      if (index >= 0) return passed + index;
      passed += chunk.length;
    }
    return -1;
  }

  return {
    read(size) {
      cursor.take('read', toInteger('read', size ?? pages.size - cursor.nextByte));
    },
    readBits(value) {
      const count = toLooseInteger('readBits', value, 0);
      const { endByte, endBit } = cursor;
      if (Math.ceil((endBit + count) / 8) > pages.size - endByte) {
        const wanted = `${countOf(count, 'bit')} at offset ${grouped(endByte)}`;
        throw new RangeError(`readBits: cannot read ${wanted}; the file ends before that`);
      }
      if (count >= 2 ** 31) throw new RangeError('readBits: cannot read 2^31 bits or more at once');
      cursor.select(endByte, 0, endBit, count);
    },
    readUntil(value = 0) {
      const byte = toLooseInteger('readUntil', value, 0);
      const size = distanceTo((chunk) => chunk.indexOf(byte));
      if (size < 0)
        throw new RangeError(`readUntil: no byte ${byte} after offset ${grouped(cursor.nextByte)}`);
      cursor.take('readUntil', size);
    },
    readLeb128() {
      const size = distanceTo((chunk) => chunk.findIndex((byte) => byte < 0x80), LONGEST_LEB128);
      if (size < 0)
        throw new RangeError(`readLeb128: the number at offset ${grouped(cursor.nextByte)} has no end`);
      cursor.take('readLeb128', size + 1);
    },
    skip: (count) => moveTo('skip', cursor.nextByte + toInteger('skip', count)),
    setOffset: (offset) => moveTo('setOffset', toInteger('setOffset', offset)),
    getOffset: () => cursor.offset,
    getRemainingSize: () => pages.size - cursor.nextByte,
    getFileSize: () => pages.size,
    endOfFile: () => cursor.endByte >= pages.size,
    setEndianness(endianness) {
      cursor.bigEndian =
        endianness === 'big' || toChoice('setEndianness', endianness, ['little', 'big']) === 'big';
    },
    getEndianness: () => (cursor.bigEndian ? 'big' : 'little'),
    setBitOrder(order) {
      cursor.msbFirst = toChoice('setBitOrder', order, ['lsb', 'msb']) === 'msb';
    },
  };
}
