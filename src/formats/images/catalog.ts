import { hasAt, type Format } from '../format.js';

export const images: Format[] = [
  {
    id: 'png',
    label: 'PNG',
    mayMatch: ({ head }) => hasAt(head, 0, '\x89PNG'),
    load: () => import('./png.ts?script'),
  },
];
