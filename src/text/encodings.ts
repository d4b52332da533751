const SCRIPTS = [
  'Arabic',
  'Baltic',
  'Central European',
  'Chinese',
  'Cyrillic',
  'Greek',
  'Hebrew',
  'Japanese',
  'Korean',
  'Thai',
  'Turkish',
  'Vietnamese',
  'Western',
] as const;

export interface Encoding {
  id: string;
  name: string;
  /** The name, with a note in English. */
  label: string;
  /** The note, where it is a word that has to be translated. */
  script?: (typeof SCRIPTS)[number];
}

const named = (name: string, note?: string): Encoding => ({
  id: name
    .toLowerCase()
    .replace(/ (?=[lb]e)/, '')
    .replace(' ', '-'),
  name,
  label: note ? `${name} (${note})` : name,
  script: SCRIPTS.find((script) => script === note),
});

const numbered = (prefix: string, scripts: Record<number, string>) =>
  Object.entries(scripts).map(([number, script]) => named(prefix + number, script));

/** Every encoding, in the order for a picker. */
export const ENCODINGS: readonly Encoding[] = [
  ...['ASCII', 'UTF-8', 'UTF-16 LE', 'UTF-16 BE', 'UTF-32 LE', 'UTF-32 BE'].map((label) => named(label)),
  named('ISO 8859-1', 'Latin-1'),
  named('CP437', 'DOS'),
  named('EBCDIC', 'CP037'),
  ...numbered('Windows-', {
    874: 'Thai',
    1250: 'Central European',
    1251: 'Cyrillic',
    1252: 'Western',
    1253: 'Greek',
    1254: 'Turkish',
    1255: 'Hebrew',
    1256: 'Arabic',
    1257: 'Baltic',
    1258: 'Vietnamese',
  }),
  ...['Shift_JIS', 'EUC-JP', 'ISO 2022-JP'].map((label) => named(label, 'Japanese')),
  ...['GBK', 'GB18030', 'Big5'].map((label) => named(label, 'Chinese')),
  named('EUC-KR', 'Korean'),
  ...numbered('ISO 8859-', {
    2: 'Latin-2',
    3: 'Latin-3',
    4: 'Latin-4',
    5: 'Cyrillic',
    6: 'Arabic',
    7: 'Greek',
    8: 'Hebrew',
    10: 'Latin-6',
    13: 'Latin-7',
    14: 'Latin-8',
    15: 'Latin-9',
    16: 'Latin-10',
  }),
  ...['KOI8-R', 'KOI8-U', 'IBM866', 'x-mac-cyrillic'].map((label) => named(label, 'Cyrillic')),
  named('Macintosh', 'Mac Roman'),
];

/** Names that the platform lacks, or gives to Windows-1252. */
const ALIASES: Record<string, RegExp> = {
  ascii: /^(usascii|ansix341968)$/,
  'iso-8859-1': /^((csiso)?latin1|l1|(cp|ibm)819|isoir100|iso885911987)$/,
  'iso-8859-15': /^latin9$/,
  'utf-16le': /^(utf16|ucs2)$/,
  'utf-32le': /^(utf32|ucs4)$/,
  cp437: /^(ibm|oem|dos)?437$/,
  ebcdic: /^(ebcdic)?(cp|ibm)?0?37$/,
  shift_jis: /^(cp|windows)932$/,
  gbk: /^(cp|windows)936$/,
  'euc-kr': /^cp949$/,
  big5: /^(cp|windows)950$/,
  macintosh: /^macroman$/,
};

const squash = (name: string) => name.toLowerCase().replace(/[\s\p{P}]/gu, '');

/** The id of an encoding from any usual spelling of its name. Throws a RangeError for an unknown one. */
export function encodingId(name: string): string {
  const text = String(name);
  const squashed = squash(text).replace(/^(cp|win)(?=125\d$|874$)/, 'windows');
  const own =
    ENCODINGS.find(({ id }) => squash(id) === squashed)?.id ??
    Object.keys(ALIASES).find((id) => ALIASES[id]?.test(squashed));
  if (own) return own;
  for (const label of [text, squashed, text.trim().replace(/[\s_]/g, '-')]) {
    try {
      return new TextDecoder(label).encoding;
    } catch {
      // The next spelling may be known.
    }
  }
  throw new RangeError(
    `"${text}" is not a known text encoding. Examples: utf-8, latin1, utf-16le, shift_jis.`,
  );
}
