// ASN.1 elements as data: a tag, a length and a content. Nothing here makes a row.
import { attempt } from '../common/damage.js';
import { counted, next, nextAt, position, select } from '../common/fields.js';
import { hexAt } from '../common/peek.js';
import { textAt } from '../common/strings.js';
import { OID_NAMES } from './oids.js';

export const [BOOLEAN, INTEGER, BIT_STRING, OCTET_STRING, NULL, OID, ENUMERATED] = [1, 2, 3, 4, 5, 6, 10];
export const [UTC_TIME, GENERALIZED_TIME, SEQUENCE, SET] = [0x17, 0x18, 0x30, 0x31];
export const DEEPEST = 50;

const UNIVERSAL_TYPES = `END,BOOLEAN,INTEGER,BIT STRING,OCTET STRING,NULL,OBJECT IDENTIFIER,ObjectDescriptor,
  EXTERNAL,REAL,ENUMERATED,EMBEDDED PDV,UTF8String,RELATIVE-OID,TIME,,SEQUENCE,SET,NumericString,PrintableString,
  T61String,VideotexString,IA5String,UTCTime,GeneralizedTime,GraphicString,VisibleString,GeneralString,
  UniversalString,CHARACTER STRING,BMPString`.split(/,\s*/);

export interface Element {
  /** The first byte: the class, whether it is constructed, and a number below 31. */
  tag: number;
  number: number;
  offset: number;
  lengthOffset: number;
  /** Where the content starts and ends. */
  start: number;
  contentEnd: number;
  /** After the two zeros that end an element of indefinite length, which BER allows. */
  end: number;
  warning?: string;
}

export const isConstructed = ({ tag }: Element): boolean => (tag & 0x20) !== 0;

/** The element at an offset, cut to what lies before `limit`. */
export function elementAt(offset: number, limit: number, depth = 0): Element {
  setOffset(offset);
  const byte = (): number => {
    if (position() >= limit) throw `The tag and length at offset ${offset} are cut off`;
    return next(1);
  };
  const tag = byte();
  if (tag === 0) throw `There is a zero in place of a tag at offset ${offset}`;
  let number = tag & 31;
  if (number === 31) {
    number = 0;
    for (let part = 0x80; part >= 0x80; number = number * 128 + (part & 0x7f)) {
      if (position() - offset > 5) throw `The tag at offset ${offset} has no end`;
      part = byte();
    }
  }
  const lengthOffset = position();
  const first = byte();
  if (first > 0x86 || (first === 0x80 && !(tag & 0x20)))
    throw `The length at offset ${lengthOffset} is not valid`;
  let length = first < 0x80 ? first : 0;
  for (let i = 0x80; i < first; i++) length = length * 256 + byte();
  const start = position();
  const cut = { tag, number, offset, lengthOffset, start, contentEnd: limit, end: limit };

  if (first !== 0x80) {
    if (start + length <= limit) return { ...cut, contentEnd: start + length, end: start + length };
    return {
      ...cut,
      warning: `Its length is ${length}, but there is room for ${counted(limit - start, 'byte')}`,
    };
  }
  for (let at = start; at + 2 <= limit && depth <= DEEPEST;) {
    if (nextAt(at, 2) === 0) return { ...cut, contentEnd: at, end: at + 2 };
    at = attempt(() => elementAt(at, limit, depth + 1).end) ?? limit;
  }
  return { ...cut, warning: 'Its length is indefinite, and the two zeros that end it are missing' };
}

/** The first elements in another. That is enough for a summary. */
export function childrenOf(parent: Element | undefined, most = 32): Element[] {
  const children: Element[] = [];
  if (!parent || !isConstructed(parent)) return children;
  for (let at = parent.start; at < parent.contentEnd && children.length < most; at = children.at(-1)!.end) {
    children.push(elementAt(at, parent.contentEnd));
  }
  return children;
}

/** The element that fills an OCTET STRING or a BIT STRING, as keys and extensions do. */
export function wrappedIn({ tag, start, end }: Element): Element | undefined {
  if (tag !== OCTET_STRING && tag !== BIT_STRING) return undefined;
  const inner = elementAt(tag === BIT_STRING ? start + 1 : start, end);
  return inner.end === end && !inner.warning ? inner : undefined;
}

export function typeName({ tag, number }: Element): string {
  if (tag < 0x40) return UNIVERSAL_TYPES[number] || `[UNIVERSAL ${number}]`;
  return `[${['', 'APPLICATION ', '', 'PRIVATE '][tag >> 6]}${number}]`;
}

export function dottedOid({ start, end }: Element): string {
  const arcs: bigint[] = [];
  let arc = 0n;
  for (const byte of getBytesAt(start, Math.min(end - start, 128))) {
    arc = (arc << 7n) | BigInt(byte & 0x7f);
    if (byte >= 0x80) continue;
    // The first number holds two arcs.
    if (arcs.length === 0) arcs.push(...(arc < 80n ? [arc / 40n, arc % 40n] : [2n, arc - 80n]));
    else arcs.push(arc);
    arc = 0n;
  }
  return arcs.join('.');
}

function timeText(stored: string, tag: number): string {
  // RFC 5280 puts two-digit years between 1950 and 2049.
  const full = tag === UTC_TIME ? (stored < '50' ? '20' : '19') + stored : stored;
  const pattern = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d(?:\.\d+)?)Z$/;
  return pattern.test(full) ? full.replace(pattern, '$1-$2-$3 $4:$5:$6 UTC') : stored;
}

export function bitLength({ start, end }: Element): number {
  return start < end ? (end - start - 1) * 8 + 32 - Math.clz32(nextAt(start, 1)) : 0;
}

/** The value of a primitive element. Give `tag` where an implicit tag hides the type. */
export function valueText(element: Element | undefined, tag = element?.tag): string {
  if (!element) return '';
  const { start, contentEnd } = element;
  const size = contentEnd - start;
  switch (tag) {
    case BOOLEAN:
      return String(size > 0 && nextAt(start, 1) !== 0);
    case INTEGER:
    case ENUMERATED:
      if (size > 21) return `${bitLength(element)} bits: ${hexAt(start, size, 8)}`;
      select(start, size);
      return String(size > 8 ? getHex0xValue() : getSignedDecimalValue());
    case BIT_STRING:
      return size > 0 ? `${(size - 1) * 8 - nextAt(start, 1)} bits: ${hexAt(start + 1, size - 1, 8)}` : '';
    case OID:
      return OID_NAMES.get(dottedOid(element)) ?? dottedOid(element);
    case UTC_TIME:
    case GENERALIZED_TIME:
      return timeText(textAt(start, size), tag);
    case 0x0c:
      return textAt(start, size);
    case 0x1e:
      return textAt(start, size, 'utf-16be');
    default:
      return tag! >= 0x12 && tag! <= 0x1b ? textAt(start, size, 'latin1') : hexAt(start, size, 20);
  }
}
