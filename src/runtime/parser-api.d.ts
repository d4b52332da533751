// The globals of a parser script. The workbench's help and docs/parser-api.md are made from this file:
// a `// # Title` line starts a group.

/** A String object with a tooltip. A row that is given one as its value shows both. */
// eslint-disable-next-line @typescript-eslint/no-wrapper-object-types -- it is a String object, not a string
interface FormattedValue extends String {
  hoverValue: string;
}

/** The file, as `registerFileType` sees it. Nothing is read unless it is asked for. */
interface FileData {
  /** The bytes at an offset. There are fewer than `length` if the file ends first. */
  getBytesAt(offset: number, length?: number): number[];
  /** The size of the file in bytes. */
  getFileSize(): number;
}

/** What the function of `readRowWithDetails` or `addRecords` may return for its row. */
interface RowSummary {
  /** Replaces the name. */
  name?: unknown;
  value?: unknown;
  description?: unknown;
  valueHover?: unknown;
}

/** One line or one set of bars in a chart. */
interface ChartSeries {
  samples: ArrayLike<number>;
  label?: string;
  color?: string;
}

/** The outcome of `getDecompressed`. */
interface Decompressed {
  /** What was decoded, up to the damage if there is any. */
  bytes: Uint8Array;
  /** The length of the compressed stream, or 0 if `cut` is true. After damage, roughly how much was read. */
  compressedSize: number;
  /** True if decompression stopped at `maxSize`. */
  cut?: boolean;
  /** Why the stream is damaged or incomplete. */
  error?: string;
}

/**
 * `'deflate'` is a raw stream, `'lz4'` is the frame format (legacy frames too), `'lzma'` has the 13-byte header of a
 * .lzma file, and `'lzma2'` is raw chunks. For gzip, zstd, xz, bzip2 and lz4, concatenated streams are read as one.
 */
type CompressionMethod =
  'deflate' | 'zlib' | 'gzip' | 'zstd' | 'xz' | 'bzip2' | 'lz4' | 'lzma' | 'lzma2' | 'brotli';

/** A part of an embedded file: bytes, or a range of the outer file, which is read only when it is looked at. */
type FilePart = Uint8Array | number[] | { offset: number; size: number };

/** The pixels of a canvas: four bytes each, red, green, blue and alpha. */
interface ScriptImageData {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}

// The canvas is spelt out, since a script has no DOM types.

/** A gradient for `fillStyle` or `strokeStyle`. */
interface ScriptGradient {
  addColorStop(offset: number, color: string): void;
}

/** The part of the 2D context that a script has. */
interface ScriptCanvasContext {
  readonly canvas: { width: number; height: number };
  fillStyle: string | ScriptGradient;
  strokeStyle: string | ScriptGradient;
  globalAlpha: number;
  globalCompositeOperation: string;
  imageSmoothingEnabled: boolean;
  lineCap: 'butt' | 'round' | 'square';
  lineJoin: 'bevel' | 'miter' | 'round';
  lineDashOffset: number;
  lineWidth: number;
  miterLimit: number;
  shadowBlur: number;
  shadowColor: string;
  shadowOffsetX: number;
  shadowOffsetY: number;
  font: string;
  direction: 'inherit' | 'ltr' | 'rtl';
  letterSpacing: string;
  wordSpacing: string;
  textAlign: 'center' | 'end' | 'left' | 'right' | 'start';
  textBaseline: 'alphabetic' | 'bottom' | 'hanging' | 'ideographic' | 'middle' | 'top';

  clearRect(x: number, y: number, width: number, height: number): void;
  fillRect(x: number, y: number, width: number, height: number): void;
  strokeRect(x: number, y: number, width: number, height: number): void;
  fillText(text: string, x: number, y: number, maxWidth?: number): void;
  strokeText(text: string, x: number, y: number, maxWidth?: number): void;
  measureText(
    text: string,
  ): Record<
    | 'width'
    | `actualBoundingBox${'Left' | 'Right'}`
    | `${'actual' | 'font'}BoundingBox${'Ascent' | 'Descent'}`,
    number
  >;

