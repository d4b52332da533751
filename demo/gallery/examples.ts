/** A piece of a page. The gallery runs this very text, so what is copied is what is seen. */
export interface Example {
  label: string;
  src?: string;
  children?: string;
  style?: string;
  /** Has the element as `view`. */
  script?: string;
}

export type Examples = Record<string, Example>;

export const SOURCES: Examples = {
  png: { label: 'A PNG, by URL', src: 'samples/gradient.png' },
  sqlite: { label: 'A database, by URL', src: 'samples/planets.sqlite' },
  values: {
    label: 'The 256 values',
    script: 'view.source = Uint8Array.from({ length: 256 }, (_, i) => i);',
  },
  utf8: {
    label: 'UTF-8 text',
    script: String.raw`const text = 'Grüße\tfrom Köln\r\nΚαλημέρα κόσμε\nДобрый день\nこんにちは 世界\n\0\x1b[0m';
view.source = new Blob([text, Uint8Array.of(0xc3, 0x28, 0xff), ' was not valid.']);`,
  },
  encodings: {
    label: 'Four encodings',
    script: `const rows = [
  '48 00 65 00 6c 00 6c 00 6f 00 20 00 16 4e 4c 75', // UTF-16 LE
  '82 b1 82 f1 82 c9 82 bf 82 cd 90 a2 8a 45 20 20', // Shift_JIS
  'c8 85 93 93 96 6b 40 94 81 89 95 86 99 81 94 85', // EBCDIC
  'c9 cd cd b5 20 48 65 6c 6c 6f 20 c6 cd cd cd bb', // CP437
];
view.source = Uint8Array.from(rows.join(' ').split(' '), (pair) => parseInt(pair, 16));`,
  },
  huge: {
    label: '1 TiB, computed',
    script: `const size = 2 ** 40;
// Each 16 bytes spell out their own offset.
const byteAt = (at) => (at - (at % 16)).toString(16).padStart(16, ' ').charCodeAt(at % 16);
view.source = {
  size,
  read: async (offset, length) =>
    Uint8Array.from({ length: Math.min(length, size - offset) }, (_, i) => byteAt(offset + i)),
};`,
  },
  empty: { label: 'No bytes', script: 'view.source = new Uint8Array();' },
};

export const PRINTABLE_CHECKS: Examples = {
  letters: {
    label: 'Letters only',
    script: 'view.isPrintable = (byte) => /[a-z]/i.test(String.fromCharCode(byte));',
  },
  all: { label: 'Every byte', script: 'view.isPrintable = () => true;' },
};

export const RENDERERS: Examples = {
  upper: {
    label: 'Upper case',
    script: 'view.renderAscii = (byte) => String.fromCharCode(byte).toUpperCase();',
  },
  braille: {
    label: 'Braille dots',
    script: 'view.renderAscii = (byte) => String.fromCharCode(0x2800 + byte);',
  },
};

export const DECODERS: Examples = {
  words: {
    label: 'Function: words',
    script: `view.decoder = (data, { offset }) => {
  const values = offset % 2 ? [null] : [];
  for (let i = offset % 2; i + 1 < data.length; i += 2) {
    const word = data[i] * 256 + data[i + 1];
    values.push({ text: String(word), length: 2, style: word ? {} : { color: 'gray' } });
  }
  return values;
};`,
  },
  script: {
    label: 'Script: decimal',
    script: `view.decoder = {
  name: 'decimal.js',
  script: 'module.exports = (data) => Array.from(data, (byte) => (byte ? String(byte) : null));',
};`,
  },
  failing: {
    label: 'One that throws',
    script: `view.decoder = () => {
  throw new Error('The character table is missing.');
};`,
  },
};

export const EXTENSIONS: Examples = {
  sum: {
    label: 'A command: Alt+S adds up the selection',
    script: `view.extensions = [{
  commands: [{
    id: 'sum',
    label: 'Add up the bytes',
    keys: 'alt+s',
    enabled: ({ selection }) => selection !== null && selection.length <= 65536,
    async run({ source, selection, notify }) {
      const bytes = await source.read(selection.offset, selection.length);
      notify('The sum is ' + bytes.reduce((sum, byte) => sum + byte, 0) + '.');
    },
  }],
}];`,
  },
};

