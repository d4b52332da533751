// What the records of Intel HEX and S-records load: ranges of addresses, and the images that hold them.
import { byteCount, counted, selectBetween } from './fields.js';
import { addressText, lineAt, type Dialect, type Loader } from './hex-lines.js';
import { MIB } from './members.js';
import { list } from './values.js';

/** Addresses from `address` up to `top`, whose records lie between `offset` and `end` in the file. */
interface Range {
  address: number;
  top: number;
  offset: number;
  end: number;
}

/** A range that is made of several. */
type Group<Member> = Range & { members: Member[] };

const WIDEST_GAP = MIB;
/** An image takes in no more ranges once it would be larger than this. */
const LARGEST_IMAGE = 16 * MIB;
const MOST_RANGES_LISTED = 1000;

/** Reads every line. A run is records that follow one another both in the file and in memory. */
function survey(dialect: Dialect) {
  const runs: Range[] = [];
  const loader: Loader = { base: 0, dataRecords: 0 };
  const found = { header: '', entry: '', faults: 0, firstFault: 0 };
  for (let next = 0, size = getFileSize(); next < size;) {
    const { offset, end, data, role, value, entry, problem, record } = lineAt(next, dialect, loader);
    next = end;
    if ((problem || record?.stored !== record?.computed) && found.faults++ === 0) found.firstFault = offset;
    if (role === 'header') found.header ||= value!;
    if (entry) found.entry = entry;
    if (!data?.bytes.length) continue;
    const [run, top] = [runs.at(-1), data.address + data.bytes.length];
    if (run?.top === data.address) Object.assign(run, { top, end });
    else runs.push({ address: data.address, top, offset, end });
  }
  return { ...found, runs: runs.sort((a, b) => a.address - b.address) };
}

/** Joins each range to those before it, if it `belongs` with them. */
function grouped<Member extends Range>(
  sorted: Member[],
  belongs: (range: Range, group: Range) => boolean,
): Group<Member>[] {
  const groups: Group<Member>[] = [];
  for (const range of sorted) {
    if (groups.length === 0 || !belongs(range, groups.at(-1)!)) groups.push({ ...range, members: [] });
    const group = groups.at(-1)!;
    group.members.push(range);
    group.top = Math.max(group.top, range.top);
    group.offset = Math.min(group.offset, range.offset);
    group.end = Math.max(group.end, range.end);
  }
  return groups;
}

const sizeOf = (ranges: Range[]): number => ranges.reduce((sum, { address, top }) => sum + top - address, 0);
const boundsOf = ({ address, top }: Range): string => `${addressText(address)}–${addressText(top - 1)}`;

/** Gaps are FF, as in erased flash. Where records overlap, the later one wins. */
function imageBytes(dialect: Dialect, image: Group<Group<Range>>): number[] {
  const bytes = new Array<number>(sizeOf([image])).fill(0xff);
  const runs = image.members.flatMap((range) => range.members).sort((a, b) => a.offset - b.offset);
  for (const run of runs) {
    for (let offset = run.offset, index = run.address - image.address; offset < run.end;) {
      const { data, end } = lineAt(offset, dialect, { base: 0, dataRecords: 0 });
      for (const byte of data?.bytes ?? []) bytes[index++] = byte;
      offset = end;
    }
  }
  return bytes;
}

function showRanges(ranges: Group<Range>[]): void {
  for (const range of ranges.slice(0, MOST_RANGES_LISTED)) {
    selectBetween(range.offset, range.end);
    addRow(boundsOf(range), byteCount(sizeOf([range])));
    pointTo(range.members[0]!.offset);
    const twice = sizeOf(range.members) - sizeOf([range]);
    if (twice > 0) warn(`Records overlap by ${counted(twice, 'byte')}. The image has the later ones`);
  }
  if (ranges.length > MOST_RANGES_LISTED)
    addRow('More', counted(ranges.length - MOST_RANGES_LISTED, 'range'), 'Not listed, but in the images');
}

/** Adds a summary with the ranges under it, and a file for each image. */
export function showMemory(dialect: Dialect): void {
  const { runs, header, entry, faults, firstFault } = survey(dialect);
  const ranges = grouped(runs, (run, range) => run.address <= range.top);
  const images = grouped(
    ranges,
    (range, image) => range.address - image.top <= WIDEST_GAP && range.top - image.address <= LARGEST_IMAGE,
  );
  const content = `${byteCount(sizeOf(ranges))} in ${counted(ranges.length, 'range')}`;
  selectBetween(0, getFileSize());
  addRow('Memory', list(header, content, entry && `start at ${entry}`));
  if (faults > 0) {
    warn(`${counted(faults, 'line has', 'lines have')} a fault. This row points to the first`);
    pointTo(firstFault);
  }
  if (ranges.length > 0) addDetails(() => showRanges(ranges), ranges.length <= 16);
  for (const image of images) {
    selectBetween(image.offset, image.end);
    const name = `image-${addressText(image.address)}.bin`;
    const gaps = image.members.length > 1 && 'gaps filled with FF';
    addEmbeddedFile(name, () => imageBytes(dialect, image), list(boundsOf(image), gaps));
    setRowValue(byteCount(sizeOf([image])));
  }
}