  beginPath(): void;
  closePath(): void;
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  rect(x: number, y: number, width: number, height: number): void;
  roundRect(x: number, y: number, width: number, height: number, radii?: number | number[]): void;
  arc(x: number, y: number, radius: number, start: number, end: number, counterclockwise?: boolean): void;
  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void;
  ellipse(
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    rotation: number,
    start: number,
    end: number,
    counterclockwise?: boolean,
  ): void;
  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void;
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  stroke(): void;
  fill(rule?: 'evenodd' | 'nonzero'): void;
  clip(rule?: 'evenodd' | 'nonzero'): void;
  isPointInPath(x: number, y: number, rule?: 'evenodd' | 'nonzero'): boolean;
  isPointInStroke(x: number, y: number): boolean;
  getLineDash(): number[];
  setLineDash(segments: number[]): void;

  createLinearGradient(x0: number, y0: number, x1: number, y1: number): ScriptGradient;
  createRadialGradient(
    x0: number,
    y0: number,
    r0: number,
    x1: number,
    y1: number,
    r1: number,
  ): ScriptGradient;
  createConicGradient(startAngle: number, x: number, y: number): ScriptGradient;

  save(): void;
  restore(): void;
  reset(): void;
  rotate(angle: number): void;
  scale(x: number, y: number): void;
  translate(x: number, y: number): void;
  transform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  resetTransform(): void;

  drawImage(canvas: ScriptCanvasContext['canvas'], ...coordinates: number[]): void;
  createImageData(width: number, height: number): ScriptImageData;
  getImageData(x: number, y: number, width: number, height: number): ScriptImageData;
  putImageData(image: ScriptImageData, x: number, y: number, ...dirtyRectangle: number[]): void;
}

/** CSS colours for the parts of the table. */
type TableColors = Partial<
  Record<
    'collapse' | 'offset' | 'size' | 'name' | 'value' | 'description' | 'row-header' | 'row-odd' | 'row-even',
    string
  >
>;

// # Registration

/**
 * Says which files the script is for. `fileExt` has no dot and keeps its case; `filePath` is the URL's decoded
 * path, or `/` and the file's name. A script without this call applies to every file. The script is run again for the
 * parse, so variables that `accepts` sets are not kept.
 */
declare function registerFileType(
  accepts: (fileExt: string, filePath: string, fileData: FileData) => boolean,
): void;

/** Calls `parse` immediately, so put this call after the constants that it uses. */
declare function registerParser(parse: (filePath: string) => void): void;

// # The cursor

/**
 * Selects the next `size` bytes, starting at the first whole byte after the last selection. No bytes are fetched until
 * a getter needs them. Without an argument, it selects the rest of the file. A fraction rounds up. A negative size
 * selects the bytes before that starting point. A selection outside the file is an error.
 */
declare function read(size?: number): void;

/** Selects the `count` bits after the last selection, in the order of `setBitOrder`, whatever the endianness. */
declare function readBits(count: number): void;

/** Selects up to, but not including, the next `byte` (0 by default). It is an error if there is no such byte. */
declare function readUntil(byte?: number): void;

/** Selects one LEB128 number: up to and including the first byte below 0x80. */
declare function readLeb128(): void;

/** Moves `count` bytes past the end of the selection, or back if it is negative. The selection is then empty. */
declare function skip(count: number): void;

/** Moves to `offset`, which may be the end of the file. The selection is then empty. */
declare function setOffset(offset: number): void;

/** The offset at which the selection starts. The next `read` starts at `getFileSize() - getRemainingSize()`. */
declare function getOffset(): number;

/** The whole bytes that are left for the next `read`. */
declare function getRemainingSize(): number;

/** The size of the file in bytes. */
declare function getFileSize(): number;

/** True when no bit is left after the selection. */
declare function endOfFile(): boolean;

/** The byte order that the getters apply. It starts as `'little'`. */
declare function setEndianness(endianness: 'little' | 'big'): void;

/** The current byte order, so that a helper can restore it. */
declare function getEndianness(): 'little' | 'big';

/** Which end of a byte `readBits` takes first. It starts as `'lsb'`; network headers and codecs use `'msb'`. */
declare function setBitOrder(order: 'lsb' | 'msb'): void;

// # Getters

/** The selection as an unsigned number of any width. It is inexact past 2^53. */
declare function getNumberValue(): number;

/** The selection as a two's complement number of any width. It is inexact past 2^53. */
declare function getSignedNumberValue(): number;

/** The selection as an exact unsigned BigInt. */
declare function getBigIntValue(): bigint;

