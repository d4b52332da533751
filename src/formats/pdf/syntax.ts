// The values of PDF (ISO 32000, 7.3) as data. They are read from the file, or from an unpacked object stream.

export interface Value {
  kind: 'dictionary' | 'array' | 'name' | 'string' | 'hex' | 'number' | 'reference' | 'keyword';
  start: number;
  end: number;
  /** Without its escapes. A string has one character for each byte. */
  text: string;
  items?: Value[];
  /** For an entry of a dictionary. */
  key?: Value;
}

const WINDOW = 512;
const LONG_STRING = 4096;
const DEEPEST = 50;
const LONGEST_VALUE = 4 * 1024 * 1024;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };
const SPACE = '\0\t\n\f\r ';
const NOT_IN_WORDS = `${SPACE}()<>[]{}/%`;

const fromHex = (digits: string): string => String.fromCharCode(Number.parseInt(digits.padEnd(2, '0'), 16));
export const fromHexText = (text: string): string => text.replace(/[\s\0]/g, '').replace(/..?/g, fromHex);

const unescaped = (text: string): string =>
  text.replace(/\\([0-7]{1,3})|\\(?:\r\n?|\n)|\\(.)/g, (_, octal?: string, letter: string = '') =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8) & 0xff) : (ESCAPES[letter] ?? letter),
  );

export class Reader {
  at: number;
  /** The outer dictionary is read no further than this entry. */
  lastKey?: string;
  readonly #unpacked?: ArrayLike<number>;
  #window: number[] = [];
  #windowStart = -1;

  constructor(at: number, unpacked?: ArrayLike<number>) {
    this.at = at;
    this.#unpacked = unpacked;
  }

  /** The next character, which is empty at the end. */
  peek(): string {
    const start = this.at - (this.at % WINDOW);
    if (!this.#unpacked && start !== this.#windowStart) {
      this.#window = start >= 0 && start < getFileSize() ? getBytesAt(start, WINDOW) : [];
      this.#windowStart = start;
    }
    const byte = this.#unpacked ? this.#unpacked[this.at] : this.#window[this.at - start];
    return byte === undefined ? '' : String.fromCharCode(byte);
  }

  takeWhile(belongs: (letter: string) => boolean): string {
    let text = '';
    for (let letter; (letter = this.peek()) && text.length < LONGEST_VALUE && belongs(letter); this.at++) {
      text += letter;
    }
    return text;
  }

  take(letter: string): boolean {
    const isThere = this.peek() === letter;
    if (isThere) this.at++;
    return isThere;
  }

  line = (): string => this.takeWhile((letter) => letter !== '\r' && letter !== '\n');

  /** Gives the offset after the white space. */
  skipSpace(): number {
    this.takeWhile((letter) => SPACE.includes(letter));
    return this.at;
  }

  skipComments(): number {
    for (this.skipSpace(); this.take('%'); this.skipSpace()) this.line();
    return this.at;
  }

  /** Takes the next word if it starts as the pattern does. Some writers put no space after a keyword. */
  word(pattern: RegExp): string | undefined {
    const [back, start] = [this.at, this.skipComments()];
    const word = pattern.exec(this.takeWhile((next) => this.at < start + 64 && !NOT_IN_WORDS.includes(next)));
    this.at = word ? start + word[0].length : back;
    return word?.[0];
  }

  value(depth = 0, limit = this.at + LONGEST_VALUE): Value {
    const start = this.skipComments();
    if (depth > DEEPEST) throw `Values are nested more than ${DEEPEST} deep`;
    if (start > limit) throw 'A value of more than 4 MiB is not read';
    const made = (kind: Value['kind'], text: string, items?: Value[]): Value => ({
      kind,
      start,
      end: this.at,
      text,
      items,
    });
    if (this.take('/')) {
      const name = this.takeWhile((letter) => !NOT_IN_WORDS.includes(letter));
      return made(
        'name',
        name.replace(/#([\da-f]{2})/gi, (_, digits: string) => fromHex(digits)),
      );
    }
    if (this.take('(')) return made('string', this.#string());
    if (this.take('[')) return made('array', '', this.#items(']', depth, limit));
    if (this.take('<')) {
      if (this.take('<')) return made('dictionary', '', this.#items('>', depth, limit));
      const digits = this.takeWhile((letter) => /[\da-f\s\0]/i.test(letter));
      if (!this.take('>')) throw `The hex string at offset ${start} does not end with >`;
      return made('hex', fromHexText(digits));
    }
    const word = this.word(/^([-+.\d]+|true|false|null)/);
    if (!word)
      throw this.peek() ? `There is no value at offset ${start}` : 'It ends in the middle of a value';
    const end = this.at;
    const generation = /^\d+$/.test(word) && this.word(/^\d+$/);
    if (generation && this.word(/^R/)) return made('reference', `${word} ${generation} R`);
    this.at = end;
    return made(/^[a-z]/.test(word) ? 'keyword' : 'number', word);
  }

  #items(closer: ']' | '>', depth: number, limit: number): Value[] {
    const items: Value[] = [];
    for (this.skipComments(); !this.take(closer); this.skipComments()) {
      const key = closer === '>' ? this.value(depth + 1, limit) : undefined;
      if (key && key.kind !== 'name') throw `The key at offset ${key.start} is not a name`;
      items.push({ ...this.value(depth + 1, limit), key });
      if (key && depth === 0 && key.text === this.lastKey) return items;
    }
    if (closer === '>' && !this.take('>')) throw 'A dictionary does not end with >>';
    return items;
  }

  #string(): string {
    const start = this.at - 1;
    let [open, isEscaped, tail] = [1, false, ''];
    const text = this.takeWhile((letter) => {
      if (!isEscaped) open += letter === '(' ? 1 : letter === ')' ? -1 : 0;
      isEscaped = !isEscaped && letter === '\\';
      // A string whose bracket is lost must not take in the rest of the file.
      if (this.at > start + LONG_STRING) tail = tail.slice(-5) + letter;
      return open > 0 && tail !== 'endobj';
    });
    if (!this.take(')')) throw `The string at offset ${start} does not end`;
    return unescaped(text);
  }
}

export const entryOf = (dictionary: Value | undefined, key: string): Value | undefined =>
  dictionary?.items?.findLast((item) => item.key?.text === key);

/** A count, a length or an offset. */
export const wholeNumber = (value: Value | undefined): number | undefined =>
  value?.kind === 'number' && /^\+?\d+$/.test(value.text) ? Number(value.text) : undefined;

/** Many entries hold either one value or an array of them. */
export const listOf = (value: Value | undefined): Value[] =>
  value?.kind === 'array' ? value.items! : value && value.kind !== 'keyword' ? [value] : [];
