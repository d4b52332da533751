import { encodingId } from '../../text/encodings.js';
import type { Check, Expression, Field, Frame, Item, Switch } from '../program.js';
import { constant, integerOf, parseArguments, parseExpression, splitCall } from './expression-parser.js';
import { namesAt, type Context } from './names.js';
import { BITS_TYPE, NUMBER_TYPE } from './sizes.js';
import type { Yaml } from './yaml-tree.js';

const COMMON_KEYS = ['id', 'doc', 'doc-ref', 'enum'];
const SEQ_KEYS = COMMON_KEYS.concat(
  'type size size-eos contents valid if repeat repeat-expr repeat-until encoding'.split(' '),
  'terminator consume include eos-error pad-right process parent'.split(' '),
);
const KEYS = {
  parameter: [...COMMON_KEYS, 'type'],
  seq: SEQ_KEYS,
  instance: [...SEQ_KEYS, 'pos', 'io'],
  value: [...COMMON_KEYS, 'value', 'if'],
};
const TYPE_NAMES = 'u1 u2 u4 u8 s1 s2 s4 s8 f4 f8 str strz'.split(' ');
const LONGEST_BIT_FIELD = 64;

export const expressionAt = (node: Yaml, context: Context, hasItem?: boolean): Expression =>
  parseExpression(node.text, namesAt(node, context, hasItem));

const required = (node: Yaml, key: string): Yaml => node.get(key) ?? node.fail(`\`${key}\` is missing here.`);

export function compileSwitch<T>(node: Yaml, context: Context, resultOf: (node: Yaml) => T): Switch<T> {
  node.allow(['switch-on', 'cases']);
  const compiled: Switch<T> = { on: expressionAt(required(node, 'switch-on'), context), cases: [] };
  for (const [key, value] of required(node, 'cases').map) {
    if (key === '_') compiled.otherwise = resultOf(value);
    else compiled.cases.push({ match: expressionAt(value.key!, context), result: resultOf(value) });
  }
  return compiled;
}

function byteAt(node: Yaml): number {
  const value = integerOf(node.text);
  const fits = typeof value === 'number' && value >= -128 && value <= 255;
  return fits ? value & 0xff : node.fail(`\`${node.text}\` is not a byte. Write a number from 0 to 255.`);
}

/** Numbers in a list are bytes, quoted or not, as in Kaitai's compiler. All else is text in UTF-8. */
function contentsAt(node: Yaml): number[] {
  const isByte = (part: Yaml): boolean =>
    part.quoted
      ? part !== node && /^(-?\d+|0x[\da-fA-F]+)$/.test(part.text)
      : integerOf(part.text) !== undefined;
  return node.oneOrMore.flatMap((part) =>
    isByte(part) ? [byteAt(part)] : [...new TextEncoder().encode(part.text)],
  );
}

function initialOf(type: string): Field['initial'] {
  if (type === 'bool' || type === 'b1') return false;
  return type === 'str' ? '' : /^[usb]\d+$/.test(type) ? 0 : undefined;
}

/** Compiles one field: an entry of `params`, `seq` or `instances`. */
class FieldCompiler {
  constructor(
    readonly node: Yaml,
    readonly context: Context,
  ) {}

  compile(field: Field, role: 'parameter' | 'seq' | 'instance'): void {
    const { node } = this;
    node.allow(KEYS[role === 'instance' && node.get('value') ? 'value' : role]);
    const enumName = node.get('enum');
    field.enum = enumName && this.context.definition.enumCalled(enumName.text.split('::'), enumName);
    if (role === 'parameter') return void (field.initial = initialOf(node.get('type')?.text ?? ''));
    field.condition = this.#expression('if');
    field.value = this.#expression('value');
    if (field.value) return;
    field.io = this.#expression('io');
    field.pos = this.#expression('pos');
    field.repeat = this.#repeat();
    field.checks = this.#checks();
    const frame = this.#frame();
    const contents = node.get('contents');
    if (contents) {
      const bytes = contentsAt(contents);
      frame.size = constant(bytes.length);
      field.checks.unshift({ kind: 'any-of', values: [{ op: 'bytes', items: bytes.map(constant) }] });
    }
    this.#type(field, frame);
  }

