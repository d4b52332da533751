import { expect } from 'chai';
import { fromText, toHex } from '../support/bytes.js';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote } from './checks.js';
import { expectDamageHandled, find, fixture, inspect, warnings, witness } from './harness.js';
import { tensorValues } from './tensor-checks.js';

const reported = await witness('safetensors');

function withHeader(header, dataSize = 0) {
  const json = fromText(typeof header === 'string' ? header : JSON.stringify(header, null, 1));
  const bytes = new Uint8Array(8 + json.length + dataSize);
  new DataView(bytes.buffer).setUint32(0, json.length, true);
  bytes.set(json, 8);
  return bytes;
}

describe('the safetensors format', () => {
  for (const [file, tensors] of Object.entries(reported)) {
    it(`shows the tensors that the safetensors library reads from ${file}`, async () => {
      const bytes = await fixture(`safetensors/${file}`);
      const { rows } = await inspectIntact(bytes, 'safetensors', { overlaps: true });
      expect(rows.slice(2).map(({ name }) => name)).to.have.members(Object.keys(tensors));
      for (const row of rows.slice(2)) {
        const { dtype, shape, values, bytes: hex } = tensors[row.name];
        expect(row.value).to.equal(`${dtype}, ${shape.join(' × ') || 'scalar'}`);
        expect(toHex(bytes.subarray(row.offset, row.offset + row.size))).to.equal(hex);
        const exactly = !dtype.includes('F') ? BigInt : dtype === 'F64' ? Number : Math.fround;
        expect(tensorValues(row).map(exactly), row.name).to.deep.equal(
          values.map((value) => exactly(value.replace('inf', 'Infinity'))),
        );
      }
    });

    it(`survives cuts and mutations of ${file}`, async () =>
      expectDamageHandled('safetensors', await fixture(`safetensors/${file}`)));
  }

  it('points each entry of the header at its JSON', async () => {
    const bytes = await fixture('safetensors/types.safetensors');
    const { offset, size, value } = find(await inspect(bytes), 'Header', 'größe "a,b}', 'dtype');
    expect([value, new TextDecoder().decode(bytes.subarray(offset, offset + size))]).to.deep.equal([
      'U16',
      '"dtype":"U16"',
    ]);
  });

  it('marks a size that does not fit the shape, and tensors that overlap', async () => {
    const tensor = (begin, end) => ({ dtype: 'F32', shape: [2], data_offsets: [begin, end] });
    expect(
      warnings(await inspect(withHeader({ a: tensor(0, 8), b: tensor(4, 12), c: tensor(12, 16) }, 16))),
    ).to.deep.equal(['It overlaps a', 'Its shape needs 8 bytes, but its data_offsets span 4']);
  });

  it('keeps the entries before broken JSON', async () => {
    const result = await inspect(
      withHeader('{"a":{"dtype":"U8","shape":[1],"data_offsets":[0,1]},"b":{oops}}', 1),
    );
    expect(result.rows.at(-1)).to.include({ name: 'a', value: 'U8, 1' });
    expect(find(result, 'Header').warning).to.equal('The JSON breaks off after offset 61');
  });

  it('lists the tensors of a remote file of 600 GiB after one page', async () => {
    const tensor = (i) => [
      `layer.${i}`,
      { dtype: 'BF16', shape: [32_768, 32_768], data_offsets: [i * 2 * GIB, (i + 1) * 2 * GIB] },
    ];
    const head = withHeader(Object.fromEntries(Array.from({ length: 300 }, (_, i) => tensor(i))));
    const { result, requests, sent } = await inspectRemote({
      size: head.length + 600 * GIB,
      parts: [{ offset: 0, bytes: head }],
    });
    expect(warnings(result)).to.eql([]);
    expect(result.rows.at(-1)).to.include({
      name: 'layer.299',
      offset: head.length + 598 * GIB,
      size: 2 * GIB,
    });
    expect(requests).to.equal(1);
    expect(sent).to.be.at.most(65_536);
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('safetensors'));
});
