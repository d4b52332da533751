import { nearestName } from '../../text/nearest-name.js';

function reading(name: string, bits: number, getter: string): string {
  const order = /be(value)?$/i.test(name) ? "`setEndianness('big')`, " : '';
  return `use ${order}\`read(${bits / 8})\` and then \`${getter}()\``;
}

function readingInteger(name: string): string {
  const bits = Number(/\d+/.exec(name)![0]);
  const sign = /^(read|get)?u/i.test(name) ? '' : 'Signed';
  return reading(name, bits, `get${sign}${bits === 64 ? 'BigInt' : 'Number'}Value`);
}

function readingFloat(name: string): string {
  return reading(name, /double|64/i.test(name) ? 64 : 32, 'getFloatNumberValue');
}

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
  [/^Boolean$/, () => 'use `!!value`, or `(item) => item` as a filter'],
  // Guesses from other libraries, such as `readUInt32LE`, `getFloatValue` and `u16`.
  [/^(read|get)?(u?int|[uis])(8|16|24|32|64)(le|be)?(value)?$/i, readingInteger],
  [/^(read|get)(float|double|f)(32|64)?(le|be)?(value)?$/i, readingFloat],
  [/^(read|get)U?Byte$/i, () => 'use `read(1)` and then `getNumberValue()`'],
  [/^(read|get)C?String$|^readText$/, () => 'use `read(length)` or `readUntil(0)`, and then `getText()`'],
  [/^readBytes$/, () => 'use `read(length)` and then `getBytes()`'],
  [/^(seek|seekTo|setPosition)$/, () => 'use `setOffset`'],
  [/^(tell|getPosition)$/, () => 'use `getOffset`'],
  [/^(eof|isEof|isEOF)$/, () => 'use `endOfFile`'],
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
