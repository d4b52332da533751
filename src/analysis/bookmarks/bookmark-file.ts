import { formatSize } from '../../text/numbers.js';
import { decodeTextFile } from '../../text/script-text.js';
import { toBookmark, type Bookmark } from './bookmark.js';

const FORMAT = 'binary-inspector-bookmarks';
/** Raised only for a change that an older reader would misread. Every version stays readable: see docs/tools.md. */
const VERSION = 1;
const LARGEST_FILE = 16 * 1024 * 1024;

export function writeBookmarkFile(bookmarks: readonly Bookmark[]): Blob {
  const file = { format: FORMAT, version: VERSION, bookmarks: bookmarks.map(toBookmark) };
  return new Blob([JSON.stringify(file, null, 2), '\n'], { type: 'application/json' });
}

/** All of a file's bookmarks, or an error that is fit to show. */
export async function readBookmarkFile(file: Blob): Promise<{ bookmarks: Bookmark[]; warning?: string }> {
  if (file.size > LARGEST_FILE)
    throw new RangeError(
      `A bookmark file can be up to ${formatSize(LARGEST_FILE)}; this is ${formatSize(file.size)}.`,
    );
  const { text: whole, warning } = decodeTextFile(new Uint8Array(await file.arrayBuffer()));
  const text = whole.trim();
  if (text === '') throw new SyntaxError('The file is empty.');
  let content;
  try {
    content = JSON.parse(text) as Record<string, unknown> | null;
  } catch (cause) {
    throw new SyntaxError(`The file is not JSON: ${(cause as Error).message}`, { cause });
  }
  const { format, version, bookmarks } = content ?? {};
  if (format !== FORMAT) throw new TypeError(`This is not a bookmark file: it lacks "format": "${FORMAT}".`);
  const number = typeof version === 'string' ? Number(version) : version;
  if (typeof number !== 'number' || !(number >= 1))
    throw new TypeError(`The file needs a "version", such as ${VERSION}.`);
  if (number > VERSION) {
    throw new RangeError(
      `The file has version ${number}, and this release reads up to version ${VERSION}. Update binary-inspector.`,
    );
  }
  if (!Array.isArray(bookmarks)) throw new TypeError('The file needs a list called "bookmarks".');
  return { bookmarks: bookmarks.map(toBookmark), ...(warning && { warning }) };
}
