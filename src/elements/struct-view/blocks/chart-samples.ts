import type { Series } from '../../../runtime/field-batch.js';

const finite = (value: number | undefined): number | null => (Number.isFinite(value) ? value! : null);

/**
 * The samples from one index to another, as columns for uPlot. Where there are more than pixels, each pixel gets
 * its least and its greatest, which draws the same picture at a fixed cost.
 */
export function samplesIn(
  series: Series[],
  from: number,
  to: number,
  pixels: number,
): [number[], ...(number | null)[][]] {
  const count = to - from + 1;
  if (count <= pixels * 2) {
    const indexes = Array.from({ length: count }, (_, i) => from + i);
    return [indexes, ...series.map(({ samples }) => indexes.map((index) => finite(samples[index])))];
  }
  const edge = (half: number): number => from + Math.floor((half * count) / (pixels * 2));
  const extremes = ({ samples }: Series): (number | null)[] => {
    const values: (number | null)[] = [];
    for (let pixel = 0; pixel < pixels; pixel++) {
      let least = Infinity;
      let most = -Infinity;
      for (let i = edge(pixel * 2), end = Math.min(samples.length, edge(pixel * 2 + 2)); i < end; i++) {
        const sample = samples[i]!;
        if (sample < least) least = sample;
        if (sample > most) most = sample;
      }
      values.push(finite(least), finite(most));
    }
    return values;
  };
  return [Array.from({ length: pixels * 2 }, (_, half) => edge(half)), ...series.map(extremes)];
}
