// GGUF: typed metadata, a list of tensors, and then the tensors' bytes, each at an aligned offset.
import { guarded, section } from '../common/damage.js';
import {
  byteCount,
  counted,
  named,
  next,
  position,
  select,
  shortened,
  text,
  uint,
} from '../common/fields.js';
import { showPart, showParts, type Part } from '../common/parts.js';
import { recognise } from '../common/recognise.js';
import { textAt } from '../common/strings.js';
import { modelSummary, PLAIN_TYPES, shapeText, showValues, valueCount } from '../common/tensor-values.js';
import { GGUF } from '../signatures.js';
import { FILE_TYPES, TENSOR_TYPES, VALUE_TYPES } from './types.js';

const STRING = 8;
const ARRAY = 9;
const DEFAULT_ALIGNMENT = 32;
/** Several times what real models have. Past these, a number is taken for damage. */
const MOST_ITEMS = 2_000_000;
const LONGEST_NAME = 65_535;
const LONGEST_TEXT = 1024 * 1024;

const VALUE_TYPE_NAMES = { ...VALUE_TYPES };
const TENSOR_TYPE_NAMES = Object.fromEntries(
  Object.entries(TENSOR_TYPES).map(([id, { name }]) => [id, name]),
);
const FIXED_TYPES = VALUE_TYPES.map((name) => PLAIN_TYPES.find((type) => type.name === name));

interface Tensor {
  /** In the file. It is known after the whole list, which is before any of its sections opens. */
  place?: Part['target'];
  name: string;
  /** As stored: the first dimension varies fastest. */
  shape: number[];
  type: number;
  offset: number;
}

/** Reads a length and that much text, and leaves the text selected. */
function readString(most = 200): string {
  const size = next(8);
  const start = position();
  read(size);
  const value = textAt(start, size, 'utf-8', most);
  select(start, size);
  return value;
}

function readName(): string {
  const start = position();
  const size = next(8);
  setOffset(start);
  if (size === 0 || size > LONGEST_NAME) throw `A name cannot have ${size} bytes: a count or length is wrong`;
  return readString();
}

/** Moves past a value, and gives its summary. */
function readValue(type: number, depth = 0): string {
  const fixed = FIXED_TYPES[type];
  if (fixed) {
    read(fixed.size);
    return fixed.name === 'BOOL' ? String(getNumberValue() !== 0) : String(fixed.decode!()[0]);
  }
  if (type === STRING) return readString();
  if (type !== ARRAY) throw `There is no value type ${type}, so what follows cannot be found`;
  if (depth > 8) throw 'Arrays are nested more than 8 deep';

  const [itemType, count] = [next(4), next(8)];
  const itemSize = FIXED_TYPES[itemType]?.size;
  if (count * (itemSize ?? 8) > getRemainingSize())
    throw `The file is too short for ${counted(count, 'item')}`;
  if (!itemSize && count > MOST_ITEMS) throw `An array of ${counted(count, 'item')} is too long to read`;
  const shown = Array.from({ length: Math.min(count, 4) }, () =>
    shortened(readValue(itemType, depth + 1), 20),
  );
  if (itemSize) read((count - shown.length) * itemSize);
  for (let i = shown.length; !itemSize && i < count; i++) {
    if (itemType === STRING) read(next(8));
    else readValue(itemType, depth + 1);
  }
  return `[${shown.join(', ')}${count > shown.length ? `, … ${counted(count, 'item')}` : ''}]`;
}

function showValue(name: string, type: number): void {
  const offset = position();
  const value = readValue(type);
  const size = position() - offset;
  const part: Part = { name, offset, size, value };
  if (type === ARRAY) part.parse = showArray;
  if (type === STRING && size > 208) part.parse = () => addTextBox(readString(LONGEST_TEXT));
  showPart(part);
}

function showArray(): void {
  const type = named('Item type', 4, VALUE_TYPE_NAMES);
  const count = uint('Count', 8);
  const size = FIXED_TYPES[type]?.size;
  if (size) addRecords('Items', count, size, () => ({ value: readValue(type) }), true);
  else for (let i = 0; i < count; i++) showValue(`[${i}]`, type);
}

function showName(name: string): void {
  text(name, uint(`${name} length`, 8), 'utf-8');
}

function showMetadataEntry(): [key: string, value: string] {
  const offset = position();
  const name = readName();
  const type = next(4);
  let value = readValue(type);
  if (name === 'general.file_type') value = `${FILE_TYPES[Number(value)] ?? 'Unknown'} (${value})`;
  showPart({ name, offset, size: position() - offset, value });
  section(() => {
    showName('Key');
    named('Type', 4, VALUE_TYPE_NAMES);
    if (type === ARRAY) showArray();
    else showValue('Value', type);
  });
  return [name, value];
}

