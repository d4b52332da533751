import { decodeText } from '../../text/encode.js';
import { floatAt, viewOf } from '../../text/floats.js';
import { crc32 } from './crc32.js';
import { Inflater } from '../job/inflater.js';
import { expected, toChoice, toInteger, toRecord, toText, type Api } from './arguments.js';
import type { Cursor } from './cursor.js';
import { signedAt, unsignedAt } from './number-getters.js';

function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += 4096) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(i, i + 4096)) as string;
  }
  return text;
}

export function dataApi(cursor: Cursor): Api {
  const { pages, guard } = cursor;

  function textBytes(): Uint8Array {
    guard.within('textLength', cursor.size);
    return cursor.bytes();
  }

  return {
    getStringValue: () => latin1(textBytes()),
    getText: (encoding = 'utf-8') => decodeText(textBytes(), toText(encoding)),
    getBytes: () => cursor.bytes().slice(),
    getData(sampleSize = 1, offset = 0, format = 'u', skip = 0) {
      const size = toInteger('getData', sampleSize, 1);
      const start = toInteger('getData', offset, 0);
      const step = size + toInteger('getData', skip, 1 - size);
      const kind = toChoice('getData', format, ['u', 'i', 'f']);
      if (kind === 'f' && ![2, 4, 8].includes(size))
        throw expected('getData', 'floats of 2, 4 or 8 bytes', size);
      // Each sample takes eight bytes in the array.
      guard.within('selectionBytes', (cursor.size / step) * 8);
      const bytes = cursor.bytes();
      const view = viewOf(bytes);
      const integerAt = kind === 'i' ? signedAt : unsignedAt;
      const samples: number[] = [];
      for (let i = start; i + size <= bytes.length; i += step) {
        guard.tick();
        samples.push(
          kind === 'f'
            ? floatAt(view, i, size, !cursor.bigEndian)
            : integerAt(bytes, i, size, cursor.bigEndian),
        );
      }
      return samples;
    },
    getCrc32(given) {
      if (given !== undefined) {
        const bytes = toRecord('getCrc32', given, 'an array of bytes') as unknown as ArrayLike<number>;
        guard.within('selectionBytes', bytes.length);
        return crc32(bytes instanceof Uint8Array ? bytes : Uint8Array.from(bytes));
      }
      pages.require({ offset: cursor.offset, length: cursor.size }, guard);
      let crc = 0;
      for (const chunk of pages.chunks(cursor.offset, cursor.size, guard)) crc = crc32(chunk, crc);
      return crc;
    },
    getDecompressed(compression) {
      const inflater = new Inflater(
        toChoice('getDecompressed', compression, ['deflate', 'zlib', 'gzip']),
        (size) => {
          guard.within('decompressedBytes', size);
          guard.look();
        },
      );
      for (const chunk of pages.chunks(cursor.offset, cursor.size, guard)) if (!inflater.push(chunk)) break;
      const { parts, size, compressedSize, error } = inflater.finish();
      const bytes = new Uint8Array(size);
      parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
      return { bytes, compressedSize, error };
    },
  };
}
