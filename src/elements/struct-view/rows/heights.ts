import type { FieldStore } from '../../../runtime/field-store.js';
import { clamp } from '../../../text/numbers.js';

const CHART_LINES = 10;
/** The margins of a block, in characters. */
const INSET = 6;

const LONGEST_PLACE = ', line 100, column 10 · at offset 1000 (0x3E8)';

/** In pixels. */
export interface Metrics {
  width: number;
  lineHeight: number;
  charWidth: number;
}

/** The bytes in a line of a dump. */
export const dumpWidth = ({ width, charWidth }: Metrics): number => (width / charWidth < 70 ? 8 : 16);

/** A canvas is shown at its own size, or as large as fits. */
export const canvasScale = (width: number, metrics: Metrics): number =>
  clamp((metrics.width - INSET * metrics.charWidth) / width, 0.01, 1);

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
      return 1 + Math.ceil((content.height * canvasScale(content.width, metrics) + 8) / lineHeight);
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
      return warning === undefined ? 1 : 1 + Math.min(3, wrapped(warning));
    }
  }
}
