import type { Series } from '../field-batch.js';
import { expected, toChoice, toRecord, type Api } from './arguments.js';
import type { Fields } from './fields.js';

const MOST_SERIES = 256;

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

/** Dumps, charts and text boxes. */
export function displayApi(fields: Fields): Api {
  const { outbox } = fields;

  function toSeries(given: unknown): Series {
    const what = 'a series: an array of numbers, or { samples }';
    const { samples, label, color } = isList(given)
      ? ({ samples: given } as Record<string, unknown>)
      : toRecord('addChart', given, what);
    if (!isList(samples)) throw expected('addChart', what, samples);
    const { length } = samples;
    outbox.spend(length * 8);
    const numbers = new Float64Array(length);
    for (let i = 0; i < length; i++) numbers[i] = Number(samples[i] ?? NaN);
    const series = {
      samples: numbers,
      label: fields.optionalText(label ?? undefined),
      color: fields.optionalText(color),
    };
    outbox.spend(series.label.length + series.color.length);
    return series;
  }

  return {
    addMemDump(enableAscii = true) {
      fields.addBlock('', { kind: 'dump', ascii: Boolean(enableAscii) });
    },
    addChart(config, name) {
      const { type = 'line', series } = toRecord('addChart', config, '{ type, series }');
      if (!Array.isArray(series)) throw expected('addChart', 'an array in `series`', series);
      const { length } = series;
      if (length > MOST_SERIES) throw expected('addChart', `at most ${MOST_SERIES} series`, length);
      // Not `series.map`, which a script could make return anything.
      const list = Array.from({ length }, (_, i) => toSeries(series[i]));
      const content = {
        kind: 'chart',
        type: toChoice('addChart', type, ['line', 'bar']),
        series: list,
      } as const;
      fields.addBlock(fields.optionalText(name), content);
    },
    createSeries: (samples, color, label) => ({ samples, color, label }),
    addTextBox(given, minHeight, maxHeight) {
      const text = fields.optionalText(given);
      const height = (value: unknown, fallback: number): number =>
        Number(value) >= 0 ? Number(value) : fallback;
      outbox.spend(text.length);
      fields.addBlock('', {
        kind: 'text',
        text,
        minHeight: height(minHeight, 100),
        maxHeight: height(maxHeight, 300),
      });
    },
  };
}
