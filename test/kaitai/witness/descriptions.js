// Random small descriptions, and bytes for them.

const NUMBERS = ['u1', 's1', 'u2', 's2be', 'u2le', 'u4', 's4', 'u4be', 's4le', 'f4', 'f8be'];
const TYPE_COUNT = 4;

/** Half of the bytes are below 4, so that terminators turn up and cases are met. */
export const bytesFor = ({ below, oneIn }) =>
  Uint8Array.from({ length: 4000 }, () => (oneIn(2) ? below(4) : below(256)));

export function description({ below, pick, oneIn, several }) {
  let ids = 0;
  const named = (attribute) => ({ id: `field_${ids++}`, ...attribute });
  const count = () => pick([below(4), 'key % 3', '(key & 1) + 1', '_root.key % 4', 'twice % 5']);

  /** A type holds only those before it, so that none holds itself. */
  function userType(index) {
    const type = below(index);
    return type % 2 ? `type_${type}(${count()})` : `type_${type}`;
  }

  function delimited() {
    const attribute = oneIn(2) ? { size: oneIn(8) ? 70 : count() } : {};
    if ('size' in attribute && oneIn(2)) attribute['pad-right'] = below(3);
    if (!('size' in attribute) || oneIn(2)) {
      attribute.terminator = below(4);
      // Without a size, the witness's runtime steps over one byte too many after an included terminator.
      if (oneIn(3)) Object.assign(attribute, 'size' in attribute ? { include: true } : { consume: false });
    }
    return attribute;
  }

  function body(index) {
    const simple = [
      () => ({ type: pick(NUMBERS) }),
      () => ({ type: pick(['u1', 'u2']), enum: 'kind' }),
      delimited,
      () => ({ ...delimited(), type: 'str', encoding: 'ISO-8859-2' }),
      () => ({
        size: count(),
        process: pick(['xor(0x5a)', 'xor([1, 2, 250])', 'xor(key)', 'rol(3)', 'ror(1)']),
      }),
      () => ({ type: { 'switch-on': 'key % 3', cases: { 0: 'u1', 1: 's2', _: 'u4' } } }),
      () => ({ type: 'rest', size: `2 * (${count()})` }),
    ];
    const cases = () => ({ 'kind::one': userType(index), 'kind::two': userType(index) });
    const nested = [
      () => ({ type: userType(index) }),
      () => ({ type: userType(index), size: 60 * index + below(40) }),
      () => ({ type: { 'switch-on': 'key_kind', cases: { ...cases(), _: userType(index) } } }),
      () => ({ type: { 'switch-on': 'key_kind', cases: cases() }, size: 60 * index }),
    ];
    return pick(index > 0 && oneIn(3) ? nested : simple)();
  }

  function attribute(index) {
    // No `_index` here: the user guide counts it from 0, but in `repeat-until` the witness's JavaScript counts from 1.
    if (oneIn(10)) return named({ type: 'u1', repeat: 'until', 'repeat-until': '_ < 2 or _ == key' });
    return named({
      ...body(index),
      ...(oneIn(4) && { repeat: 'expr', 'repeat-expr': count() }),
      ...(oneIn(5) && { if: pick(['key < 4', 'key_kind != kind::one', '_io.pos % 2 == 0']) }),
    });
  }

  /**
   * Bits in one order, and then a byte. The witness drops the rest of a byte only where the next field of the same
   * type has whole bytes: elsewhere it would take the stale bits up again later. It reads 32 bits at most.
   */
  function bits() {
    const order = pick(['', 'le', 'be']);
    const bitField = () => named({ type: `b${1 + below(oneIn(3) ? 32 : 7)}${order}` });
    const repeated = () => ({ ...bitField(), repeat: 'expr', 'repeat-expr': 1 + below(3) });
    return [...several(1, 4, () => (oneIn(6) ? repeated() : bitField())), named({ type: 'u1' })];
  }

  const type = (index) => ({
    meta: { endian: pick(['le', 'be']), 'bit-endian': pick(['le', 'be']) },
    ...(index % 2 && { params: [{ id: 'given', type: 's4' }] }),
    seq: [{ id: 'key', type: 'u1' }, ...several(1, 4, () => (oneIn(4) ? bits() : attribute(index))).flat()],
    instances: {
      twice: { value: index % 2 ? 'key * 2 + given' : 'key * 2' },
      key_kind: { value: 'key & 3', enum: 'kind' },
      ...(oneIn(2) && { near: { pos: count(), type: pick(NUMBERS) } }),
      ...(oneIn(2) && { far: { io: '_root._io', pos: `key + ${below(500)}`, ...body(index) } }),
    },
  });

  const main = type(TYPE_COUNT);
  const types = Object.fromEntries(
    several(TYPE_COUNT, TYPE_COUNT, (index) => [`type_${index}`, type(index)]),
  );
  const rest = { seq: [{ id: 'items', type: pick(['u1', 'u2']), repeat: 'eos' }] };
  main.seq.push(named({ type: userType(TYPE_COUNT) }));
  return {
    ...main,
    meta: { id: 'random', ...main.meta },
    types: { ...types, rest },
    enums: { kind: { 0: 'none', 1: 'one', 2: 'two' } },
  };
}
