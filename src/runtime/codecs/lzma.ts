import { LzmaDecoder } from 'xz-compat/lzma/sync/LzmaDecoder.js';
import type { Input } from './input.js';
import type { Output } from './output.js';

/** A decoder that has the output for its window, and so allocates none. */
function decoderInto(output: Output): LzmaDecoder {
  const decoder = new LzmaDecoder();
  decoder.outWindow = {
    create: () => undefined,
    init: () => undefined,
    putByte: (byte: number) => output.writeByte(byte),
    getByte: (distance: number) => output.bytes[output.size - distance - 1],
  };
  decoder.setDictionarySize(2 ** 32);
  return decoder;
}

/** The decoder steps over the first byte without asking for it. */
const sourceOf = (input: Input) => ({
  readByte(at: number): number {
    if (at === 1 && input.readByte() !== 0) throw new Error('the range coder does not start with zero');
    return input.readByte();
  },
});

function setProperties(decoder: LzmaDecoder, byte: number): void {
  if (!decoder.setLcLpPb(byte % 9, Math.floor(byte / 9) % 5, Math.floor(byte / 45)))
    throw new Error('the LZMA properties are invalid');
}

/** The .lzma container: properties, the size of the window, and that of the content, which is -1 if unknown. */
export function decodeLzma(input: Input, output: Output): void {
  const decoder = decoderInto(output);
  setProperties(decoder, input.readByte());
  input.take(4);
  const size = input.littleEndian(8);
  const made = decoder.decodeWithSink(sourceOf(input), 0, size, false);
  if (size === 2 ** 64) return;
  if (made !== size) throw new Error('the content is not of the stated size');
  // A range coder that has not come to rest goes on with an end marker, or with more than the size admits.
  if (decoder.rangeDecoder.code === 0) return;
  decoder.rangeDecoder.setInput = () => undefined;
  if (decoder.decodeWithSink(sourceOf(input), 0, 1, true) === 0) return;
  output.size = size;
  throw new Error('the content is not of the stated size');
}

/** Chunks, each of which starts with a byte that says what it resets, up to a zero. */
export function decodeLzma2(input: Input, output: Output): void {
  const decoder = decoderInto(output);
  const readSize = (): number => input.readByte() * 256 + input.readByte() + 1;
  let windowStart: number | undefined;
  let hasProperties = false;
  for (let control; (control = input.readByte()) !== 0;) {
    if (control === 1 || control >= 0xe0) [windowStart, hasProperties] = [output.size, false];
    hasProperties ||= control >= 0xc0;
    if (windowStart === undefined || (control > 2 && (control < 0x80 || !hasProperties)))
      throw new Error('an LZMA2 chunk is invalid');
    if (control <= 2) {
      input.feed(readSize(), (piece) => output.write(piece));
      continue;
    }
    const [size, packedSize] = [(control & 0x1f) * 65536 + readSize(), readSize()];
    if (control >= 0xc0) setProperties(decoder, input.readByte());
    if (control >= 0xa0) decoder.resetProbabilities();
    decoder.totalPos = output.size - windowStart;
    decoder.prevByte = decoder.totalPos === 0 ? 0 : output.bytes[output.size - 1]!;
    const end = input.position + packedSize;
    if (decoder.decodeWithSink(sourceOf(input), 0, size, true) !== size || input.position !== end)
      throw new Error('an LZMA2 chunk is not of the stated size');
  }
}
