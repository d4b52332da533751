// The tables that are a fixed list of fields.
import { counted, flags, hex, int, named, next, opaque, text, uint, unixTime } from '../common/fields.js';
import { records } from '../common/records.js';
import { fieldOf, fixed, glyphCount, type Font, type Table } from './directory.js';
import { EMBEDDING, HEAD_FLAGS, MAC_STYLES, SELECTION, WEIGHTS, WIDTHS } from './names.js';

const SECONDS_FROM_1904_TO_1970 = 2_082_844_800;

const signedFields = (names: string): void => names.split(/,\s+/).forEach((name) => int(name, 2));
const unsignedFields = (names: string): void => names.split(/,\s+/).forEach((name) => uint(name, 2));

export function showHead(): void {
  fixed('Version');
  fixed('Font revision');
  hex('Checksum adjustment', 4);
  if (hex('Magic', 4) !== 0x5f0f3cf5) warn('It must be 0x5F0F3CF5');
  flags('Flags', 2, HEAD_FLAGS);
  uint('Units per em', 2);
  for (const name of ['Created', 'Modified']) addRow(name, unixTime(next(8) - SECONDS_FROM_1904_TO_1970));
  signedFields('Minimum x, Minimum y, Maximum x, Maximum y');
  flags('Style', 2, MAC_STYLES);
  uint('Smallest size', 2, 'Readable, in pixels');
  int('Direction hint', 2);
  named('loca format', 2, { 0: 'Short', 1: 'Long' });
  int('glyf format', 2);
}

/** hhea and vhea. */
export function showMetricsHeader(): void {
  hex('Version', 4);
  signedFields('Ascender, Descender, Line gap');
  uint('Maximum advance', 2);
  signedFields(`Minimum start bearing, Minimum end bearing, Maximum extent, Caret slope rise, Caret slope run,
    Caret offset`);
  opaque('Reserved', 8);
  int('Metric format', 2);
  uint('Metric count', 2, 'Later glyphs share the last advance');
}

/** hmtx and vmtx. */
export function showMetrics({ tag, end }: Table, font: Font): void {
  const start = getOffset();
  const [full, glyphs] = [fieldOf(font, tag === 'hmtx' ? 'hhea' : 'vhea', 34), glyphCount(font)];
  const bearing = (): string => {
    read(2);
    return `bearing ${getSignedNumberValue()}`;
  };
  setOffset(start);
  records('Metrics', end, {
    count: full,
    size: 4,
    parse: (i) => ({
      name: `Glyph ${i}`,
      value: `advance ${next(2)}, ${bearing()}`,
    }),
  });
  if (glyphs <= full) return;
  records('Bearings', end, {
    count: glyphs - full,
    size: 2,
    parse: (i) => ({
      name: `Glyph ${full + i}`,
      value: bearing(),
    }),
  });
}

export function showMaxp(): void {
  const version = hex('Version', 4);
  uint('Glyph count', 2);
  if (version < 0x10000) return;
  unsignedFields(`Points, Contours, Composite points, Composite contours, Zones, Twilight points, Storage,
    Function definitions, Instruction definitions, Stack elements, Instruction bytes, Components, Component depth`);
}

export function showOs2({ size }: Table): void {
  const version = uint('Version', 2);
  int('Average width', 2);
  const weight = next(2);
  addRow('Weight', weight in WEIGHTS ? getEnumValue(WEIGHTS) : weight);
  named('Width', 2, WIDTHS);
  flags('Embedding', 2, EMBEDDING, 'None means installable');
  for (const kind of ['Subscript', 'Superscript']) {
    signedFields(`${kind} width, ${kind} height, ${kind} x offset, ${kind} y offset`);
  }
  signedFields('Strikeout size, Strikeout position');
  hex('Family class', 2);
  opaque('PANOSE', 10);
  for (let word = 1; word <= 4; word++) hex(`Unicode ranges ${word}`, 4);
  text('Vendor', 4);
  flags('Selection', 2, SELECTION);
  hex('First character', 2);
  hex('Last character', 2);
  // Apple's first version ends here.
  if (size <= 68) return;
  signedFields('Typographic ascender, Typographic descender, Typographic line gap');
  unsignedFields('Windows ascent, Windows descent');
  if (version < 1) return;
  for (const word of [1, 2]) hex(`Code pages ${word}`, 4);
  if (version < 2) return;
  signedFields('x height, Cap height');
  unsignedFields('Default character, Break character, Longest context');
  if (version >= 5) unsignedFields('Lower optical size, Upper optical size');
}

export function showPost({ end }: Table): void {
  const version = hex('Version', 4);
  fixed('Italic angle');
  signedFields('Underline position, Underline thickness');
  uint('Fixed pitch', 4);
  opaque('Memory hints', 16);
  if (version !== 0x20000) return;
  records('Name indices', end, {
    count: uint('Glyph count', 2),
    size: 2,
    parse: (i) => ({
      name: `Glyph ${i}`,
      value: next(2),
    }),
  });
}

export function showGasp({ end }: Table): void {
  uint('Version', 2);
  const showRange = (): RowSummary => {
    const name = `Up to ${counted(next(2), 'pixel')}`;
    read(2);
    return {
      name,
      value: getFlagsValue({ GRIDFIT: 1, GRAY: 2, SYMMETRIC_GRIDFIT: 4, SYMMETRIC_SMOOTHING: 8 }),
    };
  };
  records('Ranges', end, { count: uint('Range count', 2), size: 4, parse: showRange }, true);
}
