// Reads the little HTML with which some scripts format a description. No parser of the browser ever sees it.

/** The colours are still the script's text, and have to be checked before they are used. */
export interface TextStyle {
  bold?: boolean;
  italic?: boolean;
  color?: string;
  background?: string;
}

export interface TextRun extends TextStyle {
  text: string;
}

const TAG = /<(\/?)(br|b|strong|i|em|span|font)((?:\s[^<>]*)?)\/?>/gi;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };

const decodeEntities = (text: string): string =>
  text.replace(/&(?:([a-z]+)|#(\d{1,7}|x[\da-f]{1,6}));/gi, (whole, name?: string, number?: string) => {
    if (name) return Object.hasOwn(ENTITIES, name.toLowerCase()) ? ENTITIES[name.toLowerCase()]! : whole;
    const code = Number(`0${number}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });

function attributeOf(attributes: string, name: string): string | undefined {
  const [, ...values] =
    new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|(\\S+))`, 'i').exec(attributes) ?? [];
  return values.find((value) => value !== undefined);
}

function styleOf(tag: string, attributes: string, outer: TextStyle): TextStyle {
  const style = { ...outer, color: attributeOf(attributes, 'color') ?? outer.color };
  if (tag === 'b' || tag === 'strong') style.bold = true;
  if (tag === 'i' || tag === 'em') style.italic = true;
  for (const declaration of attributeOf(attributes, 'style')?.toLowerCase().split(';') ?? []) {
    const [property, value = ''] = declaration.split(':').map((part) => part.trim());
    if (property === 'color') style.color = value;
    if (property === 'background' || property === 'background-color') style.background = value;
    if (property === 'font-weight') style.bold = /^(bold|[6-9]00)/.test(value);
    if (property === 'font-style') style.italic = /^(italic|oblique)/.test(value);
  }
  return style;
}

/** The runs of each line. Any other tag stays as it is written. */
export function readStyledText(text: string): TextRun[][] {
  const lines: TextRun[][] = [[]];
  const open: { tag: string; style: TextStyle }[] = [];
  let start = 0;
  const addUpTo = (end: number): void => {
    if (end > start)
      lines.at(-1)!.push({ ...open.at(-1)?.style, text: decodeEntities(text.slice(start, end)) });
  };
  for (const { 0: whole, 1: closing, 2: name, 3: attributes, index } of text.matchAll(TAG)) {
    const tag = name!.toLowerCase();
    const opened = open.findLastIndex((each) => each.tag === tag);
    addUpTo(index);
    start = index + whole.length;
    if (tag === 'br') lines.push([]);
    else if (!closing) open.push({ tag, style: styleOf(tag, attributes!, open.at(-1)?.style ?? {}) });
    else if (opened >= 0) open.length = opened;
  }
  addUpTo(text.length);
  while (lines.length > 1 && lines.at(-1)!.length === 0) lines.pop();
  return lines;
}
