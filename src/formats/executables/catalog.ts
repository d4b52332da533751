import { hasAt, type Format } from '../format.js';

const MACHO_MAGICS = [
  '\xcf\xfa\xed\xfe',
  '\xce\xfa\xed\xfe',
  '\xfe\xed\xfa\xce',
  '\xfe\xed\xfa\xcf',
  '\xca\xfe\xba\xbf',
];
const CAFE_BABE = '\xca\xfe\xba\xbe';

/** After the same magic, Mach-O counts its architectures, and a Java class has its version, from 45 up. */
const isUniversal = (head: Uint8Array): boolean => hasAt(head, 0, `${CAFE_BABE}\0\0\0`) && head[7]! < 45;

export const executables: Format[] = [
  {
    id: 'elf',
    label: 'ELF',
    mayMatch: ({ head }) => hasAt(head, 0, '\x7fELF'),
    load: () => import('./elf.ts?format'),
  },
  {
    id: 'pe',
    label: 'PE',
    mayMatch: ({ head }) => hasAt(head, 0, 'MZ'),
    load: () => import('./pe.ts?format'),
  },
  {
    id: 'macho',
    label: 'Mach-O',
    mayMatch: ({ head }) => MACHO_MAGICS.some((magic) => hasAt(head, 0, magic)) || isUniversal(head),
    load: () => import('./macho.ts?format'),
  },
  {
    id: 'wasm',
    label: 'WebAssembly',
    mayMatch: ({ head }) => hasAt(head, 0, '\0asm'),
    load: () => import('./wasm.ts?format'),
  },
  {
    id: 'java-class',
    label: 'Java class',
    mayMatch: ({ head }) => hasAt(head, 0, CAFE_BABE),
    load: () => import('./java-class.ts?format'),
  },
];
