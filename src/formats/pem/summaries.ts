// A line about the DER in a block. Its bytes are not in the file, so the reader of the DER format cannot reach them.
import { bigEndian, bytesOf } from '../common/byte-strings.js';
import { list } from '../common/values.js';
import { OID_NAMES } from '../der/oids.js';

const [INTEGER, BIT_STRING, OID, UTC_TIME, BMP_STRING, SEQUENCE] = [2, 3, 6, 0x17, 0x1e, 0x30];

interface Element {
  tag: number;
  /** One character for each byte. */
  content: string;
  /** As its header states it. */
  size: number;
}

/** The first elements, which are enough for a summary. An indefinite length takes all the rest. */
export function elementsIn(content = ''): Element[] {
  const elements: Element[] = [];
  for (let at = 0; at + 2 <= content.length && elements.length < 32; at += elements.at(-1)!.size) {
    const first = content.charCodeAt(at + 1);
    const start = at + 2 + Math.max(0, first - 0x80);
    const stated = first < 0x80 ? first : bigEndian(bytesOf(content.slice(at + 2, start)));
    const end = first === 0x80 ? content.length : start + stated;
    elements.push({ tag: content.charCodeAt(at), content: content.slice(start, end), size: end - at });
  }
  return elements;
}

const childrenOf = (element: Element | undefined): Element[] => elementsIn(element?.content);

function oidName(element: Element | undefined): string {
  if (element?.tag !== OID) return '';
  const arcs = [0];
  for (const byte of bytesOf(element.content.slice(0, 64))) {
    arcs.push(arcs.pop()! * 128 + (byte & 0x7f));
    if (byte < 0x80) arcs.push(0);
  }
  const top = Math.min(2, Math.floor(arcs[0]! / 40));
  const dotted = [top, arcs[0]! - 40 * top, ...arcs.slice(1, -1)].join('.');
  return OID_NAMES.get(dotted) ?? dotted;
}

/** The common name, or else the last part, which is the most specific. */
function nameText(name: Element | undefined): string {
  const parts = childrenOf(name).flatMap(childrenOf).map(childrenOf);
  const value = (parts.findLast(([type]) => oidName(type) === 'commonName') ?? parts.at(-1))?.[1];
  const text = value
    ? getText(value.tag === BMP_STRING ? 'utf-16be' : 'utf-8', bytesOf(value.content.slice(0, 256)))
    : '';
  return text.includes('\ufffd') ? value!.content.slice(0, 256) : text;
}

function dayText(time: Element | undefined): string {
  const century = time?.tag !== UTC_TIME ? '' : time.content < '50' ? '20' : '19';
  return (
    /^(\d{4})(\d\d)(\d\d)/
      .exec(century + time?.content)
      ?.slice(1)
      .join('-') ?? '?'
  );
}

/** An RSA key starts with its modulus, or with a version and then that. */
function rsaText(fields: Element[]): string {
  const modulus = fields.find(({ content }) => content.length > 1)?.content ?? '';
  return `RSA, ${modulus ? modulus.length * 8 + 24 - Math.clz32(modulus.charCodeAt(0)) : 0} bits`;
}

function keyText([algorithm, key]: Element[]): string {
  const [name, curve] = childrenOf(algorithm).map(oidName);
  if (!name?.startsWith('rsa') || !key) return curve || (name ?? '');
  return rsaText(childrenOf(elementsIn(key.content.slice(key.tag === BIT_STRING ? 1 : 0))[0]));
}

const signedFields = ([signed]: Element[]): Element[] =>
  childrenOf(signed).filter(({ tag }) => tag !== INTEGER && tag !== 0xa0);

function certificateText(fields: Element[]): string {
  const [, issuer, validity, subject, key] = signedFields(fields);
  const signer = issuer?.content === subject?.content ? 'self-issued' : `issued by ${nameText(issuer)}`;
  return list(
    nameText(subject),
    signer,
    `valid until ${dayText(childrenOf(validity)[1])}`,
    keyText(childrenOf(key)),
  );
}

/** By the label. Each gets the fields of the outer SEQUENCE. */
const SUMMARIES: [RegExp, (fields: Element[]) => string][] = [
  [/^(X509 |TRUSTED )?CERTIFICATE$/, certificateText],
  [
    /CERTIFICATE REQUEST$/,
    (fields) => list(nameText(signedFields(fields)[0]), keyText(childrenOf(signedFields(fields)[1]))),
  ],
  [
    /^X509 CRL$/,
    (fields) => `${nameText(signedFields(fields)[1])}, issued on ${dayText(signedFields(fields)[2])}`,
  ],
  [/^RSA (PUBLIC|PRIVATE) KEY$/, rsaText],
  [/^EC PRIVATE KEY$/, (fields) => oidName(childrenOf(fields[2])[0])],
  [/^PUBLIC KEY$/, keyText],
  [/^PRIVATE KEY$/, (fields) => keyText(fields.slice(1))],
  [/^ENCRYPTED PRIVATE KEY$/, ([algorithm]) => `Encrypted with ${oidName(childrenOf(algorithm)[0])}`],
  [/^(PKCS7|CMS)$/, ([type]) => oidName(type)],
];

/** Whether blocks with this label must hold DER. */
export const holdsDer = (label: string): boolean => SUMMARIES.some(([pattern]) => pattern.test(label));

export function summaryOf(label: string, outer: Element): string {
  if (outer.tag !== SEQUENCE) return oidName(outer);
  return SUMMARIES.find(([pattern]) => pattern.test(label))?.[1](childrenOf(outer)) ?? '';
}
