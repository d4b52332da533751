import type { ByteRange } from '../../sources/byte-source.js';
import { cacheFor } from '../../sources/page-cache.js';
import type { CopyFormat } from '../../text/copy-formats.js';
import { formatSize } from '../../text/numbers.js';
import type { ByteElement } from '../shared/byte-element.js';
import { writeClipboard } from '../shared/clipboard.js';
import type { View } from './view.js';

export const COPY_LIMIT = 16 * 1024 * 1024;
/** Up to this size a copy needs no further code, and so is done within its key press. */
const QUICK_LIMIT = 64 * 1024;

/** Text cannot carry every byte through the clipboard, so the bytes go along as hex in a type of our own. */
export const BYTES_TYPE = 'application/x-binary-inspector';
/** The same for this page alone, where the bytes are many or the browser took no such type. */
export const lastCopy: { text?: string; bytes?: Uint8Array } = {};

export const textEncodingOf = ({
  encoding,
  textPreset,
}: Pick<ByteElement, 'encoding' | 'textPreset'>): string =>
  /^(ascii)?$/i.test(encoding ?? '') ? (/^latin-?1$/i.test(textPreset) ? 'latin1' : 'ascii') : encoding;

const hexOf = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');

/** Resolves with whether the range was copied. The default format is that of the cursor's column. */
export async function copyRange(
  view: View,
  range: ByteRange,
  format: CopyFormat = view.caret.column,
): Promise<boolean> {
  const { host, grid, notices } = view;
  notices.clear('action');
  if (range.length > COPY_LIMIT) {
    const message = `Copying is limited to ${formatSize(COPY_LIMIT)}, and ${formatSize(range.length)} is selected.`;
    notices.show('action', {
      message,
      action: { label: 'Save selection', run: () => host.runCommand('save-selection') },
    });
    return false;
  }
  const small = range.length <= QUICK_LIMIT;
  const held = small ? grid.bytes.peek(range.offset, range.length) : undefined;
  const bytes = held?.slice() ?? (await cacheFor(grid.bytes.source!).read(range.offset, range.length));
  const encoding = textEncodingOf(host).replace(/^ascii$/, 'latin1');
  let text: string;
  if (small && format === 'hex') {
    text = grid.layout.cased(hexOf(bytes));
  } else if (small && format === 'text' && encoding === 'latin1') {
    text = String.fromCharCode(...bytes);
  } else {
    const { formatBytes } = await import('../../text/copy-formats.js');
    text = formatBytes(bytes, format, {
      offset: Number(grid.layout.base) + range.offset,
      uppercase: host.uppercase,
      encoding,
    });
  }
  // Windows would cut the text at a NUL.
  text = text.replaceAll('\0', '␀');
  const exact = format === 'hex' || format === 'text';
  Object.assign(lastCopy, { text, bytes: exact ? bytes : undefined });
  await writeClipboard(text, exact && small ? { [BYTES_TYPE]: hexOf(bytes) } : {});
  return true;
}
