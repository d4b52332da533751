// Without a central directory, the members are found by walking from one local header to the next.
import { section } from '../common/damage.js';
import { next, opaque, position, selectBetween } from '../common/fields.js';
import { LARGEST_CHECKED } from '../common/members.js';
import { charactersAt, peek } from '../common/peek.js';
import { costOfSkipping, walk } from '../common/walk.js';
import type { Header } from './header-type.js';
import { CENTRAL, headerFields, LOCAL, readHeader } from './headers.js';
import { DESCRIPTOR, memberRow } from './member.js';
import { FLAGS } from './names.js';

const WINDOW = 4096;

/** The sizes in a descriptor have four bytes or eight. What follows tells better than the header which. */
function widthAt(descriptor: number, header: Header, limit: number): number {
  const endsWell = (width: number): boolean => {
    const end = descriptor + 8 + 2 * width;
    return end === limit || [LOCAL, CENTRAL].includes(charactersAt(end, 4));
  };
  const widths = header.wideFields ? [8, 4] : [4, 8];
  return widths.find(endsWell) ?? widths[0]!;
}

/** Looks for the descriptor that states its own distance from the header, and takes its values. Gives its end. */
function applyDescriptor(header: Header, limit: number): number | undefined {
  const last = Math.min(limit, header.end + LARGEST_CHECKED);
  for (let offset = header.end; offset < last;) {
    const index = peek(offset, WINDOW + 3, getStringValue).indexOf(DESCRIPTOR);
    const found = offset + index;
    offset = index < 0 ? offset + WINDOW : found + 1;
    if (index < 0) continue;
    const width = widthAt(found, header, limit);
    if (found + 8 + 2 * width > limit) continue;
    setOffset(found + 4);
    const values = { crcOffset: position(), crc: next(4), compressedSize: next(width), size: next(width) };
    if (values.compressedSize !== found - header.end) continue;
    Object.assign(header, values);
    return position();
  }
  return undefined;
}

/** Shows the member or the directory entry at the cursor. Gives false if there is none. */
function nextPart(limit: number): boolean {
  const start = position();
  const header = readHeader(start, LOCAL) ?? readHeader(start, CENTRAL);
  if (!header || header.end > limit) {
    setOffset(start);
    return false;
  }
  if (header.isCentral) {
    selectBetween(start, header.end);
    addRow('Central header', header.name);
    section(() => {
      // Without an end record, only what lies there tells whether the offset holds.
      if (charactersAt(header.localOffset, 4) === LOCAL) header.memberStart = header.localOffset;
      headerFields(header);
    });
  } else if (header.flags & FLAGS['Data descriptor']) {
    const end = applyDescriptor(header, limit);
    if (end === undefined) header.compressedSize = limit - header.end;
    memberRow(header, start, end ?? limit);
    if (end !== undefined) return true;
    setRowValue('Unknown size');
    warn('No data descriptor marks its end within 64 MiB');
  } else {
    const end = header.end + header.compressedSize;
    memberRow(header, start, limit < getFileSize() ? Math.min(end, limit) : end);
  }
  return true;
}

export function salvage(limit: number): void {
  setOffset(0);
  if (charactersAt(0, 4) === DESCRIPTOR) opaque('Split marker', 4);
  walk(
    limit,
    {},
    () => {
      const start = position();
      if (!nextPart(limit)) opaque('Unknown', limit - start);
      return costOfSkipping(position() - start);
    },
    'More members',
  );
}
