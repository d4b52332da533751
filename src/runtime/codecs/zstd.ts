import { ZSTDDecoder } from 'zstddec/stream';
import { isSkippable, littleEndian, needs, type Input } from './input.js';
import type { StartCodecs } from './installed.js';
import { toUnpack, type Output } from './output.js';

/** The reference decoder's own functions. The package's wrapper around them does not look for errors. */
interface Zstd {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  /** Gives how much input it wants next, 0 at the end of a frame, or an error code negated. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

const MAGIC = 0xfd2fb528;
const ROOM = 128 * 1024;
/** By the codes of zstd_errors.h. */
const ERRORS: Record<number, () => Error> = {
  10: () => new Error('no Zstandard frame starts here'),
  14: () => new Error('a reserved bit is set in a frame header'),
  16: () => needs('a window of more than 128 MiB'),
  22: () => new Error('the checksum does not match'),
  32: () => needs('a dictionary'),
};

function decoderOn(zstd: Zstd): (input: Input, output: Output) => void {
  // Two structs of pointer, size and position, and the buffers that they point to.
  const structs = zstd.malloc(24 + 2 * ROOM);
  const [from, to] = [structs + 24, structs + 24 + ROOM];
  // A view is good only until the memory grows.
  const fields = (): Uint32Array => new Uint32Array(zstd.memory.buffer, structs, 6);

  function decodeFrame(context: number, input: Input, output: Output): void {
    for (let wanted = 5; wanted > 0;) {
      const piece = input.peek(Math.min(wanted, ROOM));
      new Uint8Array(zstd.memory.buffer).set(piece, from);
      fields().set([from, piece.length, 0, to, ROOM, 0]);
      wanted = zstd.ZSTD_decompressStream(context, structs + 12, structs);
      const [, , used = 0, , , made = 0] = fields();
      if (wanted < 0) throw ERRORS[-wanted]?.() ?? new Error('a block is invalid');
      input.take(used);
      output.write(new Uint8Array(zstd.memory.buffer, to, made));
      if (wanted > 0 && piece.length === 0 && made === 0) input.take(1);
    }
  }

  return (input, output) => {
    const context = zstd.ZSTD_createDCtx();
    const isFrame = (magic: number): boolean => magic === MAGIC || isSkippable(magic);
    try {
      do decodeFrame(context, input, output);
      while (isFrame(littleEndian(input.peek(4))));
    } finally {
      zstd.ZSTD_freeDCtx(context);
    }
  };
}

export default (async () => {
  let zstd: unknown;
  const loader = new (class extends ZSTDDecoder {
    override _init(loaded: WebAssembly.WebAssemblyInstantiatedSource): void {
      super._init(loaded);
      zstd = loaded.instance.exports;
    }
  })();
  await loader.init();
  return { zstd: toUnpack(decoderOn(zstd as Zstd)) };
}) satisfies StartCodecs;
