import { expect } from 'chai';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote, warningsAfter } from './checks.js';
import { expectDamageHandled, find, fixture, inspect, warnings, witness } from './harness.js';
import { tensorValues } from './tensor-checks.js';

const reported = await witness('gguf');
const plain = await fixture('gguf/plain.gguf');

describe('the GGUF format', () => {
  for (const [file, { metadata, tensors }] of Object.entries(reported)) {
    it(`shows the metadata and tensors that the gguf library reads from ${file}`, async () => {
      const result = await inspectIntact(await fixture(`gguf/${file}`), 'gguf', { overlaps: true });
      const valueOf = (entry) => {
        const items = (entry.children.find(({ name }) => name === 'Items') ?? entry).children.filter(
          ({ name }) => name.startsWith('['),
        );
        return items.length > 0 ? items.map(({ value }) => value) : find(entry, 'Value').value;
      };
      const entries = find(result, 'Metadata').children.map((entry) => [entry.name, valueOf(entry)]);
      expect(Object.fromEntries(entries)).to.deep.equal(metadata);

      for (const { name, type, shape, offset, size, values } of tensors) {
        const row = result.rows.find((each) => each.name === name);
        expect(row).to.include({ offset, size, value: `${type}, ${shape.join(' × ')}` });
        const asFloats = (texts) => texts.map((text) => Math.fround(text) + 0);
        if (values) expect(asFloats(tensorValues(row)), name).to.deep.equal(asFloats(values.split(' ')));
      }
    });

    it(`survives cuts and mutations of ${file}`, async () => {
      const { offset, size } = tensors.at(-1);
      const mayEndAt = (length) => length >= offset + size;
      await expectDamageHandled('gguf', await fixture(`gguf/${file}`), { rounds: 15, mayEndAt });
    });
  }

  it('sums up an array, and names the file type', async () => {
    expect(find(await inspect(plain), 'tokenizer.ggml.tokens').value).to.equal('[<s>, a, é, , … 6 items]');
    expect(find(await inspect(await fixture('gguf/quantised.gguf')), 'general.file_type').value).to.equal(
      'Q8_0 (7)',
    );
  });

  it('marks a count that is too large', async () => {
    expect(await warningsAfter('gguf', plain, 8, [0, 0, 0, 1])).to.include(
      'Only 3 of 16,777,216 entries can be read',
    );
  });

  it('lists the tensors of a remote file of 16 GiB after one page', async () => {
    const intact = await inspect(plain);
    const head = plain.slice();
    new DataView(head.buffer).setBigUint64(
      find(intact, 'Tensor list', 'i32', 'Size 0').offset,
      BigInt(4 * GIB),
      true,
    );
    const { offset } = reported['plain.gguf'].tensors.at(-1);
    const { result, requests, sent } = await inspectRemote({
      size: offset + 16 * GIB,
      parts: [{ offset: 0, bytes: head }],
    });
    expect(warnings(result)).to.eql([]);
    expect(result.rows.at(-1)).to.include({ name: 'i32', offset, size: 16 * GIB });
    expect(requests).to.equal(1);
    expect(sent).to.be.at.most(65_536);
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('gguf'));
});
