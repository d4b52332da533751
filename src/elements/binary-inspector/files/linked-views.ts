import type { ByteRange } from '../../../sources/byte-source.js';
import type { ByteDocument } from '../../../state/document.js';
import { HexView } from '../../hex-view/hex-view.js';
import type { CellClassifier } from '../../shared/byte-element.js';
import { highlightsIn, type Highlight, type Highlights } from '../../../ui/highlights.js';
import { FieldEvent, type FieldInfo } from '../../shared/parse-events.js';
import { StructView } from '../../struct-view/struct-view.js';

const HEX_PARTS = ['header', 'bytes', 'find-bar', 'notice', 'menu', 'dialog'];
const STRUCT_PARTS = [
  'table-toolbar',
  'table-header',
  'field',
  'selected-field',
  'log',
  'notice',
  'menu',
  'dialog',
];

/** The two views of one file, linked to each other through their public API alone. */
export class LinkedViews {
  readonly hex = new HexView();
  readonly struct = new StructView();
  /** The format that the user picked, where that is not the one that was detected or given. */
  pickedFormat?: string;
  /** False until the first parse has ended. */
  parsed = false;
  /** The byte under the pointer. */
  pointed?: number;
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

  constructor(readonly onChange: () => void) {
    const { hex, struct } = this;
    // Their tags are others where another copy of the package came first.
    [hex.className, struct.className] = ['hex-view', 'struct-view'];
    hex.statusbar = 'none';
    hex.setAttribute('exportparts', HEX_PARTS.join());
    struct.setAttribute('exportparts', STRUCT_PARTS.join());
    // The inspector speaks for both, and its selection is that of the bytes.
    for (const type of ['source-load', 'selection-change', 'fields-change', 'field-edit']) {
      struct.addEventListener(type, (event) => event.stopPropagation());
    }
    hex.addEventListener('source-load', (event) => event.stopPropagation());

    struct.addEventListener('fields-change', () => this.#mark());
    struct.addEventListener('field-select', ({ range }) => this.#followField(range));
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
    struct.addEventListener('parse-complete', () => {
      this.parsed = true;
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

  /** Has both views take in the properties that were just set. */
  applyProperties(): void {
    for (const view of [this.hex, this.struct]) void view.commands;
  }

  pickFormat(name: string): void {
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
