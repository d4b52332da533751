import { ENCODINGS } from '../../src/text/encodings.js';
import * as examples from './examples.js';

/** `name` is the attribute; for an `example` it is the property or the slot. */
export type Option = { name: string; initial: string; hint?: string } & (
  | { kind: 'flag' | 'number' }
  | { kind: 'text'; suggestions?: string[] }
  | { kind: 'select'; choices: string[] }
  | { kind: 'json'; starts: Record<string, string> }
  | { kind: 'example'; examples: examples.Examples }
);

/** By the name of the option. A flag is `on` or empty. */
export type Values = Record<string, string>;

const flag = (name: string): Option => ({ name, kind: 'flag', initial: '' });
const number = (name: string, initial: string): Option => ({ name, kind: 'number', initial });
const text = (name: string, initial: string, ...others: string[]): Option => ({
  name,
  kind: 'text',
  initial,
  suggestions: [initial, ...others],
});
const select = (name: string, ...choices: string[]): Option => ({
  name,
  kind: 'select',
  initial: choices[0]!,
  choices,
});
const example = (name: string, choices: examples.Examples, initial = ''): Option => ({
  name,
  kind: 'example',
  initial,
  examples: choices,
});

export const GROUPS: Record<string, Option[]> = {
  Data: [
    example('source', examples.SOURCES, 'png'),
    flag('editable'),
    select('size-changes', 'allow', 'ask', 'never'),
    example('extensions', examples.EXTENSIONS),
  ],
  Layout: [
    text('bytes-per-row', '16', 'auto', '8', '24', '32'),
    number('group-size', '8'),
    flag('uppercase'),
    select('offset-format', 'hex', 'decimal'),
    text('base-address', '0', '0x8000', '0xffffffff80000000'),
    number('overscan', '2'),
    flag('expand-to-content'),
  ],
  Look: [
    select('theme', 'auto', 'light', 'dark', 'terminal', 'sunset'),
    example('style', examples.STYLES),
    example('highlights', examples.HIGHLIGHTS),
    example('cellClassForByte', examples.CELL_CLASSES),
  ],
  'Text column': [
    select('encoding', ...ENCODINGS.map(({ id }) => id)),
    text('control-characters', 'off', 'hex', 'abbreviation', 'escape', 'caret', 'picture', 'escape, hex'),
    text('non-printable-char', '.', '·', '_'),
    example('decoder', examples.DECODERS),
    {
      ...select('text-preset', 'standard', 'latin1', 'visible-whitespace'),
      hint: 'The next three apply while encoding, control-characters and decoder are at their defaults.',
    },
    example('isPrintable', examples.PRINTABLE_CHECKS),
    example('renderAscii', examples.RENDERERS),
  ],
  Cursor: [flag('hide-cursor'), number('cursor-offset', '0'), number('top-offset', '0')],
  'Status bar': [
    select('statusbar', 'bottom', 'top', 'none'),
    { name: 'statusbar-layout', kind: 'json', initial: '', starts: examples.STATUS_LAYOUTS },
    { ...example('slots', examples.STATUS_SLOTS), hint: 'A slot shows where the layout has "slot".' },
  ],
  'Chunk navigator': [
    select('chunk-navigator', 'none', 'left', 'right', 'top', 'bottom'),
    number('chunk-size', ''),
    example('chunk-header', examples.CHUNK_HEADERS),
    example('renderChunk', examples.CHUNK_RENDERERS),
  ],
  Keyboard: [
    {
      name: 'keymap',
      kind: 'json',
      initial: '',
      starts: {
        'Like Vim': `{
  "cursor-left": ["left", "h"],
  "cursor-down": ["down", "j"],
  "cursor-up": ["up", "k"],
  "cursor-right": ["right", "l"],
  "cursor-file-start": "g g",
  "go-to": ":"
}`,
      },
    },
  ],
};

export const OPTIONS = Object.values(GROUPS).flat();

export const INITIAL: Values = Object.fromEntries(OPTIONS.map(({ name, initial }) => [name, initial]));

/** Each differs from the initial values in these. */
export const PRESETS: Record<string, Values> = {
  Defaults: {},
  Highlights: { highlights: 'png', cellClassForByte: 'kinds' },
  'UTF-8': { source: 'utf8', encoding: 'utf-8' },
  Decoder: { source: 'values', decoder: 'script', 'bytes-per-row': '8' },
  Editor: { editable: 'on', 'statusbar-layout': examples.STATUS_LAYOUTS['Editor items']! },
  Firmware: { theme: 'terminal', uppercase: 'on', 'base-address': '0x8000', 'group-size': '4' },
  '1 TiB': { source: 'huge', 'chunk-navigator': 'right', 'bytes-per-row': 'auto' },
  'In a document': {
    source: 'encodings',
    encoding: 'cp437',
    'expand-to-content': 'on',
    'hide-cursor': 'on',
    statusbar: 'none',
  },
};

/** What the chosen examples give for one part of the page. */
export const partsOf = (values: Values, part: keyof examples.Example): string[] =>
  OPTIONS.flatMap(
    (option) => (option.kind === 'example' && option.examples[values[option.name]!]?.[part]) || [],
  );
