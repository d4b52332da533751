import { isCodec, METHODS } from '../../sources/compression.js';
import { crc32 } from '../../text/crc32.js';
import { decodeText } from '../../text/decode-text.js';
import { floatAt, viewOf } from '../../text/floats.js';
import { latin1 } from '../../text/latin1.js';
import { installed } from '../codecs/installed.js';
import { inflating } from '../job/inflater.js';
import { expected, toChoice, toInteger, toLooseInteger, toRecord, toText, type Api } from './arguments.js';
import type { Cursor } from './cursor.js';
import type { Log } from './log.js';
import { bigAt, EXACT_BYTES, unsignedAt } from './number-getters.js';

export function dataApi(cursor: Cursor, log: Log): Api {
  const { pages, guard } = cursor;

  function textBytes(): Uint8Array {
    guard.within('textLength', cursor.size);
    return cursor.bytes();
  }

  /** The bytes that a script passed in place of the selection. */
  function ownBytes(call: string, given: unknown): Uint8Array {
    const bytes = toRecord(call, given, 'an array of bytes') as unknown as ArrayLike<number>;
    guard.within('selectionBytes', bytes.length);
    return bytes instanceof Uint8Array ? bytes : Uint8Array.from(bytes);
  }

  return {
    getStringValue: () => latin1(textBytes()),
    getText: (encoding = 'utf-8', given) =>
      decodeText(given === undefined ? textBytes() : ownBytes('getText', given), toText(encoding)),
    getBytesAt: (offset, length = 1) => cursor.peek(offset, length),
    getBytes: () => cursor.bytes().slice(),
    getData(sampleSize = 1, offset = 0, format = 'u', skip = 0) {
      const size = toLooseInteger('getData', sampleSize, 1);
      const start = toLooseInteger('getData', offset ?? 0, 0);
      const step = size + toLooseInteger('getData', skip ?? 0, 1 - size);
      const kind = toText(format ?? 'u').toLowerCase();
      if (!['u', 'i', 'f'].includes(kind))
        log.hint(
          "getData: an unknown format counts as unsigned. Use 'u', 'i' for signed, or 'f'.",
          guard.line,
        );
      if (kind === 'f' && ![2, 4, 8].includes(size))
        throw expected('getData', 'floats of 2, 4 or 8 bytes', size);
      // Each sample takes eight bytes in the array.
      guard.within('selectionBytes', (cursor.size / step) * 8);
      const bytes = cursor.bytes();
      const view = viewOf(bytes);
      const { bigEndian } = cursor;
      const half = kind === 'i' ? 2 ** (size * 8 - 1) : Infinity;
      const samples: number[] = [];
      for (let i = start; i + size <= bytes.length; i += step) {
        if (size > 8 || samples.length % 1024 === 0) guard.tick();
        if (kind === 'f') {
          samples.push(floatAt(view, i, size, !bigEndian));
        } else if (size > EXACT_BYTES) {
          const value = bigAt(bytes, i, size, bigEndian);
          samples.push(Number(kind === 'i' ? BigInt.asIntN(size * 8, value) : value));
        } else {
          const value = unsignedAt(bytes, i, size, bigEndian);
          samples.push(value >= half ? value - 2 * half : value);
        }
      }
      return samples;
    },
    getCrc32(given) {
      if (given !== undefined) return crc32(ownBytes('getCrc32', given));
      pages.require({ offset: cursor.offset, length: cursor.size }, guard);
      let crc = 0;
      for (const chunk of pages.chunks(cursor.offset, cursor.size, guard)) crc = crc32(chunk, crc);
      return crc;
    },
    getDecompressed(compression, options = {}) {
      const { bytes: given, maxSize = Infinity } = toRecord('getDecompressed', options, '{ bytes, maxSize }');
      const kind = toChoice('getDecompressed', compression, METHODS);
      const onGrowth = (size: number): void => {
        guard.within('decompressedBytes', size);
        guard.look();
      };
      const most = toInteger('getDecompressed', maxSize, 0);
      const unpack = isCodec(kind)
        ? (installed[kind] ?? guard.stop({ reason: 'miss', missing: { codec: kind } }))
        : inflating(kind);
      const chunks =
        given === undefined
          ? pages.chunks(cursor.offset, cursor.size, guard)
          : // A copy, since a script's own kind of array could run its code in the midst of a library's.
            [new Uint8Array(ownBytes('getDecompressed', given))];
      const { parts, size, ...outcome } = unpack(chunks, onGrowth, most);
      const bytes = new Uint8Array(size);
      parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
      return { bytes, ...outcome };
    },
  };
}
