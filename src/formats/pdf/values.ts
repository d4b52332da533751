// Values as text and as rows.
import { bytesOf } from '../common/byte-strings.js';
import { hexBytes, selectBetween, shortened } from '../common/fields.js';
import { textRow } from '../common/strings.js';
import type { Entry } from './cross-references.js';
import type { Document } from './document.js';
import { type Value } from './syntax.js';

/** PDFDocEncoding from 0x80 on, up to where it is Latin-1 again. */
const HIGH_LETTERS = '•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\ufffd€';
const LONGEST_PREVIEW = 100;
const LONGEST_STRING = 65536;
/** Numbers in a trailer that are offsets. */
const OFFSET_KEYS = ['Prev', 'XRefStm'];

export interface Place {
  document: Document;
  /** A value in an object stream has no bytes of its own in the file. */
  isPacked?: boolean;
  isTrailer?: boolean;
}

/** A string as text, or nothing if it seems to be binary. */
export function textOf({ kind, text }: Value): string | undefined {
  const bytes = bytesOf(text.slice(0, LONGEST_STRING));
  if (text.startsWith('\xfe\xff')) return getText('utf-16be', bytes.slice(2));
  if (text.startsWith('\xef\xbb\xbf')) return getText('utf-8', bytes.slice(3));
  if (/[^\t\n\r -~\x80-\xff]/.test(text)) return undefined;
  if (kind === 'hex' && bytes.filter((byte) => byte > 0x7f).length * 4 > bytes.length) return undefined;
  return text.replace(/[\x80-\xa0]/g, (letter) => HIGH_LETTERS[letter.charCodeAt(0) - 0x80]!);
}

function nameText({ text }: Value): string {
  const decoded = /[\x80-\xff]/.test(text) ? getText('utf-8', bytesOf(text)) : text;
  return `/${decoded.includes('\ufffd') ? text : decoded}`;
}

/** Much as the file has it. The dictionaries inside it are left out. */
export function preview(value: Value, place: Place, depth = 0): string {
  const { kind, text, items } = value;
  if (kind === 'name') return nameText(value);
  if (kind === 'string' || kind === 'hex') {
    const plain = place.document.isEncrypted ? undefined : textOf(value);
    const more = text.length > LONGEST_STRING ? '…' : '';
    return plain === undefined
      ? `<${hexBytes(bytesOf(text.slice(0, LONGEST_STRING)), '')}${more}>`
      : `(${plain})`;
  }
  if (!items) return text;
  const parts = items.slice(0, 32).map((item) => {
    const isLeftOut = item.kind === 'dictionary' || (item.items && depth > 0);
    const inner = isLeftOut ? (item.kind === 'array' ? '[…]' : '<<…>>') : preview(item, place, depth + 1);
    return item.key ? `${nameText(item.key)} ${inner}` : inner;
  });
  const inside = shortened(parts.join(' ') + (items.length > 32 ? ' …' : ''), LONGEST_PREVIEW);
  return kind === 'array' ? `[${inside}]` : `<< ${inside && `${inside} `}>>`;
}

export function entryText({ offset, holder }: Entry): string {
  return holder !== undefined
    ? `In object stream ${holder}`
    : offset === undefined
      ? 'Free'
      : `At offset ${offset}`;
}

/** Makes the latest row point to an object, or to the object stream that holds it. */
export function pointToEntry(document: Document, entry: Entry | undefined): void {
  const offset = (entry?.holder === undefined ? entry : document.entry(entry.holder))?.offset;
  if (offset !== undefined) pointTo(document.base + offset);
}

export function showValue(name: string, value: Value, place: Place): void {
  const { document, isPacked, isTrailer } = place;
  const entry = value.kind === 'reference' ? (document.entry(Number.parseInt(value.text)) ?? {}) : undefined;
  const isElsewhere =
    entry && entry.offset === undefined && !(document.problem && entry.holder === undefined);
  if (isPacked) read(0);
  else selectBetween((value.key ?? value).start, value.end);
  textRow(
    name,
    preview(value, place),
    isElsewhere ? (entry.holder === undefined ? 'No such object' : entryText(entry)) : '',
  );
  pointToEntry(document, entry);
  if (isTrailer && OFFSET_KEYS.includes(value.key?.text ?? '') && Number(value.text) > 0)
    pointTo(document.base + Number(value.text));
  const isAllShown =
    value.items?.every((item) => item.kind === 'number' && !item.key) && value.items.length <= 6;
  if (value.items && !isAllShown) addDetails(() => showContent(value, { document, isPacked }));
}

/** The entries of a dictionary, the elements of an array, or else the value itself. */
export function showContent(value: Value, place: Place): void {
  if (!value.items) return showValue('Value', value, place);
  value.items.forEach((item, index) => showValue(item.key ? nameText(item.key) : `[${index}]`, item, place));
}
