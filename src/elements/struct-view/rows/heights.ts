import type { FieldStore } from '../../../runtime/field-store.js';
import { clamp } from '../../../text/numbers.js';

const CHART_LINES = 10;
/** The height in pixels up to which a canvas is magnified. Its width may be twice that. */
const SMALL_CANVAS = 192;
const MOST_MAGNIFIED = 16;
/** The margins of a block, in characters. */
const INSET = 6;

/** As wide as that is. */
const FIX_BUTTON = ' '.repeat(8);
const LONGEST_PLACE = ', line 100, column 10 · at offset 1000 (0x3E8)';

/** In pixels. */
export interface Metrics {
  width: number;
  lineHeight: number;
  charWidth: number;
}

/** The bytes in a line of a dump. */
export const dumpWidth = ({ width, charWidth }: Metrics): number => (width / charWidth < 70 ? 8 : 16);

/** Below this many characters the descriptions give way. */
export const isNarrow = ({ width, charWidth }: Metrics): boolean => width / charWidth < 62;

/** A small canvas grows by a whole factor, so that its pixels stay sharp. A wide one shrinks to fit. */
export function canvasScale({ width, height }: { width: number; height: number }, metrics: Metrics): number {
  const fitting = (metrics.width - INSET * metrics.charWidth) / width;
  const wanted = Math.min(fitting, (2 * SMALL_CANVAS) / width, SMALL_CANVAS / height, MOST_MAGNIFIED);
  return clamp(fitting, 0.01, Math.max(1, Math.floor(wanted)));
}

/** Every entry takes a whole number of lines, so that the scroller of the bytes serves the table too. */
export function heightOf(store: FieldStore, id: number, metrics: Metrics): number {
  const { lineHeight, width, charWidth } = metrics;
  const columns = Math.max(20, width / charWidth - INSET);
  const wrapped = (text: string): number => Math.max(1, Math.ceil(text.length / columns));
  const content = store.content(id);
  switch (content?.kind) {
    case 'dump':
      return Math.max(1, Math.ceil(store.columns.size(id) / dumpWidth(metrics)));
    case 'chart':
      return CHART_LINES;
    case 'canvas':
      return 1 + Math.ceil((content.height * canvasScale(content, metrics) + 8) / lineHeight);
    case 'text': {
      const lines = content.text
        .slice(0, 20_000)
        .split('\n')
        .reduce((sum, line) => sum + wrapped(line), 1);
      const pixels = Math.max(content.minHeight, Math.min(content.maxHeight, lines * lineHeight));
      return clamp(Math.ceil(pixels / lineHeight), 2, 200);
    }
    case 'error': {
      const { message, script } = content.error;
      return 1 + Math.min(8, wrapped(message)) + Math.min(3, wrapped(script + LONGEST_PLACE));
    }
    default: {
      const warning = store.isTroubled(id) ? store.columns.warning(id) : undefined;
      return warning === undefined
        ? 1
        : 1 + Math.min(3, wrapped(store.field(id).fix ? warning + FIX_BUTTON : warning));
    }
  }
}
