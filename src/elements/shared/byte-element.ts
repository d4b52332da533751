import { property } from 'lit/decorators.js';
import type { ExtensionContext } from '../../extensions/extension.js';
import type { SizeChanges } from '../../state/view-state.js';
import type { ControlStyle, Decoder } from '../../text/decoder.js';
import { translatable } from '../../translations/translator.js';
import type { TEXT_OPTIONS } from '../../ui/byte-options.js';
import { confirmDiscard } from '../../ui/dialog.js';
import { numberOrText } from './attributes.js';
import type { Highlights } from '../../ui/highlights.js';
import { SourceElement } from './source-element.js';

/** Gives the names under which the page can style a cell with `::part()`. `index` is the byte's offset. */
export type CellClassifier = (cell: {
  kind: 'hex' | 'ascii';
  index: number;
  byte: number;
}) => string | readonly string[] | null | undefined | void;

/** The text of a script in the form `module.exports = (data, config) => …`, which runs in the sandbox. */
export interface DecoderScript {
  name: string;
  script: string;
}

export type TextPreset = 'standard' | 'latin1' | 'visible-whitespace';

/**
 * An element that shows bytes.
 *
 * @fires {CursorChangeEvent} cursor-change - The cursor moved.
 * @fires {ViewportChangeEvent} viewport-change - Other bytes are in view.
 * @fires {ByteEvent} byte-click - A hex or text cell was clicked or tapped.
 * @fires {ByteEvent} byte-hover - The pointer entered a hex or text cell.
 * @fires {ByteEvent} byte-leave - The pointer left a hex or text cell.
 * @fires {ByteEvent} row-hover - The pointer entered a row of bytes.
 * @fires {ByteEvent} row-leave - The pointer left a row of bytes.
 * @fires {BeforeEditEvent} before-edit - An edit is about to be made. Cancel it to refuse it, or to apply it to your own store.
 * @fires {EditEvent} edit - The element made an edit, or undid or redid one.
 * @fires {SaveEvent} save - The user saved the source or a range of it.
 */
export abstract class ByteElement<Context = ExtensionContext> extends SourceElement<Context> {
  /** Lets the user change the bytes. The given buffer or file is never changed. */
  @property({ type: Boolean, reflect: true }) editable = false;

  /** Whether the user's edits may change the file's size. With `ask` and `never`, typing or pasting over a selection in overwrite mode keeps the size. */
  @property({ attribute: 'size-changes', useDefault: true }) sizeChanges: SizeChanges = 'allow';

  /** From 1 to 256, or `auto` to fit the width. */
  @property({ attribute: 'bytes-per-row', converter: numberOrText, useDefault: true }) bytesPerRow:
    number | 'auto' = 16;

  /** A wider gap follows each group of this many bytes; 0 for none. */
  @property({ attribute: 'group-size', type: Number, useDefault: true }) groupSize = 8;

  /** Shows hex digits in upper case. */
  @property({ type: Boolean }) uppercase = false;

  /** How offsets are shown. */
  @property({ attribute: 'offset-format', useDefault: true }) offsetFormat: 'hex' | 'decimal' = 'hex';

  /** The address to show for the first byte, in decimal or as in `0x8000`. Properties, events and exports still count from 0. */
  @property({ attribute: 'base-address', useDefault: true }) baseAddress: number | bigint | string = 0;

  /** Rows that are drawn above and below those in view. */
  @property({ type: Number, useDefault: true }) overscan = 2;

  /** Shows no cursor; the arrow keys scroll. An editable view always has its cursor. */
  @property({ attribute: 'hide-cursor', type: Boolean }) hideCursor = false;

  /** Which bytes the text column shows, unless `isPrintable` and `renderAscii` are set. */
  @property({ attribute: 'text-preset', useDefault: true }) textPreset: TextPreset = 'standard';

  /** What the text column shows for a byte that is not printable. */
  @property({ attribute: 'non-printable-char', useDefault: true }) nonPrintableChar = '.';

