import { hexOf } from '../../../text/numbers.js';
import { visibleText } from '../../../text/visible-text.js';

const LONGEST_CELL = 1000;
const ESCAPES: Record<string, string> = { '\0': '\\0', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** As escapes, since many fonts lack the pictures that Unicode has for them. */
const visible = (text: string): string =>
  visibleText(
    text.replace(/\p{Cc}/gu, (control) => ESCAPES[control] ?? `\\x${hexOf(control.charCodeAt(0), 2)}`),
  );

/** Text from a file as it is shown: without the NULs that pad it, and with other control characters made visible. */
export function shownText(text: string, { longest = LONGEST_CELL, lines = false } = {}): string {
  let end = text.length;
  while (end > 0 && text[end - 1] === '\0') end--;
  const cut = end > longest ? `${text.slice(0, longest)}…` : text.slice(0, end);
  if (/^[ -~]*$/.test(cut)) return cut;
  return lines ? cut.replace(/\r\n?/g, '\n').replace(/[^\n\t]+/g, visible) : visible(cut);
}
