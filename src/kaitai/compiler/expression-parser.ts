import { toInt, type Arithmetic, type Comparison, type Expression, type Int } from '../program.js';

/** Gives meaning to the names of an expression. */
export interface Names {
  name(name: string): Expression;
  member(of: Expression, name: string, args: Expression[]): Expression;
  item(of: Expression, index: Expression): Expression;
  cast(of: Expression, type: string): Expression;
  sizeOf(type: string, unit: number): Expression;
  enumValue(path: string[]): Expression;
  fail(message: string): never;
}

/** From the loosest to the tightest. As in Python, `a & 1 == 0` compares the result of `&`. */
const LEVELS = [
  /or\b/y,
  /and\b/y,
  /[=!<>]=|<(?!<)|>(?!>)/y,
  /\|(?!\|)/y,
  /\^/y,
  /&(?!&)/y,
  /<<|>>/y,
  /[+-]/y,
  /[*/%]/y,
];
const COMPARISONS = 2;
const NAME = /[a-z_]\w*/iy;
const FLOAT = /(\d[\d_]*)?\.\d[\d_]*(e[+-]?\d+)?|\d[\d_]*(\.?e[+-]?\d+|\.(?!\s*[a-z_]))/iy;
const INTEGER = /0x_*[\da-f][\da-f_]*|0o_*[0-7][0-7_]*|0b_*[01][01_]*|\d[\d_]*/iy;
const ESCAPES = new Map(
  Object.entries({
    a: '\x07',
    b: '\b',
    t: '\t',
    n: '\n',
    v: '\v',
    f: '\f',
    r: '\r',
    e: '\x1b',
    '"': '"',
    "'": "'",
    '\\': '\\',
  }),
);
const MISTAKEN = new Map(Object.entries({ '&&': 'and', '||': 'or', '!': 'not', '=': '==' }));
const MOST_TOKENS = 4000;

export const constant = (value: Int | string | boolean): Expression => ({ op: 'constant', value });

/** An integer in any base that the language has, with a sign. */
export function integerOf(text: string): Int | undefined {
  const [, sign, digits] = new RegExp(`^([+-]?)(${INTEGER.source})$`, 'i').exec(text.trim()) ?? [];
  return digits ? toInt(BigInt(digits.replaceAll('_', '')) * (sign === '-' ? -1n : 1n)) : undefined;
}

const isByte = (item: Expression): boolean =>
  item.op === 'constant' && typeof item.value === 'number' && item.value === (item.value & 0xff);

class Parser {
  #at = 0;
  #tokens = 0;

  constructor(
    readonly text: string,
    readonly names: Names,
  ) {}

