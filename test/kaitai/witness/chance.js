import { seededRandom } from '../../support/bytes.js';

/** Choices that repeat for a seed. */
export function chance(seed) {
  const random = seededRandom(seed * 7919);
  const below = (count) => Math.floor(random() * count);
  return {
    below,
    pick: (choices) => choices[below(choices.length)],
    oneIn: (count) => below(count) === 0,
    several: (least, most, make) =>
      Array.from({ length: least + below(most - least + 1) }, (_, i) => make(i)),
  };
}
