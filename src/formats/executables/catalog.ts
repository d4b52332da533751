import { hasAt, type Format } from '../format.js';

export const executables: Format[] = [
  {
    id: 'elf',
    label: 'ELF',
    mayMatch: ({ head }) => hasAt(head, 0, '\x7fELF'),
    load: () => import('./elf.ts?script'),
  },
];
