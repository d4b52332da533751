// WOFF 1 and 2: a header, a directory and the packed tables of a font, then perhaps metadata and private data.
import { KINDS, tagAt } from '../font/directory.js';
import { cutShort, guarded, need } from '../common/damage.js';
import { hex, position, text, uint } from '../common/fields.js';
import { rest, showParts, type Part } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { recognise } from '../common/recognise.js';
import { list, lookUp } from '../common/values.js';
import { WOFF } from '../signatures.js';
import { nameIn } from './tables.js';
import { version1 } from './version-1.js';
import { version2 } from './version-2.js';

const VERSIONS = {
  wOFF: { version: 1, headerSize: 44, compression: 'zlib', readContent: version1 },
  wOF2: { version: 2, headerSize: 48, compression: 'brotli', readContent: version2 },
} as const;

const flavour = (): string | undefined => lookUp({ ...KINDS, ttcf: 'collection' }, tagAt(4));

function blockFields(name: string): void {
  const size = numberAt(position() + 4, 4);
  link(uint(`${name} offset`, 4), 0, size);
  uint(`${name} length`, 4);
}

function showHeader(version: number): void {
  text('Signature', 4);
  hex('Flavour', 4, flavour());
  if (uint('Length', 4) !== getFileSize()) warn(`The file has ${getFileSize()} bytes`);
  if (uint('Table count', 2) === 0) warn('A font needs tables');
  if (uint('Reserved', 2) !== 0) warn('It must be 0');
  uint('Font size', 4, 'When unpacked');
  if (version === 2) uint('Packed size', 4);
  for (const name of ['Major version', 'Minor version']) uint(name, 2, 'Of the font');
  blockFields('Metadata');
  uint('Unpacked metadata length', 4);
  blockFields('Private data');
}

/** A block whose offset and length are at `field` in the header. */
function blockParts(name: string, field: number, content: 'zlib' | 'brotli' | 'stored'): Part[] {
  const [offset, size] = [numberAt(field, 4), numberAt(field + 4, 4)];
  const show = (problem?: string): void => {
    addEmbeddedFile(name, content);
    if (problem) warn(problem);
  };
  return offset && size ? [{ name, offset, size, show }] : [];
}

function showFile(): void {
  setEndianness('big');
  const kind = lookUp<(typeof VERSIONS)[keyof typeof VERSIONS]>(VERSIONS, tagAt(0));
  if (!kind) throw 'A WOFF file starts with wOFF or wOF2';
  const { version, headerSize, compression, readContent } = kind;
  need(headerSize, getFileSize());
  setOffset(headerSize);
  const { parts, names, showFont } = readContent(numberAt(12, 2));
  const missing = numberAt(8, 4) - getFileSize();
  const header: Part = {
    name: 'Header',
    offset: 0,
    size: headerSize,
    value: list(names && nameIn(names), `WOFF ${version}`, flavour()),
    warning: missing > 0 ? cutShort(missing) : undefined,
    parse: () => showHeader(version),
  };
  const blocks = [
    ...blockParts('metadata.xml', headerSize - 20, compression),
    ...blockParts('Private data', headerSize - 8, 'stored'),
  ];
  setOffset(0);
  showParts([header, ...parts, ...blocks], getFileSize(), ({ size }) =>
    size < 4 ? 'Padding' : 'Unused bytes',
  );
  showFont?.();
}

recognise(WOFF);

registerParser(() => {
  if (guarded(showFile)) return;
  setOffset(0);
  rest('Unknown', getFileSize());
});
