import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact, inspectRemote, warningsAfter } from './checks.js';
import { little, patched } from './edits.js';
import { all, expectDamageHandled, find, fixture, inspect, number, value, witness } from './harness.js';
import { expectMendable } from './listing-checks.js';

const witnessed = await witness('dex');
const bytes = await fixture('dex/hello.dex');
const instructionsOf = (result) => all(result, 'Instructions').flatMap((row) => row.children);

describe('DEX', () => {
  let result;
  before(async () => (result = await inspectIntact(bytes, 'dex', { overlaps: true })));

  it('finds the header and the tables that dexdump does', () => {
    const { header } = witnessed;
    expect(value(result, 'Header')).to.equal('DEX 039, 2 classes, 7 method references');
    expect(value(result, 'Checksum')).to.equal(`0x${header.checksum.toUpperCase()} (correct)`);
    expect(
      ['Strings', 'Types', 'Prototypes', 'Fields', 'Methods', 'Classes'].map((name) => number(result, name)),
    ).to.eql(
      ['string_ids', 'type_ids', 'proto_ids', 'field_ids', 'method_ids', 'class_defs'].map((name) =>
        Number(header[`${name}_size`]),
      ),
    );
  });

  it('finds the classes and members that dexdump does', () => {
    const classes = find(result, 'Classes').children;
    expect(classes.map(({ name }) => `L${name.replace('.', '/')};`)).to.eql(witnessed.classes);
    expect(classes[1].value).to.equal('public final, extends example.Greeter, implements java.lang.Runnable');
    const members = all(result, /^\w+ (fields|methods)$/).flatMap((row) => row.children);
    expect(members.map(({ name, description }) => [name, description.toUpperCase()])).to.eql(
      witnessed.members,
    );
    expect(value(result, 'greet')).to.equal('(long, boolean) → void');
  });

  it('finds the instructions that dexdump does', () => {
    const rows = instructionsOf(result);
    const ends = (operands) =>
      operands.match(/\bv\d+/g)?.filter((_, i, { length }) => i === 0 || i === length - 1);
    expect(rows.map((row) => [row.offset, row.name.slice(5), ends(row.value)])).to.eql(
      witnessed.instructions.map(([offset, name, operands]) => [offset, name, ends(operands)]),
    );
    expect(rows.map((row) => row.value)).to.include.members([
      'v2, -3',
      'v0, -9007199254740993',
      'v2, 2130771968',
      '{v2, v3, v4, v5, v6}, int[]',
      'v1, "Hello, café \\u0000 😀"',
      'v0, java.lang.System.out: PrintStream',
      '{v0, v1}, java.io.PrintStream.println(String) → void',
    ]);
  });

  it('gives each opcode the name and the size that dexdump does', async () => {
    const rows = instructionsOf(await inspect(await fixture('dex/opcodes.dex'))).flatMap(
      (row) => row.children ?? row,
    );
    const opcodes = rows.filter(({ offset }) => (offset - rows[0].offset) % 10 === 0);
    // It also names those that only a device's own optimiser writes.
    expect(opcodes.map(({ name, size }) => `${name.slice(5)} ${size / 2}`)).to.eql(
      witnessed.opcodes.map((text) => (/unused|quick|no-barrier/.test(text) ? 'unused 1' : text)),
    );
  });

  it('points from indexes, offsets, jumps and handlers to what they name', () => {
    const leadsTo = (from, to) =>
      expect(find(result, ...from).target.offset).to.equal(find(result, ...to).offset);
    leadsTo(['Map offset'], ['Map']);
    leadsTo(['Strings', '[0]'], ['String data']);
    leadsTo(['example.Greeter', /invoke-direct/], ['Methods', '[6]']);
    leadsTo(['run', /if-ltz/], ['run', /sget-object/]);
    leadsTo(['run', 'java.lang.RuntimeException'], ['run', /move-exception/]);
    leadsTo(['run', 'Any'], ['run', /return-void/]);
  });

  it('mends the checksum', () => expectMendable(bytes, 9));

  it('marks an index outside its table, and a jump out of the method', async () => {
    const after = (names, skip, replacement) =>
      warningsAfter('dex', bytes, find(result, ...names).offset + skip, replacement);
    expect(await after(['Superclass'], 0, [99])).to.include('There is no type 99');
    expect(await after([/if-ltz/], 2, [99, 0])).to.include('This leads out of the method');
  });

  it('reads only the header and the map of a large remote file', async () => {
    const size = 50 * 2 ** 20;
    const parts = [{ offset: 0, bytes: patched(bytes, 32, little(size, 4)) }];
    const { result: remote, sent } = await inspectRemote({ size, parts });
    expect(find(remote, 'Checksum').description).to.equal('Open to verify');
    expect(sent).to.be.below(200_000);
  });

  it('shows what it can of a damaged file', () => expectDamageHandled('dex', bytes, { rounds: 10 }));

  it('marks bytes of another kind', () => expectForeignBytesMarked('dex'));
});
