import { hasAt, type Format } from '../format.js';

export const archives: Format[] = [
  {
    id: 'zip',
    label: 'ZIP',
    mayMatch: ({ head }) => hasAt(head, 0, 'PK\x03\x04') || hasAt(head, 0, 'PK\x07\x08'),
    mayMatchTail: (tail) => tail.some((byte, i) => byte === 0x50 && hasAt(tail, i, 'PK\x05\x06')),
    load: () => import('./zip.ts?format'),
  },
  {
    id: 'gzip',
    label: 'gzip',
    mayMatch: ({ head }) => hasAt(head, 0, '\x1f\x8b\x08'),
    load: () => import('./gzip.ts?format'),
  },
  {
    id: 'tar',
    label: 'tar',
    // The oldest kind has no signature, but its checksum is octal.
    mayMatch: ({ head }) =>
      hasAt(head, 257, 'ustar') || /^ *[0-7]{3,7}[ \0]/.test(String.fromCharCode(...head.subarray(148, 156))),
    load: () => import('./tar.ts?format'),
  },
];
