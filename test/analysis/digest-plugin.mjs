import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';

/** A gzip stream ends with the CRC-32 of its content, and its length. `zlib.crc32` is not in every Node 20. */
function crc32(bytes) {
  const stream = gzipSync(bytes, { level: 0 });
  return stream
    .readUInt32LE(stream.length - 8)
    .toString(16)
    .padStart(8, '0');
}

/** Node's own hashes of a `unit` of bytes, repeated to a `length`. */
export function digestPlugin() {
  return {
    name: 'digests',
    executeCommand({ command, payload }) {
      if (command !== 'digests') return undefined;
      const bytes = Buffer.alloc(payload.length, Buffer.from(payload.unit));
      const digest = (name) => [name, createHash(name).update(bytes).digest('hex')];
      return { crc32: crc32(bytes), ...Object.fromEntries(['md5', 'sha1', 'sha256', 'sha512'].map(digest)) };
    },
  };
}
