// The structures of X.509 (RFC 5280), PKCS #10, PKCS #8 and CMS (RFC 5652), which give elements their names.
import { addressText } from '../common/addresses.js';
import { counted } from '../common/fields.js';
import { textAt } from '../common/strings.js';
import {
  BIT_STRING,
  bitLength,
  BOOLEAN,
  childrenOf,
  dottedOid,
  GENERALIZED_TIME,
  INTEGER,
  isConstructed,
  OCTET_STRING,
  OID,
  SEQUENCE,
  SET,
  UTC_TIME,
  valueText,
  wrappedIn,
  type Element,
} from './elements.js';

export interface Shape {
  name?: string;
  /** For an optional field: the tags by which it is known. */
  tags?: number[];
  /** The children in order, or else the shape that all of them have. */
  fields?: Shape[];
  each?: Shape;
  /** What an OCTET STRING or a BIT STRING holds. */
  wraps?: Shape;
  opened?: boolean;
  summary?: (element: Element) => string;
  /** The part of the shape that depends on the content. */
  refine?: (element: Element) => Shape;
}

const SHORT_NAMES = new Map([
  ['commonName', 'CN'],
  ['countryName', 'C'],
  ['domainComponent', 'DC'],
  ['localityName', 'L'],
  ['organizationName', 'O'],
  ['organizationalUnitName', 'OU'],
  ['stateOrProvinceName', 'ST'],
]);
const KEY_USAGES = `digitalSignature nonRepudiation keyEncipherment dataEncipherment keyAgreement keyCertSign
  cRLSign encipherOnly decipherOnly`.split(/\s+/);
const REASONS = `unspecified keyCompromise cACompromise affiliationChanged superseded cessationOfOperation
  certificateHold unknown removeFromCRL privilegeWithdrawn aACompromise`.split(/\s+/);
const NAME_KINDS = [
  'Other name',
  'Email',
  'DNS',
  'X.400',
  'Directory',
  'EDI party',
  'URI',
  'IP',
  'Registered ID',
];

const named = (name: string, shape: Shape = {}): Shape => ({ ...shape, name });
const optional = (name: string, tag: number, shape: Shape = {}): Shape => ({ ...shape, name, tags: [tag] });
const child = (element: Element | undefined, index: number): Element | undefined =>
  childrenOf(element, index + 1)[index];
const listOf = (each: Shape, separator = ', '): Shape => ({
  each,
  summary(element) {
    const items = childrenOf(element, 33).map((item) => (each.summary ?? leavesText)(item));
    return (items.length > 32 ? items.fill('…', 32) : items).join(separator);
  },
});
const countOf = (noun: string, each: Shape): Shape => ({
  each,
  summary(element) {
    const { length } = childrenOf(element, 1001);
    return length > 1000 ? `More than ${counted(1000, noun)}` : counted(length, noun);
  },
});

/** The primitive values in an element, as a summary of it. */
export function leavesText(element: Element, depth = 0): string {
  // In certificates, the implicit tag [6] is always a URI.
  if (!isConstructed(element)) return valueText(element, element.tag === 0x86 ? 0x16 : element.tag);
  const texts = depth < 4 ? childrenOf(element, 4).map((item) => leavesText(item, depth + 1)) : ['…'];
  return texts.filter((text) => text).join(', ');
}

const ALGORITHM: Shape = { fields: [named('Algorithm'), named('Parameters')] };
const SIGNATURE = [named('Signature algorithm', ALGORITHM), named('Signature')];

const ATTRIBUTE: Shape = {
  name: 'Attribute',
  fields: [named('Type'), named('Value')],
  summary(element) {
    const type = valueText(child(element, 0));
    return `${SHORT_NAMES.get(type) ?? type}=${valueText(child(element, 1))}`;
  },
};
const NAME = listOf(named('Name part', listOf(ATTRIBUTE, ' + ')));

const GENERAL_NAME: Shape = {
  refine: ({ number }) => ({ name: NAME_KINDS[number], each: number === 4 ? NAME : undefined }),
  summary(element) {
    const { tag, start, end } = element;
    if (tag === 0x87) return addressText(getBytesAt(start, Math.min(end - start, 32)));
    if (tag === 0xa4 && start < end) return NAME.summary!(child(element, 0)!);
    return [0x81, 0x82, 0x86].includes(tag) ? textAt(start, end - start) : leavesText(element);
  },
};

