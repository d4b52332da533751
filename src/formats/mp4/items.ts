// The `meta` box: the items of a HEIF or AVIF picture, and the tags of iTunes and QuickTime.
import { embedded, payload } from '../common/blocks.js';
import { bits, byteCount, counted, int, named, opaque, position, text, uint } from '../common/fields.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { terminated, textTo } from '../common/strings.js';
import { float, list, lookUp, shown } from '../common/values.js';
import { GENRES } from '../id3/names.js';
import { container, fullBox, language, repeat, type Box, type BoxType } from './box.js';

const TAGS = {
  '©nam': 'Title',
  '©ART': 'Artist',
  aART: 'Album artist',
  '©alb': 'Album',
  '©day': 'Date',
  '©gen': 'Genre',
  gnre: 'Genre',
  '©cmt': 'Comment',
  '©wrt': 'Composer',
  '©lyr': 'Lyrics',
  '©too': 'Encoder',
  '©swr': 'Software',
  '©xyz': 'Location',
  '©mak': 'Make',
  '©mod': 'Model',
  cprt: 'Copyright',
  desc: 'Description',
  trkn: 'Track',
  disk: 'Disc',
  tmpo: 'Tempo',
  cpil: 'Compilation',
  covr: 'Cover',
};
const DATA_TYPES = {
  0: 'Implicit',
  1: 'UTF-8',
  2: 'UTF-16',
  13: 'JPEG',
  14: 'PNG',
  21: 'Signed',
  22: 'Unsigned',
  23: 'Float',
  27: 'BMP',
};
const COVER_NAMES: Record<number, string> = { 13: 'cover.jpg', 14: 'cover.png', 27: 'cover.bmp' };
const REFERENCES = { thmb: 'Thumbnail', auxl: 'Auxiliary image', cdsc: 'Describes', dimg: 'Derived image' };

function readTagData({ end, parent }: Box): string {
  const type = named('Data type', 4, DATA_TYPES);
  uint('Locale', 4);
  const size = end - position();
  if (type === 1 || type === 2) return textTo(end, 'Value', type === 1 ? 'utf-8' : 'utf-16be');
  if (COVER_NAMES[type]) return embedded(end, COVER_NAMES[type]);
  if ((type === 21 || type === 22) && size > 0 && size <= 8)
    return `${(type === 21 ? int : uint)('Value', size)}`;
  if (type === 23 && size === 4) return `${float('Value', 4)}`;
  if (parent === 'gnre' && size === 2) {
    const number = uint('Value', 2, 'One more than in ID3v1');
    return GENRES[number - 1] ?? `${number}`;
  }
  if (!['trkn', 'disk'].includes(parent) || size < 6) return payload(end);
  opaque('Reserved', 2);
  const [number, total] = [uint('Number', 2), uint('Total', 2)];
  payload(end, 'Reserved');
  return total ? `${number} of ${total}` : `${number}`;
}

function readQuickTimeText({ end }: Box): string {
  const length = uint('Length', 2);
  language();
  return textTo(Math.min(end, position() + length), 'Value');
}

function readKeys({ end, movie }: Box): string {
  fullBox();
  const keys: string[] = [];
  repeat(uint('Count', 4), end, () => {
    const keyEnd = Math.min(end, position() + uint('Key size', 4));
    text('Namespace', 4);
    keys.push(textTo(keyEnd, 'Key'));
  });
  movie.keys = keys;
  return counted(keys.length, 'key');
}

function readMeta(box: Box): string {
  if (box.parent === '') box.movie.described = true;
  // QuickTime's has no version.
  if (charactersAt(position() + 4, 4) !== 'hdlr') fullBox();
  const content = container('iinf', 'ilst')(box);
  return list(box.parent === '' && box.movie.pictureSize, content);
}

/** A small picture may have this one box in place of `meta` and `mdat`. */
function readCompactPicture({ end, movie }: Box): string {
  movie.described = true;
  return payload(end);
}

function readPrimaryItem({ movie }: Box): string {
  movie.primaryItem = uint('Item ID', fullBox().version === 0 ? 2 : 4);
  return `Item ${movie.primaryItem}`;
}

function readProperties(box: Box): string {
  box.movie.properties = box.children();
  return counted(box.movie.properties.length, 'property', 'properties');
}

function readItemList(box: Box): string {
  uint('Count', fullBox().version === 0 ? 2 : 4);
  return counted(box.children().length, 'item');
}

function readItem({ end }: Box): string {
  const { version } = fullBox({ HIDDEN: 1 });
  const id = uint('Item ID', version > 2 ? 4 : 2);
  uint('Protection', 2);
  const type = version >= 2 ? text('Item type', 4) : 'mime';
  const name = position() < end && terminated(end, 'Name');
  const content = type === 'mime' && position() < end && terminated(end, 'Content type');
  if (content && position() < end) terminated(end, 'Content encoding');
  return `Item ${id}: ${list(content || type, name)}`;
}

/** Where the content of the `idat` box starts, which may come before this box or after it. */
function findItemData({ end, parentEnd, movie }: Box): number | undefined {
  for (let box = end, left = 64; !movie.itemData && box + 8 <= parentEnd && left > 0; left--) {
    if (charactersAt(box + 4, 4) === 'idat') movie.itemData = box + 8;
    box += numberAt(box, 4);
  }
  return movie.itemData;
}

