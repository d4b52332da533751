// Many files are blocks inside blocks: chunks, boxes, elements, frames. This is what they have in common.
import { cutShort, damage, guarded, section } from './damage.js';
import { byteCount, counted, opaque, position } from './fields.js';

export interface Block {
  name: string;
  /** The size that the block declares, with its header. */
  size: number;
  /** Where its parent ends. */
  limit: number;
  description?: string;
  opened?: boolean;
}

/** Reads fields up to `end`, and may give a summary of them. */
export type Content = (end: number) => string | void;

export const DEEPEST_NESTING = 24;

/** Adds a row for the block at the cursor, with the summary that its content gives. Damage stays inside it. */
export function block(layout: Block, content: Content): string {
  const end = Math.min(position() + layout.size, layout.limit);
  let value = '';
  readRowWithDetails(
    layout.name,
    () => {
      value = fill(end, content);
      return { value, description: layout.description };
    },
    layout.opened,
  );
  warnIfCut(layout);
  return value;
}

/** As `block`, but nothing inside is read until the row is opened. */
export function lazyBlock(layout: Block, value: string, content: Content): void {
  const end = Math.min(position() + layout.size, layout.limit);
  read(end - position());
  addRow(layout.name, value, layout.description);
  warnIfCut(layout);
  section(() => void fill(end, content), layout.opened);
}

/** Reads content that should fill the bytes up to `end`, and leaves the cursor there. Gives its summary. */
export function fill(end: number, content: Content, restName = 'Other bytes'): string {
  let value = '';
  const intact = guarded(() => (value = content(end) || ''));
  const left = end - position();
  if (intact && left < 0) damage(`The declared size is ${counted(-left, 'byte')} too small for these fields`);
  opaque(restName, left);
  setOffset(end);
  return value;
}

function warnIfCut({ size, limit }: Block): void {
  const room = limit - getOffset();
  if (size <= room) return;
  if (limit === getFileSize()) warn(cutShort(size - room));
  else warn(`It needs ${counted(size, 'byte')}, but its parent ends after ${counted(room, 'byte')}`);
}

/** Shows the bytes up to `end` as they are, and gives their size as a summary. */
export function payload(end: number, name = 'Data', description?: string): string {
  const size = Math.max(0, end - position());
  opaque(name, size, description);
  return byteCount(size);
}

/** Offers the bytes up to `end` as a file of their own. */
export function embedded(end: number, name: string): string {
  const size = Math.max(0, end - position());
  read(size);
  if (size > 0) addEmbeddedFile(name);
  return byteCount(size);
}

/** Gives up on the bytes up to `end`, and says why. */
export function unreadable(end: number, message: string): void {
  if (end <= position()) return damage(message);
  opaque('Damaged', end - position());
  warn(message);
}
