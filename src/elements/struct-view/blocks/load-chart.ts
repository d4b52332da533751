import type { Chart } from './chart.js';

/**
 * uPlot makes a number format from `navigator.language` as it loads, and throws if that is no valid tag, as in
 * WebKitGTK under `LANG=C`. There it is shown another for that moment.
 */
export async function loadChart(): Promise<typeof Chart> {
  const own = Object.getOwnPropertyDescriptor(navigator, 'language');
  let isValid = true;
  try {
    Intl.getCanonicalLocales(navigator.language);
  } catch {
    isValid = false;
    Reflect.defineProperty(navigator, 'language', { value: 'en', configurable: true });
  }
  try {
    return (await import('./chart.js')).Chart;
  } finally {
    if (!isValid && own) Reflect.defineProperty(navigator, 'language', own);
    else if (!isValid) Reflect.deleteProperty(navigator, 'language');
  }
}
