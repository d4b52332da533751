const INTEGERS = { u1: 'Uint8', s1: 'Int8', u2: 'Uint16', s2: 'Int16', u4: 'Uint32', s4: 'Int32' };
const LONG_INTEGERS = { u8: 'BigUint64', s8: 'BigInt64' };

export const COLORS = ['red', 'green', 'blue'];

/** Seeded bytes, the `seq` that reads them, and by kind the name and value of each field. Integers are BigInts. */
export function operands({ below, pick, several }) {
  const bytes = [];
  const seq = [];
  const fields = { integer: [], float: [], string: [], bytes: [], array: [], color: [], boolean: [] };
  const noise = (length) => several(length, length, () => below(256));
  const viewOf = (content) => new DataView(Uint8Array.from(content).buffer);
  const add = (kind, attribute, content, value) => {
    const id = `${kind}${seq.length}`;
    seq.push({ id, ...attribute });
    bytes.push(...content);
    fields[kind].push({ id, value });
  };

  for (const [type, getter] of Object.entries({ ...INTEGERS, ...LONG_INTEGERS })) {
    for (const order of type[1] === '1' ? ['', ''] : ['le', 'be']) {
      const content = noise(Number(type[1]));
      add(
        'integer',
        { type: type + order },
        content,
        BigInt(viewOf(content)[`get${getter}`](0, order === 'le')),
      );
    }
  }
  for (const size of [4, 8]) {
    const content = [pick([0x40, 0xc0]), ...noise(size - 1)];
    add('float', { type: `f${size}be` }, content, viewOf(content)[`getFloat${size * 8}`](0));
  }
  for (const letters of ['abcXYZ _', 'aé€ж', '0123456789']) {
    const text = several(1, 5, () => pick(letters)).join('');
    add('string', { type: 'strz', encoding: 'UTF-8' }, [...new TextEncoder().encode(text), 0], text);
  }
  for (const content of [noise(3), several(1, 6, () => 48 + below(70))]) {
    add('bytes', { size: content.length }, content, content);
    const items = [...Int8Array.from(content)].map(BigInt);
    add('array', { type: 's1', repeat: 'expr', 'repeat-expr': content.length }, content, items);
    const color = below(COLORS.length + 1);
    add('color', { type: 'u1', enum: 'color' }, [color], BigInt(color));
  }
  const [flags] = noise(1);
  add('boolean', { type: 'b1' }, [flags], flags >= 128);
  add('integer', { type: 'b7' }, [], BigInt(flags & 127));
  return { bytes: Uint8Array.from([...bytes, 0]), seq, fields, enums: { color: { ...COLORS } } };
}
