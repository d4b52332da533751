import { html, nothing, type TemplateResult } from 'lit';
import { rangeEnd, type ByteRange, type ByteSource } from '../../../sources/byte-source.js';
import { hexOf } from '../../../text/numbers.js';
import type { Translator } from '../../../translations/translator.js';
import { ByteWindow } from '../../../ui/byte-window.js';
import { dumpWidth } from '../rows/heights.js';
import { offsetTitle, placeTexts, type OffsetStyle } from '../render/row-template.js';
import type { Entry, Rows } from '../rows/rows.js';

/** Draws the lines of memory dumps, and reads only those in view. */
export class Dumps {
  source?: ByteSource;
  readonly #windows = new Map<number, ByteWindow>();

  constructor(
    readonly rows: Rows,
    readonly t: Translator,
    readonly onReadError: (error: Error, retry: () => void) => void,
  ) {}

  get loading(): Promise<unknown> | undefined {
    return [...this.#windows.values()].find((window) => window.loading !== undefined)?.loading;
  }

  prepare(entries: Entry[]): void {
    const { rows } = this;
    const wanted = new Map<number, ByteRange>();
    for (const { id, place } of entries) {
      if (id === undefined || rows.listing!.store.content(id)?.kind !== 'dump') continue;
      const line = rows.listing!.info(id, place.within).range;
      const offset = wanted.get(id)?.offset ?? line.offset;
      wanted.set(id, { offset, length: rangeEnd(line) - offset });
    }
    for (const [id, window] of this.#windows) {
      if (wanted.has(id)) continue;
      window.abort();
      this.#windows.delete(id);
    }
    for (const [id, range] of wanted) {
      const onError = (error: Error): void =>
        this.onReadError(error, () => {
          window.reset();
          rows.draw();
        });
      const window = this.#windows.get(id) ?? new ByteWindow(() => rows.draw(), onError);
      this.#windows.set(id, window);
      window.source = this.source;
      window.want(range);
    }
  }

  render(id: number, within: number, ascii: boolean, offsets: OffsetStyle): TemplateResult {
    const { rows, t } = this;
    const { field, range } = rows.listing!.info(id, within);
    const relative = field.relativeOffset + range.offset - field.offset;
    const bytes = this.#windows.get(id)?.peek(range.offset, range.length);
    const cell = (byte: number, i: number, text: string): TemplateResult =>
      html`<span
        title="${byte} (0x${hexOf(byte, 2)})&#10;${offsetTitle(t, offsets, range.offset + i, relative + i)}"
        >${text}</span
      >`;
    const pairs = bytes
      ? Array.from(bytes, (byte, i) => cell(byte, i, `${hexOf(byte, 2)} `))
      : '·· '.repeat(range.length);
    const text = Array.from(bytes ?? [], (byte, i) =>
      cell(byte, i, byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.'),
    );
    return html`
      <div role="gridcell" class="offset cut" title=${offsetTitle(t, offsets, range.offset, relative)}>
        ${placeTexts({ rows, offsets }, id, within)[0]}
      </div>
      <div role="gridcell" class="dump">
        <span class="pairs" .style="width:${dumpWidth(rows.scroller) * 3 + 1}ch">${pairs}</span
        >${ascii ? html`<span class="muted">${text}</span>` : nothing}
      </div>
    `;
  }
}
