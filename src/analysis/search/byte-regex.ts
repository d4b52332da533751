import { quoted } from '../../text/hex-digits.js';
import { phrase, translatable, withTranslation } from '../../translations/translator.js';
import { HIGH_BYTES } from './regex-text.js';

/** A regex over decoded bytes. */
export interface ByteRegex {
  /** Split around its anchors, which are at the odd indexes. */
  parts: string[];
  flags: string;
}

const TOKEN = /\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4}|\\u\{[\da-fA-F]+\}|\\[23][0-7]{2}|\\?[^]/gu;

/** The code of the character that a token stands for, unless it is some other escape. */
function codeOf(token: string): number {
  if (/^\\[xu]./.test(token)) return parseInt(token.slice(2).replace('{', ''), 16);
  if (/^\\\d\d/.test(token)) return parseInt(token.slice(1), 8);
  return token.codePointAt(token.startsWith('\\') ? 1 : 0) ?? 0;
}

function check(source: string, flags: string, shown: string): void {
  try {
    new RegExp(source, flags);
  } catch (cause) {
    const reason = (cause as Error).message.split(': ').at(-1)!;
    throw withTranslation(
      phrase('badRegex', { text: quoted(shown), reason }),
      (message) => new SyntaxError(message, { cause }),
    );
  }
}

export function byteRegex(regex: string | RegExp, ignoreCase = false): ByteRegex {
  const { source: whole, flags: given } = typeof regex === 'string' ? { source: regex, flags: '' } : regex;
  // Other engines spell flags like this.
  const [prefix = '', inline = ''] = /^\(\?([ims]+)\)/.exec(whole) ?? [];
  const source = whole.slice(prefix.length);
  const flags = [...new Set(`gs${given.replace(/[dy]/g, '')}${inline}${ignoreCase ? 'i' : ''}`)].join('');
  check(source, flags, whole);

  const parts = [''];
  let depth = 0;
  for (const [token] of source.matchAll(TOKEN)) {
    const code = codeOf(token);
    if (code > 0xff) {
      throw translatable(SyntaxError, 'notByte', { text: quoted(token), hint: phrase('hint.regex') });
    }
    if (token === '[') depth = flags.includes('v') ? depth + 1 : 1;
    else if (token === ']') depth = Math.max(0, depth - 1);
    if (depth === 0 && /^([$^]|\\[bB])$/.test(token)) parts.push(token, '');
    else parts.push(`${parts.pop()}${code < 0x80 ? token : `\\u${(HIGH_BYTES + code).toString(16)}`}`);
  }
  check(parts.join(''), flags, whole);
  return { parts, flags };
}

/** The source for a window of the bytes. Anchors fail at an edge of the window that is not an edge of them all. */
export function sourceFor({ parts }: ByteRegex, atStart: boolean, atEnd: boolean): string {
  const guard = `${atStart ? '' : '(?<=[^])'}${atEnd ? '' : '(?=[^])'}`;
  return parts.map((part, index) => (index % 2 ? part + guard : part)).join('');
}
