// Finds the bytes of a string, a byte array or a substream, and undoes their `process`.
import type { Frame } from '../program.js';
import { evaluate, type Turn } from './evaluate.js';
import { fail } from './failure.js';
import type { Stream } from './stream.js';
import { asInt, Bytes, bytesInMemory, hexOf, type Struct } from './values.js';

/** Steps over the frame. Where that has a size, nothing is fetched, and `trimmed` is still to be applied. */
export function takeFrame(frame: Frame, io: Stream, self: Struct, turn?: Turn): Bytes {
  const { size, terminator } = frame;
  if (size) {
    const count =
      size === 'rest' ? Math.max(0, io.end - Math.ceil(io.at)) : asInt(evaluate(size, self, turn) ?? 0);
    if (count < 0) fail('file', `Its size comes out as ${count}.`);
    return new Bytes(io.space, io.take(count), io.at);
  }
  const start = io.take(0);
  const found = io.space.find(terminator!, start, io.end);
  if (found < 0 && frame.eosError) io.endsEarly(`the terminator ${hexOf(Uint8Array.from(terminator!), ' ')}`);
  const after = found < 0 ? io.end : found + terminator!.length;
  io.at = frame.consume || found < 0 ? after : found;
  return new Bytes(io.space, start, frame.include || found < 0 ? after : found);
}

/** Without what follows the terminator, or else without the padding. */
export function trimmed(bytes: Bytes, { size, terminator, include, padding }: Frame): Bytes {
  if (!size || (!terminator && padding === undefined)) return bytes;
  const { space, start, end } = bytes;
  const found = terminator ? space.find(terminator, start, end) : -1;
  if (found >= 0) return new Bytes(space, start, found + (include ? terminator!.length : 0));
  return padding === undefined
    ? bytes
    : new Bytes(space, start, start + 1 + bytes.all.findLastIndex((byte) => byte !== padding));
}

function inflated(packed: Bytes): Bytes {
  const { bytes, error } = getDecompressed('zlib', { bytes: packed.all });
  return error ? fail('file', `${error}.`) : bytesInMemory(bytes, packed);
}

/** The key is worked out now, since it may depend on where the stream stands. The bytes wait until they are wanted. */
export function processing(raw: Bytes, frame: Frame, self: Struct, turn?: Turn): () => Bytes {
  const process = frame.process!;
  let result: Bytes | undefined;
  if (process.name === 'zlib') return () => (result ??= inflated(trimmed(raw, frame)));
  const key = evaluate(process.key, self, turn);
  const lowByte = (): number => Number(BigInt.asUintN(8, BigInt(asInt(key))));
  let change: (byte: number, index: number) => number;
  if (process.name === 'xor') {
    const mask = key instanceof Bytes ? key.all : [lowByte()];
    change = (byte, index) => byte ^ (mask[index % mask.length] ?? 0);
  } else {
    const left = (process.name === 'rol' ? lowByte() : -lowByte()) & 7;
    change = (byte) => (byte << left) | (byte >> (8 - left));
  }
  return () => {
    result ??= bytesInMemory(trimmed(raw, frame).all.map(change), raw);
    result.space.keepsPlaces = true;
    return result;
  };
}