  #expression(key: string, hasItem?: boolean): Expression | undefined {
    const node = this.node.get(key);
    return node && expressionAt(node, this.context, hasItem);
  }

  #repeat(): Field['repeat'] {
    const kind = this.node.get('repeat')?.choice(['eos', 'expr', 'until'] as const);
    for (const other of ['expr', 'until']) {
      if (other !== kind)
        this.node.get(`repeat-${other}`)?.fail(`\`repeat-${other}\` needs \`repeat: ${other}\`.`);
    }
    if (kind === undefined || kind === 'eos') return kind && { kind };
    return {
      kind,
      expression: expressionAt(required(this.node, `repeat-${kind}`), this.context, kind === 'until'),
    };
  }

  #checks(): Check[] {
    const valid = this.node.get('valid');
    const valueAt = (node: Yaml): Expression => expressionAt(node, this.context, true);
    if (!valid?.isMap) return valid ? [{ kind: 'any-of', values: [valueAt(valid)] }] : [];
    valid.allow(['eq', 'min', 'max', 'any-of', 'in-enum', 'expr']);
    return [...valid.map].flatMap(([kind, node]): Check[] => {
      if (kind === 'eq') return [{ kind: 'any-of', values: [valueAt(node)] }];
      if (kind === 'any-of') return [{ kind, values: node.list.map(valueAt) }];
      if (kind === 'min' || kind === 'max') return [{ kind, value: valueAt(node) }];
      if (kind === 'expr') return [{ kind, value: valueAt(node), text: node.text.trim() }];
      if (kind !== 'in-enum' || !node.flag) return [];
      return this.node.get('enum') ? [{ kind }] : node.fail('`in-enum` needs an `enum`.');
    });
  }

  #frame(): Frame {
    const { node } = this;
    const toEnd = node.get('size-eos')?.flag;
    if (toEnd) node.get('size')?.fail('Give `size` or `size-eos`, and not both.');
    const padding = node.get('pad-right');
    return {
      size: toEnd ? 'rest' : this.#expression('size'),
      terminator: node.get('terminator')?.oneOrMore.map(byteAt),
      consume: node.get('consume')?.flag ?? true,
      include: node.get('include')?.flag ?? false,
      eosError: node.get('eos-error')?.flag ?? true,
      padding: padding && byteAt(padding),
    };
  }

  /** Gives the name of a routine that is not built in. */
  #process(frame: Frame): string | undefined {
    const node = this.node.get('process');
    if (!node) return undefined;
    const { name } = splitCall(node.text);
    if (name === 'zlib') frame.process = { name };
    else if (name !== 'xor' && name !== 'rol' && name !== 'ror') return name;
    else {
      const [key, ...more] = parseArguments(node.text, namesAt(node, this.context));
      frame.process =
        key && more.length === 0
          ? { name, key }
          : node.fail(`\`${name}\` takes one argument, as in \`${name}(3)\`.`);
    }
    return undefined;
  }

  #type(field: Field, frame: Frame): void {
    const { node } = this;
    const type = node.get('type');
    const routine = this.#process(frame);
    if (!type || routine) {
      const note = routine && `The routine \`${routine}\` is not built in, so these are the bytes before it.`;
      field.item = { kind: 'bytes', note, frame: this.#bounded(frame) };
    } else if (type.isMap) {
      field.choice = compileSwitch(type, this.context, (name) => this.#item(name, frame));
      if (frame.size) field.choice.otherwise ??= { kind: 'bytes', frame };
    } else {
      field.item = this.#item(type, frame);
    }
    if (field.item?.kind === 'number' || field.item?.kind === 'bits')
      (node.get('size') ?? node.get('process'))?.fail(
        `\`${type!.text}\` has a size of its own. Leave this key out.`,
      );
    else if (field.item) node.get('enum')?.fail('Only an integer can have an `enum`.');
  }

  #bounded(frame: Frame): Frame {
    return frame.size || frame.terminator
      ? frame
      : this.node.fail('This needs `size`, `size-eos` or `terminator`.');
  }

  #item(node: Yaml, frame: Frame): Item {
    const { definition } = this.context;
    const { name } = splitCall(node.text);
    const number = NUMBER_TYPE.exec(name);
    if (number) {
      const size = Number(number[1] ?? number[2]);
      const as = name[0] === 'u' ? 'unsigned' : name[0] === 's' ? 'signed' : 'float';
      return { kind: 'number', size, as, bigEndian: size > 1 && this.#bigEndian(node, number[3]) };
    }
    const bits = BITS_TYPE.exec(name);
    if (bits) {
      if (Number(bits[1]) > LONGEST_BIT_FIELD) node.fail('A bit field may have 64 bits at most.');
      const order = bits[2] ?? definition.setting('bit-endian')?.choice(['le', 'be']);
      return { kind: 'bits', count: Number(bits[1]), bigEndian: order !== 'le' };
    }
    if (name === 'str' || name === 'strz') {
      const encoding = this.#encoding(node);
      const unit = Number(/^utf-(16|32)/.exec(encoding)?.[1] ?? 8) / 8;
      const terminator = frame.terminator ?? (name === 'strz' ? Array<number>(unit).fill(0) : undefined);
      return { kind: 'text', encoding, frame: this.#bounded({ ...frame, terminator }) };
    }
    const substream = frame.size || frame.terminator || frame.process ? this.#bounded(frame) : undefined;
    if (!definition.findType(name) && definition.setting('ks-opaque-types')?.flag)
      return {
        kind: 'bytes',
        note: `The type \`${name}\` is opaque, so these are its bytes.`,
        frame: substream,
      };
    const { type } = definition.typeCalled(name, node, TYPE_NAMES);
    const args = parseArguments(node.text, namesAt(node, this.context));
    if (args.length !== type.seqStart) {
      const parameters = [...type.indexes.keys()].slice(0, type.seqStart);
      node.fail(
        `\`${name}\` takes ${parameters.length > 0 ? `the arguments (${parameters.join(', ')})` : 'no arguments'}.`,
      );
    }
    const parent = this.#expression('parent');
    return {
      kind: 'struct',
      type,
      args,
      parent: parent?.op === 'constant' ? false : parent,
      frame: substream,
    };
  }

  /** `false` for little-endian, and nothing where it is calculated. */
  #bigEndian(node: Yaml, suffix: string | undefined): boolean | undefined {
    if (suffix) return suffix === 'be';
    const endian =
      this.context.definition.setting('endian') ??
      node.fail(
        `\`${node.text}\` needs a byte order. Write \`${node.text}le\` or \`${node.text}be\`, or set \`endian\` in \`meta\`.`,
      );
    return endian.isMap ? undefined : endian.choice(['le', 'be']) === 'be';
  }

  #encoding(type: Yaml): string {
    const node =
      this.node.get('encoding') ??
      this.context.definition.setting('encoding') ??
      type.fail('A string needs an `encoding`, such as UTF-8, here or in `meta`.');
    const name = node.text;
    try {
      return encodingId(name);
    } catch (error) {
      return node.fail((error as Error).message);
    }
  }
}

export function compileField(
  field: Field,
  role: 'parameter' | 'seq' | 'instance',
  node: Yaml,
  context: Context,
): void {
  new FieldCompiler(node, { ...context, field: node }).compile(field, role);
}
