// Matroska and WebM are EBML: a tree of elements, each with an ID and a size of varying length.
import { block, DEEPEST_NESTING, lazyBlock, unreadable } from '../common/blocks.js';
import { damage, section } from '../common/damage.js';
import { byteCount, counted, hex, position } from '../common/fields.js';
import { numberAt, peek } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { channelCount, kilohertz, list, shown } from '../common/values.js';
import { walk } from '../common/walk.js';
import { MATROSKA } from '../signatures.js';
import { ELEMENTS, type ElementType } from './elements.js';
import { readValue, timeOf, variableAt, type Context } from './values.js';

const CLUSTER_ID = '\x1f\x43\xb6\x75';
const LONGEST_GAP = 8 * 1024 * 1024;
const OPENED = ['Segment', 'Info', 'Tracks'];
/** No cluster of a real stream has more blocks than this. */
const MOST_BLOCKS = 100000;

interface Header extends ElementType {
  idSize: number;
  sizeSize: number;
  /** Where the content starts, and its size, which a live stream leaves open. */
  start: number;
  size?: number;
}

type Summary = (texts: Context['texts'], context: Context, count: number) => string | undefined;

const SUMMARIES: Record<string, Summary> = {
  EBML: (texts) => list(texts.DocType, texts.DocTypeVersion && `version ${texts.DocTypeVersion}`),
  Segment: (texts) => list(texts.Info, texts.Tracks),
  Seek: (texts) => list(texts.SeekID, texts.SeekPosition),
  // The scale may come after the duration.
  Info: (texts, context) =>
    list(texts.Title, context.numbers.Duration && timeOf(context.numbers.Duration, context)) ||
    texts.WritingApp,
  Tracks: (_, __, count) => counted(count, 'track'),
  TrackEntry: (texts) => list(texts.TrackType, texts.CodecID, texts.Video, texts.Audio, texts.Name),
  Video: (texts) => `${texts.PixelWidth ?? '?'} × ${texts.PixelHeight ?? '?'}`,
  Audio: (_, { numbers }) =>
    list(
      kilohertz(numbers.OutputSamplingFrequency ?? numbers.SamplingFrequency ?? 8000),
      channelCount(numbers.Channels ?? 1),
    ),
  BlockGroup: (texts) => texts.Block,
  CuePoint: (texts) => list(texts.CueTime, texts.CueTrackPositions),
  CueTrackPositions: (texts) => list(texts.CueTrack && `track ${texts.CueTrack}`, texts.CueClusterPosition),
  Attachments: (_, __, count) => counted(count, 'file'),
  AttachedFile: (texts) => list(texts.FileName, texts.FileData),
  Chapters: (texts) => texts.EditionEntry,
  EditionEntry: (_, __, count) => counted(count, 'chapter'),
  ChapterAtom: (texts) => list(texts.ChapterTimeStart, texts.ChapterDisplay),
  ChapterDisplay: (texts) => texts.ChapString,
  Tags: (_, __, count) => counted(count, 'tag'),
  // One of the children is Targets.
  Tag: (texts, _, count) => list(texts.SimpleTag, count > 2 && `${count - 2} more`),
  SimpleTag: (texts) => [texts.TagName, texts.TagString].filter((part) => part).join(' = '),
};

function headerAt(offset: number, limit: number): Header | undefined {
  const idSize = variableAt(offset).size;
  const { size: sizeSize, value, unknown } = variableAt(offset + idSize);
  const start = offset + idSize + sizeSize;
  if (idSize > 4 || sizeSize > 8 || start > limit) return undefined;
  const id = numberAt(offset, idSize);
  const type = ELEMENTS.get(id) ?? { name: `Element 0x${convertToHexString(id, 2)}`, kind: 'binary' };
  return { ...type, idSize, sizeSize, start, size: unknown ? undefined : value };
}

/** A cluster of unknown size ends at the next element that is not its child. Those have IDs of four bytes. */
function endOfOpenCluster(start: number, limit: number): number {
  let offset = start;
  for (let count = 0; offset < limit && count < MOST_BLOCKS; count++) {
    const child = headerAt(offset, limit);
    if (child?.idSize === 4) return offset;
    if (child?.size === undefined) break;
    offset = child.start + child.size;
  }
  return limit;
}

function clusterTime(start: number, limit: number, context: Context): string {
  let child = headerAt(start, limit);
  if (child?.name === 'CRC-32') child = headerAt(child.start + 4, limit);
  const size = child?.name === 'Timestamp' ? (child.size ?? 9) : 9;
  return child && size <= 8 ? timeOf(numberAt(child.start, size), context) : '';
}

