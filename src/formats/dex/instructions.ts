// Dalvik instructions. Each is an opcode and then operands, which are taken from the low bits up.
import { need } from '../common/damage.js';
import { counted, position } from '../common/fields.js';
import { numberAt } from '../common/peek.js';
import { KINDS, pointToEntry, readable, type Kind } from './ids.js';

const ACCESSES = '{,-wide,-object,-boolean,-byte,-char,-short}';
const INVOKES = 'invoke-{virtual,super,direct,static,interface}';
const ARITHMETIC =
  '{add,sub,mul,div,rem,and,or,xor,shl,shr,ushr}-int {add,sub,mul,div,rem,and,or,xor,shl,shr,ushr}-long ' +
  '{add,sub,mul,div,rem}-float {add,sub,mul,div,rem}-double';

/**
 * From opcode 0 on: names, with braces as in a shell, and their operands. An operand is a kind and a number of bits:
 * `v` a register, `n` a number, `high` the top of one, `to` a jump, `_` nothing, and any other an index into that table.
 * `list` and `range` are the registers of a call.
 */
const GROUPS = `nop: _8
  move: v4 v4 | move/from16: v8 v16 | move/16: _8 v16 v16
  move-wide: v4 v4 | move-wide/from16: v8 v16 | move-wide/16: _8 v16 v16
  move-object: v4 v4 | move-object/from16: v8 v16 | move-object/16: _8 v16 v16
  move-result{,-wide,-object} move-exception: v8 | return-void: _8 | return{,-wide,-object}: v8
  const/4: v4 n4 | const/16: v8 n16 | const: v8 n32 | const/high16: v8 high16
  const-wide/16: v8 n16 | const-wide/32: v8 n32 | const-wide: v8 n64 | const-wide/high16: v8 high16
  const-string: v8 string16 | const-string/jumbo: v8 string32 | const-class: v8 type16 | monitor-{enter,exit}: v8
  check-cast: v8 type16 | instance-of: v4 v4 type16 | array-length: v4 v4 | new-instance: v8 type16
  new-array: v4 v4 type16 | filled-new-array: list8 type16 _16 | filled-new-array/range: range8 type16 _16
  fill-array-data: v8 to32 | throw: v8 | goto: to8 | goto/16: _8 to16 | goto/32: _8 to32
  {packed,sparse}-switch: v8 to32 | {cmpl,cmpg}-float {cmpl,cmpg}-double cmp-long: v8 v8 v8
  if-{eq,ne,lt,ge,gt,le}: v4 v4 to16 | if-{eq,ne,lt,ge,gt,le}z: v8 to16 | {,,,,,}: _8
  aget${ACCESSES} aput${ACCESSES}: v8 v8 v8
  iget${ACCESSES} iput${ACCESSES}: v4 v4 field16
  sget${ACCESSES} sput${ACCESSES}: v8 field16
  ${INVOKES}: list8 method16 _16 | {}: _8 | ${INVOKES}/range: range8 method16 _16 | {,}: _8
  {neg,not}-int {neg,not}-long neg-{float,double} int-to-{long,float,double} long-to-{int,float,double}: v4 v4
  float-to-{int,long,double} double-to-{int,long,float} int-to-{byte,char,short}: v4 v4
  ${ARITHMETIC}: v8 v8 v8
  ${ARITHMETIC.replace(/\S+/g, '$&/2addr')}: v4 v4
  add-int/lit16 rsub-int {mul,div,rem,and,or,xor}-int/lit16: v4 v4 n16
  {add,rsub,mul,div,rem,and,or,xor,shl,shr,ushr}-int/lit8: v8 v8 n8 | {${','.repeat(22)}}: _8
  invoke-polymorphic: list8 method16 _16 prototype16 | invoke-polymorphic/range: range8 method16 _16 prototype16
  invoke-custom: list8 site16 _16 | invoke-custom/range: range8 site16 _16
  const-method-handle: v8 handle16 | const-method-type: v8 prototype16`;

const OPCODES = GROUPS.split(/\s*[|\n]\s*/).flatMap((group) => {
  const [names = '', layout = ''] = group.split(': ');
  const operands = [...layout.matchAll(/([a-z_]+)(\d+)/g)].map(([, kind, bits]) => ({
    kind: kind!,
    bits: Number(bits),
  }));
  const size = operands.reduce((sum, { bits }) => sum + bits / 8, 1);
  return names.split(' ').flatMap((pattern) => {
    const [before, choices = '', after = ''] = pattern.split(/[{}]/);
    return choices.split(',').map((choice) => ({ name: before + choice + after, operands, size }));
  });
});

/** The registers of a call are counted in its second byte, and named in its third unit. */
function registers(kind: string, counts: number, unit: number): string {
  if (kind === 'range') return counts ? `{v${unit} … v${unit + counts - 1}}` : '{}';
  const all = [unit, unit >> 4, unit >> 8, unit >> 12, counts].map((register) => `v${register & 15}`);
  return `{${all.slice(0, counts >> 4).join(', ')}}`;
}

/** Switches and arrays keep their data among the instructions, behind the opcode of `nop`. */
function payloadAt(offset: number): { name: string; size: number; count: number } | undefined {
  const [ident, count] = [numberAt(offset, 2), numberAt(offset + 2, 2)];
  if (ident === 0x100) return { name: 'packed-switch-data', size: 8 + 4 * count, count };
  if (ident === 0x200) return { name: 'sparse-switch-data', size: 4 + 8 * count, count };
  if (ident !== 0x300) return undefined;
  const elements = numberAt(offset + 4, 4);
  return { name: 'array-data', size: 8 + 2 * Math.ceil((count * elements) / 2), count: elements };
}

/** An address counts units of 16 bits from the start of the method. */
export const addressText = (address: number): string =>
  `${address < 0 ? '-' : ''}${convertToHexString(Math.abs(address), 4)}`;

export function showInstruction(start: number, end: number): void {
  const offset = position();
  const address = (offset - start) / 2;
  const payload = payloadAt(offset);
  const opcode = numberAt(offset, 1);
  const { name, operands, size } = payload ? { ...payload, operands: [] } : OPCODES[opcode]!;
  need(size, end);
  let bits = payload
    ? 0n
    : getBytesAt(offset + 1, size - 1).reduceRight((all, byte) => (all << 8n) | BigInt(byte), 0n);
  let point: (() => void) | undefined;
  const texts = operands.flatMap(({ kind, bits: width }) => {
    const [number, signed] = [Number(BigInt.asUintN(width, bits)), BigInt.asIntN(width, bits)];
    bits >>= BigInt(width);
    if (kind === '_') return [];
    if (kind === 'v') return `v${number}`;
    if (kind === 'n') return String(signed);
    if (kind === 'high') return String(signed << (name.includes('wide') ? 48n : 16n));
    if (kind === 'list' || kind === 'range') return registers(kind, number, numberAt(offset + 4, 2));
    if (kind === 'to') {
      const target = offset + 2 * Number(signed);
      point = () =>
        target >= start && target < end ? pointTo(target) : warn('This leads out of the method');
      return addressText(address + Number(signed));
    }
    if (!KINDS.includes(kind as Kind)) return `${kind} ${number}`;
    point ??= () => pointToEntry(kind as Kind, number);
    return kind === 'string' ? JSON.stringify(readable(kind, number)) : readable(kind as Kind, number);
  });
  read(size);
  addRow(
    `${addressText(address)} ${name || 'unused'}`,
    payload ? counted(payload.count, 'entry', 'entries') : texts.join(', '),
  );
  point?.();
  if (!name) warn(`There is no opcode 0x${convertToHexString(opcode, 2)}`);
}
