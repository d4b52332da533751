// What Java classes and DEX files have in common.
const PRIMITIVES: Record<string, string> = {
  B: 'byte',
  C: 'char',
  D: 'double',
  F: 'float',
  I: 'int',
  J: 'long',
  S: 'short',
  V: 'void',
  Z: 'boolean',
};

/** Java's UTF-8 encodes each UTF-16 unit by itself, and NUL in two bytes. `raw` has a character for each byte. */
export const fromModifiedUtf8 = (raw: string): string =>
  raw.replace(/[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\x80-\xff]/g, (bytes) => {
    const [first = 0, ...rest] = [...bytes].map((byte) => byte.charCodeAt(0));
    const lead = first & (rest.length === 1 ? 0x1f : 0x0f);
    return rest.length === 0
      ? '\ufffd'
      : String.fromCharCode(rest.reduce((unit, byte) => (unit << 6) | (byte & 0x3f), lead));
  });

/** `([Ljava/lang/String;I)V` as `(String[], int) → void`. */
export function readableType(descriptor: string): string {
  const typesIn = (part: string): string =>
    [...part.matchAll(/(\[*)(?:L([^;]*);|(.))/g)]
      .map(
        ([, arrays = '', name, letter = '']) =>
          (name?.split('/').pop() ?? PRIMITIVES[letter] ?? letter) + '[]'.repeat(arrays.length),
      )
      .join(', ');
  const method = /^\((.*)\)(.*)$/.exec(descriptor);
  return method ? `(${typesIn(method[1]!)}) → ${typesIn(method[2]!)}` : typesIn(descriptor);
}
