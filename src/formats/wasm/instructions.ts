import { hexBytes, next, position } from '../common/fields.js';
import { enumOf, hexOf, type Names } from '../common/names.js';
import { numberAt } from '../common/peek.js';
import { addRowSince } from '../common/tables.js';
import { leb, readHeapType, readList, readValueType, signedLeb } from './values.js';

const forTypes = (types: string, operations: string): string =>
  types
    .split(' ')
    .map((type) => operations.replace(/\S+/g, `${type}.$&`))
    .join(' ');

/** The letters after a slash name the operands: see `OPERANDS`. */
const OPCODES =
  enumOf(`unreachable nop block/b loop/b if/b else try/b catch/u throw/u rethrow/u throw_ref end br/u
  br_if/u br_table/Uu return call/u call_indirect/uu return_call/u return_call_indirect/uu call_ref/u
  return_call_ref/u 0x18:delegate/u catch_all drop select select/V 0x1f:try_table/bC local.get/u local.set/u
  local.tee/u global.get/u global.set/u table.get/u table.set/u 0x28:${forTypes('i32 i64 f32 f64', 'load/m')}
  ${forTypes('i32 i64', 'load8_s/m load8_u/m load16_s/m load16_u/m')} i64.load32_s/m i64.load32_u/m
  ${forTypes('i32 i64 f32 f64', 'store/m')} ${forTypes('i32 i64', 'store8/m store16/m')} i64.store32/m
  memory.size/u memory.grow/u i32.const/s i64.const/s f32.const/f f64.const/d
  ${forTypes('i32 i64', 'eqz eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u')}
  ${forTypes('f32 f64', 'eq ne lt gt le ge')}
  ${forTypes('i32 i64', 'clz ctz popcnt add sub mul div_s div_u rem_s rem_u and or xor shl shr_s shr_u rotl rotr')}
  ${forTypes('f32 f64', 'abs neg ceil floor trunc nearest sqrt add sub mul div min max copysign')}
  ${forTypes('i32', 'wrap_i64 trunc_f32_s trunc_f32_u trunc_f64_s trunc_f64_u')}
  ${forTypes('i64', 'extend_i32_s extend_i32_u trunc_f32_s trunc_f32_u trunc_f64_s trunc_f64_u')}
  ${forTypes('f32', 'convert_i32_s convert_i32_u convert_i64_s convert_i64_u demote_f64')}
  ${forTypes('f64', 'convert_i32_s convert_i32_u convert_i64_s convert_i64_u promote_f32')}
  i32.reinterpret_f32 i64.reinterpret_f64 f32.reinterpret_i32 f64.reinterpret_i64
  ${forTypes('i32 i64', 'extend8_s extend16_s')} i64.extend32_s
  0xd0:ref.null/h ref.is_null ref.func/u ref.eq ref.as_non_null br_on_null/u br_on_non_null/u`);

const PREFIXED: Record<number, Names> = {
  0xfb: enumOf(`${forTypes('struct', 'new/u new_default/u get/uu get_s/uu get_u/uu set/uu')}
    ${forTypes('array', 'new/u new_default/u new_fixed/uu new_data/uu new_elem/uu get/u get_s/u get_u/u set/u len')}
    ${forTypes('array', 'fill/u copy/uu init_data/uu init_elem/uu')} ref.test/h ref.test/H ref.cast/h ref.cast/H
    br_on_cast/1uhh br_on_cast_fail/1uhh any.convert_extern extern.convert_any ref.i31 i31.get_s i31.get_u`),
  0xfc: enumOf(`${forTypes('i32 i64', 'trunc_sat_f32_s trunc_sat_f32_u trunc_sat_f64_s trunc_sat_f64_u')}
    memory.init/uu data.drop/u memory.copy/uu memory.fill/u table.init/uu elem.drop/u table.copy/uu table.grow/u
    table.size/u table.fill/u`),
  0xfd: enumOf('v128.load/m 11:v128.store/m v128.const/v i8x16.shuffle/v'),
  0xfe: enumOf('memory.atomic.notify/m memory.atomic.wait32/m memory.atomic.wait64/m atomic.fence/1'),
};

/** The other vector and atomic instructions go by their numbers. */
function unnamed(prefix: number, code: number): string | undefined {
  if (prefix === 0xfe) return `atomic ${hexOf(code)}/m`;
  if (prefix !== 0xfd) return undefined;
  const hasAddress = code <= 11 || (code >= 84 && code <= 93);
  const hasLane = (code >= 21 && code <= 34) || (code >= 84 && code <= 91);
  return `vector ${hexOf(code)}/${hasAddress ? 'm' : ''}${hasLane ? '1' : ''}`;
}

function readBlockType(): string {
  const first = numberAt(position(), 1);
  if (first > 0x40 && first < 0x80) return readValueType();
  const index = signedLeb();
  return index < 0 ? '' : `type ${index}`;
}

function readMemoryOperand(): string {
  const alignment = leb();
  const memory = alignment & 64 ? `${leb()} ` : '';
  return `${memory}offset=${leb()} align=${2 ** (alignment & 63)}`;
}

function readCatch(): string {
  const kind = next(1);
  return `${['catch', 'catch_ref', 'catch_all', 'catch_all_ref'][kind] ?? kind}${kind < 2 ? ` ${leb()}` : ''} ${leb()}`;
}

function readFloat(size: number): number {
  read(size);
  return getFloatNumberValue();
}

const OPERANDS: Record<string, (end: number) => string | number | bigint> = {
  1: () => next(1),
  u: leb,
  s: signedLeb,
  f: () => readFloat(4),
  d: () => readFloat(8),
  v() {
    read(16);
    return hexBytes(getBytes());
  },
  b: readBlockType,
  h: readHeapType,
  H: () => `null ${readHeapType()}`,
  m: readMemoryOperand,
  U: (end) => readList(end, leb, ' '),
  V: (end) => readList(end, readValueType, ' '),
  C: (end) => readList(end, readCatch),
};

function readInstruction(end: number): [name: string, operands: string] {
  const first = next(1);
  const code = PREFIXED[first] ? leb() : first;
  const entry = (PREFIXED[first] ?? OPCODES)[code] ?? unnamed(first, code);
  if (!entry) throw `There is no instruction ${hexOf(first)}${PREFIXED[first] ? ` ${hexOf(code)}` : ''}`;
  const [name = '', letters = ''] = entry.split('/');
  const operands = [...letters].map((letter) => OPERANDS[letter]!(end)).join(' ');
  if (position() > end) throw `The operands of ${name} run past the end`;
  return [name, operands];
}

/** A constant expression, such as `i32.const 1024`. */
export function readExpression(end: number): string {
  const parts = [];
  for (let [name, operands] = readInstruction(end); name !== 'end'; [name, operands] = readInstruction(end)) {
    if (parts.length <= 8) parts.push(parts.length < 8 ? `${name} ${operands}`.trim() : '…');
  }
  return parts.join(', ');
}

export function showInstructions(end: number, functionName: (index: number) => string): void {
  while (position() < end) {
    const start = position();
    const [name, operands] = readInstruction(end);
    addRowSince(
      start,
      name,
      operands,
      /^(call|return_call|ref\.func)$/.test(name) ? functionName(Number(operands)) : '',
    );
  }
}
