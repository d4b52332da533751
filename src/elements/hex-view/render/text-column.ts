import { sameRange, type ByteRange } from '../../../sources/byte-source.js';
import type { ByteDocument } from '../../../state/document.js';
import type { Glyph } from '../../../text/decoder.js';
import { visibleText } from '../../../text/visible-text.js';
import type { TextOptions } from '../../shared/byte-element.js';
import type { Notices } from '../../shared/notices.js';
import type { Decoding } from './decoding.js';

const WIDEST_CELL = 16;
const WHITESPACE: Record<number, string> = { 9: '→', 10: '↵', 11: '↧', 12: '↡', 13: '←', 32: '␣' };

function tableFor({ textPreset, isPrintable, renderAscii }: Partial<TextOptions>): (string | null)[] {
  const preset = String(textPreset)
    .toLowerCase()
    .replace(/[^a-z1]/g, '');
  const whitespace = preset === 'visiblewhitespace' ? WHITESPACE : {};
  isPrintable ??= (byte) =>
    (byte >= 0x20 && byte < 0x7f) || byte in whitespace || (preset === 'latin1' && byte >= 0xa0);
  renderAscii ??= (byte) => whitespace[byte] ?? String.fromCharCode(byte);
  return Array.from({ length: 256 }, (_, byte) =>
    isPrintable(byte) ? visibleText(String(renderAscii(byte)).slice(0, WIDEST_CELL)) : null,
  );
}

/** Texts of several characters get a gap after them. */
const cellFor = (text: string | null, bytes = 1): number => {
  const width = text && text.length > bytes ? Math.ceil([...text.replace(/\p{M}/gu, '')].length / bytes) : 1;
  return width > 1 ? Math.min(WIDEST_CELL, width) + 1 : 1;
};

/** What the text column shows: a text for each byte value, or the glyphs that a decoder gives for the view. */
export class TextColumn {
  /** Null stands for `dot`. */
  table = tableFor({});
  dot = '.';
  /** By the offset of each of their bytes. Absent where `table` applies. */
  glyphs?: Map<number, Glyph>;
  /** The width of a byte, in characters. It only grows, so that scrolling does not make the column jump about. */
  cell = 1;
  loading?: Promise<void>;
  #decoding?: Promise<Decoding>;
  #range: ByteRange | null = null;
  #controller?: AbortController;

  constructor(
    readonly notices: Notices,
    readonly onChange: () => void,
  ) {}

  configure(options: TextOptions): void {
    this.dispose();
    this.dot = visibleText([...(options.nonPrintableChar ?? '.')][0] ?? ' ');
    this.table = this.notices.attempt('decoder', () => tableFor(options)) ?? tableFor({});
    const plain =
      !options.decoder &&
      /^(ascii)?$/i.test(options.encoding ?? '') &&
      /^(off)?$/i.test(String(options.controlCharacters ?? ''));
    this.cell = plain ? Math.max(...this.table.map((text) => cellFor(text))) : 1;
    this.glyphs = plain ? undefined : new Map();
    this.#decoding = plain
      ? undefined
      : import('./decoding.js').then((module) => module.createDecoding(options));
    // `want` reports the failure.
    this.#decoding?.catch(() => undefined);
  }

  /** The bytes have changed, or the view is gone. */
  reset(): void {
    this.#controller?.abort();
    this.#range = null;
    this.loading = undefined;
  }

  dispose(): void {
    this.reset();
    this.#decoding?.then(
      (decoding) => decoding.release(),
      () => undefined,
    );
  }

  want(source: ByteDocument, range: ByteRange): void {
    if (!this.#decoding || sameRange(range, this.#range)) return;
    this.#controller?.abort();
    const { signal } = (this.#controller = new AbortController());
    this.#range = range;
    this.loading = this.#decode(this.#decoding, source, range, signal);
  }

  async #decode(
    decoding: Promise<Decoding>,
    source: ByteDocument,
    range: ByteRange,
    signal: AbortSignal,
  ): Promise<void> {
    try {
      const glyphs = await (await decoding).decode(source, range, signal);
      if (signal.aborted) return;
      this.glyphs = new Map();
      for (const glyph of glyphs) {
        this.cell = Math.max(this.cell, cellFor(glyph.text, glyph.length));
        for (let i = 0; i < glyph.length; i++) this.glyphs.set(glyph.offset + i, glyph);
      }
      this.notices.clear('decoder');
    } catch (error) {
      if (signal.aborted) return;
      this.glyphs = undefined;
      this.notices.fail('decoder', this.notices.t('notDecoded', { error: this.notices.t.error(error) }));
    }
    this.loading = undefined;
    this.onChange();
  }
}
