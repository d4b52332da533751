// safetensors: the length of a JSON header, the header, and then the tensors' bytes back to back.
import { damage, guarded } from '../common/damage.js';
import { byteCount, counted, select, shortened, uint } from '../common/fields.js';
import { showPart, showParts, type Part } from '../common/parts.js';
import { recognise } from '../common/recognise.js';
import { textAt } from '../common/strings.js';
import {
  modelSummary,
  PLAIN_TYPES,
  shapeText,
  showValues,
  valueCount,
  type TensorType,
} from '../common/tensor-values.js';
import { SAFETENSORS } from '../signatures.js';

const HEADER_START = 8;
/** The longest text that a script can read at once. Real headers stay below a megabyte. */
const LONGEST_HEADER = 16 * 1024 * 1024;

const TYPES: TensorType[] = [
  ...PLAIN_TYPES,
  { name: 'C64', count: 1, size: 8 },
  { name: 'F4', count: 2, size: 1 },
  ...['F6_E2M3', 'F6_E3M2'].map((name) => ({ name, count: 4, size: 3 })),
  ...['F8_E8M0', 'F8_E4M3FNUZ', 'F8_E5M2FNUZ'].map((name) => ({ name, count: 1, size: 1 })),
];

/** A key and its value in a JSON object. */
interface Member {
  name: string;
  value: unknown;
  offset: number;
  size: number;
}

interface Tensor {
  dtype: string;
  shape: number[];
  data_offsets: [number, number];
}

function memberAt(offset: number, size: number): Member | undefined {
  const json = textAt(offset, size, 'utf-8', size);
  try {
    const [name, value] = Object.entries(JSON.parse(`{${json}}`) as object)[0] as [string, unknown];
    return { name: shortened(name, 500), value, offset, size };
  } catch {
    return undefined;
  }
}

/**
 * The members of the first object in a range, with their places, which `JSON.parse` does not tell. `end` is where
 * the object closes, or where it stops making sense.
 */
function readObject(start: number, size: number): { members: Member[]; end: number; closed: boolean } {
  select(start, size);
  // One character for each byte, so that an index is an offset.
  const json = getStringValue();
  const members: Member[] = [];
  let [depth, from, inString] = [0, 0, false];
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (inString && character === '\\') at++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === '{' || character === '[') {
      if (depth++ === 0) from = at + 1;
    } else if (depth === 1 && (character === ',' || character === '}')) {
      const closed = character === '}';
      if (!closed || members.length > 0 || json.slice(from, at).trim()) {
        const member = memberAt(start + from, at - from);
        if (!member) break;
        members.push(member);
      }
      if (closed) return { members, end: start + at + 1, closed };
      from = at + 1;
    } else if (character === '}' || character === ']') depth--;
  }
  return { members, end: start + from, closed: false };
}

function isTensor(value: unknown): value is Tensor {
  const { dtype, shape, data_offsets: offsets } = (value ?? {}) as Partial<Tensor>;
  const areCounts = (list: unknown): list is number[] =>
    Array.isArray(list) && list.length <= 64 && list.every((n) => Number.isSafeInteger(n) && n >= 0);
  if (typeof dtype !== 'string' || !areCounts(shape) || !areCounts(offsets)) return false;
  return offsets.length === 2 && offsets[0] <= offsets[1];
}

const tensorSummary = ({ dtype, shape }: Tensor): string => `${shortened(dtype, 20)}, ${shapeText(shape)}`;

/** A row for a member that shows its JSON, and opens to the members of an object. `target` is the data of a tensor. */
function memberPart({ name, value, offset, size }: Member, target?: Part['target'], depth = 0): Part {
  if (typeof value === 'string') {
    const parse = value.length > 200 ? () => addTextBox(value) : undefined;
    return { name, offset, size, value: shortened(value, 200), parse };
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value) || depth > 0) {
    return {
      name,
      offset,
      size,
      target,
      value: textAt(offset, size).replace(/^\s*"(\\.|[^"\\])*"\s*:\s*/, ''),
    };
  }
  const parse = (): void => {
    for (const member of readObject(offset, size).members)
      showPart(memberPart(member, member.name === 'data_offsets' ? target : undefined, depth + 1));
  };
  return {
    name,
    offset,
    size,
    target,
    value: counted(Object.keys(value).length, 'entry', 'entries'),
    parse,
  };
}

function placeOf(
  { data_offsets: [begin, end] }: Tensor,
  dataStart: number,
): { offset: number; size: number } {
  return { offset: dataStart + begin, size: end - begin };
}

function showEntry(member: Member, dataStart: number): void {
  const place = isTensor(member.value) ? placeOf(member.value, dataStart) : undefined;
  const part = memberPart(member, place?.size ? place : undefined);
  if (isTensor(member.value)) part.value = tensorSummary(member.value);
  else if (member.name !== '__metadata__')
    part.warning = 'A tensor needs a dtype, a shape and two data_offsets';
  showPart(part);
}

function tensorPart(name: string, tensor: Tensor, dataStart: number): Part {
  const { offset, size } = placeOf(tensor, dataStart);
  const type = TYPES.find((each) => each.name === tensor.dtype);
  const part: Part = { name, offset, size, value: tensorSummary(tensor), description: byteCount(size) };
  const needed = type ? (valueCount(tensor.shape) / type.count) * type.size : size;
  if (needed !== size) part.warning = `Its shape needs ${needed} bytes, but its data_offsets span ${size}`;
  if (size > 0) part.parse = () => showValues(offset, size, type, tensor.shape);
  return part;
}

function parseSafetensors(): void {
  const size = uint('Header size', 8);
  const { members, end, closed } = readObject(HEADER_START, Math.min(size, LONGEST_HEADER));
  const tensors = members.flatMap(({ name, value }) => (isTensor(value) ? [{ name, tensor: value }] : []));
  const tooLong = !closed && size > LONGEST_HEADER && size <= getFileSize();
  const fault = tooLong
    ? 'Only the first 16 MiB of a header are read'
    : `The JSON breaks off after offset ${end}`;
  showPart({
    name: 'Header',
    offset: HEADER_START,
    size,
    value: modelSummary(tensors.map(({ tensor }) => tensor.shape)),
    description: 'JSON',
    ...(!closed && { warning: fault }),
    opened: members.length <= 12,
    parse() {
      for (const member of members) showEntry(member, HEADER_START + size);
      setOffset(end);
      if (!closed) damage(fault);
    },
  });
  if (HEADER_START + size > getFileSize()) return;

  const dataStart = HEADER_START + size;
  const parts = tensors.map(({ name, tensor }) => tensorPart(name, tensor, dataStart));
  // An empty tensor goes before the one that starts at the same offset.
  parts.sort((a, b) => a.size - b.size);
  setOffset(Math.min(dataStart, getFileSize()));
  showParts(parts, getFileSize(), 'Unused bytes');
}

recognise(SAFETENSORS);

registerParser(() => void guarded(parseSafetensors));
