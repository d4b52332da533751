import { charsetFor, isSingleByte } from './charsets.js';
import { codePage } from './code-pages.js';
import { encodingId } from './encodings.js';

function fromCodeUnits(units: Uint16Array): string {
  let text = '';
  for (let i = 0; i < units.length; i += 8192) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(i, i + 8192)) as string;
  }
  return text;
}

/** A script decodes string after string in one encoding, and finding that by its name takes longer than most. */
let latest: { encoding: string; id: string; decoder?: TextDecoder } | undefined;

/** Keeps a BOM and control characters. An invalid sequence gives U+FFFD. */
export function decodeText(bytes: Uint8Array, encoding: string): string {
  if (latest?.encoding !== encoding) latest = { encoding, id: encodingId(encoding) };
  const { id } = latest;
  if (isSingleByte(id)) {
    const page = codePage(id);
    return fromCodeUnits(new Uint16Array(bytes).map((byte) => page.charCodeAt(byte)));
  }
  // The platform has no UTF-32, refuses two ISO-2022-JP escapes in a row (which two edits leave), and in
  // Chromium misreads the EUC-JP character after a cut one.
  if (!/^(utf-32|iso-2022|euc-jp)/.test(id))
    return (latest.decoder ??= new TextDecoder(id, { ignoreBOM: true })).decode(bytes.slice());
  const reader = charsetFor(id).reader();
  const characters: string[] = [];
  for (let index = 0, length; index < bytes.length; index += length) {
    length = reader.lengthAt(bytes, index);
    characters.push(reader.textAt(bytes, index, length) ?? '\ufffd');
  }
  return characters.join('');
}
