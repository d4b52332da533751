import { translatable } from '../translations/translator.js';

export interface OffsetOptions {
  offsetFormat: string;
  uppercase: boolean;
}

/** Throws for text that is no number. */
export function parseBaseAddress(given: number | bigint | string | null): bigint {
  const text = String(given ?? '').replace(/[\s_,]/g, '');
  if (/^(\d*|0x[\da-f]+)$/i.test(text)) return BigInt(text);
  if (/^[\da-f]+h$/i.test(text)) return BigInt(`0x${text.slice(0, -1)}`);
  throw translatable(RangeError, 'badBaseAddress', { text });
}

/** How the offsets of one source are written: from which address, in which radix and letter case, and how wide. */
export class OffsetNotation {
  readonly radix: 10 | 16;
  readonly uppercase: boolean;
  /** Those of the greatest address. */
  readonly neededDigits: number;

  constructor(
    { offsetFormat, uppercase }: OffsetOptions,
    readonly base: bigint,
    size: number,
  ) {
    this.radix = /^dec/i.test(offsetFormat) ? 10 : 16;
    this.uppercase = uppercase;
    this.neededDigits = (base + BigInt(size)).toString(this.radix).length;
  }

  equals(other: OffsetNotation): boolean {
    return (['base', 'radix', 'uppercase', 'neededDigits'] as const).every(
      (part) => this[part] === other[part],
    );
  }

  cased(digits: string): string {
    return this.uppercase ? digits.toUpperCase() : digits;
  }

  /** As in a column: with zeros in front, and no prefix. */
  padded(offset: number, digits = Math.max(8, this.neededDigits), radix: number = this.radix): string {
    const address = this.base ? this.base + BigInt(offset) : offset;
    return this.cased(address.toString(radix).padStart(digits, '0'));
  }

  /** As in a sentence. */
  short(offset: number): string {
    return (this.radix === 16 ? '0x' : '') + this.padded(offset, 0);
  }
}
