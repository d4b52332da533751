import { expect } from 'chai';
import { fromHex } from '../support/bytes.js';
import { changed } from './edits.js';
import { itBehavesAsAFormat, parsedFixtures } from './executable-checks.js';
import { find, inspect, value, warnings, witness } from './harness.js';

const objdump = await witness('wasm');
const files = await parsedFixtures('wasm', Object.keys(objdump));

const section = (result, name) => result.rows.find((row) => row.name === name);
/** Without the ID, the size and the count. */
const items = (result, name) => section(result, name).children.slice(3);
const HEADER = '00 61 73 6d 01 00 00 00';

describe('WebAssembly', () => {
  itBehavesAsAFormat('wasm', files, (name) => ({
    mayEndAt: (length) => length === 8 || objdump[name].sections.some(([, end]) => end === length),
  }));

  for (const [name, expected] of Object.entries(objdump)) {
    const { result } = files[name];

    it(`agrees with wasm-objdump on the sections, types, imports and exports of ${name}`, () => {
      const sections = result.rows
        .slice(1)
        .map((row) => [row.name.replace('Element', 'Elem'), row.offset + row.size]);
      expect(sections).to.eql(expected.sections);
      expect(
        items(result, 'Type').map((row) =>
          row.value
            .replace('→ ()', '→ nil')
            .replace(/→ (.*,.*)/, '→ ($1)')
            .replace('→', '->'),
        ),
      ).to.eql(expected.types);
      expect(items(result, 'Import').map((row) => row.name)).to.eql(expected.imports);
      expect(items(result, 'Export').map((row) => [row.name, row.value])).to.eql(expected.exports);
    });

    it(`agrees with wasm-objdump on the functions and instructions of ${name}`, () => {
      const functions = items(result, 'Code');
      expect(functions.map((row) => row.name)).to.eql(expected.functions);
      const instructions = functions.flatMap((row) => row.children.slice(2));
      expect(instructions.map((row) => row.offset)).to.eql(expected.instructions.map(([offset]) => offset));
      const named = instructions.filter((row) => !/^(vector|atomic) 0x/.test(row.name));
      expect(expected.instructions).to.include.deep.members(named.map((row) => [row.offset, row.name]));
    });
  }

  const { bytes, result } = files['features.wasm'];

  it('spells out limits, initial values, segments and callees', () => {
    expect(value(result, 'größe.memory')).to.equal('1 to 16 pages, shared');
    expect(value(result, 'global 1')).to.equal('mut i64 = i64.const -9007199254740993');
    expect(find(result, 'elem 0')).to.include({ value: 'run, setup', description: 'Table 0 at i32.const 0' });
    expect(find(result, 'data 1')).to.include({ value: '5 bytes', description: 'Passive' });
    expect(find(result, 'Code', 'call')).to.include({ value: '0', description: 'log' });
    expect(value(result, 'name', 'Tags', '[0]')).to.equal('failure');
    expect(value(result, 'Code', 'run')).to.equal('(i32) → i32, i64');
  });

  it('decodes garbage-collected types in a module that the browser accepts', async () => {
    const module = fromHex(
      `${HEADER} 01 0d 01 4e 02 50 00 5f 01 63 01 01 5e 78 00 06 08 01 64 00 00 fb 01 00 0b`,
    );
    expect(WebAssembly.validate(module)).to.equal(true);
    const decoded = await inspect(module);
    expect(value(decoded, 'type 0')).to.equal('struct { mut (ref null 1) }');
    expect(value(decoded, 'type 1')).to.equal('array of i8');
    expect(value(decoded, 'global 0')).to.equal('(ref 0) = struct.new_default 0');
  });

  it('offers the modules of a component as embedded files', async () => {
    const component = await inspect(fromHex(`00 61 73 6d 0d 00 01 00 01 08 ${HEADER}`));
    expect(find(component, 'CoreModule', 'module.wasm')).to.include({ offset: 10, size: 8 });
  });

  it('marks a wrong count, and goes on with the next section', async () => {
    const damaged = await inspect(
      changed(bytes, (view) => view.setUint8(find(result, 'Export', 'Count').offset, 99)),
    );
    expect(warnings(damaged)).to.eql(['There is room for 2 of 99 entries']);
    expect(damaged.rows).to.have.length(result.rows.length);
  });

  it('marks a module that ends just before its code', async () => {
    const cut = await inspect(bytes.slice(0, section(result, 'Code').offset));
    expect(warnings(cut)).to.eql(['The module declares functions, but has no Code section']);
  });

  it('shows zeros after the last section as one row', async () => {
    const padded = await inspect(new Uint8Array([...bytes, ...new Uint8Array(500)]));
    expect(padded.rows.at(-1)).to.include({ name: 'Trailing data', size: 500 });
  });
});
