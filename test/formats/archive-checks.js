import { openEmbeddedFile } from '../../src/runtime/embedded-file.ts';
import { toSource } from '../../src/sources/to-source.ts';
import { flatten } from './harness.js';

export const SQUARES = Array.from({ length: 120 }, (_, n) => `${n},${n * n}\n`).join('');

export const embeddedIn = (row) => flatten(row).find((each) => each.compression);

/** Opens the first embedded file under a row as the inspector does, and gives its text. */
export async function embeddedText(input, row) {
  const { name, offset, size, compression } = embeddedIn(row);
  const { source } = await openEmbeddedFile(toSource(input), {
    name,
    range: { offset, length: size },
    compression,
  });
  return new TextDecoder().decode(await source.read(0, source.size));
}

/** That many megabytes of zeros, compressed. */
export function compressedZeros(mebibytes, format) {
  const zeros = new Blob(Array(mebibytes).fill(new Blob([new Uint8Array(2 ** 20)])));
  return new Response(zeros.stream().pipeThrough(new CompressionStream(format))).bytes();
}
