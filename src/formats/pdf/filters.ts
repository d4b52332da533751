// The filters that encode a stream (ISO 32000, 7.4).
import { bytesOf } from '../common/byte-strings.js';
import { fromHexText } from './syntax.js';

export type Bytes = Uint8Array | number[];

export interface Filter {
  name: string;
  /** A number from its parameters. */
  option: (key: string, usual: number) => number;
}

export interface Decoded {
  bytes: Bytes;
  /** There was more than was asked for. */
  cut?: boolean;
  error?: string;
}

function ascii85(input: Bytes): Decoded {
  const bytes: number[] = [];
  let [sum, count] = [0, 0];
  const flush = (): void => {
    for (let i = count; i < 5; i++) sum = sum * 85 + 84;
    for (let i = 1; i < count; i++) bytes.push((sum >>> (32 - 8 * i)) & 0xff);
    sum = count = 0;
  };
  for (const byte of input) {
    if (byte === 0x7e) break;
    if (byte <= 0x20) continue;
    if (byte === 0x7a && count === 0) count = 5;
    else if (byte > 0x75) return { bytes, error: 'it has a character that is no digit of base 85' };
    else [sum, count] = [sum * 85 + byte - 0x21, count + 1];
    if (count === 5) flush();
  }
  flush();
  return { bytes };
}

function asciiHex(input: Bytes): Decoded {
  const [, digits, ending] = /^([\da-f\s\0]*)(.?)/is.exec(getText('latin1', input))!;
  const error = ending && ending !== '>' ? 'it has a character that is no hex digit' : undefined;
  return { bytes: bytesOf(fromHexText(digits!)), error };
}

function runLength(input: Bytes, most: number): Decoded {
  const bytes: number[] = [];
  let at = 0;
  while (at < input.length && input[at] !== 128 && bytes.length <= most) {
    const count = input[at++]!;
    if (count < 128) bytes.push(...input.slice(at, (at += count + 1)));
    else bytes.push(...Array<number>(257 - count).fill(input[at++] ?? 0));
  }
  return { bytes, error: at > input.length ? 'its last run is cut short' : undefined };
}

function lzw(input: Bytes, most: number, { option }: Filter): Decoded {
  const [CLEAR, END, FIRST_FREE] = [256, 257, 258];
  const early = option('EarlyChange', 1);
  const bytes: number[] = [];
  // Each free code stands for the output of an earlier code and one more byte, so it is enough to note where each began.
  let starts: number[] = [];
  let [held, heldBits] = [0, 0];
  for (const byte of input) {
    held = ((held << 8) | byte) & 0xffffff;
    heldBits += 8;
    const width = Math.min(12, 32 - Math.clz32(END + starts.length + early));
    if (heldBits < width) continue;
    heldBits -= width;
    const code = (held >> heldBits) & (2 ** width - 1);
    if (code === END || bytes.length > most) break;
    if (code - FIRST_FREE >= starts.length) return { bytes, error: `code ${code} is not defined` };
    starts.push(bytes.length);
    if (code === CLEAR) starts = [];
    else if (code < CLEAR) bytes.push(code);
    else for (let at = starts[code - FIRST_FREE]!; at <= starts[code - END]!; at++) bytes.push(bytes[at]!);
  }
  return { bytes };
}

function paeth(left: number, above: number, corner: number): number {
  const [a, b, c] = [Math.abs(above - corner), Math.abs(left - corner), Math.abs(left + above - 2 * corner)];
  return a <= b && a <= c ? left : b <= c ? above : corner;
}

/** Each row starts with a byte that says how its others are predicted. The output overwrites what has been read. */
function undoPng(bytes: Bytes, rowSize: number, pixelSize: number): Decoded {
  let to = 0;
  for (let from = 0; from < bytes.length;) {
    const type = bytes[from++]!;
    if (type > 4) return { bytes: bytes.slice(0, to), error: `a row has the unknown predictor ${type}` };
    for (let column = 0; column < rowSize && from < bytes.length; column++, to++) {
      const left = column < pixelSize ? 0 : bytes[to - pixelSize]!;
      const above = to < rowSize ? 0 : bytes[to - rowSize]!;
      let guess = type === 1 ? left : type === 2 ? above : type === 3 ? (left + above) >> 1 : 0;
      if (type === 4)
        guess = paeth(left, above, column < pixelSize ? 0 : (bytes[to - rowSize - pixelSize] ?? 0));
      bytes[to] = (bytes[from++]! + guess) & 0xff;
    }
  }
  return { bytes: bytes.slice(0, to) };
}

/** Each sample, of 1 to 16 bits, is stored as its difference from that of the pixel before. */
function undoTiff(bytes: Bytes, rowBits: number, pixelBits: number, bits: number): Decoded {
  const mask = 2 ** bits - 1;
  const pairAt = (bit: number): number => (bytes[bit >> 3]! << 8) | bytes[(bit >> 3) + 1]!;
  const shiftOf = (bit: number): number => 16 - bits - (bit % 8);
  for (let row = 0; row < bytes.length * 8; row += Math.ceil(rowBits / 8) * 8) {
    for (let bit = row + pixelBits; bit + bits <= Math.min(row + rowBits, bytes.length * 8); bit += bits) {
      const sum = (pairAt(bit) >> shiftOf(bit)) + (pairAt(bit - pixelBits) >> shiftOf(bit - pixelBits));
      const pair = (pairAt(bit) & ~(mask << shiftOf(bit))) | ((sum & mask) << shiftOf(bit));
      bytes[bit >> 3] = pair >> 8;
      if (bits > 8) bytes[(bit >> 3) + 1] = pair & 0xff;
    }
  }
  return { bytes };
}

function undoPredictor(bytes: Bytes, { option }: Filter): Decoded {
  const [predictor, bits] = [option('Predictor', 1), option('BitsPerComponent', 8)];
  const pixelBits = bits * option('Colors', 1);
  const rowBits = pixelBits * option('Columns', 1);
  if (predictor < 2) return { bytes };
  if (rowBits === 0 || 16 % bits !== 0) return { bytes, error: 'its predictor has rows that cannot be' };
  if (predictor === 2) return undoTiff(bytes, rowBits, pixelBits, bits);
  return undoPng(bytes, Math.ceil(rowBits / 8), Math.ceil(pixelBits / 8));
}

const DECODERS = new Map<string, (input: Bytes, most: number, filter: Filter) => Decoded>([
  ['FlateDecode', (bytes, maxSize) => getDecompressed('zlib', { bytes, maxSize })],
  ['LZWDecode', lzw],
  ['ASCII85Decode', ascii85],
  ['ASCIIHexDecode', asciiHex],
  ['RunLengthDecode', runLength],
]);

/** The filters before the first that is not decoded here, which is most often that of a picture. */
export function decodable(filters: Filter[]): Filter[] {
  const count = filters.findIndex(({ name }) => !DECODERS.has(name));
  return filters.slice(0, count < 0 ? filters.length : count);
}

/** Stops after about `most` bytes. What comes before damage is kept. */
export function decode(bytes: Bytes, filters: Filter[], most: number): Decoded {
  let result: Decoded = { bytes };
  for (const filter of bytes.length > 0 ? decodable(filters) : []) {
    const unpacked = DECODERS.get(filter.name)!(result.bytes, most, filter);
    if (unpacked.cut || unpacked.bytes.length > most) return { bytes: [], cut: true };
    const restored = undoPredictor(unpacked.bytes, filter);
    const error = unpacked.error ?? restored.error;
    result = { bytes: restored.bytes, error: result.error ?? (error && `${filter.name}: ${error}`) };
  }
  return result;
}
