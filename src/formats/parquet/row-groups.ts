// What lies between the signature and the metadata: row groups of column chunks, and their indexes and Bloom filters.
import { attempt } from '../common/damage.js';
import { byteCount, counted, dump, opaque, position } from '../common/fields.js';
import { showItem, showMembers } from '../common/item-rows.js';
import { enter, isFinished, nextItem, type Place } from '../common/items.js';
import { showParts, type GapName, type Part } from '../common/parts.js';
import { list } from '../common/values.js';
import { showPages } from './pages.js';
import { statisticsText } from './schema.js';
import type { ColumnChunk, RowGroup } from './structures.js';
import { decode, structureAt, type Context } from './thrift.js';

/** So much metadata is read at a time. The row groups that come after it wait in a closed row. */
const METADATA_AT_ONCE = 512 * 1024;

/** Older writers put a copy of each chunk's metadata behind it, and point to that. */
const copies = new Map<number, string>();
const gapName: GapName = ({ offset }) => copies.get(offset) ?? 'Other bytes';

const nameOf = (chunk: ColumnChunk, index: number): string =>
  chunk.meta_data?.path_in_schema?.join('.') ?? `Column ${index}`;

function chunkPart(chunk: ColumnChunk, name: string, context: Context): Part[] {
  if (!chunk.meta_data || chunk.file_path) return [];
  const { codec = '', num_values: count = 0, total_compressed_size: size = 0, statistics } = chunk.meta_data;
  // Writers put 0 for a page that is not there.
  const starts = [chunk.meta_data.dictionary_page_offset ?? 0, chunk.meta_data.data_page_offset ?? 0];
  const offset = Math.min(...starts.filter((start) => start > 0));
  if (size <= 0 || offset === Infinity) return [];
  if (chunk.file_offset === offset + size) copies.set(offset + size, `Metadata of ${name}`);
  const value = list(counted(count, 'value'), statisticsText(statistics));
  const description = list(codec, chunk.crypto_metadata && 'encrypted');
  const parse = (end: number): void =>
    chunk.crypto_metadata ? dump(offset, end - offset) : showPages(end, codec, context);
  return [{ name, offset, size, value, description, parse }];
}

function bloomFilterSize(offset: number, context: Context): number | undefined {
  const item = structureAt(offset, 'BloomFilterHeader', context);
  const header = attempt(() => decode<{ numBytes?: number }>(item, getFileSize()));
  return header && header.end - offset + (header.value.numBytes ?? 0);
}

function indexParts(chunk: ColumnChunk, value: string, description: string, context: Context): Part[] {
  if (chunk.file_path) return [];
  const { bloom_filter_offset: bloom = 0, bloom_filter_length: bloomLength } = chunk.meta_data ?? {};
  const isEncrypted = chunk.crypto_metadata !== undefined;
  const part = (name: string, structure: string, offset = 0, size = 0): Part[] => {
    const parse = (end: number): void => {
      if (isEncrypted) return dump(offset, end - offset);
      const item = structureAt(offset, structure, context);
      if (offset !== bloom) return showMembers(enter(item, end), 1);
      setOffset(showItem('Header', item, end) ?? end);
      opaque('Bits', end - position());
    };
    return offset > 0 && size > 0 ? [{ name, offset, size, value, description, parse }] : [];
  };
  const bloomSize = bloomLength ?? (bloom > 0 && !isEncrypted ? bloomFilterSize(bloom, context) : 0);
  return [
    ...part('Column index', 'ColumnIndex', chunk.column_index_offset, chunk.column_index_length),
    ...part('Offset index', 'OffsetIndex', chunk.offset_index_offset, chunk.offset_index_length),
    ...part('Bloom filter', 'BloomFilterHeader', bloom, bloomSize),
  ];
}

/** The row group at a place in their list, if any of it is in this file, and what belongs to it elsewhere. */
function nextRowGroup(place: Place, { columns }: Context): { group?: Part; indexes: Part[] } {
  const name = `Row group ${place.index}`;
  const item = nextItem(place);
  if (item.type !== 'RowGroup') throw 'The row groups are not a list of structures';
  const { value, end: itemEnd } = decode<RowGroup>(item, place.end);
  place.offset = itemEnd;
  const described = (value.columns ?? []).map((chunk, index) => ({
    chunk,
    column: nameOf(chunk, index),
    context: { columns, column: columns[index] },
  }));
  const chunks = described.flatMap(({ chunk, column, context }) => chunkPart(chunk, column, context));
  const indexes = described.flatMap(({ chunk, column, context }) => indexParts(chunk, column, name, context));
  if (chunks.length === 0) return { indexes };

  const offset = chunks.reduce((least, chunk) => Math.min(least, chunk.offset), Infinity);
  const size = chunks.reduce((most, chunk) => Math.max(most, chunk.offset + chunk.size), 0) - offset;
  // Some writers put these right behind their chunk.
  const isInside = (part: Part): boolean => part.offset >= offset && part.offset < offset + size;
  const group: Part = {
    name,
    offset,
    size,
    value: counted(value.num_rows ?? 0, 'row'),
    description: byteCount(size),
    target: { offset: item.offset, size: itemEnd - item.offset },
    parse: (end) => showParts([...chunks, ...indexes.filter(isInside)], end, gapName),
  };
  return { group, indexes: indexes.filter((part) => !isInside(part)) };
}

/** Shows the row groups from a place in their list on, with the parts of earlier ones that lie among or after them. */
export function showRowGroups(from: Place, end: number, context: Context, earlier: Part[] = []): void {
  const start = position();
  const place = { ...from };
  let parts = [...earlier];
  while (!isFinished(place)) {
    const before = { ...place };
    const { group, indexes } = nextRowGroup(place, context);
    if (group && group.offset > start && before.offset - from.offset > METADATA_AT_ONCE) {
      const { offset } = group;
      const later = parts.filter((part) => part.offset >= offset);
      const parse = (): void => showRowGroups(before, end, context, later);
      const value = counted(before.count - before.index, 'row group');
      const more = { name: 'More', offset, size: end - offset, value, description: 'Open to read on', parse };
      parts = [...parts.filter((part) => part.offset < offset), more];
      break;
    }
    for (const part of group ? [group, ...indexes] : indexes) parts.push(part);
  }
  setOffset(start);
  showParts(parts, end, gapName);
}
