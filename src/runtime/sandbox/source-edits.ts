interface Edit {
  start: number;
  end: number;
  text: string;
}

export interface Position {
  line: number;
  column: number;
}

const LINE_BREAK = /[\n\u2028\u2029]/g;

const lineStarts = (text: string): number[] => [
  0,
  ...Array.from(text.matchAll(LINE_BREAK), (m) => m.index + 1),
];

export function positionAt(text: string, index: number): Position {
  const starts = lineStarts(text.slice(0, index));
  return { line: starts.length, column: index - starts.at(-1)! + 1 };
}

/** Changes to a text, and the way from a place in the result back to the original. */
export class SourceEdits {
  readonly #edits: Edit[] = [];

  constructor(readonly source: string) {}

  /** Insertions at one place come out in the order in which they were made, unless one asks to be first. */
  insert(at: number, text: string, first = false): void {
    this.#edits[first ? 'unshift' : 'push']({ start: at, end: at, text });
  }

  /** For a visitor: inserts `before` now, and gives the function that inserts `after`. */
  wrap({ start, end }: { start: number; end: number }, before: string, after: string): () => void {
    this.insert(start, before);
    return () => this.insert(end, after);
  }

  replace({ start, end }: { start: number; end: number }, text: string): void {
    this.#edits.push({ start, end, text });
  }

  apply(): string {
    this.#edits.sort((a, b) => a.start - b.start || a.end - b.end);
    let result = '';
    let done = 0;
    for (const { start, end, text } of this.#edits) {
      result += this.source.slice(done, start) + text;
      done = end;
    }
    return result + this.source.slice(done);
  }

  originalPosition({ line, column }: Position): Position {
    const index = (lineStarts(this.apply())[line - 1] ?? 0) + column - 1;
    let shift = 0;
    for (const { start, end, text } of this.#edits) {
      if (index < start + shift) break;
      if (index < start + shift + text.length) return positionAt(this.source, start);
      shift += text.length - (end - start);
    }
    return positionAt(this.source, index - shift);
  }
}
