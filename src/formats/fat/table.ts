// The file allocation table: for each cluster, the next one of its file.
import { byteCount, counted, position, select, selectBetween } from '../common/fields.js';
import { rest } from '../common/parts.js';
import { hexAt, peek } from '../common/peek.js';
import type { Span } from '../common/tables.js';
import { walk } from '../common/walk.js';
import { FIRST_CLUSTER, isCluster, offsetOfCluster, type Volume } from './volume.js';

const [FREE, BAD, LAST] = [0, -1, -2];
const BATCH = 1024;
const LONGEST_RUN = 0x40000;

/** Gives what the table at `start` says of a cluster: the next one, FREE, BAD or LAST. */
function entriesOf({ bits }: Volume, start: number): (cluster: number) => number {
  const bad = 2 ** Math.min(bits, 28) - 9;
  let [batch, bytes]: [number, ArrayLike<number>] = [-1, []];
  return (cluster) => {
    if (batch !== Math.floor(cluster / BATCH)) {
      batch = Math.floor(cluster / BATCH);
      bytes = peek(start + (batch * BATCH * bits) / 8, (BATCH * bits) / 8, getBytes);
    }
    const bit = (cluster % BATCH) * bits;
    let word = 0;
    for (let i = 3; i >= 0; i--) word = (word << 8) | (bytes[(bit >> 3) + i] ?? 0);
    const entry = (word >> (bit & 7)) & (bad + 8);
    return entry < bad ? entry : entry === bad ? BAD : LAST;
  };
}

export interface Chain {
  extents: Span[];
  problem?: string;
}

/** The first `size` bytes in the clusters from `first` on. */
export function chainOf(volume: Volume, first: number, size: number): Chain {
  const nextOf = entriesOf(volume, volume.activeStart);
  const extents: Span[] = [];
  const jumps = new Map<number, boolean>();
  let cluster = first;
  for (let left = size, previous = NaN; cluster !== LAST; [previous, cluster] = [cluster, nextOf(cluster)]) {
    if (!isCluster(volume, cluster)) {
      const place =
        cluster === FREE
          ? 'a free cluster'
          : cluster === BAD
            ? 'a bad cluster'
            : `cluster ${cluster}, which the volume does not have`;
      return { extents, problem: `Its chain leads to ${place}` };
    }
    // Each circle has a jump, so only those are noted.
    if (jumps.has(cluster)) return { extents, problem: 'Its chain of clusters runs in a circle' };
    if (left === 0) return { extents, problem: `Its chain of clusters goes on after ${byteCount(size)}` };
    if (cluster !== previous + 1) {
      jumps.set(cluster, true);
      extents.push({ offset: offsetOfCluster(volume, cluster), size: 0 });
    }
    const taken = Math.min(left, volume.clusterSize);
    extents.at(-1)!.size += taken;
    left -= taken;
  }
  return { extents };
}

/** A row for each run of clusters that are free, are bad, or follow one another in a file. */
export function tableRows(volume: Volume, end: number): void {
  const start = position();
  const nextOf = entriesOf(volume, start);
  const offsetOf = (cluster: number): number => start + Math.ceil((cluster * volume.bits) / 8);
  const used = Math.min(end, offsetOf(volume.clusterEnd));
  select(start, offsetOf(FIRST_CLUSTER) - start);
  addRow('Media and state', hexAt(start, position() - start));
  walk(
    used,
    { cluster: FIRST_CLUSTER },
    (state) => {
      const first = state.cluster;
      const kind = nextOf(first);
      const isUnused = kind === FREE || kind === BAD;
      const goesOn = (cluster: number): boolean =>
        isUnused ? nextOf(cluster + 1) === kind : nextOf(cluster) === cluster + 1;
      let last = first;
      while (last - first < LONGEST_RUN && offsetOf(last + 1) < used && goesOn(last)) last++;
      state.cluster = last + 1;
      const [count, next] = [last + 1 - first, nextOf(last)];
      // Two entries of FAT12 share a byte, which goes to the first.
      selectBetween(offsetOf(first), Math.min(used, offsetOf(last + 1)));
      const value = isUnused
        ? kind === FREE
          ? 'Free'
          : 'Bad'
        : next === LAST
          ? 'In use, and the chain ends'
          : `In use, and the chain goes on at ${Math.max(0, next)}`;
      addRow(
        count > 1 ? `Clusters ${first}–${last}` : `Cluster ${first}`,
        value,
        count > 1 ? counted(count, 'cluster') : '',
      );
      pointTo(offsetOfCluster(volume, first), count * volume.clusterSize);
      if (!isUnused && next !== LAST && !isCluster(volume, next)) warn('The chain breaks off here');
      return 1024 + 4 * count;
    },
    'More clusters',
  );
  setOffset(Math.min(used, getFileSize()));
  rest('Unused', end);
}
