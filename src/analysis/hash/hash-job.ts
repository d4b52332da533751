import { createCRC32, createMD5, createSHA1, createSHA256, createSHA512, type IHasher } from 'hash-wasm';

export type HashAlgorithm = 'crc32' | 'md5' | 'sha1' | 'sha256' | 'sha512';

/** The page names the algorithms, then sends one chunk at a time, and then neither. */
export interface HashRequest {
  algorithms?: HashAlgorithm[];
  chunk?: Uint8Array;
}

export interface HashAnswer {
  digests?: string[];
  failure?: string;
}

const HASHERS: Record<HashAlgorithm, () => Promise<IHasher>> = {
  crc32: createCRC32,
  md5: createMD5,
  sha1: createSHA1,
  sha256: createSHA256,
  sha512: createSHA512,
};

const ADVICE =
  "Hashes need WebAssembly: the Content-Security-Policy must allow 'wasm-unsafe-eval' in script-src, or the " +
  'page must host dist/worker.js and name it in configure({ workerUrl }).';

export function startHashJob(): void {
  let hashers: IHasher[] = [];
  const answer = (message: HashAnswer): void => postMessage(message);
  onmessage = async ({ data: { algorithms, chunk } }: MessageEvent<HashRequest>) => {
    try {
      if (algorithms) hashers = await Promise.all(algorithms.map((name) => HASHERS[name]()));
    } catch (error) {
      return answer({ failure: `${ADVICE} (${(error as Error).message})` });
    }
    if (chunk) for (const hasher of hashers) hasher.update(chunk);
    return answer(algorithms || chunk ? {} : { digests: hashers.map((hasher) => hasher.digest('hex')) });
  };
}
