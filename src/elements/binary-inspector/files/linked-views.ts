import type { ScriptInput } from '../../../extensions/extension.js';
import type { EmbeddedFile } from '../../../runtime/embedded-file.js';
import { rangeEnd, type ByteRange } from '../../../sources/byte-source.js';
import type { CommandRecord } from '../../../state/commands.js';
import type { ByteDocument } from '../../../state/document.js';
import { OffsetNotation, parseBaseAddress } from '../../../text/offset-notation.js';
import { HexView } from '../../hex-view/hex-view.js';
import type { CellClassifier } from '../../shared/byte-element.js';
import { highlightsIn, type Highlight, type Highlights } from '../../../ui/highlights.js';
import { ElementEvent } from '../../shared/events.js';
import { FieldEvent, type FieldInfo } from '../../shared/parse-events.js';
import { commandSetOf } from '../../shared/source-element.js';
import { StructView } from '../../struct-view/struct-view.js';
import type { FilePlace } from './view-state.js';

const HEX_PARTS = ['header', 'bytes', 'find-bar', 'notice', 'menu', 'dialog'];
const STRUCT_PARTS = [
  'table-toolbar',
  'table-header',
  'field',
  'selected-field',
  'full-text',
  'log',
  'notice',
  'menu',
  'dialog',
];

/** Without those that the inspector has lent it, whose ids hold a dot. */
export const ownCommandsOf = (view: Element): CommandRecord[] =>
  commandSetOf(view).records.filter(({ id }) => !id.includes('.'));

/** The two views of one file, linked to each other through their public API alone. */
export class LinkedViews {
  readonly hex = new HexView();
  readonly struct = new StructView();
  /** The format that the user picked, where that is not the one that was detected or given. */
  pickedFormat?: string;
  /** A script that an extension has this file parsed with. It stands in for one of the inspector's with its name. */
  triedScript?: ScriptInput;
  /** False until the first parse has ended. */
  parsed = false;
  /** True once a parse has found no format for a file that has bytes, and nothing has gone wrong. */
  unknown = false;
  /** The byte under the pointer. */
  pointed?: number;
  /** How every part of the inspector writes this file's offsets. */
  notation = new OffsetNotation(this.hex, 0n, 0);
  /** Marks on top of the fields' tints, by who set them. */
  readonly #layers = new Map<unknown, Highlights>();
  readonly #cellParts = new Set<string>();
  #classifiers: unknown;
  #document?: ByteDocument;
  #topOffset = 0;
  #tinted = true;
  #hoveredField?: ByteRange;
  #revealedField?: ByteRange;
  /** True while the cursor moves because a field was chosen. */
  #following = false;

