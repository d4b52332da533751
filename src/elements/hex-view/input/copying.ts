// Bytes to the clipboard and back.
import type { ByteRange } from '../../../sources/byte-source.js';
import { cacheFor } from '../../../sources/page-cache.js';
import type { ByteDocument } from '../../../state/document.js';
import type { Column } from '../../../state/view-state.js';
import { hexPairs } from '../../../text/hex-digits.js';
import type { OffsetNotation } from '../../../text/offset-notation.js';
import { decodeForView, encodeForView } from '../../../text/view-encoding.js';
import { sizePhrase, translatable } from '../../../translations/translator.js';
import { writeClipboard } from '../../../ui/clipboard.js';
import { readHex } from './read-hex.js';

export const COPY_FORMATS = ['hex', 'text', 'base64', 'c', 'javascript', 'python', 'rust', 'dump'] as const;

export type CopyFormat = (typeof COPY_FORMATS)[number];

export const COPY_LIMIT = 16 * 1024 * 1024;

/** Text cannot carry every byte through the clipboard, so the bytes go along as hex in a type of our own. */
const BYTES_TYPE = 'application/x-binary-inspector';
const MOST_BYTES_IN_OWN_TYPE = 64 * 1024;
/** The same for this page alone, where the bytes are many or the browser took no such type. */
let lastCopy: { text: string; bytes: Uint8Array } | undefined;

export interface CopyOptions {
  format: CopyFormat;
  notation: OffsetNotation;
  encoding: string;
}

function textOf(
  bytes: Uint8Array,
  offset: number,
  { format, notation, encoding }: CopyOptions,
): string | Promise<string> {
  const { base, uppercase } = notation;
  if (format === 'hex') return hexPairs(bytes, uppercase);
  if (format === 'text') return decodeForView(bytes, encoding);
  return import('../../../text/copy-formats.js').then(({ formatBytes }) =>
    formatBytes(bytes, format, { offset: Number(base) + offset, uppercase }),
  );
}

/** Cached bytes go as hex or as ASCII within the call, and so within the key press. */
export async function copyRange(
  document: ByteDocument,
  { offset, length }: ByteRange,
  options: CopyOptions,
): Promise<void> {
  const cache = cacheFor(document.current);
  const bytes = cache.peek(offset, length)?.slice() ?? (await cache.read(offset, length));
  const soon = textOf(bytes, offset, options);
  const formatted = typeof soon === 'string' ? soon : await soon;
  // Windows would cut the text at a NUL.
  const text = formatted.replaceAll('\0', '␀');
  const exact = options.format === 'hex' || options.format === 'text';
  lastCopy = exact ? { text, bytes } : undefined;
  await writeClipboard(
    text,
    exact && length <= MOST_BYTES_IN_OWN_TYPE ? { [BYTES_TYPE]: hexPairs(bytes) } : {},
  );
}

/** The bytes that the clipboard's data stands for in a column. Throws where it stands for none. */
export function pastedBytes(
  data: Record<string, string | undefined>,
  column: Column,
  encoding: string,
): Uint8Array | Promise<Uint8Array> {
  const { 'text/plain': text = '', [BYTES_TYPE]: own } = data;
  if (own) return readHex(own, (bytes) => bytes);
  // The system's clipboard may change line ends.
  if (lastCopy && lastCopy.text.replaceAll('\r', '') === text.replaceAll('\r', '')) return lastCopy.bytes;
  if (text === '') throw translatable(Error, 'clipboardEmpty');
  if (text.length > COPY_LIMIT) throw translatable(Error, 'pasteLimit', { limit: sizePhrase(COPY_LIMIT) });
  return column === 'hex' ? readHex(text, (bytes) => bytes) : encodeForView(text, encoding);
}