/** The selection as an exact two's complement BigInt. */
declare function getSignedBigIntValue(): bigint;

/** An IEEE 754 number of 4 or 8 bytes, or of 32 or 64 bits that start on a byte. */
declare function getFloatNumberValue(): number;

/** An IEEE 754 half-precision number of 2 bytes. */
declare function getHalfFloatValue(): number;

/** The selection as an unsigned LEB128 number. Use `Number()` on it for a size or a count. */
declare function getLeb128Value(): bigint;

/** The selection as a signed LEB128 number. */
declare function getSignedLeb128Value(): bigint;

/** Unsigned decimal, exact at any width, with the hex on hover. */
declare function getDecimalValue(): FormattedValue;

/** Signed decimal, exact at any width, with the hex on hover. */
declare function getSignedDecimalValue(): FormattedValue;

/** Upper-case hex, two digits for each whole byte, with the decimal on hover. */
declare function getHexValue(): FormattedValue;

/** As `getHexValue`, with `0x` in front. */
declare function getHex0xValue(): FormattedValue;

/** The selection in binary, starting with the highest bit of the last byte, with `_` between groups of eight. It ignores the endianness. */
declare function getBitsValue(): FormattedValue;

/** The name of the selection's value: `getEnumValue({ 1: 'PT_LOAD' })` gives `PT_LOAD (1)`, or `Unknown (9)`. */
declare function getEnumValue(
  names: Readonly<Record<number, string>> | readonly (string | undefined)[] | Map<number, string>,
): FormattedValue;

/**
 * The names of the flags that are set, in the order given: `getFlagsValue({ READ: 4, WRITE: 2, EXEC: 1 })` gives
 * `READ | EXEC (0x5)`. Bits without a name show in hex.
 */
declare function getFlagsValue(masks: Readonly<Record<string, number | bigint>>): FormattedValue;

/** The selection as a string, one Latin-1 character for each byte. */
declare function getStringValue(): string;

/** The selection, or the given bytes, as text in an encoding: `'utf-8'` (the default), `'utf-16le'`, `'shift_jis'`, `'cp437'`… */
declare function getText(encoding?: string, bytes?: ArrayLike<number>): string;

/** `length` bytes (1 by default) at any offset, or fewer if the file ends first. The selection does not change. */
declare function getBytesAt(offset: number, length?: number): number[];

/** A copy of the selected bytes. */
declare function getBytes(): Uint8Array<ArrayBuffer>;

/**
 * The selection as an array of numbers of `sampleSize` bytes each (1 by default), starting `offset` bytes into it.
 * `format` is `'u'` for unsigned (the default), `'i'` for signed or `'f'` for floats. `skip` is the number of bytes
 * between two samples. `offset` and `skip` default to 0. A last sample that crosses the end of the selection is dropped.
 */
declare function getData(
  sampleSize?: number,
  offset?: number,
  format?: 'u' | 'i' | 'f',
  skip?: number,
): number[];

/** The CRC-32 of ZIP and PNG, over the selection or over the given bytes. */
declare function getCrc32(bytes?: ArrayLike<number>): number;

/**
 * Decompresses the stream at the start of the selection, or at the start of `options.bytes`. Other bytes may follow
 * the stream. With `options.maxSize`, it stops after that many bytes of output.
 */
declare function getDecompressed(
  compression: CompressionMethod,
  options?: { bytes?: ArrayLike<number>; maxSize?: number },
): Decompressed;

/**
 * Upper-case hex, padded with zeros to `digits`. `undefined` gives question marks. The result of a decimal getter
 * is converted as a number. Any other string is taken to be hex digits already.
 */
declare function convertToHexString(
  value: number | bigint | string | FormattedValue | undefined,
  digits: number,
): string;

// # Rows and sections

/** Adds a row for the selection. Arguments of any type are shown as text. `hexOffset` shows its offset in hex. */
declare function addRow(
  name: unknown,
  value?: unknown,
  description?: unknown,
  valueHover?: unknown,
  hexOffset?: boolean,
): void;

/** Sets the value of the latest row at this level. */
declare function setRowValue(value: unknown, valueHover?: unknown): void;

/**
 * Turns the latest row into a section, whose rows `parse` adds. `parse` begins at the start of the selection, and the
 * selection is restored afterwards. The section starts closed unless `opened` is true. For a closed section, `parse`
 * runs once, when it is first opened, with the byte order and bit order that were set when `addDetails` was called. An
 * error in `parse` ends only this section. If there is no row yet, `parse` runs immediately and adds its rows to the
 * current level.
 */
