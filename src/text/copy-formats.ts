import { hexPairs } from './hex-digits.js';

export interface FormatOptions {
  /** The address of the first byte, for a dump. The default is 0. */
  offset?: number;
  /** For hex digits. The default is false. */
  uppercase?: boolean;
}

const ARRAY_ROW = 12;
const DUMP_ROW = 16;
const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Builds ASCII text in one buffer: joining millions of small strings would take gigabytes. */
class AsciiWriter {
  readonly #codes: Uint8Array;
  readonly #digits: string;
  #length = 0;

  constructor(capacity: number, uppercase = false) {
    this.#codes = new Uint8Array(capacity);
    this.#digits = uppercase ? '0123456789ABCDEF' : '0123456789abcdef';
  }

  code(code: number): void {
    this.#codes[this.#length++] = code;
  }

  text(text: string): void {
    for (let i = 0; i < text.length; i++) this.code(text.charCodeAt(i));
  }

  hex(byte = 0): void {
    this.code(this.#digits.charCodeAt(byte >> 4));
    this.code(this.#digits.charCodeAt(byte & 15));
  }

  toString(): string {
    return new TextDecoder().decode(this.#codes.subarray(0, this.#length));
  }
}

function base64(bytes: Uint8Array): string {
  const out = new AsciiWriter(Math.ceil(bytes.length / 3) * 4);
  for (let i = 0; i < bytes.length; i += 3) {
    const bits = ((bytes[i] ?? 0) << 16) | ((bytes[i + 1] ?? 0) << 8) | (bytes[i + 2] ?? 0);
    for (let digit = 0; digit < 4; digit++) {
      out.code(i + digit > bytes.length ? 0x3d : BASE64.charCodeAt((bits >> (18 - digit * 6)) & 63));
    }
  }
  return out.toString();
}

function array(bytes: Uint8Array, uppercase: boolean, open: string, indent: number, close: string): string {
  const rowStart = `\n${' '.repeat(indent)}0x`;
  const rows = Math.ceil(bytes.length / ARRAY_ROW);
  const out = new AsciiWriter(bytes.length * 6 + rows * indent, uppercase);
  for (let i = 0; i < bytes.length; i++) {
    out.text(i % ARRAY_ROW === 0 ? rowStart : ' 0x');
    out.hex(bytes[i]);
    out.code(0x2c);
  }
  return `${open}${out.toString()}\n${close}\n`;
}

/** The layout of `hexdump -C`. */
function dump(bytes: Uint8Array, uppercase: boolean, offset: number): string {
  const digits = Math.max(8, (offset + Math.max(0, bytes.length - 1)).toString(16).length);
  const out = new AsciiWriter(Math.ceil(bytes.length / DUMP_ROW) * (digits + DUMP_ROW * 4 + 7), uppercase);
  for (let start = 0; start < bytes.length; start += DUMP_ROW) {
    const end = Math.min(start + DUMP_ROW, bytes.length);
    const address = (offset + start).toString(16).padStart(digits, '0');
    out.text(uppercase ? address.toUpperCase() : address);
    for (let i = start; i < start + DUMP_ROW; i++) {
      out.text(i % 8 === 0 ? '  ' : ' ');
      if (i < end) out.hex(bytes[i]);
      else out.text('  ');
    }
    out.text('  |');
    for (let i = start; i < end; i++) {
      const byte = bytes[i] ?? 0;
      out.code(byte >= 0x20 && byte < 0x7f ? byte : 0x2e);
    }
    out.text('|\n');
  }
  return out.toString();
}

export function formatBytes(
  bytes: Uint8Array,
  format: 'hex' | 'base64' | 'c' | 'javascript' | 'python' | 'rust' | 'dump',
  { offset = 0, uppercase = false }: FormatOptions = {},
): string {
  switch (format) {
    case 'hex':
      return hexPairs(bytes, uppercase);
    case 'base64':
      return base64(bytes);
    case 'c':
      return array(bytes, uppercase, `unsigned char data[${bytes.length}] = {`, 2, '};');
    case 'javascript':
      return array(bytes, uppercase, 'const data = new Uint8Array([', 2, ']);');
    case 'python':
      return array(bytes, uppercase, 'data = bytes([', 4, '])');
    case 'rust':
      return array(bytes, uppercase, `let data: [u8; ${bytes.length}] = [`, 4, '];');
    case 'dump':
      return dump(bytes, uppercase, offset);
  }
  throw new RangeError(`"${String(format)}" is not a format to copy as.`);
}
