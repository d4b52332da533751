import { hasAt, type Format } from '../format.js';

const isRiff = (head: Uint8Array): boolean =>
  ['RIFF', 'RIFX', 'RF64', 'BW64'].some((signature) => hasAt(head, 0, signature));

const riffForm = (id: string, label: string, form: string): Format => ({
  id,
  label,
  mayMatch: ({ head }) => isRiff(head) && hasAt(head, 8, form),
  load: () => import('./riff.ts?script'),
});

export const media: Format[] = [
  riffForm('wav', 'WAV', 'WAVE'),
  riffForm('avi', 'AVI', 'AVI '),
  riffForm('webp', 'WebP', 'WEBP'),
  riffForm('riff', 'RIFF', ''),
];
