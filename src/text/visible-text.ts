import type { ControlStyle, DecoderSettings } from './decoder.js';

const ABBREVIATIONS =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US'.split(
    ' ',
  );
const ESCAPES: Record<number, string> = {
  0: '0',
  7: 'a',
  8: 'b',
  9: 't',
  10: 'n',
  11: 'v',
  12: 'f',
  13: 'r',
  27: 'e',
};
const DEL = 0x7f;

/** `undefined` passes a character on to the next style. */
const STYLES: Record<ControlStyle, (code: number) => string | null | undefined> = {
  off: () => null,
  hex: (code) => code.toString(16).padStart(2, '0'),
  abbreviation: (code) => (code === DEL ? 'DEL' : ABBREVIATIONS[code]),
  escape: (code) => ESCAPES[code] && `\\${ESCAPES[code]}`,
  caret: (code) => (code > DEL ? undefined : `^${String.fromCharCode(code ^ 0x40)}`),
  picture: (code) => (code > DEL ? undefined : String.fromCharCode(code === DEL ? 0x2421 : 0x2400 + code)),
};

/** Reads a style, a list of styles, or a text such as `"escape, hex"`. Throws a RangeError for an unknown one. */
export function controlStyles(setting: string | readonly string[]): ControlStyle[] {
  return (
    String(setting)
      .toLowerCase()
      .match(/[^\s,]+/g) ?? []
  ).map((name) => {
    if (Object.hasOwn(STYLES, name)) return name as ControlStyle;
    throw new RangeError(
      `"${name}" is not a style for control characters: ${Object.keys(STYLES).join(', ')}.`,
    );
  });
}

/** All that has no shape or acts on its neighbours, but for the joiners and selectors within an emoji. */
const UNSEEN =
  /(?!(?<=\p{Emoji}\ufe0f?)(?:\u200d|\ufe0f))[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;
/** Marks, and the Hangul vowels and finals that join the letter before them. */
const LEADING_MARK = /^(?=\p{M}|[\u1161-\u11ff])/u;

/** Text that can be seen, and that leaves the cells beside it alone. */
export const visibleText = (text: string): string => text.replace(UNSEEN, '□').replace(LEADING_MARK, '◌');

/** Gives the function that tells what to show for a character: `null` for a dot. */
export function characterPainter(settings: DecoderSettings): (character: string) => string | null {
  const styles = controlStyles(settings.renderControlCharacters);
  return (character) => {
    const code = character.charCodeAt(0);
    if (code >= 0xa0) return visibleText(character);
    if (code >= 0x20 && code < DEL) return character;
    for (const style of styles) {
      const text = STYLES[style](code);
      if (text !== undefined) return text;
    }
    return null;
  };
}
