import type { Kind, Verdict } from './kind.js';
import type { Reader } from './reader.js';

const ELF_MACHINES: Record<number, string> = {
  3: 'x86',
  8: 'MIPS',
  20: 'PowerPC',
  21: 'PowerPC',
  40: 'ARM',
  62: 'x86-64',
  94: 'Xtensa',
  183: 'ARM64',
  243: 'RISC-V',
};
const PE_MACHINES: Record<number, string> = { 0x14c: 'x86', 0x1c4: 'ARM', 0x8664: 'x86-64', 0xaa64: 'ARM64' };
/** The ids of the sections of a WebAssembly module, in the order in which they must come. */
const WASM_ORDER = [1, 2, 3, 4, 5, 13, 6, 7, 8, 9, 12, 10, 11];

/** It ends with the last of its tables, segments and sections. */
async function elf(reader: Reader): Verdict {
  const head = await reader.little(0, 64);
  const [word, order] = [4 * head.uint(4, 1), head.uint(5, 1)];
  head.littleEndian = order === 1;
  const sizesAt = 28 + 3 * word;
  if (![4, 8].includes(word) || ![1, 2].includes(order)) return false;
  if (head.uint(20) !== 1 || head.uint(sizesAt, 2) !== sizesAt + 12) return false;
  const tables = [
    { entrySize: 8 + 6 * word, offsetAt: word, sizeAt: 4 * word },
    { entrySize: 16 + 6 * word, offsetAt: 8 + 2 * word, sizeAt: 8 + 3 * word },
  ];
  let length = 0;
  for (const [index, { entrySize, offsetAt, sizeAt }] of tables.entries()) {
    const [at, count] = [head.uint(24 + word * (index + 1), word), head.uint(sizesAt + 4 + 4 * index, 2)];
    if (count === 0) continue;
    if (head.uint(sizesAt + 2 + 4 * index, 2) !== entrySize) return false;
    length = Math.max(length, at + count * entrySize);
    const table = await reader.little(at, count * entrySize);
    table.littleEndian = head.littleEndian;
    for (let entry = 0; entry < table.bytes.length; entry += entrySize) {
      const size = index === 1 && table.uint(entry + 4) === 8 ? 0 : table.uint(entry + sizeAt, word);
      // A section of type 8, such as .bss, has no bytes in the file.
      if (size > 0) length = Math.max(length, table.uint(entry + offsetAt, word) + size);
    }
  }
  return length > 0 && { length, detail: ELF_MACHINES[head.uint(18, 2)] };
}

/** It ends with the last of its sections, its symbols and its signature. */
async function pe(reader: Reader): Verdict {
  const at = (await reader.little(60, 4)).uint(0);
  if (at > 0x1000) return false;
  const head = await reader.little(at, 176);
  const directoriesAt = { 0x10b: 120, 0x20b: 136 }[head.uint(24, 2)];
  const count = head.uint(6, 2);
  if (head.text(0, 4) !== 'PE\0\0' || !directoriesAt || count === 0 || count > 96) return false;
  const sections = await reader.little(at + 24 + head.uint(20, 2), 40 * count);
  const ends = Array.from(
    { length: count },
    (_, i) => sections.uint(40 * i + 16) + sections.uint(40 * i + 20),
  );
  if (head.uint(directoriesAt - 4) > 4)
    ends.push(head.uint(directoriesAt + 32) + head.uint(directoriesAt + 36));
  const namesAt = head.uint(12) + 18 * head.uint(16);
  if (head.uint(12) > 0) ends.push(namesAt + (await reader.little(namesAt, 4)).uint(0));
  return { length: Math.max(head.uint(84), ...ends), detail: PE_MACHINES[head.uint(4, 2)] };
}

/** Nothing marks its end, so it ends before the first bytes that cannot be a further section. */
async function wasm(reader: Reader): Verdict {
  let [at, rank] = [8, -1];
  for (;;) {
    const head = await reader.little(at, 64);
    const id = head.uint(0, 1);
    let [size, start] = [0, 1];
    do size += (head.uint(start, 1) & 0x7f) * 128 ** (start - 1);
    while (head.uint(start++, 1) > 0x7f && start <= 5);
    const nameLength = head.uint(start, 1);
    const isNamed = nameLength < size && /^[ -~]+$/.test(head.text(start + 1, nameLength));
    const follows = id === 0 ? isNamed : WASM_ORDER.indexOf(id) > rank;
    if (!follows || size === 0 || at + start + size > reader.size) return rank >= 0 && { length: at };
    rank = Math.max(rank, WASM_ORDER.indexOf(id));
    at += start + size;
  }
}

export const PROGRAMS: Kind[] = [
  { label: 'ELF', extension: 'elf', magics: ['\x7fELF'], check: elf },
  { label: 'PE', extension: 'exe', magics: ['MZ'], check: pe },
  { label: 'Wasm', extension: 'wasm', magics: ['\0asm\x01\0\0\0'], check: wasm },
];
