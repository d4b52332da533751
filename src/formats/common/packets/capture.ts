import { attempt, guarded } from '../damage.js';
import { byteCount, counted, dump, unixTime } from '../fields.js';
import { showPart } from '../parts.js';

/** This many records get a row at once. Later ones are only counted, into closed groups of the same size. */
const GROUP_SIZE = 1000;
/**
 * A capture has no index, so counting its packets means reading them, which over HTTP is a download. Each pass leaves the
 * rest to a closed section, and goes further than the one before.
 */
const FIRST_PASS_BYTES = 128 * 1024;
const GROWTH = 64;
const MOST_BYTES_PER_PASS = 256 * 1024 * 1024;
const GROUPS_PER_PASS = 2000;

/** All that is needed to go on reading at a record. It is never changed, so a closed section can keep one. */
export interface Place {
  offset: number;
  /** How many packets come before it. */
  packets: number;
}

export interface Capture<P extends Place> {
  /** The place after a record, from as few bytes as possible. Throws if the record is damaged. */
  skip(place: P): P;
  show(place: P, next: P): void;
}

/** Shows records from a place up to an offset, or a group's worth of them. Gives nothing after damage. */
function showRecords<P extends Place>(capture: Capture<P>, first: P, end: number): P | undefined {
  let place = first;
  const intact = guarded(() => {
    for (let count = 0; count < GROUP_SIZE && place.offset < end; count++) {
      const next = capture.skip(place);
      capture.show(place, next);
      place = next;
    }
  });
  if (intact) return place;
  const [offset, size] = [place.offset, getFileSize() - place.offset];
  showPart({ name: 'Unknown', offset, size, value: byteCount(size), parse: () => dump(offset, size) });
  return undefined;
}

/** A small rest is not worth a section. */
const endOfPass = (passBytes: number, { offset }: Place): number =>
  getFileSize() - offset < 2 * passBytes ? getFileSize() : offset + passBytes;

function showGroups<P extends Place>(
  capture: Capture<P>,
  start: P,
  passBytes: number,
  passEnd = endOfPass(passBytes, start),
): void {
  const end = getFileSize();
  let place = start;
  for (let group = 0; group < GROUPS_PER_PASS && place.offset < passEnd; group++) {
    const first = place;
    const intact = attempt(() => {
      for (let count = 0; count < GROUP_SIZE && place.offset < passEnd; count++) {
        const next = capture.skip(place);
        if (next.offset > end) return false;
        place = next;
      }
      return true;
    });
    const groupEnd = place.offset;
    if (place !== first) {
      showPart({
        name:
          place.packets > first.packets ? `Packets ${first.packets + 1}–${place.packets}` : 'Other blocks',
        offset: first.offset,
        size: groupEnd - first.offset,
        value: counted(place.packets - first.packets, 'packet'),
        parse: () => showRecords(capture, first, groupEnd),
      });
    }
    // Damage is not left hidden in a closed group.
    if (!intact) return void showRecords(capture, place, end);
  }
  const [offset, size] = [place.offset, end - place.offset];
  const parse = (): void => showGroups(capture, place, Math.min(MOST_BYTES_PER_PASS, passBytes * GROWTH));
  if (size > 0)
    showPart({ name: `Packets from ${place.packets + 1}`, offset, size, value: byteCount(size), parse });
}

export function showCapture<P extends Place>(capture: Capture<P>, first: P): void {
  const passEnd = endOfPass(FIRST_PASS_BYTES, first);
  const place = showRecords(capture, first, passEnd);
  if (place) showGroups(capture, place, FIRST_PASS_BYTES, passEnd);
}

/** `2024-05-01 12:00:00.000250 UTC` */
export function captureTime(seconds: number, fraction: number | bigint, digits: number): string {
  const decimals = digits > 0 ? `.${String(fraction).padStart(digits, '0')}` : '';
  return unixTime(seconds).replace(' UTC', `${decimals} UTC`);
}

/** The time without its date, which is the same for most of a capture. */
export const timeOfDay = (time: string): string => / (\d\S*) UTC$/.exec(time)?.[1] ?? '';
