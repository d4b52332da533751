// Random, well-typed expressions. Each is its text and its value by a model, in which integers are BigInts.
import { COLORS } from './operands.js';

/** From the loosest to the tightest. */
const LEVELS = ['?', 'or', 'and', 'not', '< <= > >= == !=', '|', '^', '&', '<< >>', '+ -', '* / %', '~', '.'];
const levelOf = (operator) => LEVELS.findIndex((level) => level.split(' ').includes(operator));
const ATOM = levelOf('.');

const modulo = (a, b) => ((a % b) + b) % b;
const FLOAT_OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};
const INTEGER_OPERATORS = {
  ...FLOAT_OPERATORS,
  '/': (a, b) => (b === 0n ? undefined : (a - modulo(a, b)) / b),
  // The user guide leaves a negative divisor undefined.
  '%': (a, b) => (b > 0n ? modulo(a, b) : undefined),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => (b >= 0n && b < 64n ? a << b : undefined),
  '>>': (a, b) => (b >= 0n && b < 64n ? a >> b : undefined),
};
const EQUALITIES = { '==': (a, b) => a >= b && a <= b, '!=': (a, b) => a < b || a > b };
const COMPARISONS = {
  ...EQUALITIES,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};
const LOGIC = { and: (a, b) => a && b, or: (a, b) => a || b };
const ESCAPES = {
  a: 'a',
  Z: 'Z',
  7: '7',
  ' ': ' ',
  é: 'é',
  '\\t': '\t',
  '\\"': '"',
  '\\\\': '\\',
  '\\u20ac': '€',
};

const atom = (text, value) => ({ text, value, level: ATOM });
/** Parentheses only where precedence needs them. */
const within = (level, node) => (node.level < level ? `(${node.text})` : node.text);
const method = (node, call, value) => atom(`${within(ATOM, node)}${call}`, value);
const listOf = (nodes) => `[${nodes.map(({ text }) => text).join(', ')}]`;
const latin1 = (bytes) => String.fromCharCode(...bytes);

/**
 * Makers of expressions, by kind. With `wide`, integers take all 64 bits.
 * Without it they keep to 31, and only those that are not negative are shifted right, and by less than 32:
 * the witness's JavaScript wraps at 32 bits and shifts zeros in.
 */