function readItemLocations(box: Box): string {
  const { end } = box;
  const { version } = fullBox();
  const [offsetSize, lengthSize, baseSize] = [
    bits('Offset size', 4),
    bits('Length size', 4),
    bits('Base size', 4),
  ];
  const indexSize = bits(version > 0 ? 'Index size' : 'Reserved', 4) * Math.sign(version);
  const optional = (name: string, size: number): number => (size > 0 ? uint(name, size) : 0);
  const count = uint('Count', version < 2 ? 2 : 4);
  const readLocation = (): RowSummary => {
    const id = uint('Item ID', version < 2 ? 2 : 4);
    const method = version > 0 ? named('Stored in', 2, ['File', 'idat', 'Item']) : 0;
    const external = uint('Data reference', 2);
    const origin = external || method > 1 ? undefined : method === 1 ? findItemData(box) : 0;
    const base = optional('Base offset', baseSize);
    if (origin !== undefined) link(base, origin);
    const extents: string[] = [];
    const extentCount = uint('Extent count', 2);
    // Without any field, an extent is the whole file.
    repeat(indexSize + offsetSize + lengthSize > 0 ? extentCount : 0, end, () => {
      optional('Index', indexSize);
      const offset = base + optional('Offset', offsetSize);
      if (origin !== undefined && offsetSize > 0) pointTo(origin + offset, numberAt(position(), lengthSize));
      const length = optional('Length', lengthSize);
      if (!method && !external && offset + length > getFileSize())
        warn('This item reaches past the end of the file');
      extents.push(`${byteCount(length)} at ${offset}`);
    });
    return { name: `Item ${id}`, value: list(...extents.slice(0, 4), method === 1 && 'in idat') };
  };
  repeat(count, end, () => readRowWithDetails('Item', readLocation));
  return counted(count, 'item');
}

function readAssociations({ end, movie }: Box): string {
  const { version, set } = fullBox({ WIDE: 1 });
  const [size, essential] = set & 1 ? [2, 0x8000] : [1, 0x80];
  const describe = (value: number): string => list(`${value % essential}`, value >= essential && 'essential');
  const count = uint('Count', 4);
  const readAssociation = (): RowSummary => {
    const id = uint('Item ID', version < 1 ? 2 : 4);
    const properties: number[] = [];
    repeat(uint('Count', 1), end, () => properties.push(shown('Property', size, describe) % essential));
    const own = properties.map((index) => movie.properties?.[index - 1]);
    if (id === movie.primaryItem) movie.pictureSize = own.find((child) => child?.[0] === 'ispe')?.[1];
    return { name: `Item ${id}`, value: `Properties ${properties.join(', ')}` };
  };
  repeat(count, end, () => readRowWithDetails('Item', readAssociation));
  return counted(count, 'item');
}

function readReferences(box: Box): string {
  box.movie.itemIdSize = fullBox().version === 0 ? 2 : 4;
  return counted(box.children().length, 'reference');
}

function readReference({ end, movie: { itemIdSize = 2 } }: Box): string {
  const from = uint('From item', itemIdSize);
  const targets: number[] = [];
  repeat(uint('Count', 2), end, () => targets.push(uint('To item', itemIdSize)));
  return `Item ${from} to ${targets.length > 8 ? counted(targets.length, 'item') : targets.join(', ')}`;
}

function readPixelDepths({ end }: Box): string {
  const depths: number[] = [];
  repeat(uint('Channels', 1), end, () => depths.push(uint('Bits', 1)));
  return `${depths.join(' + ')} bits`;
}

const versioned =
  (content: (box: Box) => string) =>
  (box: Box): string => {
    fullBox();
    return content(box);
  };

const degrees = (quarters: number): string => `${(quarters & 3) * 90}° anticlockwise`;

const ITEM_BOXES: Record<string, BoxType> = {
  udta: ['User data', container('meta', '©nam')],
  meta: ['Metadata', readMeta],
  mini: ['Compact picture', readCompactPicture],
  ilst: ['Tags', container('©nam')],
  keys: ['Tag names', readKeys],
  pitm: ['Primary item', readPrimaryItem],
  iinf: ['Items', readItemList],
  infe: ['Item', readItem],
  iloc: ['Item locations', readItemLocations],
  iref: ['Item references', readReferences],
  idat: ['Item data'],
  iprp: ['Item properties', container('ipco')],
  ipco: ['Properties', readProperties],
  ipma: ['Properties of each item', readAssociations],
  ispe: ['Image size', versioned(() => `${uint('Width', 4)} × ${uint('Height', 4)}`)],
  pixi: ['Pixel depth', versioned(readPixelDepths)],
  auxC: ['Auxiliary type', versioned(({ end }) => terminated(end, 'URN'))],
  irot: ['Rotation', () => degrees(shown('Angle', 1, degrees))],
  imir: ['Mirroring', () => `Axis ${uint('Axis', 1) & 1}`],
};

/** The type of the box at the cursor, some of which depend on the boxes around them. */
export function itemBox(
  type: string,
  path: readonly string[],
  keys: readonly string[] = [],
): BoxType | undefined {
  const [parent, grandparent] = [path.at(-1), path.at(-2)];
  if (parent === 'iref') return [lookUp(REFERENCES, type) ?? 'Reference', readReference];
  if (parent === 'ilst')
    return [lookUp(TAGS, type) ?? keys[numberAt(position() + 4, 4) - 1] ?? '', container('data')];
  if (grandparent === 'ilst') {
    return type === 'data' ? ['', readTagData] : ['', versioned(({ end }) => textTo(end, 'Value'))];
  }
  if (parent === 'udta' && type.startsWith('©')) return [lookUp(TAGS, type) ?? '', readQuickTimeText];
  return lookUp(ITEM_BOXES, type);
}
