import type { ByteSource } from '../../sources/byte-source.js';
import { scan, type ScanOptions } from '../scan.js';
import { ARCHIVES } from './archives.js';
import { DOCUMENTS } from './documents.js';
import type { Confirmed, Kind } from './kind.js';
import { MEDIA } from './media.js';
import { PROGRAMS } from './programs.js';
import { holds, Reader, STRIDE } from './reader.js';
import { STREAMS } from './streams.js';

export interface FoundFile extends Confirmed {
  kind: Kind;
  offset: number;
}

export interface FindOptions extends Omit<ScanOptions, 'range'> {
  /** Told of a kind that is no longer sought from an offset on, because its checks have cost too much. */
  onGiveUp?(kind: Kind, offset: number): void;
}

/** So that a check near the end of a chunk still finds its first stride in it. */
const LOOK_AHEAD = 2 * STRIDE;
/** The checks of a kind may walk the source so many times. Without a limit, false starts that each walk to the end take for ever. */
const MOST_WALKS = 8;
const LEAST_ALLOWANCE = 8 * 1024 * 1024;

const pairOf = (magic: string): number => (magic.charCodeAt(0) << 8) | magic.charCodeAt(1);

/** By their first two bytes. The flags say the same faster. */
const CANDIDATES = new Map<number, { kind: Kind; magic: string }[]>();
const STARTS = new Uint8Array(0x10000);
for (const kind of [...STREAMS, ...ARCHIVES, ...MEDIA, ...PROGRAMS, ...DOCUMENTS]) {
  for (const magic of kind.magics) {
    CANDIDATES.set(pairOf(magic), [...(CANDIDATES.get(pairOf(magic)) ?? []), { kind, magic }]);
    STARTS[pairOf(magic)] = 1;
  }
}

function nextStart(bytes: Uint8Array, index: number, end: number): number {
  while (index < end && !STARTS[(bytes[index]! << 8) | bytes[index + 1]!]) index++;
  return index;
}

/** The files and compressed streams within a source, in the order of their magic numbers, and in constant memory. */
export async function* findFiles(source: ByteSource, options: FindOptions = {}): AsyncGenerator<FoundFile> {
  const { signal, onGiveUp } = options;
  const { size } = source;
  let loaded = 0;
  const reach = (offset: number): void =>
    options.onProgress?.({ loaded: (loaded = Math.max(loaded, offset)), total: size });
  const reader = new Reader(source, signal, reach);
  const spent = new Map<Kind, number>();
  /** The offsets before which a kind, or any, is not sought. */
  const hidden = new Map<Kind, number>();
  let allHidden = 0;

  async function confirm(kind: Kind, offset: number): Promise<FoundFile | undefined> {
    Object.assign(reader, { start: offset, work: spent.get(kind) ?? 0 });
    const confirmed = await kind.check(reader);
    spent.set(kind, reader.work);
    const found = confirmed ? { ...confirmed, kind, offset } : undefined;
    if (found?.length && found.length > reader.size)
      Object.assign(found, { length: reader.size, damaged: true });
    const end = offset + (found?.length ?? 0);
    // What a damaged file claims as its own may belong to others.
    if (kind.hides === 'all' && found && !found.damaged) allHidden = end;
    else if (kind.hides) hidden.set(kind, end);
    if (reader.work > LEAST_ALLOWANCE + MOST_WALKS * size) {
      hidden.set(kind, Infinity);
      onGiveUp?.(kind, offset);
    }
    return found;
  }

  const chunks = scan(source, { signal, lookAhead: LOOK_AHEAD, onProgress: (now) => reach(now.loaded) });
  for await (const chunk of chunks) {
    const { bytes, from, to } = (reader.near = chunk);
    for (let i = from; (i = nextStart(bytes, Math.max(i, allHidden - chunk.offset), to)) < to; i++) {
      for (const { kind, magic } of CANDIDATES.get((bytes[i]! << 8) | bytes[i + 1]!)!) {
        const offset = chunk.offset + i - (kind.magicAt ?? 0);
        if (offset < (hidden.get(kind) ?? 0) || !holds(bytes, i, magic)) continue;
        const found = await confirm(kind, offset);
        if (found) yield found;
      }
    }
  }
}
