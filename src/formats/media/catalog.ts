import { hasAt, type Format } from '../format.js';

const isRiff = (head: Uint8Array): boolean =>
  ['RIFF', 'RIFX', 'RF64', 'BW64'].some((signature) => hasAt(head, 0, signature));

const riffForm = (id: string, label: string, form: string): Format => ({
  id,
  label,
  mayMatch: ({ head }) => isRiff(head) && hasAt(head, 8, form),
  load: () => import('./riff.ts?script'),
});

const FIRST_BOXES = ['ftyp', 'styp', 'moov', 'moof', 'sidx', 'mdat', 'free', 'skip', 'wide', 'pnot'];

/** An ID3 tag may stand in front of FLAC too, and may reach past the bytes at hand. */
function mayBeFlac(head: Uint8Array): boolean {
  if (!hasAt(head, 0, 'ID3')) return hasAt(head, 0, 'fLaC');
  const end = 10 + head.subarray(6, 10).reduce((size, byte) => size * 128 + byte, 0);
  return end + 14 > head.length || hasAt(head, end, 'fLaC') || hasAt(head, end + 10, 'fLaC');
}

export const media: Format[] = [
  riffForm('wav', 'WAV', 'WAVE'),
  riffForm('avi', 'AVI', 'AVI '),
  riffForm('webp', 'WebP', 'WEBP'),
  riffForm('riff', 'RIFF', ''),
  {
    id: 'mp4',
    label: 'MP4, MOV, HEIF, AVIF',
    mayMatch: ({ head }) => FIRST_BOXES.some((type) => hasAt(head, 4, type)),
    load: () => import('./mp4.ts?script'),
  },
  {
    id: 'matroska',
    label: 'Matroska, WebM',
    mayMatch: ({ head }) => hasAt(head, 0, '\x1a\x45\xdf\xa3'),
    load: () => import('./matroska.ts?script'),
  },
  {
    id: 'flac',
    label: 'FLAC',
    mayMatch: ({ head }) => mayBeFlac(head),
    load: () => import('./flac.ts?script'),
  },
  {
    id: 'mp3',
    label: 'MP3',
    mayMatch: ({ head }) => hasAt(head, 0, 'ID3') || (head[0] === 0xff && (head[1] ?? 0) >= 0xe2),
    load: () => import('./mp3.ts?script'),
  },
];
