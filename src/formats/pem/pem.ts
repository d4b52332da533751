// PEM (RFC 7468): blocks of Base64 between a BEGIN and an END line, with any text around them.
import { bytesOf } from '../common/byte-strings.js';
import { damage } from '../common/damage.js';
import { byteCount, position, selectBetween } from '../common/fields.js';
import { MIB } from '../common/members.js';
import { rest, showPart } from '../common/parts.js';
import { charactersAt, peek } from '../common/peek.js';
import { charactersOf, recognise } from '../common/recognise.js';
import { longText, oneLine } from '../common/strings.js';
import { PEM, SIGNATURE_SIZE } from '../signatures.js';
import { elementsIn, holdsDer, summaryOf } from './summaries.js';

const LARGEST = 16 * MIB;
const BOUNDARY = /-----(BEGIN|END) ([ -,.-~][ -~]{0,99}?)-----\s*/g;
/** `Name: value`. A blank line ends the headers. */
const HEADER = /([\w-]{1,99}):([^\r\n]*)(?:\r\n?|\n)[ \t]*/y;

interface Line {
  isBegin: boolean;
  label: string;
  start: number;
  end: number;
}

/** What is before the first character that is not Base64. OpenPGP adds a line with `=` and a checksum. */
function decoded(body: string): { data: string; problem?: string } {
  const [, digits, after] = /^([A-Za-z\d+/]*)=*(.*)$/s.exec(
    body.replace(/\s=[A-Za-z\d+/]{4}\s*$/, '').replace(/\s/g, ''),
  )!;
  const isCut = digits!.length % 4 === 1;
  const problem = after
    ? `The Base64 is broken at “${after.slice(0, 8)}”`
    : isCut
      ? 'The Base64 ends in the middle of a byte'
      : undefined;
  return { data: atob(isCut ? digits!.slice(0, -1) : digits!), problem };
}

function showBlock(text: string, begin: Line, next: Line | undefined): void {
  const { label, start } = begin;
  const close = next?.isBegin ? undefined : next;
  const bodyEnd = next?.start ?? text.length;
  const headers: RegExpExecArray[] = [];
  let bodyStart = begin.end;
  for (
    let header;
    (HEADER.lastIndex = bodyStart) && (header = HEADER.exec(text)) && HEADER.lastIndex <= bodyEnd;
  ) {
    headers.push(header);
    bodyStart = HEADER.lastIndex;
  }
  // The text of a signed message is not encoded, and ends where its signature begins.
  const isText = label === 'PGP SIGNED MESSAGE';
  const { data, problem } = decoded(isText ? '' : text.slice(bodyStart, bodyEnd));
  const cipher = headers
    .find(([, name]) => name === 'DEK-Info')?.[2]!
    .split(',')[0]!
    .trim();
  const [outer] = elementsIn(data);
  const isDer =
    !cipher &&
    outer !== undefined &&
    (holdsDer(label)
      ? outer.tag === 0x30 && outer.size <= data.length
      : outer.size === data.length && outer.tag <= 0x30);
  const warnings = [
    !close && !isText && 'It has no END line',
    close && close.label !== label && `It ends as ${close.label}`,
    problem,
    !isDer && !cipher && holdsDer(label) && 'It does not hold a whole DER structure',
  ];
  const fileName = `${label.toLowerCase().replace(/\W+/g, '-')}.${isDer ? 'der' : 'bin'}`;
  showPart({
    name: label,
    offset: start,
    size: (close?.end ?? bodyEnd) - start,
    value: cipher
      ? `Encrypted with ${cipher}`
      : (isDer && summaryOf(label, outer)) || byteCount(isText ? bodyEnd - bodyStart : data.length),
    warning: warnings.find((warning) => warning) || undefined,
    opened: text.length < 16 * 1024,
    parse() {
      selectBetween(start, begin.end);
      addRow('Begin', label);
      for (const [whole, name, value] of headers) {
        read(whole.length);
        addRow(name, oneLine(value!), 'Header');
      }
      if (isText) return void longText('Text', bodyEnd - bodyStart);
      selectBetween(bodyStart, bodyEnd);
      addEmbeddedFile(fileName, () => bytesOf(data), 'Decoded from Base64');
      setRowValue(byteCount(data.length));
      if (!close) return;
      selectBetween(close.start, close.end);
      addRow('End', close.label);
    },
  });
}

function showTextUpTo(end: number): void {
  const size = end - position();
  // One short line needs no box under its row.
  const line = size <= 100 ? charactersAt(position(), size, 'utf-8').trim() : undefined;
  if (line === undefined || /[\r\n]/.test(line)) return void longText('Text', size);
  read(size);
  if (size > 0) addRow('Text', line);
}

/** A file that starts with a block is PEM. After other text it must also end with one, which a string in code cannot. */
function isPem(file: FileData): boolean {
  const head = charactersOf(file, 0, SIGNATURE_SIZE);
  if (/^(\xef\xbb\xbf)?\s*-----BEGIN /.test(head)) return true;
  if (head.includes('\0')) return false;
  const isFromOpenSsl = /^(Bag Attributes|Certificate:\r?\n|subject=.*\r?\nissuer=|CONNECTED\()/.test(head);
  const tail = charactersOf(file, Math.max(0, file.getFileSize() - 1024), 1024);
  return isFromOpenSsl || /[\r\n]-----END [ -~]+-----\s*$/.test(tail.replace(/^#.*/gm, ''));
}

recognise(PEM, isPem);

registerParser(() => {
  const text = peek(0, LARGEST, getStringValue);
  const lines = Array.from(text.matchAll(BOUNDARY), ({ 0: whole, 1: word, 2: label, index }): Line => ({
    isBegin: word === 'BEGIN',
    label: label!,
    start: index,
    end: index + whole.length,
  }));
  if (!lines.some(({ isBegin }) => isBegin)) {
    damage('The file has no line such as -----BEGIN CERTIFICATE-----');
    return rest('Unknown', getFileSize());
  }
  if (text.startsWith('\xef\xbb\xbf')) rest('Byte order mark', 3);
  lines.forEach((line, index) => {
    if (line.start < position()) return;
    showTextUpTo(line.isBegin ? line.start : line.end);
    if (line.isBegin) showBlock(text, line, lines[index + 1]);
    else warn('It has an END line, but no BEGIN line');
  });
  showTextUpTo(text.length);
  if (endOfFile()) return;
  rest('Not read', getFileSize());
  warn(`Only the first ${byteCount(LARGEST)} are searched for blocks`);
});
