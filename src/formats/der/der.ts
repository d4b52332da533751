// ASN.1 in DER, and BER's indefinite lengths: a tree of elements, each a tag, a length and a content.
import { attempt, guarded } from '../common/damage.js';
import { byteCount, dump, opaque, position, select, shortened, uint } from '../common/fields.js';
import { rest, showPart } from '../common/parts.js';
import { recognise } from '../common/recognise.js';
import { DER } from '../signatures.js';
import {
  BIT_STRING,
  childrenOf,
  DEEPEST,
  dottedOid,
  elementAt,
  isConstructed,
  OID,
  SEQUENCE,
  typeName,
  wrappedIn,
  type Element,
} from './elements.js';
import { documentShape, leavesText, type Shape } from './shapes.js';

/** A longer list goes on in a closed section. */
const MOST_ROWS = 20_000;

/** What a string holds, if its shape says that it holds an element, or if it is a well-formed SEQUENCE. */
function innerElement(element: Element, shape: Shape): Element | undefined {
  const inner = wrappedIn(element);
  if (shape.wraps || !inner) return inner;
  return inner.tag === SEQUENCE && childrenOf(inner).every(({ warning }) => !warning) ? inner : undefined;
}

function showChildren(start: number, end: number, shape: Shape, depth: number): void {
  const fields = [...(shape.fields ?? [])];
  for (let at = start, count = 0; at < end; count++) {
    if (count === MOST_ROWS) {
      const parse = (): void => showChildren(at, end, { each: shape.each }, depth + 1);
      return showPart({
        name: 'More elements',
        offset: at,
        size: end - at,
        value: byteCount(end - at),
        parse,
      });
    }
    const element = elementAt(at, end);
    // Optional fields that are absent are passed over.
    while (fields[0]?.tags && !fields[0].tags.includes(element.tag)) fields.shift();
    showElement(element, fields.shift() ?? shape.each ?? {}, depth + 1);
    at = element.end;
  }
}

function showContent(element: Element, shape: Shape, depth: number): void {
  const { tag, offset, lengthOffset, start, contentEnd, end } = element;
  if (depth > DEEPEST) throw `Elements are nested more than ${DEEPEST} deep`;
  const length = contentEnd < end ? 'indefinite length' : `length ${contentEnd - start}`;
  showPart({
    name: 'Header',
    offset,
    size: start - offset,
    value: element.warning ? typeName(element) : `${typeName(element)}, ${length}`,
    parse() {
      select(offset, lengthOffset - offset);
      addRow('Tag', getHex0xValue(), isConstructed(element) ? 'Constructed' : 'Primitive');
      if (start - lengthOffset > 1) opaque('Length size', 1, '0x80 and a count of bytes');
      if (contentEnd < end) opaque('Length', 1, 'Indefinite');
      else uint('Length', Math.max(1, start - lengthOffset - 1));
    },
  });
  if (isConstructed(element)) {
    showChildren(start, contentEnd, shape, depth);
    setOffset(contentEnd);
    return rest('End of content', end);
  }
  const inner = attempt(() => innerElement(element, shape));
  setOffset(start);
  if (tag === BIT_STRING && start < end) uint('Unused bits', 1);
  if (inner) showElement(inner, shape.wraps ?? {}, depth + 1);
  else if (end - start > 16) dump(position(), end - position());
  else rest('Content', end);
}

function showElement(element: Element, given: Shape, depth: number): void {
  const shape = { ...given, ...attempt(() => given.refine?.(element)) };
  const { offset, end, warning } = element;
  const type = shape.name ? typeName(element) : '';
  showPart({
    name: shape.name || typeName(element),
    offset,
    size: end - offset,
    value: shortened(attempt(() => (shape.summary ?? leavesText)(element)) ?? '', 300),
    description: element.tag === OID ? dottedOid(element) : type,
    warning,
    opened: shape.opened,
    parse: () => showContent(element, shape, depth),
  });
}

function parseDer(): void {
  setEndianness('big');
  const size = getFileSize();
  let at = 0;
  // A chain of certificates is one after the other.
  for (let count = 0; count < MOST_ROWS; count++) {
    const element = count === 0 ? elementAt(at, size) : attempt(() => elementAt(at, size));
    if (!element || (count > 0 && element.tag !== SEQUENCE)) break;
    showElement(element, { ...attempt(() => documentShape(element)), opened: count === 0 }, 0);
    at = element.end;
  }
  setOffset(at);
  rest('Trailing data', size);
}

/**
 * DER has no signature. A file is taken for it if its first elements nest properly and include a number or an
 * identifier, and if there are enough of them or their length is that of the file.
 */
function looksLikeDer(bytes: number[], fileSize: number): boolean {
  const ends = [Infinity];
  let [count, hasValue, fillsFile] = [0, false, false];
  for (let at = 0; at + 6 <= bytes.length || (bytes.length === fileSize && at + 2 <= fileSize); count++) {
    const [tag, first] = [bytes[at++]!, bytes[at++]!];
    if (count === 0 && tag !== SEQUENCE) return false;
    if (tag === 0 || first > 0x84) break;
    let length = first < 0x80 ? first : 0;
    for (let i = 0x80; i < first; i++) length = length * 256 + (bytes[at++] ?? 0);
    const end = first === 0x80 ? ends.at(-1)! : at + length;
    if (end > ends.at(-1)! || (tag & 0xdf) > 0x9e || (tag & 0x40) !== 0) break;
    fillsFile ||= count === 0 && end === fileSize;
    hasValue ||= [2, 6, 10].includes(tag) && length > 0 && length < (tag === 10 ? 5 : 2000);
    if (tag & 0x20) ends.push(end);
    else at = end;
    while (at === ends.at(-1)) ends.pop();
  }
  return hasValue && (fillsFile || count >= 5);
}

recognise(DER, (file) => looksLikeDer(file.getBytesAt(0, 4096), file.getFileSize()));

registerParser(() => void guarded(parseDer));