export function expressions({ below, pick, oneIn, several }, fields, wide) {
  const [least, most] = wide ? [-(2n ** 63n), 2n ** 64n - 1n] : [1n - 2n ** 31n, 2n ** 31n - 1n];
  const fits = (value) => {
    if (typeof value === 'bigint') return value >= least && value <= most;
    return typeof value === 'number' ? Math.abs(value) < 1e9 : value !== undefined;
  };

  function binary(operators, left, right, convert = (value) => value) {
    const operator = pick(Object.keys(operators));
    const level = levelOf(operator);
    if (operator === '<<' || operator === '>>') {
      if (oneIn(2)) right = literal(BigInt(below(wide ? 64 : 12)));
      if (!wide && (right.value > 31n || (operator === '>>' && left.value < 0n))) return undefined;
    }
    // Comparisons do not chain.
    const text = `${within(operator in COMPARISONS ? level + 1 : level, left)} ${operator} ${within(level + 1, right)}`;
    return { text, level, value: operators[operator](convert(left.value), convert(right.value)) };
  }

  function prefixed(operator, node, value) {
    const level = levelOf(operator === 'not ' ? 'not' : '~');
    return { text: operator + within(level, node), level, value };
  }

  function literal(value) {
    const [prefix, radix] = pick([['', 10], ['', 10], ['0x', 16], ['0o', 8], ['0b', 2]]); // prettier-ignore
    const digits = value.toString(radix)[oneIn(2) ? 'toUpperCase' : 'toLowerCase']();
    return atom(prefix + (oneIn(4) ? digits.replace(/(?<=.)(?=(...)+$)/g, '_') : digits), value);
  }

  function anyLiteral() {
    const bits = BigInt(wide ? pick([4, 31, 32, 52, 53, 54, 63, 64]) : pick([2, 3, 4, 8, 16]));
    const value = oneIn(3) ? 2n ** bits - BigInt(below(2)) : BigInt(below(2 ** 31)) ** 3n % 2n ** bits;
    return literal(value);
  }

  const field = (kind) => {
    const { id, value } = pick(fields[kind]);
    return atom(id, value);
  };

  const leaves = {
    integer: anyLiteral,
    float() {
      const text = pick([`${below(20)}.${below(100)}`, `${below(9)}.0`, `${below(9)}e${below(3)}`, '2.5e-1']);
      return atom(text, Number(text));
    },
    boolean: () => pick([atom('true', true), atom('false', false), atom('_io.eof', false)]),
    string() {
      if (oneIn(4)) return atom("'a\\n'", 'a\\n');
      const parts = several(0, 4, () => pick(Object.keys(ESCAPES)));
      return atom(`"${parts.join('')}"`, parts.map((part) => ESCAPES[part]).join(''));
    },
    bytes() {
      const values = several(1, 4, () => below(oneIn(2) ? 128 : 256));
      return atom(listOf(values.map((value) => literal(BigInt(value)))), values);
    },
    array: () => field('array'),
    color() {
      const index = below(COLORS.length);
      return atom(`color::${COLORS[index]}`, BigInt(index));
    },
  };

  function itemOf(list) {
    const items = list.value.map(BigInt);
    const sorted = items.toSorted((a, b) => (a < b ? -1 : 1));
    const index = below(items.length);
    const calls = { '.first': items[0], '.last': items.at(-1), '.min': sorted[0], '.max': sorted.at(-1) };
    return method(list, ...pick(Object.entries({ ...calls, [`[${index}]`]: items[index] })));
  }

  /** `of` makes an operand of a kind. A branch gives up by giving nothing, or no value. */
  const arithmetic = (of) => binary(INTEGER_OPERATORS, of('integer'), of('integer'));
  const on = (kind, make) => (of) => make(of(kind));
  const comparing = (kind, operators, convert) => (of) => binary(operators, of(kind), of(kind), convert);
  const branches = {
    integer: [
      ...Array(16).fill(arithmetic),
      on('integer', (a) => prefixed('-', a, -a.value)),
      on('integer', (a) => prefixed('~', a, ~a.value)),
      on('float', (a) => method(a, '.to_i', BigInt(Math.trunc(a.value)))),
      on('boolean', (a) => method(a, '.to_i', BigInt(a.value))),
      on('color', (a) => method(a, '.to_i', a.value)),
      on('string', (a) => method(a, '.length', BigInt(a.value.length))),
      on('string', (a) => /^-?\d+$/.test(a.value) && method(a, '.to_i', BigInt(a.value))),
      on('string', (a) => /^[\da-f]+$/.test(a.value) && method(a, '.to_i(16)', BigInt(`0x${a.value}`))),
      on('bytes', (a) => method(a, '.length', BigInt(a.value.length))),
      on('array', (a) => method(a, '.size', BigInt(a.value.length))),
      on('bytes', itemOf),
      on('array', itemOf),
    ],
    float: [
      (of) => binary(FLOAT_OPERATORS, of('float'), of(pick(['float', 'integer'])), Number),
      (of) => binary(FLOAT_OPERATORS, of('integer'), of('float'), Number),
      on('float', (a) => prefixed('-', a, -a.value)),
    ],
    boolean: [
      ...Array(3).fill(comparing('boolean', LOGIC)),
      ...Array(3).fill(comparing('integer', COMPARISONS)),
      on('boolean', (a) => prefixed('not ', a, !a.value)),
      (of) => binary(COMPARISONS, of('float'), of(pick(['float', 'integer']))),
      comparing('string', COMPARISONS),
      comparing('bytes', COMPARISONS, latin1),
      comparing('boolean', EQUALITIES),
      comparing('color', EQUALITIES),
    ],
    string: [
      comparing('string', { '+': (a, b) => a + b }),
      on('integer', (a) => method(a, '.to_s', String(a.value))),
      // The witness applies a method of an f-string to its last part alone, unless the f-string is in a sum.
      on('integer', (a) => {
        const text = `f"<{${a.text}}" + ">"`;
        return !a.text.includes('"') && { text, level: levelOf('+'), value: `<${a.value}>` };
      }),
      on('string', (a) => method(a, '.reverse', [...a.value].reverse().join(''))),
      on('string', (a) => {
        const to = below(a.value.length + 1);
        const from = below(to + 1);
        return method(a, `.substring(${from}, ${to})`, a.value.slice(from, to));
      }),
      on('bytes', (a) => a.value.every((byte) => byte < 128) && method(a, '.to_s("ASCII")', latin1(a.value))),
    ],
    bytes: [],
    color: [],
    array: [
      (of) => {
        // An item above 255 keeps the list from being one of bytes.
        const items = [...several(0, 3, () => of('integer')), literal(BigInt(256 + below(99)))];
        return atom(
          listOf(items),
          items.map(({ value }) => value),
        );
      },
    ],
  };

  function ternary(kind, of) {
    const [condition, yes, no] = [of('boolean'), of(kind), of(kind)];
    const text = `${within(1, condition)} ? ${within(1, yes)} : ${no.text}`;
    return { text, level: 0, value: condition.value ? yes.value : no.value };
  }

  return function make(kind, depth) {
    const of = (operandKind) => make(operandKind, depth - 1 - below(2));
    for (;;) {
      let node;
      if (depth > 0 && kind !== 'array' && oneIn(8)) node = ternary(kind, of);
      else if (depth > 0 && branches[kind].length > 0) node = pick(branches[kind])(of);
      else node = oneIn(2) ? field(kind) : leaves[kind]();
      if (node && fits(node.value)) return node;
    }
  };
}