/** All the clusters go in one closed row, which ends at the next thing that the SeekHead knows of. */
function readClusters(limit: number, depth: number, context: Context): void {
  const start = position();
  const ahead = context.targets.filter((target) => target > start && target < limit).sort((a, b) => a - b);
  const isOther = (header?: Header): boolean =>
    header?.idSize === 4 && header.kind === 'master' && header.name !== 'Cluster';
  const end = ahead.slice(0, 8).find((target) => isOther(headerAt(target, limit))) ?? limit;
  const copy = { ...context };
  read(end - start);
  addRow('Clusters', byteCount(end - start), 'The frames');
  section(() => void walk(end, copy, (current) => void readElement(end, 'Clusters', depth, current)));
}

/** Where to go on after damage. */
function nextCluster(offset: number, limit: number): number {
  const index = peek(offset + 1, Math.min(LONGEST_GAP, limit - offset - 1), getStringValue).indexOf(
    CLUSTER_ID,
  );
  return index < 0 ? limit : offset + 1 + index;
}

/** The offset counts from the content of the cluster. To find that may cost a request, so it waits in a section. */
function cuedBlock({
  CueClusterPosition: cluster,
  CueRelativePosition: offset = 0,
}: Context['numbers']): void {
  if (cluster === undefined) return;
  section(() => {
    const header = cluster < getFileSize() ? headerAt(cluster, getFileSize()) : undefined;
    if (header?.name !== 'Cluster') return addRow('Cued block', 'Not found');
    addRow('Cued block', `offset ${header.start + offset}`);
    pointTo(header.start + offset);
  });
}

function readChildren(name: string, end: number, depth: number, context: Context): string {
  if (depth >= DEEPEST_NESTING) throw `Elements are nested more than ${DEEPEST_NESTING} deep`;
  const { texts, numbers } = context;
  Object.assign(context, { texts: {}, numbers: {} });
  if (name === 'Segment') Object.assign(context, { segmentStart: position(), targets: [] });
  let [elements, masters] = [0, 0];
  walk(end, context, (current) => {
    const kind = readElement(end, name, depth + 1, current);
    if (current !== context) return;
    elements++;
    if (kind === 'master') masters++;
  });
  const summary = SUMMARIES[name]?.(context.texts, context, masters) || counted(elements, 'element');
  Object.assign(context, { texts, numbers });
  return summary;
}

function readElement(limit: number, parent: string, depth: number, context: Context): Header['kind'] | void {
  const offset = position();
  const header = headerAt(offset, limit);
  // All that may stand between clusters has an ID of four bytes, except for Void.
  const isStray = parent === 'Clusters' && header?.idSize !== 4 && header?.name !== 'Void';
  if (!header || isStray) {
    const end = isStray ? nextCluster(offset, limit) : limit;
    return unreadable(end, 'No whole element starts here: the data is cut, or a size is wrong');
  }
  const { name, kind, start } = header;
  if (name === 'Cluster' && parent === 'Segment') return readClusters(limit, depth, context);
  if (header.size === undefined && name !== 'Segment' && name !== 'Cluster') {
    return unreadable(limit, `Only a Segment or a Cluster may have an unknown size, not ${name}`);
  }
  const size = header.size ?? (name === 'Cluster' ? endOfOpenCluster(start, limit) : limit) - start;
  const layout = { name, size: start - offset + size, limit, opened: OPENED.includes(name) };
  const content = (end: number, own = context): string => {
    const isPosition = (kind === 'position' || name === 'Position') && size <= 8;
    const pointToPosition = (): void => {
      if (isPosition) pointTo(own.segmentStart + numberAt(start, size));
    };
    pointToPosition();
    hex('ID', header.idSize);
    shown('Size', header.sizeSize, () => `${header.size ?? 'Unknown'}`);
    if (kind === 'master') return readChildren(name, end, depth, own);
    const value = readValue(header, end, limit, own);
    pointToPosition();
    if (name === 'CueRelativePosition') cuedBlock(own.numbers);
    return value;
  };
  if (name === 'Cluster' || name === 'Cues') {
    const copy = { ...context };
    const time = name === 'Cluster' && clusterTime(start, limit, context);
    lazyBlock(layout, list(time, byteCount(size)), (end) => content(end, copy));
  } else {
    const summary = block(layout, content);
    if (!name.startsWith('Element') && !(name in context.texts))
      context.texts = { ...context.texts, [name]: summary };
  }
  return kind;
}

recognise(MATROSKA);

registerParser(() => {
  const end = getFileSize();
  setEndianness('big');
  setBitOrder('msb');
  if (!hasSignature(MATROSKA)) return unreadable(end, 'A Matroska file starts with the bytes 1A 45 DF A3');
  const context: Context = {
    segmentStart: 0,
    scale: 1e6,
    targets: [],
    texts: {},
    numbers: {},
    clusterTime: 0,
  };
  const sawAll = walk(end, context, (current) => void readElement(end, '', 0, current));
  if (sawAll && !context.texts.Segment) damage('There is no Segment: the file may be cut');
});
