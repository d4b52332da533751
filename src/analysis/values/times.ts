import { encodeNumber } from '../../text/encode-number.js';
import { quoted } from '../../text/hex-digits.js';
import { phrase, translatable, type Phrase } from '../../translations/translator.js';
import { fixedType, unsignedOf, type ValueType } from './value-type.js';

/** Times are counted in ticks of 100 ns from 1970, the finest that any of the types has. */
const SECOND = 10_000_000n;
const ticksOf = (iso: string): bigint => (BigInt(Date.parse(iso)) * SECOND) / 1000n;
const [FIRST, END] = [ticksOf('0001-01-01T00:00Z'), ticksOf('+010000-01-01T00:00Z')];

const WRITTEN =
  /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:(?:t|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,7}))?)?)? *(?:z|utc|gmt)? *(?:([+-])([01]\d|2[0-3]):?([0-5]\d)?)?$/;

/** Year, month, day, hour, minute and second. Gives nothing for a day or a time that does not exist. */
function ticksOfParts(parts: number[]): bigint | undefined {
  const [year, ...rest] = parts.map((part, i) => String(part).padStart(i ? 2 : 4, '0'));
  const iso = `${year}-${rest.slice(0, 2).join('-')}T${rest.slice(2).join(':')}.000Z`;
  return new Date(iso).toJSON() === iso ? ticksOf(iso) : undefined;
}

/** Without a zone it is UTC. */
function parseTime(text: string): bigint {
  const match = WRITTEN.exec(text.normalize('NFKC').trim().toLowerCase());
  if (!match) {
    const hint = phrase('hint.example', { text: '2024-05-01 19:42:10' });
    throw translatable(SyntaxError, 'notTime', { text: quoted(text), hint });
  }
  const ticks = ticksOfParts(match.slice(1, 7).map((part) => Number(part ?? 0)));
  if (ticks === undefined) throw translatable(RangeError, 'notInCalendar', { text: quoted(text) });
  const [fraction = '', sign, hours = 0, minutes = 0] = match.slice(7);
  const zone = BigInt(Number(hours) * 3600 + Number(minutes) * 60) * SECOND;
  return ticks + BigInt(fraction.padEnd(7, '0')) + (sign === '-' ? zone : -zone);
}

function dateOf(ticks: bigint): Date {
  return new Date(Number((ticks - FIRST) / SECOND + FIRST / SECOND) * 1000);
}

function timeText(ticks: bigint): string {
  const fraction = `.${String((ticks - FIRST) % SECOND).padStart(7, '0')}`.replace(/\.?0*$/, '');
  return dateOf(ticks).toISOString().slice(0, 19).replace('T', ' ') + fraction;
}

function checkTime(text: string, type: string | Phrase, first: bigint, last: bigint, unit: bigint): bigint {
  const ticks = parseTime(text);
  if (ticks < first || ticks > last)
    throw translatable(RangeError, 'timeRange', { type, first: timeText(first), last: timeText(last) });
  if ((ticks - first) % unit !== 0n)
    throw translatable(RangeError, 'timeStep', { type, seconds: Number(unit) / Number(SECOND) });
  return ticks;
}

/** A count of units from an epoch. */
function counter(label: string, type: 'u32' | 'i64' | 'u64', unit: bigint, epoch = 0n): ValueType {
  const first = type === 'i64' ? FIRST : epoch;
  const last = type === 'u32' ? epoch + 0xffff_ffffn * unit : END - unit;
  return fixedType(
    label,
    type === 'u32' ? 4 : 8,
    (bytes, littleEndian) => {
      const count = unsignedOf(bytes, littleEndian);
      const ticks = epoch + (type === 'i64' ? BigInt.asIntN(64, count) : count) * unit;
      return ticks >= first && ticks <= last ? `${timeText(ticks)} UTC` : undefined;
    },
    (text, littleEndian) =>
      encodeNumber(
        (checkTime(text, label, first, last, unit) - epoch) / unit,
        type,
        littleEndian ? 'little' : 'big',
      ),
  );
}

/** The date is the upper 16 bits, as in ZIP and FAT. It has no zone. */
const dosTime = fixedType(
  'DOS time',
  4,
  (bytes, littleEndian) => {
    const bits = Number(unsignedOf(bytes, littleEndian));
    const field = (shift: number, width: number): number => (bits >>> shift) & (2 ** width - 1);
    const date = [1980 + field(25, 7), field(21, 4), field(16, 5)];
    const ticks = ticksOfParts([...date, field(11, 5), field(5, 6), 2 * field(0, 5)]);
    return ticks === undefined ? undefined : timeText(ticks);
  },
  (text, littleEndian) => {
    const [first, last] = [ticksOf('1980-01-01T00:00Z'), ticksOf('2107-12-31T23:59:58Z')];
    const at = dateOf(checkTime(text, phrase('dosTime'), first, last, 2n * SECOND));
    const date = ((at.getUTCFullYear() - 1980) << 9) | ((at.getUTCMonth() + 1) << 5) | at.getUTCDate();
    const time = (at.getUTCHours() << 11) | (at.getUTCMinutes() << 5) | (at.getUTCSeconds() >> 1);
    return encodeNumber(date * 0x10000 + time, 'u32', littleEndian ? 'little' : 'big');
  },
);

export const TIME_TYPES = [
  counter('Unix 32', 'u32', SECOND),
  counter('Unix 64', 'i64', SECOND),
  counter('Unix ms', 'i64', SECOND / 1000n),
  counter('FILETIME', 'u64', 1n, ticksOf('1601-01-01T00:00Z')),
  dosTime,
];
