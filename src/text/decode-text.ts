import { charsetFor, isSingleByte } from './charsets.js';
import { codePage } from './code-pages.js';
import { encodingId } from './encodings.js';

type Decode = (bytes: Uint8Array) => string;

/** Up to this length, joining characters is quicker than making an array of them first. */
const SHORT = 12;

function singleByteDecoder(page: string): Decode {
  return (bytes) => {
    let text = '';
    if (bytes.length <= SHORT) {
      for (let i = 0; i < bytes.length; i++) text += page[bytes[i]!];
      return text;
    }
    for (let start = 0; start < bytes.length; start += 8192) {
      const units = new Array<number>(Math.min(8192, bytes.length - start));
      for (let i = 0; i < units.length; i++) units[i] = page.charCodeAt(bytes[start + i]!);
      text += String.fromCharCode(...units);
    }
    return text;
  };
}

function decoderFor(id: string): Decode {
  if (isSingleByte(id)) return singleByteDecoder(codePage(id));
  // The platform has no UTF-32, refuses two ISO-2022-JP escapes in a row (which two edits leave), and in
  // Chromium misreads the EUC-JP character after a cut one.
  if (!/^(utf-32|iso-2022|euc-jp)/.test(id)) {
    const decoder = new TextDecoder(id, { ignoreBOM: true });
    return (bytes) => decoder.decode(bytes.slice());
  }
  return (bytes) => {
    const reader = charsetFor(id).reader();
    const characters: string[] = [];
    for (let index = 0, length; index < bytes.length; index += length) {
      length = reader.lengthAt(bytes, index);
      characters.push(reader.textAt(bytes, index, length) ?? '\ufffd');
    }
    return characters.join('');
  };
}

/** By name. A script decodes string after string, and making a decoder takes far longer than using it. */
const decoders = new Map<string, Decode>();

/** Keeps a BOM and control characters. An invalid sequence gives U+FFFD. */
export function decodeText(bytes: Uint8Array, encoding: string): string {
  if (!decoders.has(encoding)) decoders.set(encoding, decoderFor(encodingId(encoding)));
  return decoders.get(encoding)!(bytes);
}
