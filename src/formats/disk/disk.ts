// A disk image with a partition table: a master boot record, which may only stand guard in front of a GPT.
import { unreadable } from '../common/blocks.js';
import { showParts } from '../common/parts.js';
import { charactersOf, recognise } from '../common/recognise.js';
import { DISK } from '../signatures.js';
import { GPT_SIGNATURE, gptParts, SECTOR_SIZES } from './gpt.js';
import { entriesAt, entriesIn, isBootRecord, isUsed, mbrParts, PROTECTIVE, TABLE_START } from './mbr.js';

// The boot sector of a file system has the same signature, with code or text where the entries would be.
recognise(DISK, (file) => {
  if (SECTOR_SIZES.some((size) => charactersOf(file, size, 8) === GPT_SIGNATURE)) return true;
  const entries = entriesIn(file.getBytesAt(TABLE_START, 64));
  return (
    entries.every(({ status }) => status === 0 || status === 0x80) &&
    entries.some((entry) => isUsed(entry) && entry.type > 0 && entry.sector > 0)
  );
});

registerParser(() => {
  const entries = isBootRecord(0) ? entriesAt(0).filter(isUsed) : [];
  // A GPT behind an ordinary MBR is left over from before.
  const mayHaveGpt = entries.length === 0 || entries.some(({ type }) => type === PROTECTIVE);
  const parts = (mayHaveGpt && gptParts()) || (isBootRecord(0) && mbrParts());
  setOffset(0);
  if (parts) showParts(parts, getFileSize(), 'Unallocated');
  else unreadable(getFileSize(), 'The file does not start with a partition table');
});
