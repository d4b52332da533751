import Bunzip from 'seek-bzip';
import type { Input } from './input.js';
import type { StartCodecs } from './installed.js';
import { toUnpack, type Output } from './output.js';

const MAGIC = [0x42, 0x5a, 0x68];

function decode(input: Input, output: Output): void {
  const source = {
    readByte: () => input.readByte(),
    read: (into: Uint8Array, at: number, length: number) => (into.set(input.take(length), at), length),
  };
  do Bunzip.decode(source, output);
  while (input.startsWith(MAGIC));
}

export default (() => Promise.resolve({ bzip2: toUnpack(decode) })) satisfies StartCodecs;
