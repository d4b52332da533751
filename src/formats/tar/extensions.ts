// Headers whose data says more about the member that follows: pax records, and GNU's long names.
import { opaque, position, selectBetween, unixTime } from '../common/fields.js';
import { getName, MIB } from '../common/members.js';
import { charactersAt } from '../common/peek.js';
import { textAt, type TarHeader } from './header.js';

export type Member = Pick<TarHeader, 'type' | 'name' | 'link' | 'time' | 'size' | 'realSize'> & {
  /** What is wrong with its pax records. */
  problem?: string;
};

const LONGEST_NAME = 64 * 1024;
const LONGEST_VALUE = 64 * 1024;

export const isExtension = ({ type }: TarHeader): boolean => 'xXLK'.includes(type);

const longName = ({ dataStart, size }: TarHeader): string => textAt(dataStart, Math.min(size, LONGEST_NAME));

interface PaxRecord {
  start: number;
  end: number;
  key: string;
  value: string;
}

const isTime = (key: string): boolean => /^([amc]|LIBARCHIVE\.creation)time$/.test(key);

/** An empty value is right for any key: it takes back an earlier one. */
function problemOf({ key, value }: PaxRecord): string | undefined {
  const isCount = /^(size|[ug]id|GNU\.sparse\.(real)?size)$/.test(key);
  if (value === '' || !(isCount || isTime(key))) return undefined;
  if (!(isCount ? /^\d+$/ : /^-?\d+(\.\d*)?$/).test(value)) return `The pax ${key} is no number`;
  return Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER ? `The pax ${key} is too large` : undefined;
}

/** Each record is `<length> <key>=<value>\n`, where the length counts the whole of it. */
function paxRecords({ dataStart, size }: TarHeader): PaxRecord[] {
  const records = [];
  const limit = Math.min(dataStart + Math.min(size, 16 * MIB), getFileSize());
  for (let start = dataStart; start < limit;) {
    const [head = '', length, key = ''] =
      /^(\d+) ([^=]+)=/.exec(charactersAt(start, Math.min(512, limit - start))) ?? [];
    const end = start + Number(length);
    if (!(end > start + head.length && end <= limit) || charactersAt(end - 1, 1) !== '\n') break;
    selectBetween(start + head.length, Math.min(end - 1, start + LONGEST_VALUE));
    records.push({ start, end, key, value: key.endsWith('path') ? getName('windows-1252') : getText() });
    start = end;
  }
  return records;
}

/** Notes what an extended header changes in its member. */
export function applyExtension(header: TarHeader, changes: Partial<Member>): void {
  if (header.type === 'L') changes.name = longName(header);
  else if (header.type === 'K') changes.link = longName(header);
  else {
    const values = new Map<string, string>();
    for (const record of paxRecords(header)) {
      const problem = problemOf(record);
      if (problem) changes.problem ??= problem;
      else values.set(record.key, record.value);
    }
    const name = values.get('GNU.sparse.name') ?? values.get('path');
    const realSize = values.get('GNU.sparse.realsize') ?? values.get('GNU.sparse.size');
    if (name) changes.name = name;
    if (values.get('linkpath')) changes.link = values.get('linkpath');
    if (values.get('mtime')) changes.time = Number(values.get('mtime'));
    if (values.get('size')) changes.size = Number(values.get('size'));
    if (realSize) changes.realSize = Number(realSize);
  }
}

export function extensionFields(header: TarHeader): void {
  const { type, dataStart, size } = header;
  if (type === 'L' || type === 'K') {
    const name = longName(header);
    selectBetween(dataStart, dataStart + size);
    return addRow(type === 'L' ? 'Long name' : 'Long link', name);
  }
  const records = paxRecords(header);
  setOffset(dataStart);
  for (const record of records) {
    const { start, end, key, value } = record;
    const problem = problemOf(record);
    selectBetween(start, end);
    addRow(key, isTime(key) && value && !problem ? unixTime(Number(value)) : value, '', value);
    if (problem) warn(problem);
  }
  const left = Math.min(dataStart + size, getFileSize()) - position();
  opaque('Unknown', left);
  if (left > 0) warn('This is no pax record');
}
