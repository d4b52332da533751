export const TABLE_NAMES: Record<string, string> = {
  avar: 'Axis variations',
  BASE: 'Baselines',
  CBDT: 'Colour bitmaps',
  CBLC: 'Colour bitmap locations',
  'CFF ': 'PostScript outlines',
  CFF2: 'Variable PostScript outlines',
  cmap: 'Characters to glyphs',
  COLR: 'Colour layers',
  CPAL: 'Colour palettes',
  'cvt ': 'Hinting values',
  DSIG: 'Digital signature',
  EBDT: 'Bitmaps',
  EBLC: 'Bitmap locations',
  FFTM: 'FontForge times',
  fpgm: 'Hinting functions',
  fvar: 'Variation axes',
  gasp: 'Smoothing by size',
  GDEF: 'Glyph classes',
  glyf: 'TrueType outlines',
  GPOS: 'Glyph positioning',
  GSUB: 'Glyph substitution',
  gvar: 'Outline variations',
  hdmx: 'Widths in pixels',
  head: 'Font header',
  hhea: 'Horizontal header',
  hmtx: 'Horizontal metrics',
  HVAR: 'Width variations',
  kern: 'Kerning',
  loca: 'Glyph offsets',
  MATH: 'Maths layout',
  maxp: 'Maximum profile',
  MVAR: 'Metric variations',
  name: 'Names',
  'OS/2': 'Style and metrics',
  post: 'PostScript data',
  prep: 'Hinting set-up',
  sbix: 'Bitmap images',
  STAT: 'Style attributes',
  'SVG ': 'SVG glyphs',
  vhea: 'Vertical header',
  vmtx: 'Vertical metrics',
};

export const PLATFORMS: Record<number, string> = { 0: 'Unicode', 1: 'Macintosh', 2: 'ISO', 3: 'Windows' };

export const NAME_IDS =
  `Copyright, Family, Subfamily, Unique ID, Full name, Version, PostScript name, Trademark,
  Manufacturer, Designer, Description, Vendor URL, Designer URL, Licence, Licence URL, Reserved, Typographic family,
  Typographic subfamily, Compatible full name, Sample text, PostScript CID name, WWS family, WWS subfamily,
  Light palette, Dark palette, Variations prefix`.split(/,\s+/);

export const WEIGHTS = {
  100: 'Thin',
  200: 'Extra-light',
  300: 'Light',
  400: 'Regular',
  500: 'Medium',
  600: 'Semi-bold',
  700: 'Bold',
  800: 'Extra-bold',
  900: 'Black',
};

export const WIDTHS =
  `Unknown Ultra-condensed Extra-condensed Condensed Semi-condensed Normal Semi-expanded Expanded
  Extra-expanded Ultra-expanded`.split(/\s+/);

export const HEAD_FLAGS = {
  BASELINE_AT_0: 1,
  LEFT_BEARING_AT_0: 2,
  HINTS_DEPEND_ON_SIZE: 4,
  INTEGER_PPEM: 8,
  HINTS_ALTER_WIDTH: 16,
  LOSSLESS: 0x800,
  CONVERTED: 0x1000,
  CLEARTYPE: 0x2000,
  LAST_RESORT: 0x4000,
};

export const MAC_STYLES = {
  BOLD: 1,
  ITALIC: 2,
  UNDERLINE: 4,
  OUTLINE: 8,
  SHADOW: 16,
  CONDENSED: 32,
  EXTENDED: 64,
};

export const EMBEDDING = {
  RESTRICTED: 2,
  PREVIEW_AND_PRINT: 4,
  EDITABLE: 8,
  NO_SUBSETTING: 256,
  BITMAP_ONLY: 512,
};

export const SELECTION = {
  ITALIC: 1,
  UNDERSCORE: 2,
  NEGATIVE: 4,
  OUTLINED: 8,
  STRIKEOUT: 16,
  BOLD: 32,
  REGULAR: 64,
  USE_TYPO_METRICS: 128,
  WWS: 256,
  OBLIQUE: 512,
};

export const LOOKUP_TYPES: Record<string, string[]> = {
  GSUB: 'Single,Multiple,Alternate,Ligature,Context,Chained context,Extension,Reverse chained'.split(','),
  GPOS: 'Single,Pair,Cursive,Mark to base,Mark to ligature,Mark to mark,Context,Chained context,Extension'.split(
    ',',
  ),
};
