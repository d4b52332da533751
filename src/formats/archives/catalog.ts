import { hasAt, type Format } from '../format.js';

export const archives: Format[] = [
  {
    id: 'zip',
    label: 'ZIP',
    mayMatch: ({ head }) => hasAt(head, 0, 'PK\x03\x04') || hasAt(head, 0, 'PK\x07\x08'),
    mayMatchTail: (tail) => tail.some((byte, i) => byte === 0x50 && hasAt(tail, i, 'PK\x05\x06')),
    load: () => import('./zip.ts?script'),
  },
];
