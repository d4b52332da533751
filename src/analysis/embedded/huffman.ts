const LONGEST = 15;
const QUICK_BITS = 9;

/** A canonical Huffman code, as deflate has them (RFC 1951, 3.2.2). */
export class Huffman {
  /** False if the lengths describe more codes than there can be, or leave some out. */
  readonly valid: boolean;
  /** By the next bits of the input, the answer of `decode` for each short code. */
  readonly #quick = new Uint16Array(1 << QUICK_BITS);
  readonly #counts = new Uint16Array(LONGEST + 1);
  /** In the order of their codes. */
  readonly #symbols: Uint16Array;

  constructor(lengths: Uint8Array) {
    const counts = this.#counts;
    for (const length of lengths) if (length > 0) counts[length]!++;
    const [codes, places] = [[0], [0]];
    for (let length = 1; length <= LONGEST; length++) {
      codes[length] = 2 * (codes[length - 1]! + counts[length - 1]!);
      places[length] = places[length - 1]! + counts[length - 1]!;
    }
    const used = places[LONGEST]! + counts[LONGEST]!;
    // A lone code of one bit, or none at all, is allowed for distances.
    this.valid = codes[LONGEST]! + counts[LONGEST]! === 1 << LONGEST || (used <= 1 && used === counts[1]);
    this.#symbols = new Uint16Array(used);
    if (!this.valid) return;
    lengths.forEach((length, symbol) => {
      if (length === 0) return;
      this.#symbols[places[length]!++] = symbol;
      const code = codes[length]!++;
      if (length > QUICK_BITS) return;
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
      for (; reversed < 1 << QUICK_BITS; reversed += 1 << length)
        this.#quick[reversed] = (symbol << 4) | length;
    });
  }

  /** The symbol that some bits start with, times 16, plus the length of its code. It is negative for none. */
  decode(bits: number): number {
    const quick = this.#quick[bits & ((1 << QUICK_BITS) - 1)]!;
    if (quick) return quick;
    for (let length = 1, rank = 0, place = 0; length <= LONGEST; length++, bits >>= 1) {
      const count = this.#counts[length]!;
      rank = 2 * rank + (bits & 1);
      if (rank < count) return (this.#symbols[place + rank]! << 4) | length;
      rank -= count;
      place += count;
    }
    return -16;
  }
}
