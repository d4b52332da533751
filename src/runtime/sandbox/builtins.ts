import type { ClockReading } from '../protocol.js';

/** Calls into the platform. Its exceptions are replaced, since their prototypes are not frozen. */
export function viaPlatform<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    // eslint-disable-next-line preserve-caught-error -- the cause must not reach the script
    if (error instanceof DOMException) throw new Error(error.message);
    throw error;
  }
}

/** `Date.now()` for one run. It gives the recorded readings first, so that a replay sees the same times. */
export function replayedClock(
  readings: ClockReading[],
  onReading: (reading: ClockReading) => void,
): () => number {
  let calls = 0;
  let next = 0;
  let time = 0;
  return () => {
    calls++;
    if (next < readings.length) {
      if (readings[next]![0] === calls) time = readings[next++]![1];
    } else if (calls > (callsMade.get(readings) ?? 0) && Date.now() !== time) {
      time = Date.now();
      next = readings.push([calls, time]);
      onReading([calls, time]);
    }
    if (calls > (callsMade.get(readings) ?? 0)) callsMade.set(readings, calls);
    return time;
  };
}

/** Calls after the last reading that an earlier run made, and that saw no new time. */
const callsMade = new WeakMap<ClockReading[], number>();

/** A 32-bit counter through an integer hash: no secret, but the same on every replay. */
function seededRandom(seed: number): () => number {
  const next = (): number => {
    let x = (seed = (seed + 0x9e3779b9) | 0);
    x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
    return (x ^ (x >>> 16)) >>> 0;
  };
  return () => ((next() >>> 11) * 2 ** 32 + next()) / 2 ** 53;
}

function dateWithClock(now: () => number): unknown {
  function ScriptDate(...values: unknown[]): unknown {
    if (!new.target) return new Date(now()).toString();
    return Reflect.construct(Date, values.length > 0 ? values : [now()], new.target);
  }
  return Object.defineProperties(ScriptDate, {
    name: { value: 'Date' },
    prototype: { value: Date.prototype },
    now: { value: () => now() },
    parse: { value: Date.parse },
    UTC: { value: Date.UTC },
  });
}

/** The standard globals of a script. All are frozen by SES, or made for this run alone. */
export function createBuiltins(seed: number, now: () => number): Record<string, unknown> {
  const math = { ...Object.getOwnPropertyDescriptors(Math), random: { value: seededRandom(seed) } };
  return {
    Math: Object.create(Object.prototype, math),
    Date: dateWithClock(now),
    String,
    Number,
    BigInt,
    Object,
    Array,
    ArrayBuffer,
    DataView,
    Map,
    JSON,
    atob: (text: string) => viaPlatform(() => atob(text)),
    btoa: (text: string) => viaPlatform(() => btoa(text)),
  };
}
