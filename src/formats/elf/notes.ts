import { byteCount, hexBytes, named, next, opaque, position, text, uint } from '../common/fields.js';
import { coded, enumOf, nameOf, namesOfBits } from '../common/names.js';
import { numberAt } from '../common/peek.js';
import { stringAt } from '../common/string-tables.js';
import { alignUp } from '../common/tables.js';
import type { Elf } from './headers.js';
import { NOTE_TYPES, PROPERTY_FLAGS, PROPERTY_TYPES } from './names.js';

const SYSTEMS = enumOf('Linux Hurd Solaris FreeBSD');
const TEXT_NOTES = ['NT_GNU_GOLD_VERSION', 'NT_GO_BUILD_ID', 'NT_FDO_PACKAGING_METADATA'];

function showProperties({ word }: Elf, end: number): string {
  const summary = [];
  while (position() + 8 <= end) {
    const type = nameOf(PROPERTY_TYPES, coded('Property', 4, PROPERTY_TYPES));
    const size = uint('Size', 4);
    if (size > end - position()) throw `The property claims ${size} bytes, more than its note has left`;
    const masks = PROPERTY_FLAGS[type];
    if (masks && size === 4) {
      summary.push(...namesOfBits(masks, next(4)));
      addRow('Value', getFlagsValue(masks));
    } else opaque('Value', size);
    opaque('Padding', Math.min(end - position(), alignUp(size, word) - size));
  }
  return summary.join(', ');
}

function showContent(elf: Elf, type: string, size: number): string {
  if (type === 'NT_GNU_PROPERTY_TYPE_0') return showProperties(elf, position() + size);
  if (TEXT_NOTES.includes(type) && size <= 4096) return text('Text', size, 'utf-8');
  if (type === 'NT_GNU_BUILD_ID' && size <= 64) {
    read(size);
    const id = hexBytes(getBytes(), '').toLowerCase();
    addRow('Build ID', id);
    return id;
  }
  if (type === 'NT_GNU_ABI_TAG' && size === 16) {
    const system = nameOf(SYSTEMS, named('System', 4, SYSTEMS));
    return `${system} ${['Major', 'Minor', 'Patch'].map((part) => uint(part, 4)).join('.')}`;
  }
  opaque('Content', size);
  return byteCount(size);
}

export function showNotes(elf: Elf, declaredAlignment: number, end: number): void {
  const alignment = declaredAlignment === 8 ? 8 : 4;
  while (position() < end) {
    const start = position();
    const contentAt = start + alignUp(12 + numberAt(start, 4), alignment);
    const contentEnd = contentAt + numberAt(start + 4, 4);
    if (contentEnd > end)
      throw `The note takes ${contentEnd - start} bytes, but only ${end - start} are left`;
    readRowWithDetails('Note', () => {
      const owner = stringAt(start + 12, contentAt);
      const types = NOTE_TYPES.get(owner) ?? {};
      uint('Owner size', 4);
      const size = uint('Content size', 4);
      const type = coded('Type', 4, types);
      read(contentAt - position());
      addRow('Owner', owner);
      const value = showContent(elf, types[type] ?? '', size);
      opaque('Padding', Math.min(end, start + alignUp(contentEnd - start, alignment)) - position());
      return { name: types[type] ?? `Note ${nameOf(types, type)}`, value, description: owner };
    });
  }
}
