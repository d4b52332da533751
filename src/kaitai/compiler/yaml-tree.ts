import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, type Node } from 'yaml';
import { hintFor } from '../hint.js';
import type { Mistake, Place } from '../program.js';

/** Aliases can make a short text stand for a huge tree. */
const MOST_NODES = 1_000_000;

export class MistakeError extends Error {
  constructor(readonly mistake: Mistake) {
    super(mistake.message);
  }
}

/** A part of a description that knows its line. Scalars stay text, so that no integer is rounded. */
export class Yaml {
  quoted = false;
  /** For the value of a mapping: its key. */
  key?: Yaml;

  constructor(
    readonly place: Place,
    readonly content: string | Yaml[] | Map<string, Yaml>,
  ) {}

  fail(message: string): never {
    throw new MistakeError({ ...this.place, message });
  }

  get isMap(): boolean {
    return this.content instanceof Map;
  }

  get #name(): string {
    return this.key ? `\`${this.key.text}\`` : 'This';
  }

  /** An expression such as `[1, 2]` is a list to YAML unless it is quoted, and is put together again. */
  get text(): string {
    const { content } = this;
    if (content instanceof Map)
      this.fail(`${this.#name} must be one value. Quote an expression that has a colon.`);
    if (typeof content === 'string') return content;
    return `[${content.map((item) => (item.quoted ? JSON.stringify(item.text) : item.text)).join(', ')}]`;
  }

  get flag(): boolean {
    if (/^(true|yes|on)$/i.test(this.text)) return true;
    return /^(false|no|off)$/i.test(this.text) ? false : this.fail(`${this.#name} must be true or false.`);
  }

  get list(): Yaml[] {
    if (Array.isArray(this.content)) return this.content;
    return this.content === ''
      ? []
      : this.fail(`${this.#name} must be a list, with \`- \` before each item.`);
  }

  get oneOrMore(): Yaml[] {
    return Array.isArray(this.content) ? this.content : [this];
  }

  get map(): Map<string, Yaml> {
    if (this.content instanceof Map) return this.content;
    return this.content === ''
      ? new Map<string, Yaml>()
      : this.fail(`${this.#name} must be lines of \`key: value\`.`);
  }

  /** Nothing for a part that is no mapping. `allow` reports that. */
  get(key: string): Yaml | undefined {
    return this.content instanceof Map ? this.content.get(key) : undefined;
  }

  /** Keys that start with `-` are free for other tools. */
  allow(keys: readonly string[]): void {
    for (const [key, value] of this.map) {
      if (!key.startsWith('-') && !keys.includes(key))
        value.key!.fail(`There is no key \`${key}\` here.${hintFor(key, keys)}`);
    }
  }

  choice<T extends string>(choices: readonly T[]): T {
    const { text } = this;
    return (
      choices.find((choice) => choice === text.toLowerCase()) ??
      this.fail(`${this.#name} cannot be \`${text}\`.${hintFor(text, choices)}`)
    );
  }
}

const HINTS: Record<string, string> = {
  BLOCK_AS_IMPLICIT_KEY: ' Quote an expression that has a colon, and check the indentation.',
  TAB_AS_INDENT: ' Indent with spaces.',
};

export function readYaml(text: string, file: string | undefined): Yaml {
  const lineCounter = new LineCounter();
  // The library's own check for repeated keys takes quadratic time, and enums have thousands.
  const options = { schema: 'failsafe', lineCounter, uniqueKeys: false, prettyErrors: false } as const;
  // Text that was copied from a web page may have no-break spaces for all its spaces.
  const spaced = /^ *\u00a0|[:-]\u00a0/m.test(text) ? text.replaceAll('\u00a0', ' ') : text;
  const document = parseDocument(spaced.replace(/\r\n?/g, '\n'), options);
  const [error] = document.errors;
  if (error) {
    const { line, col: column } = lineCounter.linePos(error.pos[0]);
    const message = `This is not valid YAML: ${error.message}.${HINTS[error.code] ?? ' Check the indentation and the quotes.'}`;
    throw new MistakeError({ file, line, column, message });
  }
  const anchors = new Map<string, Node>();
  let count = 0;

  function convert(node: Node | null, outer: Place): Yaml {
    const place = node?.range ? { file, line: lineCounter.linePos(node.range[0]).line } : outer;
    const empty = new Yaml(place, '');
    if (++count > MOST_NODES) empty.fail('A description may have 1,000,000 values at most.');
    if (isAlias(node))
      return convert(
        anchors.get(node.source) ?? empty.fail(`There is no anchor \`&${node.source}\` above.`),
        place,
      );
    let converted = empty;
    if (isScalar(node)) {
      converted = new Yaml(place, typeof node.value === 'string' ? node.value : '');
      converted.quoted = node.type !== 'PLAIN';
    } else if (isSeq(node)) {
      converted = new Yaml(
        place,
        node.items.map((item) => convert(item as Node, place)),
      );
    } else if (isMap(node)) {
      const entries = new Map<string, Yaml>();
      const merged: [string, Yaml][] = [];
      for (const pair of node.items) {
        const key = convert(pair.key as Node, place);
        const value = Object.assign(convert(pair.value as Node, key.place), { key });
        if (entries.has(key.text)) key.fail(`The key \`${key.text}\` is there twice.`);
        if (key.text === '<<') merged.push(...value.oneOrMore.flatMap((other) => [...other.map]));
        else entries.set(key.text, value);
      }
      for (const [key, value] of merged) if (!entries.has(key)) entries.set(key, value);
      converted = new Yaml(place, entries);
    }
    // Only now, so that an alias cannot stand for what holds it.
    if (node?.anchor) anchors.set(node.anchor, node);
    return converted;
  }

  return convert(document.contents, { file, line: 1 });
}
