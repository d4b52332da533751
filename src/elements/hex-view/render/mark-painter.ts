import { rangeEnd, type ByteRange } from '../../../sources/byte-source.js';
import type { Column } from '../../../state/view-state.js';
import type { Layout } from './layout.js';

/** A range that is drawn behind the text, in one column or in both. */
export interface Mark {
  range: ByteRange;
  /** A class of hex-view.styles.ts. */
  kind: string;
  color?: string;
  column?: Column;
}

export interface MarkGeometry {
  layout: Layout;
  /** The bytes that are drawn, which start a row. */
  drawn: ByteRange;
  /** The row at y = 0. */
  origin: number;
  charWidth: number;
  lineHeight: number;
}

/** Draws all marks of one kind and colour as one SVG path, so that hundreds cost a few elements. */
export class MarkPainter {
  readonly #paths: { element: SVGPathElement; key: string; outline: string }[] = [];

  constructor(readonly svg: SVGSVGElement) {}

  paint(marks: readonly Mark[], geometry: MarkGeometry): void {
    const groups = new Map<string, { mark: Mark; outline: string }>();
    for (const mark of marks) {
      const key = mark.color ? `${mark.kind} ${mark.color}` : mark.kind;
      let group = groups.get(key);
      if (!group) groups.set(key, (group = { mark, outline: '' }));
      if (mark.column !== 'text') group.outline += outlineOf(mark, 'hex', geometry);
      if (mark.column !== 'hex') group.outline += outlineOf(mark, 'text', geometry);
    }
    let used = 0;
    for (const [key, { mark, outline }] of groups) {
      const path = (this.#paths[used++] ??= this.#createPath());
      if (path.key !== key) {
        path.element.setAttribute('class', mark.kind);
        // Through `color`, which takes nothing but a colour: `fill` would take a URL.
        path.element.style.color = '';
        path.element.style.color = mark.color ?? '';
      }
      if (path.outline !== outline) path.element.setAttribute('d', outline);
      Object.assign(path, { key, outline });
    }
    for (const { element } of this.#paths.splice(used)) element.remove();
  }

  #createPath(): { element: SVGPathElement; key: string; outline: string } {
    const element = this.svg.appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'path'));
    return { element, key: '', outline: '' };
  }
}

function outlineOf({ range, kind }: Mark, column: Column, geometry: MarkGeometry): string {
  const { layout, drawn, origin, charWidth, lineHeight } = geometry;
  const start = Math.max(range.offset, drawn.offset);
  const last = Math.min(rangeEnd(range), rangeEnd(drawn)) - 1;
  if (!(last >= start)) return '';
  const width = layout.bytesPerRow;
  // Tints close the gap between two groups, so that they do not look torn.
  const hexEnd = (index: number): number =>
    kind === 'tint' && index < width - 1 ? layout.hexAt(index + 1) - 0.5 : layout.hexAt(index) + 2.5;
  const leftOf = (index: number): number =>
    Math.round(charWidth * (column === 'hex' ? layout.hexAt(index) - 0.5 : layout.textAt(index)));
  const rightOf = (index: number): number =>
    Math.round(charWidth * (column === 'hex' ? hexEnd(index) : layout.textAt(index + 1)));
  const top = (layout.rowOf(start) - origin) * lineHeight;
  const bottom = (layout.rowOf(last) - origin + 1) * lineHeight;
  const [from, to] = [leftOf(start % width), rightOf(last % width)];
  if (bottom - top === lineHeight) return `M${from} ${top}H${to}V${bottom}H${from}z`;
  const [left, right] = [leftOf(0), rightOf(width - 1)];
  const second = top + lineHeight;
  if (bottom - second === lineHeight && to <= from) {
    return `M${from} ${top}H${right}V${second}H${from}zM${left} ${second}H${to}V${bottom}H${left}z`;
  }
  return `M${from} ${top}H${right}V${bottom - lineHeight}H${to}V${bottom}H${left}V${second}H${from}z`;
}
