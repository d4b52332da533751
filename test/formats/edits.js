// Building and changing the bytes of a file.

/** Joins strings (a byte for each character) and arrays of bytes. */
export const join = (...parts) =>
  Uint8Array.from(
    parts.flatMap((part) => [...part].map((each) => (typeof each === 'string' ? each.charCodeAt(0) : each))),
  );
export const big = (number, size) =>
  Array.from({ length: size }, (_, i) => Math.floor(number / 256 ** (size - 1 - i)) % 256);
export const little = (number, size) => big(number, size).reverse();
export const indexOf = (bytes, text) => String.fromCharCode(...bytes).indexOf(text);

export function patched(bytes, offset, replacement) {
  const copy = bytes.slice();
  copy.set(join(replacement), offset);
  return copy;
}

/** A copy of the bytes, changed through a DataView. */
export function changed(bytes, change) {
  const copy = bytes.slice();
  change(new DataView(copy.buffer));
  return copy;
}
