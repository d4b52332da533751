// CBOR (RFC 8949), and sequences of it (RFC 8742). A head is a major type and a number, its argument.
import { bits, namedBits, select, uint, unixTime } from '../common/fields.js';
import { scalarOf, showSequence } from '../common/item-rows.js';
import { hasMembers, type Item, type Members, type Place } from '../common/items.js';
import { enumOf } from '../common/names.js';
import { numberAt, peek } from '../common/peek.js';
import { BYTES, constant, FLOAT, TEXT, UUID } from '../common/scalars.js';

const MAJOR_TYPES = enumOf('unsigned negative bytes text array map tag simple');
const SIMPLE_VALUES = enumOf('20:false true null undefined');
const TAGS =
  enumOf(`date-time epoch-time bignum negative-bignum decimal-fraction bigfloat 16:COSE_Encrypt0 COSE_Mac0
    COSE_Sign1 21:to-base64url to-base64 to-base16 embedded-CBOR string-reference 28:shareable shared-reference
    rational 32:URI base64url base64 regexp MIME UUID 42:IPLD-link 52:IPv4 54:IPv6 61:CWT 96:COSE_Encrypt COSE_Mac
    COSE_Sign 100:epoch-days 256:string-namespace 258:set 1004:date 55799:self-described`);
const INDEFINITE = 31;
const BREAK = 0xff;
const LONGEST_BIGNUM = 128;

/** What a tag makes of its content, where that is more than the content says by itself. */
function taggedValue(tag: number, offset: number): string | undefined {
  const item = itemAt(offset);
  const { type, start, size = Infinity } = item;
  if (hasMembers(item.content) || start + size > getFileSize()) return undefined;
  if (tag === 0 && type === 'text') return scalarOf(item);
  if (tag === 1 && /unsigned|negative|float/.test(type)) return unixTime(Number(scalarOf(item)));
  if (type !== 'bytes') return undefined;
  if (tag === 37 && size === 16) return scalarOf({ ...item, content: UUID });
  if ((tag !== 2 && tag !== 3) || size > LONGEST_BIGNUM) return undefined;
  select(start, size);
  return String(tag === 2 ? getBigIntValue() : -1n - getBigIntValue());
}

/** Reads members up to a break. Those of a string are pieces of it. */
const untilBreak =
  (major: number): Members['read'] =>
  ({ offset, index }) => {
    if (numberAt(offset, 1) === BREAK && (major !== 5 || index % 2 === 0)) {
      return { offset, start: offset + 1, size: 0, type: '', content: constant('break'), closes: true };
    }
    const item = itemAt(offset);
    if (major < 4 && item.type !== MAJOR_TYPES[major])
      throw `A piece of ${MAJOR_TYPES[major]} cannot be of the type ${item.type}`;
    return item;
  };

const read = ({ offset }: Place): Item => itemAt(offset);

function itemAt(offset: number): Item {
  const initial = numberAt(offset, 1);
  const [major, info] = [initial >> 5, initial & 31];
  if (initial === BREAK) throw 'A break stands where a value has to be';
  if (info > 27 && (info !== INDEFINITE || major < 2 || major > 5))
    throw `No value starts with 0x${convertToHexString(initial, 2)}`;
  const width = info < 24 || info === INDEFINITE ? 0 : 2 ** (info - 24);
  const isFloat = major === 7 && width > 1;
  const start = offset + 1 + (isFloat ? 0 : width);
  const showHead = (): void => {
    namedBits('Major type', 3, MAJOR_TYPES);
    bits('Additional information', 5);
    if (width > 0 && !isFloat) uint('Argument', width, major === 1 ? 'The value is −1 minus this' : '');
  };
  const item = (content: Item['content'], size?: number, type = MAJOR_TYPES[major]!): Item => ({
    offset,
    start,
    size,
    type,
    content,
    showHead,
  });
  if (isFloat) return item(FLOAT, width, `float${width * 8}`);
  const keyed = major === 5;
  const brackets = major < 4 ? '()' : keyed ? '{}' : '[]';
  if (info === INDEFINITE)
    return item({ read: untilBreak(major), keyed, brackets }, undefined, `indefinite ${MAJOR_TYPES[major]}`);

  const argument = width > 0 ? numberAt(offset + 1, width) : info;
  if (major < 2) {
    const exact = (): bigint => (width === 8 ? peek(offset + 1, 8, getBigIntValue) : BigInt(argument));
    return item({ get: () => (major === 0 ? exact() : -1n - exact()) }, 0);
  }
  if (major < 4) return item(major === 2 ? BYTES : TEXT, argument);
  if (major < 6) return item({ read, count: argument, keyed, brackets });
  if (major === 7) return item(constant(SIMPLE_VALUES[argument] ?? `simple(${argument})`), 0);
  const tag = width === 8 ? peek(offset + 1, 8, getBigIntValue) : argument;
  const summary = (): string | undefined => taggedValue(argument, start);
  const type = `tag ${tag}${TAGS[argument] ? ` (${TAGS[argument]})` : ''}`;
  return item({ read, count: 1, brackets: [`${tag}(`, ')'], summary }, undefined, type);
}

registerParser(() => {
  setEndianness('big');
  setBitOrder('msb');
  showSequence(read);
});