const EXTENSION_VALUES: Record<string, Shape> = {
  subjectAltName: listOf(GENERAL_NAME),
  issuerAltName: listOf(GENERAL_NAME),
  extKeyUsage: listOf(named('Purpose')),
  certificatePolicies: listOf({ name: 'Policy', fields: [named('Identifier'), named('Qualifiers')] }),
  authorityInfoAccess: listOf({ name: 'Access', fields: [named('Method'), GENERAL_NAME] }, '; '),
  cRLDistributionPoints: listOf({ name: 'Point', fields: [{ tags: [0xa0], each: listOf(GENERAL_NAME) }] }),
  reasonCode: { summary: (element) => REASONS[Number(valueText(element))] ?? valueText(element) },
  authorityKeyIdentifier: {
    fields: [
      optional('Key identifier', 0x80),
      optional('Issuer', 0xa1, listOf(GENERAL_NAME)),
      optional('Serial number', 0x82),
    ],
  },
  basicConstraints: {
    fields: [optional('CA', BOOLEAN), optional('Path length', INTEGER)],
    summary(element) {
      const [isCa, depth] = childrenOf(element, 2).map((item) => valueText(item));
      return isCa === 'true' ? `CA${depth ? `, path length ${depth}` : ''}` : 'Not a CA';
    },
  },
  keyUsage: {
    summary({ start, end }) {
      const bytes = getBytesAt(start + 1, Math.min(end - start - 1, 2));
      return KEY_USAGES.filter((_, bit) => (bytes[bit >> 3] ?? 0) & (0x80 >> (bit % 8))).join(', ');
    },
  },
};

const EXTENSION: Shape = {
  refine(element) {
    const parts = childrenOf(element, 3);
    const name = valueText(parts[0]);
    const wraps = EXTENSION_VALUES[name] ?? {};
    const critical = parts.length === 3 && valueText(parts[1]) === 'true' ? ' (critical)' : '';
    return {
      name,
      fields: [named('Identifier'), optional('Critical', BOOLEAN), named('Value', { wraps })],
      summary() {
        const value = parts.length > 1 ? wrappedIn(parts.at(-1)!) : undefined;
        return (value ? (wraps.summary ?? leavesText)(value) : '') + critical;
      },
    };
  },
};
const EXTENSIONS = named('Extension list', { ...countOf('extension', EXTENSION), opened: true });
const TAGGED_EXTENSIONS: Shape = {
  each: EXTENSIONS,
  opened: true,
  summary: (element) => childrenOf(element, 1).map(EXTENSIONS.summary!).join(),
};

const PUBLIC_KEY: Shape = {
  refine(element) {
    const [algorithm, key] = childrenOf(element, 2);
    const isRsa = valueText(child(algorithm, 0)).startsWith('rsa');
    const wraps = isRsa ? { fields: [named('Modulus'), named('Exponent')] } : undefined;
    return {
      fields: [named('Algorithm', ALGORITHM), named('Key', { wraps })],
      summary() {
        const modulus = isRsa && key ? child(wrappedIn(key), 0) : undefined;
        return modulus ? `RSA, ${bitLength(modulus)} bits` : leavesText(algorithm ?? element);
      },
    };
  },
};

const versionText = (element: Element | undefined): string => `v${Number(valueText(element)) + 1}`;

/** Something signed, whose summary is the nth SEQUENCE in the signed part: a name. */
function signed(name: string, nameIndex: number, fields: Shape[]): Shape {
  return {
    name,
    fields: [{ name: 'Signed part', fields, opened: true, summary: () => '' }, ...SIGNATURE],
    summary(element) {
      const subject = childrenOf(child(element, 0), 6).filter(({ tag }) => tag === SEQUENCE)[nameIndex];
      return subject ? NAME.summary!(subject) : '';
    },
  };
}

const CERTIFICATE = signed('Certificate', 3, [
  optional('Version', 0xa0, { summary: (element) => versionText(child(element, 0)) }),
  named('Serial number'),
  named('Signature algorithm', ALGORITHM),
  named('Issuer', NAME),
  named('Validity', { ...listOf({}, ' to '), fields: [named('Not before'), named('Not after')] }),
  named('Subject', NAME),
  named('Public key', PUBLIC_KEY),
  optional('Issuer unique ID', 0x81),
  optional('Subject unique ID', 0x82),
  optional('Extensions', 0xa3, TAGGED_EXTENSIONS),
]);

