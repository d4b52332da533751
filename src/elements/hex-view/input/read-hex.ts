// Hex comes as pairs, as source code or as a dump. The code that tells them apart loads when it is first needed.
let parseHex: ((text: string) => Uint8Array) | undefined;

export async function loadHexReader(): Promise<void> {
  ({ parseHex } = await import('../../../text/parse-hex.js'));
}

/** Hands the bytes of a text to `use`: at once, if the reader has loaded. */
export const readHex = <Result>(
  text: string,
  use: (bytes: Uint8Array) => Result,
): Result | Promise<Result> =>
  parseHex ? use(parseHex(text)) : loadHexReader().then(() => use(parseHex!(text)));
