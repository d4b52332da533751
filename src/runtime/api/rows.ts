import { COMPRESSIONS } from '../../sources/compression.js';
import { countOf, formatSize, grouped } from '../../text/numbers.js';
import { Flag, NUMBER_FLAGS, ROOT } from '../field-batch.js';
import { expected, toCallback, toChoice, toInteger, type Api } from './arguments.js';
import type { Fields, Row } from './fields.js';
import { impliedHoverFlag } from './formatted-value.js';
import type { MadeFiles } from './made-files.js';
import type { Sections } from './sections.js';

const LONGEST_FIX = 64 * 1024;

/** A copy, which the script cannot change afterwards. */
function toFixBytes(given: unknown): number[] {
  if (!Array.isArray(given) && !(given instanceof Uint8Array)) {
    throw expected('offerFix', 'an array of bytes', given);
  }
  const { length } = given;
  if (!(length >= 1 && length <= LONGEST_FIX)) {
    throw expected('offerFix', `1 to ${grouped(LONGEST_FIX)} bytes`, length);
  }
  return Array.from({ length }, (_, index) => {
    const byte: unknown = given[index];
    if (typeof byte === 'number' && byte === (byte & 0xff)) return byte;
    throw expected('offerFix', 'bytes from 0 to 255', byte);
  });
}

export function rowApi(fields: Fields, sections: Sections, files: MadeFiles): Api {
  const { cursor, outbox, guard } = fields;
  const startsOpen = (opened: unknown): boolean => fields.openOverride ?? Boolean(opened);
  const sectionFlags = (opened: unknown): number => Flag.Section | (startsOpen(opened) ? Flag.Opened : 0);

  /** Before a section has rows of its own, that is the section's row. */
  function latestRow(): Row | undefined {
    const { latest, parent } = fields.level;
    return latest ?? (parent.id === ROOT ? undefined : parent);
  }

  return {
    addRow(givenName, value, givenDescription, givenHover, hexOffset) {
      // First, since turning a value into text can run the script's own code.
      const name = fields.text(givenName);
      const text = fields.valueText(value);
      const description = fields.optionalText(givenDescription);
      const { size, bitSize, numberResult, numberFlags } = cursor;
      const number = value === numberResult && size > 0 && size <= 8 && bitSize === 0 ? numberFlags : 0;
      const implied =
        number && typeof value === 'object' && givenHover === undefined ? impliedHoverFlag(value!) : 0;
      const hover = implied ? '' : fields.hoverOf(value, givenHover);
      fields.addRow(
        name,
        text,
        description,
        hover,
        number | implied | fields.numericFlags(value) | (hexOffset ? Flag.HexOffset : 0),
      );
    },
    setRowValue(value, hover) {
      const patch = { value: fields.valueText(value), hover: fields.hoverOf(value, hover) };
      const [row, numeric] = [latestRow(), fields.numericFlags(value)];
      if (row)
        outbox.patch({
          id: row.id,
          ...patch,
          clearFlags: NUMBER_FLAGS | Flag.Numeric | Flag.NumericInHex,
          ...(numeric && { setFlags: numeric }),
        });
    },
    warn(message) {
      const warning = fields.optionalText(message) || 'Warning';
      outbox.patch({ id: (latestRow() ?? fields.addRow('')).id, warning });
    },
    pointTo(givenOffset, givenSize = 0) {
      const offset = toInteger('pointTo', givenOffset);
      const size = Math.max(0, toInteger('pointTo', givenSize));
      const left = cursor.pages.size - offset;
      const row = latestRow();
      if (!row || offset < 0 || left <= 0) return;
      outbox.patch({ id: row.id, target: { offset, length: Math.min(size, left) } });
    },
    offerFix(givenBytes, givenOffset) {
      const bytes = toFixBytes(givenBytes);
      const row = latestRow();
      const offset = givenOffset === undefined ? (row?.offset ?? 0) : toInteger('offerFix', givenOffset, 0);
      if (offset + bytes.length > cursor.pages.size) {
        const wanted = `${countOf(bytes.length, 'byte')} at offset ${grouped(offset)}`;
        throw new RangeError(`offerFix: cannot write ${wanted}; the file has ${grouped(cursor.pages.size)}`);
      }
      if (row) outbox.patch({ id: row.id, fix: { offset, bytes } });
    },
    addDetails(parse, opened) {
      const callback = toCallback('addDetails', parse);
      const { latest } = fields.level;
      if (!latest) sections.runInPlace(callback, startsOpen(opened));
      else sections.declare(latest.holdsRecords ? fields.addRow('') : latest, callback, startsOpen(opened));
    },
    readRowWithDetails(name, parse, opened, hexOffset) {
      const callback = toCallback('readRowWithDetails', parse);
      const text = fields.text(name);
      const start = cursor.nextByte;
      cursor.select(start, 0);
      const row = fields.addRow(text, '', '', '', sectionFlags(opened) | (hexOffset ? Flag.HexOffset : 0));
      let result: unknown;
      try {
        sections.inside(row, row.sections++, () => (result = callback()));
      } finally {
        // After an error too, so that the row covers what was read. After a halt, no output is possible.
        if (!guard.halt) {
          const { endByte, endBit } = cursor;
          const [size, bitSize] = endByte < start ? [0, 0] : [endByte - start, endBit];
          if (endByte >= start) cursor.select(start, size, 0, bitSize);
          else cursor.select(cursor.nextByte, 0);
          const patch = sections.summary(row, result);
          patch.size = size;
          patch.bitSize = bitSize;
          outbox.patch(patch);
        }
      }
    },
    addRecords(name, givenCount, givenSize, parse, opened) {
      const count = toInteger('addRecords', givenCount, 0);
      const recordSize = toInteger('addRecords', givenSize, 1);
      const callback = toCallback('addRecords', parse);
      const text = fields.text(name);
      cursor.take('addRecords', count === 0 ? 0 : count * recordSize);
      const content = { kind: 'records', count, recordSize } as const;
      const row = { ...fields.nextRow(), holdsRecords: true };
      sections.declareRecords({
        row,
        count,
        recordSize,
        state: cursor.save(),
        parse: callback,
        line: guard.line,
      });
      fields.addRow(text, countOf(count, 'record'), '', '', count ? sectionFlags(opened) : 0, content);
      fields.level.latest = row;
    },
    addEmbeddedFile(name, given = 'stored', description) {
      const made = typeof given === 'function';
      const compression = made ? 'stored' : toChoice('addEmbeddedFile', given, COMPRESSIONS);
      const value = formatSize(cursor.size) + (compression === 'stored' ? '' : ` packed (${compression})`);
      const [text, note] = [fields.text(name), fields.optionalText(description)];
      if (made) files.declare(outbox.nextId, toCallback('addEmbeddedFile', given));
      fields.addRow(text, value, note, '', 0, { kind: 'file', compression, made });
    },
    dbgOverrideDetailsOpen(opened) {
      fields.openOverride = opened === undefined || opened === null ? undefined : Boolean(opened);
    },
  };
}
