// Bytes to the clipboard and back.
import type { ByteRange } from '../../../sources/byte-source.js';
import { cacheFor } from '../../../sources/page-cache.js';
import type { ByteDocument } from '../../../state/document.js';
import type { Column } from '../../../state/view-state.js';
import { formatBytes, type CopyFormat } from '../../../text/copy-formats.js';
import { encodeText } from '../../../text/encode.js';
import type { OffsetNotation } from '../../../text/offset-notation.js';
import { parseHex } from '../../../text/parse-hex.js';
import { sizePhrase, translatable } from '../../../translations/translator.js';
import { writeClipboard } from '../../../ui/clipboard.js';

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

/** Bytes that are cached are copied within the call, and so within the key press. */
export async function copyRange(
  document: ByteDocument,
  { offset, length }: ByteRange,
  { format, notation, encoding }: CopyOptions,
): Promise<void> {
  const cache = cacheFor(document.current);
  const bytes = cache.peek(offset, length)?.slice() ?? (await cache.read(offset, length));
  const formatted = formatBytes(bytes, format, {
    offset: Number(notation.base) + offset,
    uppercase: notation.uppercase,
    encoding: encoding === 'ascii' ? 'latin1' : encoding,
  });
  // Windows would cut the text at a NUL.
  const text = formatted.replaceAll('\0', '␀');
  const exact = format === 'hex' || format === 'text';
  lastCopy = exact ? { text, bytes } : undefined;
  await writeClipboard(
    text,
    exact && length <= MOST_BYTES_IN_OWN_TYPE ? { [BYTES_TYPE]: formatBytes(bytes, 'hex') } : {},
  );
}

/** The bytes that the clipboard's data stands for in a column. Throws where it stands for none. */
export function pastedBytes(
  data: Record<string, string | undefined>,
  column: Column,
  encoding: string,
): Uint8Array {
  const { 'text/plain': text = '', [BYTES_TYPE]: own } = data;
  if (own) return parseHex(own);
  // The system's clipboard may change line ends.
  if (lastCopy && lastCopy.text.replaceAll('\r', '') === text.replaceAll('\r', '')) return lastCopy.bytes;
  if (text === '') throw translatable(Error, 'clipboardEmpty');
  if (text.length > COPY_LIMIT) throw translatable(Error, 'pasteLimit', { limit: sizePhrase(COPY_LIMIT) });
  return column === 'hex' ? parseHex(text) : encodeText(text, encoding);
}
