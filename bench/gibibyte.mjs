import { randomBytes } from 'node:crypto';

export const ABSENT = 'deadbeef';
let file;

/** A file of 1 GiB on disk: 16 random mebibytes without the ABSENT pattern, over and over. */
export function gibibyteFile(lab) {
  let block;
  do block = randomBytes(2 ** 24);
  while (Buffer.concat([block, block.subarray(0, 3)]).includes(ABSENT, 0, 'hex'));
  return (file ??= lab.scratch('gibibyte.bin', Array(64).fill(block)));
}
