import { Flag } from '../field-batch.js';
import { decimalHover, hexHover } from '../number-hover.js';

/** These give nothing for any other object. */
export let textOfFormatted: (value: object) => string | undefined;
export let impliedHoverFlag: (value: object) => number;
export let isInDecimal: (value: object) => boolean;

/** The String object that a getter gives. Few hovers are ever looked at, so those of plain numbers are made on demand. */
export class FormattedValue extends String {
  readonly #text: string;
  readonly #bits: number;
  readonly #inDecimal: boolean;
  #hover: unknown;
  /** The flag that says how the hover follows from the text, or 0. */
  #implied: number;

  static {
    // Not static members, which a script would find through `constructor`.
    textOfFormatted = (value) => (#text in value ? value.#text : undefined);
    impliedHoverFlag = (value) => (#text in value ? value.#implied : 0);
    isInDecimal = (value) => #text in value && value.#inDecimal;
  }

  constructor(text: string, hover: string | undefined, implied: number, bits: number) {
    super(text);
    // A script can reach this constructor, and must not get anything but a string past `toText`.
    this.#text = typeof text === 'string' ? text : '';
    this.#hover = hover;
    this.#implied = implied;
    this.#bits = bits;
    this.#inDecimal = implied === Flag.HoverInHex;
  }

  get hoverValue(): unknown {
    if (this.#implied === Flag.HoverInHex) return hexHover(this.#text, this.#bits);
    return this.#implied === Flag.HoverInDecimal ? decimalHover(this.#text) : this.#hover;
  }

  set hoverValue(hover: unknown) {
    this.#hover = hover;
    this.#implied = 0;
  }
}
