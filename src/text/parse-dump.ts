import {
  phrase,
  sizePhrase,
  translatable,
  withTranslation,
  type Phrase,
} from '../translations/translator.js';
import { pairAt, quoted } from './hex-digits.js';

/** A few lines with a `*` can stand for any number of bytes. */
const REPEAT_LIMIT = 64 * 2 ** 20;

const ADDRESS = /^(?:0x)?([\da-f]{4,16})(?:(h?:)\s+|\s+|$)/i;
const ONLY_HEX = /^[\da-f\s]*$/i;

interface Row {
  address: string;
  bytes: Uint8Array;
  hasText: boolean;
  /** The bytes stand in little-endian words, as the text column or the padding of `xxd -e` shows. */
  isSwapped: boolean;
  groupSize: number;
  /** A `*` follows. */
  repeats?: boolean;
}

/** Whether a text column shows these bytes. Spaces are left out, since they seldom survive a paste. */
function showsBytes(text: string, bytes: number[]): boolean {
  const shown = text.replace(/\s/g, '');
  const expected = bytes.filter((byte) => byte !== 0x20);
  return (
    shown.length === expected.length &&
    expected.every((byte, i) => shown.charCodeAt(i) === (byte > 0x20 && byte < 0x7f ? byte : 0x2e))
  );
}

/** `od` and plain `hexdump` print little-endian words, and `od` does so in octal unless told otherwise. */
function groupBytes(group: string, inWords: boolean): number[] | undefined {
  if (inWords && /^[01][0-7]{5}$/.test(group)) return [parseInt(group, 8) & 0xff, parseInt(group, 8) >> 8];
  const bytes: number[] = [];
  for (let i = 0; i < group.length; i += 2) {
    const byte = pairAt(group, i);
    if (byte < 0) return undefined;
    bytes.push(byte);
  }
  return inWords ? bytes.reverse() : bytes;
}

function swapWords(bytes: Uint8Array, size: number): Uint8Array {
  for (let i = 0; i < bytes.length; i += size) bytes.subarray(i, i + size).reverse();
  return bytes;
}

function parseRow(line: string): Row | undefined {
  const [head, address = '', colon] = ADDRESS.exec(line) ?? [];
  if (!head) return undefined;
  const inWords = !colon && (address.length === 6 || address.length === 7);
  const bytes: number[] = [];
  let groupSize = 0;
  let isSwapped = false;
  let padding = head.length - head.trimEnd().length;
  const row = (hasText: boolean) => ({
    address,
    bytes: Uint8Array.from(bytes),
    hasText,
    isSwapped,
    groupSize,
  });

  const next = /([^\s-]+)(-|\s*)/y;
  for (next.lastIndex = head.length; next.lastIndex < line.length;) {
    const [, group = '', gap = ''] = next.exec(line) ?? [];
    const values = group && group.length <= 512 && groupBytes(group, inWords);
    if (!values) return undefined;
    // A last word that is short is aligned to the right.
    isSwapped ||= !!colon && padding > 1 && padding + group.length === 9 && bytes.length % 4 === 0;
    padding = gap.length;
    groupSize ||= values.length;
    bytes.push(...values);

    // The text column may look like hex too. It is never longer than the bytes before it, plus its frame.
    const left = line.length - next.lastIndex;
    if (left === 0 || left > bytes.length + 2) continue;
    const rest = line.slice(next.lastIndex);
    if (/^(\|.*\||>.*<)$/.test(rest) && rest.length > 2) return row(true);
    const isApart = gap.length > 1 || gap === '\t';
    const mayBeBytes = ONLY_HEX.test(rest);
    if (left > bytes.length || (mayBeBytes && !isApart)) continue;
    if (showsBytes(rest, bytes)) return row(true);
    if (showsBytes(rest, [...swapWords(Uint8Array.from(bytes), groupSize)]))
      return { ...row(true), isSwapped: true };
    // The column is in another encoding, or the hex was edited.
    const fillsColumn = left === bytes.length && left > 4 && !/\s/.test(rest);
    if (isApart && (!mayBeBytes || gap.length > 2 || fillsColumn)) return row(true);
  }
  return row(false);
}

