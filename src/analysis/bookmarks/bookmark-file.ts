import { decodeTextFile } from '../../text/script-text.js';
import {
  phrase,
  sizePhrase,
  translatable,
  withTranslation,
  type Phrase,
} from '../../translations/translator.js';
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
export async function readBookmarkFile(file: Blob): Promise<{ bookmarks: Bookmark[]; warning?: Phrase }> {
  if (file.size > LARGEST_FILE)
    throw translatable(RangeError, 'import.limit', {
      limit: sizePhrase(LARGEST_FILE),
      size: sizePhrase(file.size),
    });
  const { text: whole, warning } = decodeTextFile(new Uint8Array(await file.arrayBuffer()));
  const text = whole.trim();
  if (text === '') throw translatable(SyntaxError, 'import.empty');
  let content;
  try {
    content = JSON.parse(text) as Record<string, unknown> | null;
  } catch (cause) {
    throw withTranslation(
      phrase('import.notJson', { reason: cause as Error }),
      (message) => new SyntaxError(message, { cause }),
    );
  }
  const { format, version, bookmarks } = content ?? {};
  if (format !== FORMAT)
    throw translatable(TypeError, 'import.otherFormat', { text: `"format": "${FORMAT}"` });
  const number = typeof version === 'string' ? Number(version) : version;
  if (typeof number !== 'number' || !(number >= 1))
    throw translatable(TypeError, 'import.noVersion', { known: VERSION });
  if (number > VERSION)
    throw translatable(RangeError, 'import.newer', { version: `${number}`, known: VERSION });
  if (!Array.isArray(bookmarks)) throw translatable(TypeError, 'import.noList');
  return { bookmarks: bookmarks.map(toBookmark), ...(warning && { warning }) };
}
