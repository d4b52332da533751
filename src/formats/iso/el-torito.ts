// El Torito: a catalog of the images that firmware can boot, in entries of 32 bytes.
import { block } from '../common/blocks.js';
import { verify, warnIfPastEnd } from '../common/damage.js';
import { hex, named, opaque, position, select, text, uint } from '../common/fields.js';
import { nameOf } from '../common/names.js';
import { rest } from '../common/parts.js';
import { numberAt, peek } from '../common/peek.js';
import { hasSignature } from '../common/recognise.js';
import { list } from '../common/values.js';
import { FAT } from '../signatures.js';
import { SECTOR } from './fields.js';

const ENTRY = 32;
const PLATFORMS = { 0: 'BIOS', 1: 'PowerPC', 2: 'Mac', 0xef: 'UEFI' };
const EMULATIONS = ['no emulation', '1.2 MB floppy', '1.44 MB floppy', '2.88 MB floppy', 'hard disk'];
const FLOPPY_SECTORS = [0, 2400, 2880, 5760];
const [BOOTABLE, EXTENSION, SECTION, LAST_SECTION] = [0x88, 0x44, 0x90, 0x91];

const entryRow = (name: string, limit: number, fields: (end: number) => string | void): string =>
  block({ name, size: ENTRY, limit }, fields);

function validationFields(): void {
  const sum = peek(position(), ENTRY, () => getData(2)).reduce((total, word) => total + word, 0);
  if (uint('Header ID', 1) !== 1) throw 'No boot catalog starts here';
  named('Platform', 1, PLATFORMS);
  opaque('Reserved', 2);
  text('Maker', 24);
  const stored = hex('Checksum', 2);
  verify(stored, (stored - sum) & 0xffff, 4);
  hex('Signature', 2);
}

/** The count is only of what firmware loads, and has too few bits for a UEFI image. That is a FAT volume, and knows its size. */
function imageSize(entry: number, offset: number): number {
  const isVolume = offset < getFileSize() && hasSignature(FAT, offset);
  const volumeSize =
    isVolume && numberAt(offset + 11, 2) * (numberAt(offset + 19, 2) || numberAt(offset + 32, 4));
  return (
    512 * (FLOPPY_SECTORS[numberAt(entry + 1, 1) & 15] ?? 0) || volumeSize || 512 * numberAt(entry + 6, 2)
  );
}

function bootEntry(platform: number, limit: number): void {
  const start = position();
  const offset = numberAt(start + 8, 4) * SECTOR;
  const size = imageSize(start, offset);
  const summary = entryRow('Boot entry', limit, (end) => {
    const indicator = named('Indicator', 1, { 0: 'Not bootable', [BOOTABLE]: 'Bootable' });
    const emulation = named('Emulation', 1, EMULATIONS) & 15;
    hex('Load segment', 2);
    hex('System type', 1);
    opaque('Unused', 1);
    uint('Sectors to load', 2, 'Of 512 bytes');
    uint('Block', 4);
    pointTo(offset, size);
    rest('Selection criteria', end);
    return list(nameOf(PLATFORMS, platform), EMULATIONS[emulation], indicator !== BOOTABLE && 'not bootable');
  });
  if (offset === 0 || size === 0) return;
  select(offset, size);
  addEmbeddedFile('boot.img', 'stored', summary);
  warnIfPastEnd(offset + size);
  setOffset(Math.min(limit, start + ENTRY));
}

export function catalogRows(end: number): void {
  const indicator = (): number => (position() < end ? numberAt(position(), 1) : -1);
  const isCatalog = indicator() === 1;
  const firstPlatform = numberAt(position() + 1, 1);
  entryRow('Validation entry', end, validationFields);
  if (isCatalog) bootEntry(firstPlatform, end);
  while (isCatalog && (indicator() === SECTION || indicator() === LAST_SECTION)) {
    const [platform, count] = [numberAt(position() + 1, 1), numberAt(position() + 2, 2)];
    entryRow('Section', end, () => {
      named('Indicator', 1, { [SECTION]: 'More follow', [LAST_SECTION]: 'Last' });
      named('Platform', 1, PLATFORMS);
      uint('Entries', 2);
      text('Name', 28);
      return nameOf(PLATFORMS, platform);
    });
    for (let i = 0; i < count && position() < end; i++) {
      bootEntry(platform, end);
      while (indicator() === EXTENSION) rest('More selection criteria', position() + ENTRY);
    }
  }
  rest('Unused', end);
}
