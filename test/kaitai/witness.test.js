import { executeServerCommand } from '@web/test-runner-commands';
import { expect } from 'chai';
import { parsed } from '../support/parse.js';
import { chance } from './witness/chance.js';
import { Comparison } from './witness/compare.js';
import { bytesFor, description } from './witness/descriptions.js';
import { expressions } from './witness/expressions.js';
import { operands } from './witness/operands.js';
import { loadParser } from './witness/parser.js';

const KINDS = ['integer', 'integer', 'integer', 'boolean', 'boolean', 'float', 'string'];

const ours = (ksy, bytes) => parsed(bytes, { script: JSON.stringify(ksy, null, 1), language: 'kaitai' });
const witness = async (ksy) => loadParser(await executeServerCommand('kaitai-witness', JSON.stringify(ksy)));

/** A description whose instances `x0`, `x1`… are the `cases`. */
function randomExpressions(seed, wide) {
  const random = chance(seed);
  const { bytes, fields, ...layout } = operands(random);
  const make = expressions(random, fields, wide);
  const cases = Array.from({ length: 300 }, () => make(random.pick(KINDS), 1 + random.below(4)));
  const instances = Object.fromEntries(cases.map(({ text }, i) => [`x${i}`, { value: text }]));
  return { bytes, cases, ksy: { meta: { id: 'random' }, ...layout, instances } };
}

async function expectValues({ ksy, bytes, cases }, expected) {
  const { rows, error } = await ours(ksy, bytes);
  expect(error?.message).to.equal(undefined);
  const wrong = cases.flatMap(({ text }, i) => {
    const { value, warning } = rows[ksy.seq.length + i];
    const right =
      typeof expected[i] === 'number' ? Number(value) === expected[i] : value === String(expected[i]);
    return right && !warning ? [] : [`${text} is ${expected[i]}, not ${warning ?? value}`];
  });
  expect(wrong).to.deep.equal([]);
}

describe("Kaitai descriptions, beside Kaitai's own compiler", () => {
  for (let seed = 1; seed <= 4; seed++) {
    it(`give random expressions the same values (seed ${seed})`, async () => {
      const sample = randomExpressions(seed, false);
      const main = (await witness(sample.ksy)).open(sample.bytes);
      main._read();
      const expected = sample.cases.map((_, i) => main[`x${i}`]);
      // This is what earns the model its trust above 32 bits, where the witness is wrong.
      sample.cases.forEach(({ text, value }, i) => expect(String(value), text).to.equal(String(expected[i])));
      await expectValues(sample, expected);
    });

    it(`keep random expressions exact in 64 bits (seed ${seed})`, async () => {
      const sample = randomExpressions(seed, true);
      const modelled = sample.cases.map(({ value }) => value);
      await expectValues(sample, modelled);
    });
  }

  for (let seed = 1; seed <= 20; seed++) {
    it(`read the same fields at the same offsets by a random description (seed ${seed})`, async () => {
      const random = chance(seed);
      const ksy = description(random);
      const { scope, open } = await witness(ksy);
      const bytes = bytesFor(random);
      const { rows, error } = await ours(ksy, bytes);
      const main = open(bytes);
      try {
        main._read();
      } catch (theirs) {
        // A substream was too short for the type in it.
        expect(error?.offset, theirs.message).to.be.a('number');
        return;
      }
      const comparison = new Comparison(scope);
      comparison.struct(rows, main);
      expect(comparison.differences).to.deep.equal([]);
    });
  }
});
