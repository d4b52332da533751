import type { FieldAddress } from '../../runtime/field-address.js';
import type { Field } from '../../runtime/field.js';
import type { ParserScript, ScriptError } from '../../runtime/script.js';
import type { ByteRange, ByteSource } from '../../sources/byte-source.js';
import type { Compression } from '../../sources/compression.js';
import { ElementEvent } from './events.js';

/** A script or a built-in format that can be named in `format`. */
export interface FormatInfo {
  name: string;
  label: string;
}

/** A field with its bytes, and the names that lead to it: its ancestors', and then its own. */
export interface FieldInfo {
  field: Field;
  range: ByteRange;
  path: string[];
  /** For a number of more than one byte, the order in which it was read. */
  byteOrder?: 'little' | 'big';
}

export class FieldEvent extends ElementEvent implements FieldInfo {
  readonly field: Field;
  readonly range: ByteRange;
  readonly path: string[];
  readonly byteOrder?: 'little' | 'big';

  constructor(
    type: 'field-select' | 'field-hover' | 'field-leave',
    { field, range, path, byteOrder }: FieldInfo,
  ) {
    super(type);
    this.field = field;
    this.range = range;
    this.path = path;
    this.byteOrder = byteOrder;
  }
}

export class FieldEditEvent extends ElementEvent {
  constructor(
    readonly range: ByteRange,
    readonly bytes: Uint8Array,
  ) {
    super('field-edit');
  }
}

export class FieldFollowEvent extends ElementEvent {
  /** `range` is where the field points. It holds at least one byte. */
  constructor(readonly range: ByteRange) {
    super('field-follow', true);
  }
}

export class ParserLoadEvent extends ElementEvent {
  /** `format` is what the file is to be parsed with from now on: empty for whichever fits, and absent for an import. */
  constructor(
    readonly parser: ParserScript,
    readonly format?: string,
  ) {
    super('parser-load', true);
  }
}

export class OptionsChangeEvent extends ElementEvent {
  /** The properties that the user has set, with their new values. */
  constructor(readonly options: { offsetFormat?: 'hex' | 'decimal'; styledDescriptions?: boolean }) {
    super('options-change');
  }
}

export class ParseCompleteEvent extends ElementEvent {
  /** `format` is the name of the script or the id of the built-in format, and null if none knows the file. */
  constructor(
    readonly format: string | null,
    readonly rowCount: number,
    readonly error?: ScriptError,
  ) {
    super('parse-complete');
  }
}

export class ParseErrorEvent extends ElementEvent implements ScriptError {
  declare readonly message: string;
  declare readonly script: string;
  declare readonly line?: number;
  declare readonly column?: number;
  declare readonly offset?: number;
  declare readonly limit?: ScriptError['limit'];

  constructor(readonly error: ScriptError) {
    super('parse-error');
    Object.assign(this, error);
  }
}

export class ParserLogEvent extends ElementEvent {
  constructor(
    readonly script: string,
    readonly line: number,
    readonly message: string,
  ) {
    super('parser-log');
  }
}

export class ScriptLineRequestEvent extends ElementEvent {
  constructor(
    readonly script: string,
    readonly line: number,
    readonly column?: number,
  ) {
    super('script-line-request');
  }
}

export interface OpenOptions {
  signal?: AbortSignal;
  /** Gets the compressed bytes that have been read so far. */
  onProgress?: (loaded: number) => void;
}

export class FileOpenEvent extends ElementEvent {
  /** `open` decompresses the file if it has to. For a damaged one it gives the part before the damage, and a `problem`. */
  constructor(
    readonly name: string,
    readonly range: ByteRange,
    readonly open: (options?: OpenOptions) => Promise<{ source: ByteSource; problem?: string }>,
    readonly compression: Compression = 'stored',
    /** @internal */
    readonly madeAt?: FieldAddress,
  ) {
    super('file-open', true);
  }
}

declare global {
  interface HTMLElementEventMap {
    'field-select': FieldEvent;
    'field-hover': FieldEvent;
    'field-leave': FieldEvent;
    'field-edit': FieldEditEvent;
    'field-follow': FieldFollowEvent;
    /** @internal The user loaded a script, which the inspector keeps in place of its table. */
    'parser-load': ParserLoadEvent;
    /** @internal The user changed an option in the table's menu, which is the inspector's to keep. */
    'options-change': OptionsChangeEvent;
    'fields-change': Event;
    'parse-start': Event;
    'parse-complete': ParseCompleteEvent;
    'parse-error': ParseErrorEvent;
    'parser-log': ParserLogEvent;
    'script-line-request': ScriptLineRequestEvent;
    'file-open': FileOpenEvent;
  }
}
