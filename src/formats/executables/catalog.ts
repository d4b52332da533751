import { hasAt, type Format } from '../format.js';

/** `CA FE BA BE` starts both a Java class and a universal Mach-O file. Their scripts tell them apart. */
const CAFE_BABE = '\xca\xfe\xba\xbe';
const MACHO_MAGICS = [
  '\xcf\xfa\xed\xfe',
  '\xce\xfa\xed\xfe',
  '\xfe\xed\xfa\xce',
  '\xfe\xed\xfa\xcf',
  CAFE_BABE,
  '\xca\xfe\xba\xbf',
];

export const executables: Format[] = [
  {
    id: 'elf',
    label: 'ELF',
    mayMatch: ({ head }) => hasAt(head, 0, '\x7fELF'),
    load: () => import('./elf.ts?script'),
  },
  {
    id: 'pe',
    label: 'PE (Windows executable)',
    mayMatch: ({ head }) => hasAt(head, 0, 'MZ'),
    load: () => import('./pe.ts?script'),
  },
  {
    id: 'macho',
    label: 'Mach-O',
    mayMatch: ({ head }) => MACHO_MAGICS.some((magic) => hasAt(head, 0, magic)),
    load: () => import('./macho.ts?script'),
  },
  {
    id: 'wasm',
    label: 'WebAssembly',
    mayMatch: ({ head }) => hasAt(head, 0, '\0asm'),
    load: () => import('./wasm.ts?script'),
  },
  {
    id: 'java-class',
    label: 'Java class',
    mayMatch: ({ head }) => hasAt(head, 0, CAFE_BABE),
    load: () => import('./java-class.ts?script'),
  },
];
