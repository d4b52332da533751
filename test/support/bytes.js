export const fromHex = (hex) =>
  Uint8Array.from(hex.match(/[0-9a-f]{2}/gi) ?? [], (pair) => parseInt(pair, 16));

export const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

export const fromText = (text) => new TextEncoder().encode(text);

/** A prime, so bytes from a wrong page never look right. */
const PERIOD = 251;

export const patternByte = (offset) => offset % PERIOD;

export function pattern(length, offset = 0) {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < Math.min(length, PERIOD); i++) bytes[i] = patternByte(offset + i);
  for (let filled = PERIOD; filled < length; filled *= 2) bytes.copyWithin(filled, 0, filled);
  return bytes;
}

/** A source of any size that holds the pattern and records its reads. */
export function patternSource(size, extra = {}) {
  const reads = [];
  return {
    size,
    reads,
    async read(offset, length, { signal } = {}) {
      reads.push({ offset, length, signal });
      return pattern(Math.max(0, Math.min(length, size - offset)), offset);
    },
    ...extra,
  };
}

/** A source whose reads wait until the test settles them. */
export function manualSource(size, extra = {}) {
  const reads = [];
  return {
    size,
    reads,
    read: (offset, length, { signal } = {}) =>
      new Promise((resolve, reject) => {
        reads.push({
          offset,
          length,
          signal,
          reject,
          resolve: (bytes = pattern(length, offset)) => resolve(bytes),
        });
      }),
    ...extra,
  };
}

/** Numbers in [0, 1) that repeat for a seed. */
export function seededRandom(seed) {
  let state = seed % 2147483647 || 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  next();
  return next;
}

export const randomBytes = (length, seed) => {
  const random = seededRandom(seed);
  return new Uint8Array(length).map(() => random() * 256);
};

export function joined(...parts) {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** By the browser, in a format of `CompressionStream`. */
export async function compressed(bytes, format) {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream(format));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