const ATTRIBUTES = countOf('attribute', {
  refine(element) {
    const name = valueText(child(element, 0));
    const each = name === 'extensionRequest' ? EXTENSIONS : undefined;
    const summary = (): string =>
      childrenOf(child(element, 1), 1)
        .map((value) => (each?.summary ?? leavesText)(value))
        .join();
    return { name, fields: [named('Type'), named('Values', { each })], summary };
  },
});

const REQUEST = signed('Certificate request', 0, [
  named('Version', { summary: versionText }),
  named('Subject', NAME),
  named('Public key', PUBLIC_KEY),
  optional('Attributes', 0xa0, ATTRIBUTES),
]);

const REVOKED: Shape = { name: 'Revoked', fields: [named('Serial number'), named('Date'), EXTENSIONS] };
const REVOCATION_LIST = signed('Revocation list', 1, [
  optional('Version', INTEGER, { summary: versionText }),
  named('Signature algorithm', ALGORITHM),
  named('Issuer', NAME),
  named('This update'),
  { name: 'Next update', tags: [UTC_TIME, GENERALIZED_TIME] },
  optional('Revoked certificates', SEQUENCE, countOf('certificate', REVOKED)),
  optional('Extensions', 0xa0, TAGGED_EXTENSIONS),
]);

const SIGNER: Shape = {
  name: 'Signer',
  fields: [
    named('Version'),
    named('Identifier', { fields: [named('Issuer', NAME), named('Serial number')] }),
    named('Digest algorithm', ALGORITHM),
    optional('Signed attributes', 0xa0, ATTRIBUTES),
    ...SIGNATURE,
    optional('Unsigned attributes', 0xa1, ATTRIBUTES),
  ],
};
const SIGNED_DATA: Shape = {
  name: 'Signed data',
  opened: true,
  fields: [
    named('Version'),
    named('Digest algorithms', listOf(ALGORITHM)),
    named('Signed content', { fields: [named('Content type'), named('Content')] }),
    optional('Certificates', 0xa0, countOf('certificate', CERTIFICATE)),
    optional('Revocation lists', 0xa1, countOf('list', REVOCATION_LIST)),
    named('Signers', countOf('signer', SIGNER)),
  ],
};

/** The content types of PKCS #7 and of S/MIME. */
const CMS_CONTENT_TYPE = /^1\.2\.840\.113549\.1\.(7|9\.16\.1)\./;

/** A file does not say what it is, but the tags of its first elements give it away. */
export function documentShape(element: Element): Shape {
  const [first, second, third] = childrenOf(element, 3);
  if (first?.tag === OID && second?.tag === 0xa0 && CMS_CONTENT_TYPE.test(dottedOid(first))) {
    const each = valueText(first) === 'signedData' ? SIGNED_DATA : undefined;
    const fields = [named('Content type'), named('Content', { each, opened: true })];
    return { name: 'CMS message', fields, summary: () => valueText(first) };
  }
  if (first?.tag === INTEGER && third?.tag === OCTET_STRING && child(second, 0)?.tag === OID) {
    const fields = [named('Version'), named('Algorithm', ALGORITHM), named('Key')];
    return { name: 'Private key', fields, summary: () => leavesText(second!) };
  }
  if (first?.tag !== SEQUENCE) return {};
  const inner = childrenOf(first, 4);
  const startsWith = (...tags: number[]): boolean => tags.every((tag, i) => inner[i]?.tag === tag);
  if (startsWith(OID) && second?.tag === BIT_STRING) return named('Public key', PUBLIC_KEY);
  // The other kinds end in a signature, unless the file is cut short.
  if (!element.warning && third?.tag !== BIT_STRING) return {};
  if (startsWith(0xa0, INTEGER, SEQUENCE)) return CERTIFICATE;
  if (startsWith(INTEGER, SEQUENCE, SEQUENCE, 0xa0)) return REQUEST;
  const rest = inner.slice(startsWith(INTEGER) ? 1 : 0);
  if (child(rest[0], 0)?.tag !== OID || child(rest[1], 0)?.tag !== SET) return {};
  return rest[2]?.tag === SEQUENCE ? CERTIFICATE : REVOCATION_LIST;
}