  /** `file` says where an embedded file lies in the one before it. */
  constructor(
    readonly onChange: () => void,
    readonly file?: EmbeddedFile,
  ) {
    const { hex, struct } = this;
    // Their tags are others where another copy of the package came first.
    [hex.className, struct.className] = ['hex-view', 'struct-view'];
    hex.statusbar = 'none';
    struct.swatches = true;
    hex.setAttribute('exportparts', HEX_PARTS.join());
    struct.setAttribute('exportparts', STRUCT_PARTS.join());
    // The inspector speaks for both, and its selection is that of the bytes.
    for (const type of ['source-load', 'selection-change', 'fields-change', 'field-edit', 'field-follow']) {
      struct.addEventListener(type, (event) => event.stopPropagation());
    }
    hex.addEventListener('source-load', (event) => event.stopPropagation());

    struct.addEventListener('fields-change', () => this.#mark());
    struct.addEventListener('field-select', ({ range }) => this.#followField(range));
    struct.addEventListener('field-follow', (event) => {
      event.preventDefault();
      hex.dispatchEvent(new ElementEvent('before-jump'));
      this.#followField(event.range);
      void struct.reveal(event.range.offset);
    });
    struct.addEventListener('field-hover', ({ range }) => this.#hoverField(range));
    struct.addEventListener('field-leave', () => this.#hoverField(undefined));
    struct.addEventListener('field-edit', ({ range, bytes }) =>
      this.#quietly(() => hex.replace(range, bytes)),
    );
    hex.addEventListener('byte-hover', ({ offset }) => this.#point(offset));
    hex.addEventListener('byte-leave', () => this.#point(undefined));
    hex.addEventListener('byte-click', ({ offset }) => void this.#reveal(offset, true));
    hex.addEventListener(
      'cursor-change',
      ({ offset }) => void (this.#following || this.#reveal(offset, false)),
    );
    for (const type of ['source-load', 'selection-change', 'cursor-change', 'save', 'keyup'])
      hex.addEventListener(type, onChange);
    for (const type of ['source-load', 'parse-start']) struct.addEventListener(type, onChange);
    struct.addEventListener('parse-complete', ({ format, error }) => {
      this.parsed = true;
      this.unknown = format === null && !error && Boolean(this.#document?.size);
      onChange();
    });
  }

  get hasFocus(): boolean {
    return [this.hex, this.struct].some((view) => view.matches(':focus-within'));
  }

  get document(): ByteDocument | undefined {
    return this.#document;
  }

  set document(document: ByteDocument | undefined) {
    const { hex, struct } = this;
    if (document === this.#document) return;
    // A file that is opened again is shown where it was.
    if (!document) this.#topOffset = hex.topOffset;
    else if (this.#topOffset) hex.topOffset = this.#topOffset;
    hex.source = struct.source = this.#document = document;
  }

  get place(): FilePlace {
    const { topOffset, cursorOffset, selection } = this.hex;
    return {
      topOffset,
      cursorOffset,
      selection,
      format: this.struct.format ?? null,
      rows: this.struct.rowState,
    };
  }

  /** Leaves the format as it is. */
  showPlace({ topOffset, cursorOffset, selection, rows }: FilePlace): void {
    const { hex, struct } = this;
    const cursorIsAtEnd = selection && cursorOffset === rangeEnd(selection) - 1;
    this.#quietly(() => {
      hex.selectBetween(cursorIsAtEnd ? selection.offset : cursorOffset, cursorOffset);
      if (!cursorIsAtEnd) hex.selection = selection;
    });
    hex.topOffset = topOffset;
    struct.rowState = rows;
    this.#revealedField = undefined;
    this.#mark();
  }

  /** Has the table write offsets as the bytes' options say. */
  shareNotation(): void {
    const { hex, struct } = this;
    let base = 0n;
    try {
      base = parseBaseAddress(hex.baseAddress);
    } catch {
      // The hex view says what is wrong with it.
    }
    const notation = new OffsetNotation(hex, base, this.#document?.size ?? 0);
    if (struct.formatOffset && notation.equals(this.notation)) return;
    this.notation = notation;
    struct.offsetFormat = notation.radix === 16 ? 'hex' : 'decimal';
    struct.formatOffset = (offset) => notation.padded(offset);
  }

  /** Has both views take in the properties that were just set. */
  applyProperties(): void {
    for (const view of [this.hex, this.struct]) void view.commands;
  }

  pickFormat(name: string | undefined): void {
    this.pickedFormat = name;
    this.onChange();
  }

  /** Selects bytes, and reveals the deepest field that holds them. */
  select(range: ByteRange | null): void {
    this.#quietly(() => (this.hex.selection = range));
    this.struct.selection = range;
    this.#revealedField = undefined;
    this.#mark();
  }

  setHighlights(owner: unknown, highlights: Highlights | null | undefined): void {
    if (this.#layers.get(owner) === (highlights ?? undefined)) return;
    if (highlights) this.#layers.set(owner, highlights);
    else this.#layers.delete(owner);
    this.#mark();
  }

  showTints(shown: boolean): void {
    if (shown === this.#tinted) return;
    this.#tinted = shown;
    this.#mark();
  }

  /** The names that it gives are exported as they turn up, so that the page can style them through both roots. */
  setClassifiers(classifiers: CellClassifier | readonly CellClassifier[] | null | undefined): void {
    if (classifiers === this.#classifiers) return;
    this.#classifiers = classifiers;
    const exporting =
      (classify: CellClassifier): CellClassifier =>
      (cell) => {
        const names =
          [classify(cell) ?? []]
            .flat()
            .join(' ')
            .match(/[^\s,:]+/g) ?? [];
        const known = this.#cellParts.size;
        for (const name of names) this.#cellParts.add(name);
        if (this.#cellParts.size > known)
          this.hex.setAttribute('exportparts', [...HEX_PARTS, ...this.#cellParts].join());
        return names;
      };
    this.hex.cellClassForByte = [classifiers ?? []].flat().map(exporting);
  }

  async settled(): Promise<void> {
    await this.struct.settled();
    await this.hex.settled();
  }

  #quietly(move: () => unknown): void {
    this.#following = true;
    try {
      move();
    } finally {
      this.#following = false;
    }
  }

  #followField(range: ByteRange): void {
    this.#quietly(() => (this.hex.selection = range));
    this.hex.scrollToByte(range.offset, { ifNeeded: true });
    this.#revealedField = undefined;
    this.#mark();
  }

  async #reveal(offset: number, clicked: boolean): Promise<void> {
    if (!this.struct.source) return;
    const info: FieldInfo | null = await this.struct.reveal(offset, { open: clicked });
    if (offset !== this.hex.cursorOffset && !clicked) return;
    this.#revealedField = info?.range;
    this.#mark();
    if (info && clicked) this.hex.dispatchEvent(new FieldEvent('field-select', info));
  }

  #hoverField(range: ByteRange | undefined): void {
    this.#hoveredField = range;
    this.#mark();
  }

  #point(offset: number | undefined): void {
    this.struct.hoverOffset = this.pointed = offset;
    this.onChange();
  }

  #mark(): void {
    const outline = (range: ByteRange | undefined, color: string): Highlight[] =>
      range ? [{ ...range, color, appearance: 'outline' }] : [];
    const outlines = [
      ...outline(this.#revealedField, 'var(--_muted)'),
      ...outline(this.#hoveredField, 'var(--_accent)'),
    ];
    const layers = [...this.#layers.values()];
    this.hex.highlights = (range) => [
      ...(this.#tinted ? this.struct.tintsIn(range) : []),
      ...layers.flatMap((layer) => highlightsIn(layer, range)),
      ...highlightsIn(outlines, range),
    ];
    this.onChange();
  }
}
