import { once } from 'node:events';
import { visibleText } from '../../text/visible-text.js';

/** A wrong call, which ends with exit code 2. */
export class UsageError extends Error {}

const FLUSH_AT = 64 * 1024;

/** Also through a pipe, since that may end in a terminal too. */
export const printable = (text: string): string => (/^[ -~]*$/.test(text) ? text : visibleText(text));

export const tell = (message: string): void =>
  void process.stderr.write(`${message.split('\n').map(printable).join('\n')}\n`);

const COLORS = { dim: 2, red: 31, cyan: 36 };

export function painter(): (color: keyof typeof COLORS, text: string) => string {
  const { NO_COLOR, TERM } = process.env;
  const colored = process.stdout.isTTY && !NO_COLOR && TERM !== 'dumb';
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
  if (!process.stderr.isTTY) return work;
  let shown = false;
  const timer = setInterval(
    () => (shown = process.stderr.write(`\r\x1b[K${printable(describe())}`) || true),
    1000,
  );
  try {
    return await work;
  } finally {
    clearInterval(timer);
    if (shown) process.stderr.write('\r\x1b[K');
  }
}
