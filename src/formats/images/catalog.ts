import { hasAt, type Format } from '../format.js';

/** A tar file starts with the name of a member, which can spell a signature of letters. */
const isTar = (head: Uint8Array): boolean => hasAt(head, 257, 'ustar');

export const images: Format[] = [
  {
    id: 'png',
    label: 'PNG',
    mayMatch: ({ head }) => hasAt(head, 0, '\x89PNG'),
    load: () => import('./png.ts?format'),
  },
  {
    id: 'jpeg',
    label: 'JPEG',
    mayMatch: ({ head }) => hasAt(head, 0, '\xff\xd8\xff'),
    load: () => import('./jpeg.ts?format'),
  },
  {
    id: 'gif',
    label: 'GIF',
    mayMatch: ({ head }) => hasAt(head, 0, 'GIF8') && !isTar(head),
    load: () => import('./gif.ts?format'),
  },
  {
    id: 'bmp',
    label: 'BMP',
    mayMatch: ({ head }) => hasAt(head, 0, 'BM') && hasAt(head, 15, '\0\0\0') && !isTar(head),
    load: () => import('./bmp.ts?format'),
  },
  {
    id: 'tiff',
    label: 'TIFF',
    mayMatch: ({ head }) =>
      ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].some((signature) => hasAt(head, 0, signature)),
    load: () => import('./tiff.ts?format'),
  },
];
