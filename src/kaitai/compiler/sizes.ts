import type { Expression, Field, Frame, Item, Program, StructType } from '../program.js';

export const NUMBER_TYPE = /^(?:[us]([1248])|f([48]))(le|be)?$/;
export const BITS_TYPE = /^b([1-9]\d{0,2})(le|be)?$/;

export function builtInBits(name: string): number | undefined {
  const number = NUMBER_TYPE.exec(name);
  return number ? 8 * Number(number[1] ?? number[2]) : Number(BITS_TYPE.exec(name)?.[1]) || undefined;
}

export const frameOf = (item: Item | undefined): Frame | undefined =>
  item && 'frame' in item ? item.frame : undefined;

/** All that a field can be read as, with `undefined` where a switch may read nothing. */
export const itemsOf = ({ item, choice }: Field): (Item | undefined)[] =>
  choice ? [...choice.cases.map(({ result }) => result), choice.otherwise] : [item];

const wholeBytes = (bits: number): number => Math.ceil(bits / 8) * 8;

/** The sizes, in bits, that follow from a description alone. They can be asked for once all fields are compiled. */
export class Sizes {
  readonly #waiting = new Map<Expression, () => number>();
  readonly #types = new Map<StructType, number | undefined>();
  readonly #running = new Set<Expression>();

  /** A constant that gets its value in `constantOf`. */
  later(compute: () => number): Expression {
    const expression: Expression = { op: 'constant', value: 0 };
    this.#waiting.set(expression, compute);
    return expression;
  }

  get waiting(): Expression[] {
    return [...this.#waiting.keys()];
  }

  constantOf(expression: Expression | undefined): number | undefined {
    if (expression?.op === 'constant') {
      if (this.#running.has(expression)) return undefined;
      this.#running.add(expression);
      try {
        expression.value = this.#waiting.get(expression)?.() ?? expression.value;
      } finally {
        this.#running.delete(expression);
      }
      this.#waiting.delete(expression);
      return typeof expression.value === 'number' ? expression.value : undefined;
    }
    if (expression?.op !== '+' && expression?.op !== '-' && expression?.op !== '*') return undefined;
    const [a, b] = [this.constantOf(expression.left), this.constantOf(expression.right)];
    if (a === undefined || b === undefined) return undefined;
    const result = { '+': a + b, '-': a - b, '*': a * b }[expression.op];
    return result >= 0 ? result : undefined;
  }

  ofType(type: StructType): number | undefined {
    if (this.#types.has(type)) return this.#types.get(type);
    // What a type that holds itself finds.
    this.#types.set(type, undefined);
    let total = 0;
    for (const field of type.fields.slice(type.seqStart, type.seqEnd)) {
      const bits = field.condition ? undefined : this.ofField(field);
      if (bits === undefined) return undefined;
      total = (field.item?.kind === 'bits' ? total : wholeBytes(total)) + bits;
    }
    this.#types.set(type, total);
    return total;
  }

  ofField(field: Field): number | undefined {
    const { repeat } = field;
    const count = repeat ? (repeat.kind === 'expr' ? this.constantOf(repeat.expression) : undefined) : 1;
    const bits = this.ofOneItem(field);
    return count === undefined || bits === undefined ? undefined : count * bits;
  }

  /** For a switch, the size that all its cases have. */
  ofOneItem(field: Field): number | undefined {
    const [first, ...others] = itemsOf(field).map((item) => item && this.#ofItem(item));
    return others.every((bits) => bits === first) ? first : undefined;
  }

  #ofItem(item: Item): number | undefined {
    if (item.kind === 'number') return item.size * 8;
    if (item.kind === 'bits') return item.count;
    if (!item.frame) return item.kind === 'struct' ? this.ofType(item.type) : undefined;
    const size = item.frame.size === 'rest' ? undefined : this.constantOf(item.frame.size);
    return size === undefined ? undefined : size * 8;
  }

  /** The `contents` of a type that have a fixed offset, up to the first field whose size is not fixed. */
  signatureOf(type: StructType, offset = 0, outer: StructType[] = []): Program['signature'] {
    const signature: Program['signature'] = [];
    for (const field of type.fields.slice(type.seqStart, type.seqEnd)) {
      const { item, checks } = field;
      if (field.condition || field.repeat || frameOf(item)?.process) break;
      if (item?.kind !== 'bits') offset = Math.ceil(offset);
      const expected = checks[0]?.kind === 'any-of' && checks[0].values.length === 1 && checks[0].values[0];
      if (expected && expected.op === 'bytes' && expected.items.every(({ op }) => op === 'constant'))
        signature.push({ offset, bytes: expected.items.map((byte) => this.constantOf(byte)!) });
      if (item?.kind === 'struct' && !outer.includes(item.type))
        signature.push(...this.signatureOf(item.type, offset, [...outer, type]));
      const bits = this.ofField(field);
      if (bits === undefined) break;
      offset += bits / 8;
    }
    return signature;
  }
}
