import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact } from './checks.js';
import { join } from './edits.js';
import {
  all,
  expectDamageHandled,
  find,
  fixture,
  flatten,
  inspect,
  number,
  value,
  witness,
} from './harness.js';

const witnessed = await witness('gif');
const load = (name) => fixture(`gif/${name}`);

describe('GIF', () => {
  for (const [name, { screen, colors, firstColor, images, delays }] of Object.entries(witnessed)) {
    it(`finds in ${name} what gifsicle does`, async () => {
      const result = await inspectIntact(await load(name), 'gif');
      expect(value(result, 'Screen')).to.equal(screen.join(' × '));
      expect(number(result, 'Global palette')).to.equal(colors);
      expect(value(result, 'Global palette', '[0]')).to.equal(firstColor);
      const place = (image) => ['Width', 'Height', 'Left', 'Top'].map((field) => number(image, field));
      expect(all(result, /^Image \d/).map(place)).to.eql(images);
      expect(
        all(result, 'Graphic control')
          .map((row) => parseInt(row.value) / 1000)
          .filter(Boolean),
      ).to.eql(delays);
    });

    it(`shows what it can of a damaged ${name}`, async () =>
      expectDamageHandled('gif', await load(name), { rounds: 10, seed: name.length }));
  }

  it('says how often an animation repeats', async () => {
    expect(value(await inspect(await load('animated.gif')), 'Loop')).to.equal(
      `${witnessed['animated.gif'].loop} repeats`,
    );
    expect(value(await inspect(await load('ffmpeg.gif')), 'Loop')).to.equal('For ever');
  });

  it('joins a comment from its blocks', async () => {
    const comment = find(await inspect(await load('comment.gif')), 'Comment');
    expect(flatten(comment).find((row) => row.text).text).to.equal(witnessed['comment.gif'].comment);
  });

  it('does not take text about the format for an image', async () => {
    expect((await inspect(join('GIF89a is the second version of the format.\n'))).format).to.equal(null);
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('gif'));
});
