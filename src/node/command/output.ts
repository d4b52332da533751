import { once } from 'node:events';
import { fstatSync } from 'node:fs';
import { visibleText } from '../../text/visible-text.js';

/** A wrong call, which ends with exit code 2. */
export class UsageError extends Error {}

const FLUSH_AT = 64 * 1024;
const WIPE_LINE = '\r\x1b[K';
const PLAIN = /^[ -~]*$/;
/** East Asian letters, their full-width punctuation, and emoji. */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/gu;

/** Also through a pipe, since that may end in a terminal too. */
export const printable = (text: string): string => (PLAIN.test(text) ? text : visibleText(text));

/** The cells that printable text takes on a terminal: none for a combining mark, and two for a wide character. */
export const columnsOf = (text: string): number =>
  PLAIN.test(text)
    ? text.length
    : [
        ...text
          .normalize()
          .replace(/\p{Mn}/gu, '')
          .replace(WIDE, '  '),
      ].length;

const isSmartTerminal = ({ isTTY }: NodeJS.WriteStream): boolean => isTTY && process.env.TERM !== 'dumb';

export const tell = (message: string): void =>
  void process.stderr.write(`${message.split('\n').map(printable).join('\n')}\n`);

const COLORS = { dim: 2, red: 31, cyan: 36 };

export function painter(): (color: keyof typeof COLORS, text: string) => string {
  const colored = isSmartTerminal(process.stdout) && !process.env.NO_COLOR;
  return (color, text) => (colored && text ? `\x1b[${COLORS[color]}m${text}\x1b[0m` : text);
}

export async function writeOut(chunk: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
}

/** Gathers small pieces of text for standard output. */
export class Printer {
  #text = '';

  get isFull(): boolean {
    return this.#text.length >= FLUSH_AT;
  }

  print(text: string): void {
    this.#text += text;
  }

  async flush(): Promise<void> {
    const text = this.#text;
    this.#text = '';
    if (text) await writeOut(text);
  }
}

/** Says on a terminal how far slow work has come, and wipes that when it is done. */
export async function withProgress<T>(work: Promise<T>, describe: () => string): Promise<T> {
  const { stderr } = process;
  if (!isSmartTerminal(stderr)) return work;
  let shown = false;
  const timer = setInterval(() => {
    // A line that wraps could not be wiped. Its end has the figure.
    const characters = [...printable(describe())].slice(-(stderr.columns || 80));
    while (columnsOf(characters.join('')) >= (stderr.columns || 80)) characters.shift();
    stderr.write(WIPE_LINE + characters.join(''));
    shown = true;
  }, 1000);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    if (shown) stderr.write(WIPE_LINE);
  }
}

/** For work that prints. On a terminal, or through a pager, progress would get in among its output. */
export const withProgressIfSaving: typeof withProgress = (work, describe) =>
  fstatSync(process.stdout.fd).isFile() ? withProgress(work, describe) : work;
