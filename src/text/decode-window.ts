import { rangeEnd, readableLength, type ByteRange, type ByteSource } from '../sources/byte-source.js';
import { cacheFor } from '../sources/page-cache.js';
import { LONGEST_CHARACTER, type Charset } from './charset.js';
import { charsetFor } from './charsets.js';
import { customGlyphs } from './custom-glyphs.js';
import type { Decoder, DecoderConfig, DecoderSettings, Glyph } from './decoder.js';
import { encodingOf, glyphsOf } from './decoders.js';

/**
 * Within a run of double-byte text, only the start of the run tells a first byte from a second. To bound the
 * search for it, decoding begins afresh after each block of this size that has no such start. That rule depends
 * on the bytes alone, so every window agrees on it.
 */
const BLOCK = 2 ** 20;
const REACH = LONGEST_CHARACTER - 1;

type Read = (from: number, to: number) => Promise<Uint8Array>;

/** The nearest offset up to `offset` from which reading gives the right characters. */
async function findStart({ unit, canStartAt }: Charset, read: Read, offset: number): Promise<number> {
  if (!canStartAt) {
    const start = Math.max(0, offset - (LONGEST_CHARACTER - unit));
    return start - (start % unit);
  }
  const blockStart = offset - (offset % BLOCK);
  const limit = Math.max(0, blockStart - BLOCK);
  for (let to = offset, step = 64; to > limit; step *= 8) {
    const from = Math.max(limit, to - step);
    const data = await read(from, to + REACH);
    for (let index = to - from; index > 0; index--) if (canStartAt(data, index)) return from + index;
    to = from;
  }
  return limit === 0 ? 0 : blockStart;
}

async function builtInGlyphs(id: string, read: Read, range: ByteRange, settings: DecoderSettings) {
  const charset = charsetFor(id);
  const end = rangeEnd(range);
  let glyphs: Glyph[] = [];
  for (let from = range.offset; from < end;) {
    const blockEnd = from - (from % BLOCK) + BLOCK;
    const to = Math.min(end, blockEnd);
    const start = await findStart(charset, read, from);
    const isCut = to + REACH > blockEnd && (await findStart(charset, read, blockEnd)) === blockEnd;
    const data = await read(start, isCut ? blockEnd : to + REACH);
    const found = glyphsOf(id, data, settings, from - start, to - start);
    for (const glyph of found) glyph.offset += start;
    glyphs = glyphs.concat(found);
    from = rangeEnd(found.at(-1) ?? range);
  }
  return glyphs;
}

/**
 * The glyphs of a range, in order, with each of its bytes in exactly one. The first and the last may reach
 * beyond it. A custom decoder sees the range alone, and what it throws is passed on.
 */
export async function decodeWindow(
  source: ByteSource,
  { offset, length }: ByteRange,
  decoder: Decoder,
  { fileUri, settings }: Omit<DecoderConfig, 'offset' | 'file'>,
  signal?: AbortSignal,
): Promise<Glyph[]> {
  signal?.throwIfAborted();
  const range = { offset, length: readableLength(source.size, offset, length) };
  if (range.length === 0) return [];
  const read: Read = (from, to) => cacheFor(source).read(from, Math.min(to, source.size) - from, { signal });
  const id = encodingOf(decoder);
  if (id) return builtInGlyphs(id, read, range, settings);

  // A copy, so that a decoder can neither change the cache nor see the bytes around its window.
  const data = (await read(offset, rangeEnd(range))).slice();
  const result = await decoder(data, {
    offset,
    fileUri,
    settings,
    file: { uri: fileUri, byteLength: source.size },
  });
  signal?.throwIfAborted();
  return customGlyphs(result, range);
}
