import type { Codec } from '../../sources/compression.js';

const lzma = () => import('./xz.ts?codec');

const BUNDLES: Record<Codec, () => Promise<{ default: string }>> = {
  zstd: () => import('./zstd.ts?codec'),
  xz: lzma,
  lzma,
  lzma2: lzma,
  bzip2: () => import('./bzip2.ts?codec'),
  lz4: () => import('./lz4.ts?codec'),
  brotli: () => import('./brotli.ts?codec'),
};

/** Runs in the page, since a hosted worker has no network. The text is for `installCodec`. */
export const fetchCodec = async (codec: Codec): Promise<string> => (await BUNDLES[codec]()).default;
