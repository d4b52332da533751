import { counted, dump, select } from './fields.js';

/** How numbers are stored: in blocks of `count` values that take `size` bytes. */
export interface TensorType {
  name: string;
  count: number;
  size: number;
  /** The values of the selected block. Without it, a tensor is shown as bytes. */
  decode?: () => (number | bigint)[];
}

const CHART_VALUES = 1024;

const plain = (name: string, size: number, decode: () => number | bigint): TensorType => ({
  name,
  count: 1,
  size,
  decode: () => [decode()],
});

/** A sign bit, an exponent and a mantissa, as in IEEE 754, with no regard for infinities. */
function smallFloat(bits: number, exponentBits: number, mantissaBits: number): number {
  const exponent = (bits >> mantissaBits) % 2 ** exponentBits;
  const fraction = (bits % 2 ** mantissaBits) / 2 ** mantissaBits;
  const bias = 2 ** (exponentBits - 1) - 1;
  const size = exponent === 0 ? fraction * 2 ** (1 - bias) : (1 + fraction) * 2 ** (exponent - bias);
  return bits >> (exponentBits + mantissaBits) ? -size : size;
}

/** As in IEEE 754, the highest exponent stands for infinity and NaN. */
function ieeeFloat(exponentBits: number, mantissaBits: number): number {
  const bits = getNumberValue();
  const value = smallFloat(bits, exponentBits, mantissaBits);
  if (((bits >> mantissaBits) + 1) % 2 ** exponentBits !== 0) return value;
  return bits % 2 ** mantissaBits ? NaN : value * Infinity;
}

/** The fewest digits that give the same 32-bit float back: 0.1, and not 0.10000000149011612. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

export const PLAIN_TYPES: TensorType[] = [
  plain('F64', 8, () => getFloatNumberValue()),
  plain('F32', 4, () => shortestFloat(getFloatNumberValue())),
  plain('F16', 2, () => shortestFloat(getHalfFloatValue())),
  plain('BF16', 2, () => shortestFloat(ieeeFloat(8, 7))),
  plain('F8_E5M2', 1, () => ieeeFloat(5, 2)),
  plain('F8_E4M3', 1, () => (getNumberValue() % 128 === 127 ? NaN : smallFloat(getNumberValue(), 4, 3))),
  plain('BOOL', 1, () => getNumberValue()),
  ...[1, 2, 4, 8].flatMap((size) => [
    plain(`I${size * 8}`, size, () => getSignedBigIntValue()),
    plain(`U${size * 8}`, size, () => getBigIntValue()),
  ]),
];

export const valueCount = (shape: number[]): number =>
  shape.includes(0) ? 0 : shape.reduce((product, size) => product * size, 1);

export const shapeText = (shape: number[]): string => shape.join(' × ') || 'scalar';

export function modelSummary(shapes: number[][]): string {
  const total = shapes.reduce((sum, shape) => sum + valueCount(shape), 0);
  return `${counted(shapes.length, 'tensor')}, ${counted(total, 'value')}`;
}

/** The place of the nth value in a tensor whose last dimension varies fastest. */
export function indexText(index: number, shape: number[]): string {
  const indices = shape.map((size, axis) => Math.floor(index / valueCount(shape.slice(axis + 1))) % size);
  return `[${indices.join(', ')}]`;
}

export function showChart(offset: number, blocks: number, type: TensorType): void {
  const { decode } = type;
  if (!decode) return;
  const samples: number[] = [];
  for (let block = 0; block < blocks && samples.length < CHART_VALUES; block++) {
    select(offset + block * type.size, type.size);
    samples.push(...decode().map(Number));
  }
  if (samples.length >= 16) {
    select(offset, 0);
    const series = [samples.map((value) => (Number.isFinite(value) ? value : NaN))];
    addChart({ series }, samples.length < blocks * type.count ? `The first ${samples.length} values` : '');
  }
}

export function showValues(
  offset: number,
  size: number,
  type: TensorType | undefined,
  shape: number[],
): void {
  if (!type?.decode) return dump(offset, size);
  const { decode } = type;
  const stored = Math.floor(Math.min(size, getFileSize() - offset) / type.size);
  const blocks = Math.min(stored, Math.floor(valueCount(shape) / type.count));

  showChart(offset, blocks, type);
  setOffset(offset);
  const showBlock = (index: number): RowSummary => {
    read(type.size);
    return { name: indexText(index * type.count, shape), value: decode().join(', ') };
  };
  addRecords(type.count > 1 ? 'Blocks' : 'Values', blocks, type.size, showBlock, true);
}
