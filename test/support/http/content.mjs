import { patternByte } from '../bytes.js';

/** `{ size, slice(start, end) }` for a pattern, or for parts with zeros between them. */
export function contentOf({ size, pattern, parts = [] }) {
  const pieces = parts.map(({ offset, base64 }) => ({ offset, bytes: Buffer.from(base64, 'base64') }));
  return {
    size,
    slice(start, end) {
      const result = Buffer.alloc(end - start);
      if (pattern) for (let i = 0; i < result.length; i++) result[i] = patternByte(start + i);
      for (const { offset, bytes } of pieces) {
        if (offset >= end || offset + bytes.length <= start) continue;
        bytes.copy(result, Math.max(0, offset - start), Math.max(0, start - offset));
      }
      return result;
    },
  };
}

export const bufferContent = (bytes) => ({
  size: bytes.length,
  slice: (start, end) => bytes.subarray(start, end),
});