/** How many bytes each row stands for, if the addresses add up in this radix. */
function rowLengths(rows: Row[], radix: number): number[] | undefined {
  const lengths: number[] = [];
  for (const [i, { address, bytes, repeats }] of rows.entries()) {
    if (radix < 16 && (radix === 8 ? /[^0-7]/ : /\D/).test(address)) return undefined;
    const next = rows[i + 1];
    const length = next ? parseInt(next.address, radix) - parseInt(address, radix) : bytes.length;
    // The closing address tells where the last word is only partly data.
    const endsInWord = next?.bytes.length === 0 && length > 0 && length < bytes.length;
    const isPadded = endsInWord && bytes.length - length < 8 && !bytes.subarray(length).some(Boolean);
    const fits = repeats
      ? next && length > 0 && length % bytes.length === 0
      : length === bytes.length || isPadded;
    if (!fits) return undefined;
    lengths.push(length);
  }
  return lengths;
}

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

function join(rows: Row[], lengths: number[]): Uint8Array {
  const size = sum(lengths);
  if (size > REPEAT_LIMIT && rows.some((row) => row.repeats)) {
    throw translatable(RangeError, 'dump.limit', { size: sizePhrase(size), limit: sizePhrase(REPEAT_LIMIT) });
  }
  const result = new Uint8Array(size);
  let offset = 0;
  for (const [i, { bytes }] of rows.entries()) {
    const end = offset + (lengths[i] ?? 0);
    for (; offset < end; offset += bytes.length) {
      result.set(end - offset < bytes.length ? bytes.subarray(0, end - offset) : bytes, offset);
    }
    offset = end;
  }
  return result;
}

/** The bytes of a dump by xxd, hexdump, od or the like, or `undefined` if the text is not one. */
export function parseDump(text: string): Uint8Array | undefined {
  const firstLine = /^.{0,2000}$/m.exec(text.slice(0, 2001))?.[0].trim() ?? '';
  const first = parseRow(firstLine);
  if (!first?.bytes.length) return undefined;
  const isCertain = first.hasText || /^(\w+:\s|0\w{6}\s|\w{8,} {2}\w\w\b)/.test(firstLine);
  // Plain hex in groups of one width has no address, however well its first column counts.
  if (!isCertain && firstLine.split(/\s+/)[1]?.length === first.address.length) return undefined;
  const refuse = (problem: Phrase) => {
    if (isCertain) throw withTranslation(problem, (message) => new SyntaxError(message));
    return undefined;
  };

  const rows: Row[] = [];
  for (const line of text.split(/[\r\n]+/).map((each) => each.trim())) {
    const previous = rows.at(-1);
    if (line === '*' && previous) previous.repeats = true;
    else if (line) {
      const row = parseRow(line);
      if (!row) return refuse(phrase('dump.badLine', { text: quoted(line) }));
      rows.push(row);
    }
  }
  if (!isCertain && rows.length < 2) return undefined;

  const radixes = first.address.length === 7 ? [8, 10, 16] : [16, 10, 8];
  const [lengths, ...others] = radixes.map((radix) => rowLengths(rows, radix)).filter((each) => !!each);
  if (!lengths) return refuse(phrase('dump.gap'));
  // `od -x` and plain `hexdump` look alike, but one counts in octal and the other in hex.
  if (/^\w{7}\s+\w{4}\b/.test(firstLine) && others.some((each) => sum(each) !== sum(lengths))) {
    return refuse(phrase('dump.unclear'));
  }
  // A line without letters does not show its byte order, so one that does speaks for all.
  if (rows.some((row) => row.isSwapped)) for (const row of rows) swapWords(row.bytes, row.groupSize);
  return join(rows, lengths);
}
