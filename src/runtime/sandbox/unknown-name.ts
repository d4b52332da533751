import { nearestName } from '../../text/nearest-name.js';

const ALTERNATIVES: [names: RegExp, advice: (name: string) => string][] = [
  [/^(parseInt|parseFloat|isNaN|isFinite)$/, (name) => `use \`Number.${name}\``],
  [/^(console|alert|print)$/, () => 'use `dbgLog`'],
  [/^\w*Error$/, () => "throw a string, as in `throw 'Bad magic'`"],
  [
    /^(Uint|Int|Float|BigUint|BigInt)\d+(Clamped)?Array$|^Buffer$/,
    () => 'use `getBytes`, `getData` or `DataView`',
  ],
  [/^TextDecoder$/, () => 'use `getText`'],
  [/^(Set|WeakMap|WeakSet)$/, () => 'use `Map`'],
  [/^RegExp$/, () => 'use a literal, as in `/abc/`'],
  [/^Boolean$/, () => 'use `!!value`'],
];

/** What to tell the author of a script that uses a name which has no value. */
export function unknownNameMessage(name: string, known: readonly string[]): string {
  const advice = ALTERNATIVES.find(([names]) => names.test(name))?.[1](name);
  // A decoder script has none of the parser API to be pointed to.
  if (advice && known.includes('read')) return `\`${name}\` is not available: ${advice}`;
  if (name in globalThis || /^(window|document|require|process)$/.test(name)) {
    return `\`${name}\` is not available in a script`;
  }
  const nearest = nearestName(name, known, Math.min(3, name.length / 3));
  return nearest ? `\`${name}\`: did you mean \`${nearest}\`?` : `\`${name}\` is not defined`;
}
