import type { Colors } from '../protocol.js';
import type { ParameterValue } from '../script.js';
import { expected, toRecord, toText, type Api } from './arguments.js';
import type { Fields } from './fields.js';

const COLOR_KEYS = [
  'collapse',
  'offset',
  'size',
  'name',
  'value',
  'description',
  'row-header',
  'row-odd',
  'row-even',
];
const MOST_PARAMETERS = 50;
const MOST_CHOICES = 500;
const LONGEST_COLOR = 200;

function entriesAmong(object: unknown, keys: string[]): [string, unknown][] {
  const entries = Object.entries(toRecord('setDefaults', object));
  const unknown = entries.find(([key]) => !keys.includes(key));
  if (unknown)
    throw new TypeError(`setDefaults: there is no key '${unknown[0]}'; the keys are ${keys.join(', ')}`);
  return entries;
}

const toColors = (colors: unknown = {}): Colors =>
  Object.fromEntries(
    entriesAmong(colors, COLOR_KEYS).map(([key, color]) => [key, toText(color).slice(0, LONGEST_COLOR)]),
  );

/** What concerns the parse as a whole: its header, colours, parameters and end. */
export function settingsApi(fields: Fields, values: Map<string, ParameterValue>): Api {
  const { outbox, guard } = fields;
  const parameters = new Map<string, ParameterValue>();

  function toValue(value: unknown): ParameterValue {
    if (typeof value === 'number' || typeof value === 'boolean') return value;
    if (typeof value !== 'string') throw expected('getParameter', 'a number, a string or a boolean', value);
    outbox.spend(value.length);
    return fields.text(value);
  }

  return {
    addStandardHeader: () => outbox.note({ type: 'header' }),
    setDefaults(defaults) {
      const given = Object.fromEntries(entriesAmong(defaults, ['colors', 'dark-colors']));
      outbox.note({ type: 'colors', light: toColors(given.colors), dark: toColors(given['dark-colors']) });
    },
    getParameter(givenName, defaultValue, givenChoices) {
      const name = fields.text(givenName);
      if (parameters.has(name)) return parameters.get(name);
      if (parameters.size === MOST_PARAMETERS)
        throw new RangeError(`getParameter: the limit is ${MOST_PARAMETERS} parameters`);
      const fallback = toValue(defaultValue);
      const choices = Array.isArray(givenChoices)
        ? Array.from({ length: Math.min(givenChoices.length, MOST_CHOICES) }, (_, i) =>
            toValue(givenChoices[i]),
          )
        : undefined;
      const set = values.get(name);
      const value = typeof set === typeof fallback && choices?.includes(set!) !== false ? set! : fallback;
      outbox.spend(name.length);
      outbox.note({ type: 'parameter', parameter: { name, value, choices } });
      parameters.set(name, value);
      return value;
    },
    dbgStop: () => guard.stop({ reason: 'stop' }),
  };
}