  /** Expressions between commas, up to a closing sign or the end of the text. */
  list(end: RegExp): Expression[] {
    const items: Expression[] = [];
    while (this.#take(end) === undefined) {
      items.push(this.expression());
      if (this.#take(end) !== undefined) break;
      this.expect(/,/y, 'a comma or a closing bracket');
    }
    return items;
  }

  expression(): Expression {
    const test = this.#binary(0);
    if (!this.#take(/\?/y)) return test;
    const yes = this.expression();
    this.expect(/:/y, '`:`');
    return { op: 'choose', test, yes, no: this.expression() };
  }

  expect(pattern: RegExp, what: string): string {
    return this.#take(pattern) ?? this.#unexpected(what);
  }

  #unexpected(what: string): never {
    const rest = this.text.slice(this.#at).trim();
    const meant = MISTAKEN.get(/^(&&|\|\||!|=)/.exec(rest)?.[0] ?? '');
    const where = rest ? `before \`${rest.slice(0, 20)}\`` : 'at the end';
    const hint = meant ? ` Did you mean \`${meant}\`?` : '';
    return this.names.fail(`Expected ${what} ${where} in \`${this.text.trim().slice(0, 80)}\`.${hint}`);
  }

  #take(pattern: RegExp, afterSpace = true): string | undefined {
    while (afterSpace && /\s/.test(this.text[this.#at] ?? '')) this.#at++;
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.text)?.[0];
    if (found === undefined) return undefined;
    if (++this.#tokens > MOST_TOKENS) this.names.fail('An expression may have 4,000 parts at most.');
    this.#at += found.length;
    return found;
  }

  #binary(level: number): Expression {
    if (level === LEVELS.length) return this.#unary();
    if (level === COMPARISONS && this.#take(/not\b/y)) return { op: 'not', of: this.#binary(level) };
    let left = this.#binary(level + 1);
    for (let op; (op = this.#take(LEVELS[level]!));)
      left = { op: op as Arithmetic | Comparison | 'and' | 'or', left, right: this.#binary(level + 1) };
    return left;
  }

  #unary(): Expression {
    const sign = this.#take(/[+~-]/y);
    if (!sign) return this.#withMembers(this.#atom());
    const of = this.#unary();
    return sign === '+' ? of : { op: sign === '-' ? 'negate' : 'invert', of };
  }

  #withMembers(value: Expression): Expression {
    for (;;) {
      if (this.#take(/\[/y)) {
        value = this.names.item(value, this.expression());
        this.expect(/]/y, '`]`');
      } else if (this.#take(/\.\s*as\s*</y)) {
        value = this.names.cast(value, this.#typeName());
      } else if (this.#take(/\./y)) {
        const name = this.expect(NAME, 'a name');
        value = this.names.member(value, name, this.#take(/\(/y) ? this.list(/\)/y) : []);
      } else {
        return value;
      }
    }
  }

  #typeName(): string {
    const name = this.expect(/[\w:\s]+(\[\s*])?/y, 'the name of a type');
    this.expect(/>/y, '`>`');
    return name.replace(/\s/g, '');
  }

  #atom(): Expression {
    const { names } = this;
    if (this.#take(/\(/y)) {
      const inner = this.expression();
      this.expect(/\)/y, '`)`');
      return inner;
    }
    if (this.#take(/\[/y)) {
      const items = this.list(/]/y);
      return { op: items.length > 0 && items.every(isByte) ? 'bytes' : 'array', items };
    }
    if (this.#take(/f"/y)) return this.#formatString();
    const text = this.#string();
    if (text !== undefined) return constant(text);
    let token;
    if ((token = this.#take(FLOAT))) return { op: 'float', value: Number(token.replaceAll('_', '')) };
    if ((token = this.#take(INTEGER))) return constant(integerOf(token)!);
    if ((token = this.#take(/(bit)?sizeof\s*</y)))
      return names.sizeOf(this.#typeName(), token.startsWith('bit') ? 1 : 8);
    if ((token = this.#take(/(::)?\w+(\s*::\s*\w+)+/y)))
      return names.enumValue(token.replace(/\s/g, '').split('::'));
    const name = this.expect(NAME, 'a value');
    // YAML has `True` and `TRUE` too.
    return /^(true|false)$/i.test(name) ? constant(name.toLowerCase() === 'true') : names.name(name);
  }

  /** Literals that follow one another are one string. */
  #string(): string | undefined {
    let text = this.#take(/'[^']*'/y)?.slice(1, -1);
    if (text === undefined && this.#take(/"/y)) {
      text = this.#escaped(/([^"\\]|\\.)*/sy);
      this.expect(/"/y, 'a closing quote');
    }
    return text === undefined ? undefined : text + (this.#string() ?? '');
  }

  #formatString(): Expression {
    const items: Expression[] = [];
    for (;;) {
      items.push(constant(this.#escaped(/([^"{\\]|\\.)*/sy)));
      if (this.expect(/["{]/y, 'a closing quote') === '"') return { op: 'text', items };
      items.push(this.expression());
      this.expect(/}/y, '`}`');
    }
  }

  #escaped(pattern: RegExp): string {
    return this.#take(pattern, false)!.replace(/\\([0-7]{1,3}|u[\da-fA-F]{4}|.)/gs, (whole, code: string) => {
      if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
      if (code.length === 5) return String.fromCharCode(parseInt(code.slice(1), 16));
      return (
        ESCAPES.get(code) ?? this.names.fail(`There is no escape \`${whole}\`. Write a code as \`\\u00ff\`.`)
      );
    });
  }
}

export function parseExpression(text: string, names: Names): Expression {
  const parser = new Parser(text, names);
  const expression = parser.expression();
  parser.expect(/$/y, 'an operator');
  return expression;
}

/** Splits `name(a, b)`, where the brackets may be absent. */
export function splitCall(text: string): { name: string; args: string } {
  const open = text.indexOf('(');
  return {
    name: (open < 0 ? text : text.slice(0, open)).replace(/\s/g, ''),
    args: open < 0 ? ')' : text.slice(open + 1),
  };
}

export const parseArguments = (text: string, names: Names): Expression[] =>
  new Parser(splitCall(text).args, names).list(/\)\s*$/y);
