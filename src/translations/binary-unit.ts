const UNITS = ['KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

/** A size of 1,024 bytes or more, rounded, in the largest unit that it fills. */
export function inBinaryUnit(size: number, decimals = 1): [amount: number, unit: string] {
  let value = size / 1024;
  let unit = 0;
  for (; Number(value.toFixed(decimals)) >= 1024; unit++) value /= 1024;
  return [Number(value.toFixed(decimals)), UNITS[unit]!];
}