export const HIGHLIGHTS: Examples = {
  png: {
    label: 'Three ranges',
    script: `view.highlights = [
  { offset: 0, length: 8, color: 'orange', label: 'Signature' },
  { offset: 8, length: 25, color: 'dodgerblue', label: 'Header chunk', appearance: 'tint' },
  { offset: 16, length: 8, color: 'crimson', label: 'Width and height', appearance: 'outline' },
];`,
  },
  many: {
    label: '100,000 ranges',
    script: `view.highlights = Array.from({ length: 100_000 }, (_, i) => ({
  offset: i * 12,
  length: 7,
  color: ['orange', 'dodgerblue', 'mediumseagreen'][i % 3],
  label: 'Range ' + i,
}));`,
  },
  computed: {
    label: 'A function',
    script: `view.highlights = ({ offset, length }) => {
  const found = [];
  for (let at = Math.ceil(offset / 64) * 64; at < offset + length; at += 64) {
    found.push({ offset: at, length: 1, color: 'orchid', label: 'Block ' + at / 64 });
  }
  return found;
};`,
  },
};

export const CELL_CLASSES: Examples = {
  kinds: {
    label: 'Digits and capitals',
    style: `#view::part(digit) {
  color: light-dark(#116329, #7ee2a0);
}
#view::part(capital) {
  font-weight: bold;
  text-decoration: underline;
}`,
    script: `view.cellClassForByte = ({ byte }) => {
  if (byte >= 0x30 && byte <= 0x39) return 'digit';
  if (byte >= 0x41 && byte <= 0x5a) return 'capital';
};`,
  },
  stripes: {
    label: 'Striped hex columns',
    style: `#view::part(stripe) {
  background: #8882;
}`,
    script: `view.cellClassForByte = ({ kind, index }) => (kind === 'hex' && index % 2 ? 'stripe' : null);`,
  },
};

export const STYLES: Examples = {
  paper: {
    label: 'Own colours',
    style: `#view {
  --bi-background: light-dark(#fdf9ee, #1d1a14);
  --bi-surface: light-dark(#f5edd8, #29241b);
  --bi-border: light-dark(#ddd0ae, #463d2b);
  --bi-selection: light-dark(#f3dfa6, #4d3f18);
  --bi-accent: light-dark(#8a4b00, #f0b860);
  --bi-byte-ascii: light-dark(#1d6349, #8fd9b6);
}`,
  },
  large: {
    label: 'Large and square',
    style: `#view {
  --bi-font-size: 17px;
  --bi-line-height: 1.8;
  --bi-radius: 0;
}`,
  },
  bare: {
    label: 'No frame',
    style: `#view {
  --bi-frame: none;
}
#view::part(header) {
  background: none;
  box-shadow: none;
}`,
  },
};

export const STATUS_SLOTS: Examples = {
  text: {
    label: 'Text in each',
    children: `<b slot="statusbar-left">Left</b>
<b slot="statusbar-middle">Middle</b>
<b slot="statusbar-right">Right</b>`,
  },
};

export const CHUNK_HEADERS: Examples = {
  text: { label: 'A heading', children: '<b slot="chunk-header">Regions</b>' },
};

export const CHUNK_RENDERERS: Examples = {
  numbered: {
    label: 'Numbered',
    script: `view.renderChunk = ({ index, current }) => (current ? '▸ ' : '') + 'Region ' + (index + 1);`,
  },
};

/** Starting points for the text of `statusbar-layout`. */
export const STATUS_LAYOUTS: Record<string, string> = {
  'Byte items': `{
  "left": [
    { "name": "offset", "format": "decimal", "pad": 6, "label": "At" },
    { "name": "hex", "prefix": true, "valueWidth": 5 },
    { "name": "ascii", "quote": true, "valueMinWidth": "3em" }
  ],
  "middle": [{ "name": "selection", "showWhenEmpty": true }],
  "right": [{ "name": "total", "format": "human", "decimals": 2, "unit": true }]
}`,
  'Editor items': `{
  "left": ["offset", { "name": "total", "format": "hex", "pad": 8, "prefix": "$" }],
  "right": [
    { "name": "editable", "short": true },
    { "name": "mode", "short": false, "placeholder": "none" },
    { "name": "column", "short": true }
  ]
}`,
  Slots: '{ "left": ["slot", "offset"], "middle": ["slot"], "right": ["total", "slot"] }',
};