const tensorSummary = ({ type, shape }: Tensor): string =>
  `${TENSOR_TYPES[type]?.name ?? `Type ${type}`}, ${shapeText(shape)}`;

function showTensorInfo(): Tensor {
  const offset = position();
  const name = readName();
  const rank = next(4);
  if (rank > 8) throw `The tensor ${name} cannot have ${rank} dimensions`;
  const tensor: Tensor = {
    name,
    shape: Array.from({ length: rank }, () => next(8)),
    type: next(4),
    offset: next(8),
  };
  showPart({ name, offset, size: position() - offset, value: tensorSummary(tensor) });
  section(() => {
    showName('Name');
    uint('Dimensions', 4);
    for (let axis = 0; axis < rank; axis++) uint(`Size ${axis}`, 8, axis === 0 ? 'Varies fastest' : '');
    named('Type', 4, TENSOR_TYPE_NAMES);
    uint('Offset', 8, 'From the start of the tensor data');
    if (tensor.place) pointTo(tensor.place.offset, tensor.place.size);
  });
  return tensor;
}

function showTensorData(tensors: Tensor[], alignment: number): void {
  const start = position();
  const dataStart = Math.ceil(start / alignment) * alignment;
  const sorted = [...tensors].sort((a, b) => a.offset - b.offset);
  const parts = sorted.map((tensor, index): Part => {
    const type = TENSOR_TYPES[tensor.type];
    const offset = dataStart + tensor.offset;
    // A type that is newer than this script takes the room up to the next tensor.
    const room = Math.max(0, (sorted[index + 1]?.offset ?? getFileSize() - dataStart) - tensor.offset);
    const size = type ? Math.ceil(valueCount(tensor.shape) / type.count) * type.size : room;
    tensor.place = { offset, size };
    const parse = (): void => showValues(offset, size, type, [...tensor.shape].reverse());
    const part = { name: tensor.name, offset, size, value: tensorSummary(tensor), parse };
    if (offset % alignment) return { ...part, warning: `Its offset is not a multiple of ${alignment}` };
    return { ...part, description: byteCount(size) };
  });
  setOffset(Math.min(start, getFileSize()));
  showParts(parts, getFileSize(), ({ size }) => (size < alignment ? 'Padding' : 'Unused bytes'));
}

/** A section of `count` items. Its row is marked too if they break off, since it may be closed. */
function showList<T>(name: string, count: number, showItem: () => T, summary: (items: T[]) => string): T[] {
  const items: T[] = [];
  const showItems = (): RowSummary => {
    guarded(() => {
      while (items.length < count) items.push(showItem());
    });
    return { value: summary(items) };
  };
  readRowWithDetails(name, showItems, name === 'Metadata');
  if (items.length < count) warn(`Only ${items.length} of ${counted(count, 'entry', 'entries')} can be read`);
  return items;
}

function parseGguf(): void {
  let [tensorCount, entryCount] = [0, 0];
  readRowWithDetails(
    'Header',
    () => {
      if (text('Magic', 4) !== 'GGUF') throw 'This is not a GGUF file: it does not start with GGUF';
      // Nothing states the byte order, but the version is a small number.
      const bigEndian = next(4) > 0xffff;
      setEndianness(bigEndian ? 'big' : 'little');
      setOffset(4);
      const version = uint('Version', 4);
      if (version !== 2 && version !== 3) throw `Only versions 2 and 3 can be read, and this is ${version}`;
      tensorCount = uint('Tensor count', 8);
      entryCount = uint('Metadata count', 8);
      return { value: `GGUF ${version}, ${bigEndian ? 'big' : 'little'}-endian` };
    },
    true,
  );

  const entries = showList('Metadata', entryCount, showMetadataEntry, ({ length }) =>
    counted(length, 'entry', 'entries'),
  );
  if (entries.length < entryCount) return;
  const tensors = showList('Tensor list', tensorCount, showTensorInfo, (list) =>
    modelSummary(list.map(({ shape }) => shape)),
  );
  if (tensors.length < tensorCount) return;

  const alignment = Number(new Map(entries).get('general.alignment') ?? DEFAULT_ALIGNMENT);
  if (!Number.isInteger(alignment) || alignment < 1) throw 'general.alignment must be a number above 0';
  showTensorData(tensors, alignment);
}

recognise(GGUF);

registerParser(() => void guarded(parseGguf));
