const DEFLATES = ['deflate', 'zlib', 'gzip'] as const;
/** These are not part of any worker. Each is fetched when a file first needs it: see runtime/codecs/fetch-codec.ts. */
const CODECS = ['zstd', 'xz', 'bzip2', 'lz4', 'lzma', 'lzma2', 'brotli'] as const;

/** parser-api.d.ts is published alone, so it spells these out. A test keeps the two alike. */
export const METHODS = [...DEFLATES, ...CODECS] as const;
export const COMPRESSIONS = ['stored', ...METHODS] as const;

export type Deflate = (typeof DEFLATES)[number];
export type Codec = (typeof CODECS)[number];
export type Compression = (typeof COMPRESSIONS)[number];

export const isCodec = (name: string): name is Codec => CODECS.includes(name as Codec);
