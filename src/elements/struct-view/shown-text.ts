import { visibleText } from '../../text/visible-text.js';

const LONGEST_CELL = 1000;

/** Text from a file as it is shown: without the NULs that pad it, and with other control characters made visible. */
export function shownText(text: string, { longest = LONGEST_CELL, lines = false } = {}): string {
  let end = text.length;
  while (end > 0 && text[end - 1] === '\0') end--;
  const cut = end > longest ? `${text.slice(0, longest)}…` : text.slice(0, end);
  if (/^[ -~]*$/.test(cut)) return cut;
  const visible = (line: string): string =>
    // eslint-disable-next-line no-control-regex -- they are what is being replaced
    visibleText(
      line.replace(/[\0-\x1f\x7f]/g, (control) =>
        String.fromCharCode(0x2400 + Math.min(0x21, control.charCodeAt(0))),
      ),
    );
  return lines ? cut.replace(/\r\n?/g, '\n').replace(/[^\n\t]+/g, visible) : visible(cut);
}
