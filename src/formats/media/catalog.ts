import { hasAt, type Format } from '../format.js';

const isRiff = (head: Uint8Array): boolean =>
  ['RIFF', 'RIFX', 'RF64', 'BW64'].some((signature) => hasAt(head, 0, signature));

const riffForm = (id: string, label: string, form: string): Format => ({
  id,
  label,
  mayMatch: ({ head }) => isRiff(head) && hasAt(head, 8, form),
  load: () => import('./riff.ts?format'),
});

const FIRST_BOXES = ['ftyp', 'styp', 'moov', 'moof', 'sidx', 'mdat', 'free', 'skip', 'wide', 'pnot'];
const PICTURE_BRANDS = 'avif avis heic heix heim heis hevc hevx mif1 mif2 mif3 msf1'.split(' ');

export const media: Format[] = [
  riffForm('wav', 'WAV', 'WAVE'),
  riffForm('avi', 'AVI', 'AVI '),
  riffForm('webp', 'WebP', 'WEBP'),
  riffForm('riff', 'RIFF', ''),
  {
    id: 'heif',
    label: 'HEIF/AVIF',
    mayMatch: ({ head }) => PICTURE_BRANDS.some((brand) => hasAt(head, 4, `ftyp${brand}`)),
    load: () => import('./mp4.ts?format'),
  },
  {
    id: 'mp4',
    label: 'MP4/MOV',
    mayMatch: ({ head }) => FIRST_BOXES.some((type) => hasAt(head, 4, type)),
    load: () => import('./mp4.ts?format'),
  },
  {
    id: 'matroska',
    label: 'MKV/WebM',
    mayMatch: ({ head }) => hasAt(head, 0, '\x1a\x45\xdf\xa3'),
    load: () => import('./matroska.ts?format'),
  },
  {
    id: 'mp3',
    label: 'MP3',
    mayMatch: ({ head }) => hasAt(head, 0, 'ID3') || (head[0] === 0xff && (head[1] ?? 0) >= 0xe2),
    load: () => import('./mp3.ts?format'),
  },
  {
    id: 'flac',
    label: 'FLAC',
    // An ID3 tag may stand in front of FLAC too. MP3 comes first, as it is far more likely.
    mayMatch: ({ head }) => hasAt(head, 0, 'fLaC') || hasAt(head, 0, 'ID3'),
    load: () => import('./flac.ts?format'),
  },
  {
    id: 'id3',
    label: 'ID3 tag',
    mayMatch: ({ head }) => hasAt(head, 0, 'ID3'),
    load: () => import('./id3-file.ts?format'),
  },
];
