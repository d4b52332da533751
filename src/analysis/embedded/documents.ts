import type { Kind, Verdict } from './kind.js';
import { holds, type Fields, type Reader } from './reader.js';

async function pdf(reader: Reader): Verdict {
  const detail = /^%PDF-(\d\.\d)\s[^]*\d\s+obj/.exec((await reader.big(0, 1024)).text(0, 1024))?.[1];
  if (!detail) return false;
  const isEdge = (bytes: Uint8Array, i: number): boolean =>
    bytes[i] === 0x25 && (holds(bytes, i, '%%EOF') || holds(bytes, i, '%PDF-'));
  for (let at: number | undefined = 0; (at = await reader.find(at + 1, isEdge));) {
    const from = Math.max(0, at - 40);
    const around = await reader.big(from, 128);
    const after = around.text(at - from, 88);
    if (after.startsWith('%PDF-')) break;
    // An update, or the rest of a linearized file, follows the first end.
    const goesOn = /^%%EOF\s*(%(?!PDF-).*\s+)?(\d+\s+\d+\s+obj|xref)/.test(after);
    if (/startxref\s+\d+\s*$/.test(around.text(0, at - from)) && !goesOn)
      return { length: at + /^%%EOF\r?\n?/.exec(after)![0].length, detail };
  }
  return { detail, damaged: true };
}

async function sqlite(reader: Reader): Verdict {
  const head = await reader.big(0, 100);
  const pageSize = head.uint(16, 2) === 1 ? 65536 : head.uint(16, 2);
  if (pageSize < 512 || pageSize & (pageSize - 1) || head.uint(21, 3) !== 0x402020) return false;
  // Old versions did not keep the count of pages up to date, and then these two counters differ.
  return { length: (head.uint(24) === head.uint(92) && pageSize * head.uint(28)) || undefined };
}

async function deviceTree(reader: Reader): Verdict {
  const head = await reader.big(0, 40);
  const [length, treeAt, version] = [head.uint(4), head.uint(8), head.uint(20)];
  const fits = treeAt >= 36 && treeAt < length && head.uint(12) + head.uint(32) <= length;
  // The tree starts with a node that has no name.
  return (
    fits && [16, 17].includes(version) && (await reader.big(treeAt, 8)).uint(0, 5) === 0x100 && { length }
  );
}

interface DerElement {
  tag: number;
  start: number;
  end: number;
}

/** The first elements within another, or none if they overrun it. */
function partsOf(der: Fields, { start: at, end }: Omit<DerElement, 'tag'>): DerElement[] {
  const parts = [];
  while (at < end && parts.length < 16) {
    const first = der.uint(at + 1, 1);
    const start = at + 2 + Math.max(0, first - 0x80);
    const tag = der.uint(at, 1);
    at = start + (first < 0x80 ? first : der.uint(at + 2, first - 0x80));
    parts.push({ tag, start, end: at });
  }
  return at > end ? [] : parts;
}

async function certificate(reader: Reader): Verdict {
  const head = await reader.big(0, 6);
  const length = 4 + head.uint(2, 2);
  if (![0x3081, 0x3082].includes(head.uint(4, 2)) || length > reader.size) return false;
  const der = await reader.big(0, length);
  const tagsOf = (parts: DerElement[]): string => parts.map(({ tag }) => tag.toString(16)).join(' ');
  const outer = partsOf(der, { start: 4, end: length });
  if (tagsOf(outer) !== '30 30 3') return false;
  const signed = partsOf(der, outer[0]!).filter(({ tag }) => tag !== 0xa0);
  const [, , , validity, subject] = signed;
  if (
    !tagsOf(signed).startsWith('2 30 30 30 30 30') ||
    !/^1[78] 1[78]$/.test(tagsOf(partsOf(der, validity!)))
  )
    return false;
  const commonName = partsOf(der, subject!)
    .flatMap((set) => partsOf(der, set))
    .map((pair) => partsOf(der, pair))
    .find(([id]) => id && der.text(id.start - 1, 4) === '\x03\x55\x04\x03')?.[1];
  return { length, detail: commonName && der.name(commonName.start, commonName.end - commonName.start) };
}

export const DOCUMENTS: Kind[] = [
  { label: 'PDF', extension: 'pdf', magics: ['%PDF-'], check: pdf },
  { label: 'SQLite', extension: 'sqlite', magics: ['SQLite format 3\0'], check: sqlite },
  { label: 'DTB', extension: 'dtb', magics: ['\xd0\x0d\xfe\xed'], check: deviceTree },
  { label: 'X.509', extension: 'der', magics: ['\x30\x82'], check: certificate },
];
