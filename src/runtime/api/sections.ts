import type { ByteRange } from '../../sources/byte-source.js';
import { Flag, type FieldPatch } from '../field-batch.js';
import { RECORDS_PER_BLOCK } from '../protocol.js';
import type { ScriptError } from '../script.js';
import type { Callback } from './arguments.js';
import type { CursorState } from './cursor.js';
import type { Fields, Row } from './fields.js';

/** Yields each range that is about to be read, so that it can be fetched without a replay. */
export type Work = Generator<ByteRange, void>;

interface ClosedSection {
  row: Row;
  part: number;
  state: CursorState;
  parse: Callback;
}

export interface Records extends Omit<ClosedSection, 'part'> {
  count: number;
  recordSize: number;
  line: number;
}

/** Runs the functions of sections and records, at once or when the page asks for them. */
export class Sections {
  readonly #fields: Fields;
  readonly #describe: (thrown: unknown) => ScriptError;
  readonly #closed = new Map<number, ClosedSection[]>();
  readonly #records = new Map<number, Records>();
  /** The rows that were given a closed section by the function that is running. */
  #declared: number[] = [];
  /** How many sections without a row are running. */
  #rowless = 0;

  constructor(fields: Fields, describe: (thrown: unknown) => ScriptError) {
    this.#fields = fields;
    this.#describe = describe;
  }

  declare(row: Row, parse: Callback, opened: boolean): void {
    const { cursor, outbox } = this.#fields;
    const section = { row, part: row.sections++, state: cursor.save(), parse };
    const firstState = opened && section.part === 0 ? Flag.Opened : 0;
    if (!opened) {
      const earlier = this.#closed.get(row.id);
      this.#closed.set(row.id, earlier ? [...earlier, section] : [section]);
      this.#declared.push(row.id);
    }
    // The output comes last here and below, since a replay can end at any output.
    outbox.patch({ id: row.id, setFlags: Flag.Section | firstState | (opened ? 0 : Flag.Pending) });
    if (opened) this.#run(section);
  }

  /** A section with no row to go under could not be opened, so it runs at once, and its rows join this level. */
  runInPlace(parse: Callback, opened: boolean): void {
    const { cursor, level } = this.#fields;
    const state = cursor.save();
    this.#rowless++;
    try {
      this.#run({ row: level.parent, part: level.part, state, parse }, level.base);
    } finally {
      this.#rowless--;
    }
    // What a closed section sets does not reach the code after it.
    if (!opened) Object.assign(cursor, state);
  }

  declareRecords(records: Records): void {
    this.#records.set(records.row.id, records);
  }

  /** Runs a function with its fields going under a row, and their offsets relative to `base`. */
  inside(row: Row, part: number, parse: () => void, base = this.#fields.cursor.offset): void {
    const fields = this.#fields;
    const outer = fields.level;
    fields.level = { parent: row, base, part };
    try {
      fields.guard.within('sectionDepth', row.depth + 1 + this.#rowless);
      parse();
    } finally {
      fields.level = outer;
    }
  }

  /** What the function of a row returned, as a change to that row. */
  summary(row: Row, result: unknown): FieldPatch {
    const fields = this.#fields;
    const patch: FieldPatch = { id: row.id };
    if (typeof result !== 'object' || result === null) return patch;
    const { name, value, description, valueHover } = result as Record<string, unknown>;
    if (name !== undefined) patch.name = fields.text(name);
    if (value !== undefined)
      Object.assign(patch, { value: fields.text(value), setFlags: fields.numericFlags(value) });
    if (description !== undefined) patch.description = fields.optionalText(description);
    patch.hover = fields.hoverOf(value, valueHover);
    return patch;
  }

  /** Depth first, in the order in which a reader would open them. */
  *open(ids: number[], deep: boolean): Work {
    const { cursor, outbox } = this.#fields;
    const stack = ids.toReversed();
    for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
      const sections = this.#closed.get(id);
      if (!sections) continue;
      const { offset, size } = sections[0]!.state;
      yield { offset, length: size };
      outbox.section = id;
      this.#closed.delete(id);
      this.#declared = [];
      outbox.patch({ id, clearFlags: Flag.Pending });
      for (const section of sections) {
        cursor.bigEndian = section.state.bigEndian;
        cursor.msbFirst = section.state.msbFirst;
        this.#run(section);
      }
      while (deep && this.#declared.length > 0) stack.push(this.#declared.pop()!);
    }
  }

  *openRecords(id: number, blocks: number[], deep: boolean): Work {
    const fields = this.#fields;
    const { cursor, outbox, guard } = fields;
    const { row, state, count, recordSize, line, parse } = this.#records.get(id)!;
    for (const block of blocks) {
      const first = block * RECORDS_PER_BLOCK;
      const end = Math.min(count, first + RECORDS_PER_BLOCK);
      yield { offset: state.offset + first * recordSize, length: (end - first) * recordSize };
      outbox.section = id;
      this.#declared = [];
      fields.level = { parent: row, base: row.offset, part: 0 };
      for (let index = first; index < end; index++) {
        Object.assign(cursor, state).select(state.offset + index * recordSize, recordSize);
        guard.line = line;
        const record = fields.addRow(`[${index}]`);
        const parseRecord = (): void => {
          const patch = this.summary(record, parse(index));
          outbox.patch(patch);
        };
        this.#run({ row: record, part: 0, state: cursor.save(), parse: parseRecord });
        if (outbox.nextId > record.id + 1) outbox.patch({ id: record.id, setFlags: Flag.Section });
      }
      if (deep) yield* this.open(this.#declared, true);
    }
  }

  /** An error becomes the section's last entry. */
  #run({ row, part, state, parse }: ClosedSection, base = state.offset): void {
    const fields = this.#fields;
    const { cursor, guard } = fields;
    cursor.select(state.offset, 0, state.bitOffset);
    const contained = (): void => {
      const failure = guard.contain(parse);
      if (!failure) return;
      const error = this.#describe(failure.thrown);
      cursor.select(cursor.nextByte, 0);
      fields.addBlock('', { kind: 'error', error });
    };
    this.inside(row, part, contained, base);
    cursor.select(state.offset, state.size, state.bitOffset, state.bitSize);
  }
}
