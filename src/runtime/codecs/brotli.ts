import start, { BrotliStreamResultCode as Code, DecompressStream } from 'brotli-dec-wasm/web';
import * as wasm from 'brotli-dec-wasm/web/bg.wasm';
import { needs, type Input } from './input.js';
import type { StartCodecs } from './installed.js';
import { toUnpack, type Output } from './output.js';

const PIECE = 16 * 1024;
/** The first seven bits of an extension that is not in RFC 7932, and asks for up to 1 GiB. */
const LARGE_WINDOW = 0x11;

function decode(input: Input, output: Output): void {
  if ((input.peek(1)[0]! & 0x7f) === LARGE_WINDOW) throw needs('a window of more than 16 MiB');
  const stream = new DecompressStream();
  try {
    for (;;) {
      const piece = input.peek(PIECE);
      const result = step(stream, piece);
      const { buf, code, input_offset: used } = result;
      result.free();
      input.take(used);
      output.write(buf);
      if (code === Code.ResultSuccess) return;
      if (piece.length === 0 && buf.length === 0) input.take(1);
    }
  } finally {
    stream.free();
  }
}

function step(stream: DecompressStream, piece: Uint8Array): ReturnType<DecompressStream['decompress']> {
  try {
    return stream.decompress(piece, 4 * PIECE);
  } catch {
    throw new Error('it is not valid Brotli');
  }
}

export default (async () => {
  // The package types the file as an instance, but the bundler gives its bytes.
  await start({ module_or_path: (wasm as unknown as { default: Uint8Array<ArrayBuffer> }).default });
  return { brotli: toUnpack(decode) };
}) satisfies StartCodecs;
