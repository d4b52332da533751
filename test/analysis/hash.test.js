import { executeServerCommand } from '@web/test-runner-commands';
import { expect } from 'chai';
import { hashAll } from '../../src/analysis/hash/hash-all.ts';
import { hash } from '../../src/analysis/hash/hash.ts';
import { EditableSource } from '../../src/editing/editable-source.ts';
import { MemorySource } from '../../src/sources/memory-source.ts';
import { rejection, until } from '../support/async.js';
import { manualSource, pattern, patternSource } from '../support/bytes.js';
import { sourcesOf } from '../support/sources.js';

const fromNode = (length, offset = 0) =>
  executeServerCommand('digests', { unit: [...pattern(251, offset)], length });

describe('hash', () => {
  // Around the padding of the 64- and 128-byte blocks, and across several chunks.
  for (const length of [0, 1, 55, 56, 64, 111, 112, 128, 65_537, 9_000_001]) {
    it(`gives what Node gives for ${length} bytes`, async () => {
      const expected = await fromNode(length);
      const digests = await hashAll(new MemorySource(pattern(length)), Object.keys(expected));
      expect(digests).to.eql(Object.values(expected));
    });
  }

  it('gives the same without crypto.subtle, as on plain http', async () => {
    const expected = await fromNode(200_000);
    Object.defineProperty(crypto, 'subtle', { value: undefined, configurable: true });
    const digests = hashAll(new MemorySource(pattern(200_000)), Object.keys(expected));
    expect(await digests.finally(() => delete crypto.subtle)).to.eql(Object.values(expected));
  });

  it('gives the hashes of a range in the order that they were asked for', async () => {
    const { sha1, md5, sha256, crc32 } = await fromNode(200_000, 77);
    const range = { offset: 77, length: 200_000 };
    const names = ['sha256', 'md5', 'sha1', 'crc32', 'sha256'];
    expect(await hashAll(new MemorySource(pattern(300_000)), names, { range })).to.eql([
      sha256,
      md5,
      sha1,
      crc32,
      sha256,
    ]);
  });

  it('gives the same for every kind of source', async () => {
    const { sha256 } = await fromNode(200_000);
    for (const [kind, input] of Object.entries(await sourcesOf(pattern(200_000))))
      expect(await hash(input, 'sha256'), kind).to.equal(sha256);
  });

  it('hashes a range past 2^32, and reads nothing else', async () => {
    const source = patternSource(2 ** 40);
    const range = { offset: 2 ** 39 + 7, length: 1000 };
    expect(await hash(source, 'md5', { range })).to.equal((await fromNode(1000, range.offset)).md5);
    expect(source.reads.map(({ offset, length }) => ({ offset, length }))).to.eql([range]);
  });

  it('hashes only the bytes of a view into a larger buffer', async () => {
    expect(await hash(pattern(100).subarray(10, 30), 'crc32')).to.equal((await fromNode(20, 10)).crc32);
  });

  it('takes a name as people write it', async () => {
    expect(await hash(pattern(3), ' SHA-1')).to.equal((await fromNode(3)).sha1);
  });

  it('names the hashes when given another, and refuses a range past the end', async () => {
    expect((await rejection(hash(pattern(3), 'sha3'))).message).to.match(/"sha3".*crc32, md5, sha1/);
    const error = await rejection(hash(pattern(3), 'md5', { range: { offset: 1, length: 3 } }));
    expect(error.message).to.contain('not a range within 3 bytes');
  });

  it('reports progress up to the total', async () => {
    const seen = [];
    await hash(pattern(300_000), 'crc32', { onProgress: (progress) => seen.push(progress) });
    expect(seen.length).to.be.above(1);
    expect(seen.at(-1)).to.eql({ loaded: 300_000, total: 300_000 });
  });

  it('stops with the signal, also while a read hangs', async () => {
    const source = manualSource(1000);
    const controller = new AbortController();
    const failure = rejection(hash(source, 'md5', controller));
    await until(() => source.reads.length);
    controller.abort();
    expect((await failure).name).to.equal('AbortError');
    expect(source.reads[0].signal.aborted).to.equal(true);
  });

  it('rejects rather than hash a mix of old and new bytes', async () => {
    const source = new EditableSource(pattern(1_000_000));
    const onProgress = () => source.replace({ offset: 0, length: 1 }, [9]);
    expect((await rejection(hash(source, 'md5', { onProgress }))).code).to.equal('changed');
  });
});