  /** Says whether a byte is printable. It is called once for each of the 256 values. */
  @property({ attribute: false }) isPrintable?: ((byte: number) => boolean) | null;

  /** Returns the text of a printable byte. It is called once for each printable value. */
  @property({ attribute: false }) renderAscii?: ((byte: number) => string) | null;

  /** The encoding of the text column, such as `utf-8`, `utf-16le`, `shift_jis`, `cp437` or `ebcdic`. */
  @property({ useDefault: true }) encoding = 'ascii';

  /** How control characters show: one style, or a list such as `escape, hex`, of which the first that covers a character is used. */
  @property({ attribute: 'control-characters', useDefault: true }) controlCharacters:
    ControlStyle | readonly ControlStyle[] | (string & {}) = 'off';

  /** A custom decoder for the text column, which takes the place of `encoding`. */
  @property({ attribute: false }) decoder?: Decoder | DecoderScript | null;

  /** Ranges to highlight. Set a new array or function to change them. */
  @property({ attribute: false }) highlights?: Highlights | null;

  /** A function, or an array of them, that returns part names for a byte's cell. Style those with `::part(name)`. */
  @property({ attribute: false }) cellClassForByte?: CellClassifier | readonly CellClassifier[] | null;

  #opened?: object;

  abstract cursorOffset: number;
  abstract topOffset: number;
  abstract scrollToByte(offset: number, options?: { ifNeeded?: boolean }): void;

  /** True while there are edits that are not saved. */
  get modified(): boolean {
    return this.opener.document?.edits.modified ?? false;
  }

  /** True while the element is editable and has an edit to undo. It does not cover a history that your own store keeps. */
  get canUndo(): boolean {
    return this.editable && (this.opener.document?.edits.canUndo ?? false);
  }

  /** As `canUndo`, for an edit to redo. */
  get canRedo(): boolean {
    return this.editable && (this.opener.document?.edits.canRedo ?? false);
  }

  /** The bytes of `src` or `source` with their edits, also while an embedded file is shown. */
  async toBlob(): Promise<Blob> {
    return (await this.openDocument()).edits.toBlob();
  }

  override attributeChangedCallback(name: string, before: string | null, text: string | null): void {
    if (name !== 'top-offset' && name !== 'cursor-offset')
      return super.attributeChangedCallback(name, before, text);
    // A setter throws for a bad offset, and for an attribute there is no caller to catch that.
    const offset = Number(text);
    if (!Number.isSafeInteger(offset) || offset < 0)
      return this.notices.fail(name, translatable(RangeError, 'badOffsetAttribute', { name, text: text! }));
    this.notices.clear(name);
    return super.attributeChangedCallback(name, before, text);
  }

  /** Brings a `cursor-offset` of the markup into view, unless the page has said what is at the top. */
  protected revealCursorOfMarkup(): void {
    const { document } = this.opener;
    if (!document || document === this.#opened) return;
    this.#opened = document;
    if (this.hasAttribute('cursor-offset') && !this.hasAttribute('top-offset') && this.topOffset === 0)
      this.scrollToByte(this.cursorOffset, { ifNeeded: true });
  }

  protected override reopen(): void {
    if (!this.modified) return super.reopen();
    const asked = confirmDiscard(this.shadowRoot!, this.t, 'edits', this.opener.document?.name);
    return void asked.then((discard) => discard && super.reopen());
  }
}

export type TextOptions = Pick<ByteElement, (typeof TEXT_OPTIONS)[number]>;

/** The encoding in which the text column is typed, copied and decoded. */
export const textEncodingOf = ({
  encoding,
  textPreset,
}: Pick<TextOptions, 'encoding' | 'textPreset'>): string =>
  /^(ascii)?$/i.test(encoding ?? '') ? (/^latin-?1$/i.test(textPreset) ? 'latin1' : 'ascii') : encoding;
