import { expect } from 'chai';
import { fromText } from '../support/bytes.js';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote } from './checks.js';
import { join, little, patched } from './edits.js';
import { filesByName } from './embedded-files.js';
import { expectDamageHandled, find, fixture, inspect, value, warnings, witness } from './harness.js';

const witnessed = await witness('glb');
const cube = await fixture('glb/cube.glb');

/** All but the content of the binary chunk. */
function head(json, binarySize) {
  const text = fromText(typeof json === 'string' ? json : JSON.stringify(json));
  const padded = join(text, ' '.repeat(-text.length & 3));
  const size = little(28 + padded.length + binarySize, 4);
  return join(
    'glTF',
    little(2, 4),
    size,
    little(padded.length, 4),
    'JSON',
    padded,
    little(binarySize, 4),
    'BIN\0',
  );
}
const model = (json) => join(head(json, 16), new Uint8Array(16));

describe('binary glTF', () => {
  for (const [name, { meshes, vertices, texture }] of Object.entries(witnessed)) {
    it(`sums up ${name} as Assimp does, and opens its texture`, async () => {
      const bytes = await fixture(`glb/${name}`);
      const result = await inspectIntact(bytes, 'glb', { overlaps: true });
      expect(value(result, 'Header')).to.contain(`${meshes} mesh, ${vertices} vertices`);
      const image = find(result, /\.png$/);
      const files = await filesByName(bytes);
      expect(files[image.name]).to.have.length(texture);
      await inspectIntact(files[image.name], 'png');
      expect(JSON.parse(new TextDecoder().decode(files['model.json']))).to.have.property('meshes');
      expect(find(result, 'images').children[0].target).to.eql({ offset: image.offset, length: texture });
    });
  }

  it('points views and accessors into the binary chunk, unless they are in another buffer', async () => {
    const bytes = model({
      name: 'Späße, "[{',
      buffers: [{}, { uri: 'other.bin' }],
      bufferViews: [0, 1].map((buffer) => ({ buffer, byteOffset: 4, byteLength: 8 })),
      accessors: [{ bufferView: 0, byteOffset: 2 }],
    });
    const result = await inspectIntact(bytes, 'glb', { overlaps: true });
    const view = { offset: bytes.length - 12, length: 8 };
    expect(value(result, 'name')).to.equal('Späße, "[{');
    expect(find(result, 'bufferViews').children.map((row) => row.target)).to.eql([view, undefined]);
    expect(find(result, 'accessors', '[0]').target.offset).to.equal(view.offset + 2);
    expect(find(result, 'accessors', 'bufferView').target).to.eql(view);
  });

  it('marks bad JSON, and a view that leaves the chunk', async () => {
    expect(warnings(await inspect(model('{"a":')))[0]).to.match(/^The JSON is not valid/);
    expect(warnings(await inspect(model('[]')))).to.eql(['The JSON must be an object']);
    const bufferViews = [{ buffer: 0, byteOffset: 8, byteLength: 12 }];
    expect(warnings(await inspect(model({ bufferViews })))).to.eql(['It ends 4 bytes after the chunk']);
  });

  it('offers the fix for a length that is too small', async () => {
    const bytes = patched(cube, 8, [0, 0]);
    const { fix } = find(await inspect(bytes), 'Length');
    expect(patched(bytes, fix.offset, fix.bytes)).to.eql(cube);
  });

  it('takes values of any type where the JSON should have lists and numbers', async () => {
    const odd = [null, 'constructor', -1, [], { toString: 1 }];
    const users = odd.map((each) => ({
      bufferView: each,
      name: each,
      mimeType: each,
      buffer: 0,
      byteLength: each,
    }));
    const meshes = [
      ...odd,
      { primitives: odd.map((each) => ({ indices: each, attributes: { POSITION: each } })) },
    ];
    const deep = JSON.parse('['.repeat(200) + ']'.repeat(200));
    const { error } = await inspect(
      model({ meshes, images: users, accessors: users, bufferViews: [...users, ...odd], deep }),
    );
    expect(error).to.equal(undefined);
  });

  it('sums up 3 GiB on a server from its start', async () => {
    const bytes = head({ meshes: [{}] }, 3 * GIB);
    const { result, sent } = await inspectRemote({
      size: bytes.length + 3 * GIB,
      parts: [{ offset: 0, bytes }],
    });
    expect(value(result, 'Header')).to.equal('glTF 2, 1 mesh');
    expect(sent).to.be.below(2 ** 20);
  });

  it('survives cuts, changes and foreign bytes', async () => {
    await expectDamageHandled('glb', cube, { rounds: 10 });
    await expectForeignBytesMarked('glb');
  });
});
