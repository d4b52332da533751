import type { Series } from '../field-batch.js';
import { expected, ignoredStyle, toChoice, toRecord, type Api } from './arguments.js';
import type { Fields } from './fields.js';
import type { Log } from './log.js';

const MOST_SERIES = 256;

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

/** Dumps, charts and text boxes. */
export function displayApi(fields: Fields, log: Log): Api {
  const { cursor, outbox, guard } = fields;

  /** A point gives its `y`. What is no number leaves a gap. */
  function toSample(given: unknown, index: number): number {
    if (typeof given === 'number') return given;
    if (given === undefined || given === null) return NaN;
    const { x = index, y = given } = given as { x?: unknown; y?: unknown };
    const sample = Number(y ?? NaN);
    if (Number(x) !== index)
      log.hint('addChart: points are drawn evenly spaced, in their order, and `x` is ignored.', guard.line);
    if (Number.isNaN(sample) && y === given)
      log.hint('addChart: a sample is left out. Give numbers, or points as { x, y }.', guard.line);
    return sample;
  }

  function toSeries(given: unknown): Series {
    const what = 'a series: an array of numbers, or { samples }';
    const { samples, label, color } = isList(given)
      ? ({ samples: given } as Record<string, unknown>)
      : toRecord('addChart', given, what);
    if (!isList(samples)) throw expected('addChart', what, samples);
    const { length } = samples;
    outbox.spend(length * 8);
    const numbers = new Float64Array(length);
    for (let i = 0; i < length; i++) numbers[i] = toSample(samples[i], i);
    const series = {
      samples: numbers,
      label: fields.optionalText(label),
      color: fields.optionalText(color),
    };
    outbox.spend(series.label.length + series.color.length);
    return series;
  }

  return {
    addMemDump(enableAscii = true) {
      if (cursor.size > 0) fields.addBlock('', { kind: 'dump', ascii: Boolean(enableAscii) });
    },
    addChart(config, name) {
      const { type, series } = toRecord('addChart', config, '{ type, series }');
      if (!Array.isArray(series)) throw expected('addChart', 'an array in `series`', series);
      const { length } = series;
      if (length > MOST_SERIES) throw expected('addChart', `at most ${MOST_SERIES} series`, length);
      // Not `series.map`, which a script could make return anything.
      const list = Array.from({ length }, (_, i) => toSeries(series[i]));
      const content = {
        kind: 'chart',
        type: toChoice('addChart', type ?? 'line', ['line', 'bar']),
        series: list,
      } as const;
      fields.addBlock(fields.optionalText(name), content);
    },
    createSeries: (samples, color, label) => ({ samples, color, label }),
    addTextBox(given, minHeight, maxHeight) {
      const text = fields.valueText(given);
      const height = (value: unknown, fallback: number): number =>
        Number(value) >= 0 ? Number(value) : fallback;
      outbox.spend(text.length);
      fields.addBlock('', {
        kind: 'text',
        text,
        minHeight: height(minHeight, 100),
        maxHeight: height(maxHeight, 300),
      });
      return { style: ignoredStyle() };
    },
  };
}
