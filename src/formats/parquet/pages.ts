// A column chunk is pages, each a header and then its data.
import { unreadable } from '../common/blocks.js';
import { attempt, section, verify } from '../common/damage.js';
import { byteCount, counted, opaque, position, select, selectBetween } from '../common/fields.js';
import { showItem } from '../common/item-rows.js';
import type { Item } from '../common/items.js';
import { LARGEST_CHECKED } from '../common/members.js';
import { peek } from '../common/peek.js';
import { list } from '../common/values.js';
import { walk } from '../common/walk.js';
import { addPageFile } from './page-data.js';
import { statisticsText } from './schema.js';
import type { PageHeader } from './structures.js';
import { decode, structureAt, visitMembers, type Context } from './thrift.js';

const PAGE_NAMES: Record<string, string> = {
  DATA_PAGE: 'Data page',
  INDEX_PAGE: 'Index page',
  DICTIONARY_PAGE: 'Dictionary page',
  DATA_PAGE_V2: 'Data page v2',
};

/** The CRC is a signed varint, so a fix has to fit the bytes that the wrong one takes. */
function showChecksum({ start, size = 0 }: Item, stored: number, computed: number): void {
  const zigzag = ((computed << 1) ^ (computed >> 31)) >>> 0;
  const group = (index: number): number =>
    (Math.floor(zigzag / 128 ** index) % 128) + (index < size - 1 ? 128 : 0);
  select(start, size);
  addRow('Checksum', `0x${convertToHexString(stored, 8)}`, 'CRC-32 of the stored data');
  verify(stored, computed, 8, () => {
    if (zigzag < 128 ** size) offerFix(Array.from({ length: size }, (_, index) => group(index)));
  });
}

function showPage(item: Item, header: PageHeader, start: number, end: number, codec: string): void {
  showItem('Header', item, start);
  const { crc, data_page_header_v2: second = {}, uncompressed_page_size: whole = 0 } = header;
  if (crc !== undefined && end - start <= LARGEST_CHECKED) {
    visitMembers(item, start, (field) => {
      if (field.name === 'crc')
        showChecksum(
          field,
          crc >>> 0,
          peek(start, end - start, () => getCrc32()),
        );
    });
  }
  // The second version keeps its levels out of the compressed part.
  setOffset(start);
  opaque('Repetition levels', Math.min(second.repetition_levels_byte_length ?? 0, end - position()));
  opaque('Definition levels', Math.min(second.definition_levels_byte_length ?? 0, end - position()));
  const [offset, size] = [position(), end - position()];
  if (size === 0) return;
  if (second.is_compressed === false) codec = 'UNCOMPRESSED';
  const description =
    codec === 'UNCOMPRESSED' ? '' : `${codec}, ${byteCount(Math.max(0, whole - (offset - start)))} unpacked`;
  read(size);
  if (addPageFile('Data', size, codec, description)) return;
  setOffset(offset);
  opaque('Data', size, description);
}

export function showPages(end: number, codec: string, context: Context): void {
  walk(end, {}, () => {
    const offset = position();
    const item = structureAt(offset, 'PageHeader', context);
    const { value: header = {}, end: start = end } = attempt(() => decode<PageHeader>(item, end)) ?? {};
    const { type = '', compressed_page_size: size = -1 } = header;
    setOffset(offset);
    if (size < 0 || !type) return unreadable(end, 'There is no page header here');
    const details = header.data_page_header ?? header.data_page_header_v2 ?? header.dictionary_page_header;
    const { num_values: count = 0, encoding, statistics } = details ?? {};
    const pageEnd = Math.min(end, start + size);
    selectBetween(offset, pageEnd);
    addRow(PAGE_NAMES[type] ?? 'Page', list(counted(count, 'value'), statisticsText(statistics)), encoding);
    if (start + size > end) warn(`It ends ${counted(start + size - end, 'byte')} after its column chunk`);
    section(() => showPage(item, header, start, pageEnd, codec));
  });
}
