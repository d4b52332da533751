import { hasAt, type Format } from '../format.js';

const startsWithOneOf =
  (...signatures: string[]): Format['mayMatch'] =>
  ({ head }) =>
    signatures.some((signature) => hasAt(head, 0, signature));

export const data: Format[] = [
  {
    id: 'sqlite',
    label: 'SQLite',
    mayMatch: startsWithOneOf('SQLite format 3\0'),
    load: () => import('./sqlite.ts?format'),
  },
  {
    id: 'pcap',
    label: 'pcap',
    mayMatch: startsWithOneOf('\xa1\xb2\xc3\xd4', '\xd4\xc3\xb2\xa1', '\xa1\xb2\x3c\x4d', '\x4d\x3c\xb2\xa1'),
    load: () => import('./pcap.ts?format'),
  },
  {
    id: 'pcapng',
    label: 'pcapng',
    mayMatch: startsWithOneOf('\n\r\r\n'),
    load: () => import('./pcapng.ts?format'),
  },
  {
    id: 'gguf',
    label: 'GGUF',
    mayMatch: startsWithOneOf('GGUF'),
    load: () => import('./gguf.ts?format'),
  },
  {
    id: 'safetensors',
    label: 'safetensors',
    mayMatch: ({ head }) => hasAt(head, 4, '\0\0\0\0{'),
    load: () => import('./safetensors.ts?format'),
  },
  {
    id: 'font',
    label: 'TTF/OTF',
    mayMatch: startsWithOneOf('\0\x01\0\0\0', 'OTTO\0', 'true\0', 'ttcf\0'),
    load: () => import('./font.ts?format'),
  },
  {
    id: 'der',
    label: 'ASN.1 DER',
    mayMatch: ({ head, size }) => head[0] === 0x30 && (head[1] === size - 2 || (head[1]! & 0xf8) === 0x80),
    load: () => import('./der.ts?format'),
  },
];
