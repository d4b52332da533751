// These modules are made by tools/text-modules.mjs.

/** A worker's entry point and all that it imports, as the text of one classic script. */
declare module '*?worker' {
  const text: string;
  export default text;
}

/** A decompressor and its libraries, as the text that `installCodec` takes. */
declare module '*?codec' {
  const text: string;
  export default text;
}

/** A built-in format and the helpers that it imports, as the text of one readable parser script. */
declare module '*?script' {
  const text: string;
  export default text;
}

/** The same script, minified and rewritten for the sandbox. */
declare module '*?format' {
  export const { rewritten, loadText }: import('./formats/format.js').FormatModule;
}
