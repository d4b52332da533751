import { createCRC32, createMD5, createSHA1, createSHA256, createSHA512, type IHasher } from 'hash-wasm';

export type HashAlgorithm = 'crc32' | 'md5' | 'sha1' | 'sha256' | 'sha512';

/** The page sends one chunk at a time, and then none. The algorithms are the same each time. */
export interface HashRequest {
  algorithms: HashAlgorithm[];
  chunk?: Uint8Array;
}

/** All of the bytes, for the platform's own hashes. It gets no answer, and their digests come after the others. */
export interface WholeBytes {
  whole: ArrayBuffer;
  names: string[];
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

const hexOf = (digest: ArrayBuffer): string =>
  Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');

export function startHashJob(): void {
  let hashers: IHasher[] | undefined;
  let given: WholeBytes | undefined;

  async function answerTo({ algorithms, chunk }: HashRequest): Promise<HashAnswer> {
    try {
      hashers ??= await Promise.all(algorithms.map((name) => HASHERS[name]()));
    } catch (error) {
      return { failure: `${ADVICE} (${(error as Error).message})` };
    }
    if (chunk) {
      for (const hasher of hashers) hasher.update(chunk);
      return {};
    }
    const digests = hashers.map((hasher) => hasher.digest('hex'));
    // One at a time, since each may copy the bytes.
    for (const name of given?.names ?? [])
      digests.push(hexOf(await crypto.subtle.digest(name, given!.whole)));
    return { digests };
  }

  onmessage = async ({ data }: MessageEvent<HashRequest | WholeBytes>) => {
    if ('whole' in data) given = data;
    else postMessage(await answerTo(data).catch((error: Error) => ({ failure: error.message })));
  };
}
