import type { ByteInput } from '../../sources/byte-source.js';
import { toSource } from '../../sources/to-source.js';
import type { ScanOptions } from '../scan.js';
import type { HashAlgorithm } from './hash-job.js';

export type HashOptions = ScanOptions;

/** The hash of a source or of a range of it, in lower-case hex. `SHA-256` is as good a name as `sha256`. */
export async function hash(
  input: ByteInput,
  algorithm: HashAlgorithm | (string & {}),
  options?: HashOptions,
): Promise<string> {
  const source = toSource(input);
  const { hashAll } = await import('./hash-all.js');
  return (await hashAll(source, [algorithm], options))[0]!;
}
