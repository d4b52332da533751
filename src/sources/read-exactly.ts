import { readableLength, type ByteSource, type ReadOptions } from './byte-source.js';
import { SourceError } from './source-error.js';

/** Reads a range whole, so that a user's source that answers short or long is never shown as wrong data. */
export async function readExactly(
  source: ByteSource,
  offset: number,
  length: number,
  options: ReadOptions = {},
): Promise<Uint8Array> {
  const wanted = readableLength(source.size, offset, length);
  let whole: Uint8Array | undefined;
  for (let done = 0; done < wanted;) {
    const part = asBytes(await source.read(offset + done, wanted - done, options));
    options.signal?.throwIfAborted();
    if (part.length === 0) {
      const message = `The source gave no bytes at offset ${offset + done}, although its size is ${source.size}.`;
      throw new SourceError('unavailable', message);
    }
    if (part.length > wanted - done) {
      const message = `The source gave ${part.length} bytes where ${wanted - done} were asked for.`;
      throw new SourceError('refused', message);
    }
    if (part.length === wanted) return part;
    (whole ??= new Uint8Array(wanted)).set(part, done);
    done += part.length;
  }
  return whole ?? new Uint8Array();
}

function asBytes(result: unknown): Uint8Array {
  if (ArrayBuffer.isView(result)) return new Uint8Array(result.buffer, result.byteOffset, result.byteLength);
  if (result instanceof ArrayBuffer) return new Uint8Array(result);
  throw new SourceError('refused', 'The read() of a source must give a Uint8Array.');
}
