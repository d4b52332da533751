// A script may pass anything. These give the value in the form that the API needs, or an error that names the call.
import { textOfFormatted } from './formatted-value.js';

const uncalled = (name: string): string => `${name || 'This'} is a function: call it, as in ${name || 'f'}()`;

/** Makes a function that is shown or joined to a string say what to do, in place of giving our source text. */
export function withCallHints(api: Api): Api {
  for (const [name, call] of Object.entries(api))
    Object.defineProperty(call, 'toString', { value: () => uncalled(name), writable: true });
  return api;
}

export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'function') return uncalled(toText(value.name));
  const known = typeof value === 'object' && value !== null ? textOfFormatted(value) : undefined;
  if (known !== undefined) return known;
  const bare = typeof value === 'object' && value !== null && !('toString' in value);
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- whatever the script's value makes of itself
  return bare ? '[object Object]' : String(value);
}

function shown(value: unknown): string {
  if (typeof value === 'string' || value instanceof String) return `the string '${value.slice(0, 40)}'`;
  if (typeof value === 'function') return `no value, since ${toText(value).slice(0, 200)}`;
  if (typeof value === 'bigint') return `a BigInt: convert it with Number()`;
  return typeof value === 'object' && value !== null ? 'an object' : toText(value).slice(0, 40);
}

export function expected(call: string, what: string, value: unknown): TypeError {
  return new TypeError(`${call}: expected ${what}, but got ${shown(value)}`);
}

/** A fraction rounds up. */
export function toInteger(call: string, value: unknown, least = -Infinity): number {
  if (typeof value !== 'number' || Number.isNaN(value)) throw expected(call, 'a number', value);
  if (value < least) throw expected(call, `a number of at least ${least}`, value);
  return Math.ceil(value) + 0;
}

/** As `toInteger`, for the calls where Binary File Viewer lets a string stand for its number. */
export function toLooseInteger(call: string, value: unknown, least: number): number {
  const number = typeof value === 'string' || value instanceof String ? Number(value) : NaN;
  return toInteger(call, Number.isNaN(number) ? value : number, least);
}

export function toChoice<T extends string>(call: string, value: unknown, choices: readonly T[]): T {
  const text = toText(value).toLowerCase();
  const choice = choices.find((candidate) => candidate === text);
  if (!choice) throw expected(call, choices.map((name) => `'${name}'`).join(' or '), value);
  return choice;
}

export type Callback = (...values: unknown[]) => unknown;

/** The result calls the function with no `this`, so that it can be kept in an object of ours without leaking it. */
export function toCallback(call: string, value: unknown): Callback {
  if (typeof value !== 'function') throw expected(call, 'a function', value);
  return (...values) => Reflect.apply(value, undefined, values) as unknown;
}

export function toRecord(call: string, value: unknown, what = 'an object'): Record<string, unknown> {
  if (typeof value !== 'object' || value === null) throw expected(call, what, value);
  return value as Record<string, unknown>;
}

/** Stands for the `style` of a DOM element, which scripts for Binary File Viewer may set. It has no effect. */
export const ignoredStyle = (): object => ({ setProperty: () => undefined, removeProperty: () => '' });

export type Api = Record<string, (...values: unknown[]) => unknown>;