declare function addDetails(parse: () => void, opened?: boolean): void;

/**
 * Adds a section at the next whole byte, for a structure whose size is known only once it has been read. `parse`
 * always runs immediately. Afterwards the selection covers everything from the start of the section to where `parse`
 * ended. An error in `parse` is thrown to the caller, since the offset of the next field is then unknown.
 */
declare function readRowWithDetails(
  name: unknown,
  parse: () => RowSummary | void,
  opened?: boolean,
  hexOffset?: boolean,
): void;

/**
 * Selects `count` records of `size` bytes from the next whole byte, and adds a row for them. `parse` runs for a
 * record only when it is needed, such as when it scrolls into view, and begins at the start of that record. Records can
 * be parsed in any order, so keep no state between them.
 */
declare function addRecords(
  name: unknown,
  count: number,
  size: number,
  parse: (index: number) => RowSummary | void,
  opened?: boolean,
): void;

/** Adds a warning to the latest row, such as for a bad checksum. Parsing continues. */
declare function warn(message: unknown): void;

/**
 * Makes the latest row a link to `offset`, counted from the start of the file. `size` is the length of the target, if
 * it is known. A target outside the file is ignored, and one that runs past the end of the file is shortened.
 */
declare function pointTo(offset: number, size?: number): void;

/**
 * Gives the latest row a Fix button that writes `bytes`, such as the correct checksum. They overwrite the bytes at
 * `offset`, which defaults to the row's own offset. There must be from 1 to 65,536 bytes, all within the file.
 */
declare function offerFix(bytes: Uint8Array | number[], offset?: number): void;

/**
 * Adds a row for the selection, which the user can open as a file of its own. `content` says how the selection is
 * compressed. For a file that is encoded in another way or stored in several pieces, pass a function. It runs when the
 * file is opened, and returns the file's bytes or a list of its parts.
 */
declare function addEmbeddedFile(
  name: unknown,
  content?: 'stored' | CompressionMethod | (() => Uint8Array | number[] | FilePart[]),
  description?: unknown,
): void;

// # Dumps, charts and pictures

/** Shows the selection as hex and text. Only the lines in view are read. An empty selection adds nothing. */
declare function addMemDump(enableAscii?: boolean): void;

/** Adds a chart with zoom and pan, and with a legend if a series has a label. */
declare function addChart(
  config: { type?: 'line' | 'bar'; series: readonly (ArrayLike<number> | ChartSeries)[] },
  name?: unknown,
): void;

/** A series for `addChart`. */
declare function createSeries(samples: ArrayLike<number>, color?: string, label?: string): ChartSeries;

/** Adds a canvas, and gives its 2D context: shapes, paths, text, gradients and pixels. */
declare function addCanvas(width: number, height: number, name?: unknown): ScriptCanvasContext;

/** Adds wrapped text that can be scrolled and resized. The heights are in pixels: 100 and 300 by default. */
declare function addTextBox(text: unknown, minHeight?: number, initialMaxHeight?: number): void;

/** Shows the size of the file and the name of the script above the table. */
declare function addStandardHeader(): void;

/**
 * Sets the table's colours. `colors` applies to dark themes too, unless `'dark-colors'` has the same key. A value that
 * is not a valid colour is ignored.
 */
declare function setDefaults(defaults: { colors?: TableColors; 'dark-colors'?: TableColors }): void;

/**
 * Returns a value that the user can change in an input above the table. Each change parses the file again. The kind of
 * input depends on the type of `defaultValue`: number, string or boolean. With `choices`, it is a drop-down list.
 */
declare function getParameter<T extends number | string | boolean>(
  name: string,
  defaultValue: T,
  choices?: readonly T[],
): T extends number ? number : T extends string ? string : boolean;

// # Debugging

/** Adds a line to the log. Lines past the limit of 10,000 are left out, and the parse goes on. */
declare function dbgLog(...values: unknown[]): void;

/** Stops the script. The rows so far stay. */
declare function dbgStop(): never;

/** Makes all later sections start open (`true`) or closed (`false`). `undefined` ends the override. */
declare function dbgOverrideDetailsOpen(opened: boolean | undefined): void;
