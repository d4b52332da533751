// The tables of the encodings are large, and most views show ASCII. So they load when a text first needs them.

const GREATEST_CODES: Record<string, number> = { ascii: 0x7f, latin1: 0xff };

/** As `encodeText`. It answers at once where each character is its own byte. */
export function encodeForView(text: string, encoding: string): Uint8Array | Promise<Uint8Array> {
  const codes = Uint16Array.from({ length: text.length }, (_, i) => text.charCodeAt(i));
  if (codes.every((code) => code <= (GREATEST_CODES[encoding] ?? -1))) return Uint8Array.from(codes);
  return import('./encode.js').then(({ encodeText }) => encodeText(text, encoding));
}

/** As `decodeText`, with ASCII read as Latin-1 so that no byte is lost. It answers at once for those two. */
export function decodeForView(bytes: Uint8Array, encoding: string): string | Promise<string> {
  if (GREATEST_CODES[encoding]) return new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
  return import('./decode-text.js').then(({ decodeText }) => decodeText(bytes, encoding));
}
