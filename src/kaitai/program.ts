// What a description is compiled to: tables that the parser script in script/ runs. They are plain data, so no text
// of a description can become code.

/** A number where that is exact, and else a BigInt. */
export type Int = number | bigint;

export interface Place {
  /** The path of an imported description. Absent for the main one. */
  file?: string;
  line: number;
}

export interface Mistake extends Place {
  message: string;
  column?: number;
}

export interface Program {
  /** Absent if a mistake left nothing to run. */
  main?: StructType;
  mistakes: Mistake[];
  /** The `contents` that stand at fixed offsets at the start of the file. */
  signature: { offset: number; bytes: number[] }[];
  extensions: string[];
  id?: string;
  /** The ids of all the descriptions that it imports. */
  imported: string[];
}

export interface EnumType {
  name: string;
  names: Map<Int, string>;
}

export interface StructType {
  name: string;
  /** Tells apart the descriptions of one program, each of which has a `_root` of its own. */
  file?: string;
  topLevel: boolean;
  /** The parameters, the fields of `seq`, and then the instances. */
  fields: Field[];
  seqStart: number;
  seqEnd: number;
  indexes: Map<string, number>;
  /** A byte order that is worked out while reading: true for big-endian. */
  bigEndian?: Switch<boolean>;
  summary?: SummaryPart[];
  /** Where that is the same in every file. */
  bits?: number;
}

export type SummaryPart = string | { value: Expression; options: Map<string, string> };

export interface Switch<T> {
  on: Expression;
  cases: { match: Expression; result: T }[];
  otherwise?: T;
}

export interface Field extends Place {
  id: string;
  doc: string;
  /** Reading stops at a field that has one. */
  mistake?: Mistake;
  condition?: Expression;
  value?: Expression;
  io?: Expression;
  pos?: Expression;
  repeat?: { kind: 'eos' } | { kind: 'expr' | 'until'; expression: Expression };
  /** The size of each item of an array, if that is the same for all, so that any can be read on its own. */
  stride?: Expression;
  /** No item of the array looks at the array, so each gives the same when it is read again later. */
  rereadable?: boolean;
  item?: Item;
  choice?: Switch<Item>;
  /** For a parameter: the value that it starts with where the user has to give it. */
  initial?: number | boolean | string;
  enum?: EnumType;
  checks: Check[];
}

/** Without `bigEndian`, a number has the calculated byte order of its type. */
export type Item =
  | { kind: 'number'; size: number; as: 'unsigned' | 'signed' | 'float'; bigEndian?: boolean }
  | { kind: 'bits'; count: number; bigEndian: boolean }
  | { kind: 'text'; encoding: string; frame: Frame }
  | { kind: 'struct'; type: StructType; args: Expression[]; parent?: Expression | false; frame?: Frame }
  /** `note` says why these bytes are not read as the description has it. */
  | { kind: 'bytes'; note?: string; frame?: Frame };

/** Which bytes a string, a byte array or a substream has. */
export interface Frame {
  size?: Expression | 'rest';
  terminator?: number[];
  consume: boolean;
  include: boolean;
  eosError: boolean;
  padding?: number;
  process?: { name: 'zlib' } | { name: 'xor' | 'rol' | 'ror'; key: Expression };
}

export type Check =
  | { kind: 'any-of'; values: Expression[] }
  | { kind: 'min' | 'max'; value: Expression }
  | { kind: 'expr'; value: Expression; text: string }
  | { kind: 'in-enum' };

export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '<<' | '>>' | '&' | '|' | '^';
export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

export type Expression =
  | { op: 'constant'; value: Int | string | boolean }
  | { op: 'float'; value: number }
  | { op: 'enum'; type: EnumType; value: Int }
  | { op: 'array' | 'bytes' | 'text'; items: Expression[] }
  | { op: 'self' | '_' | '_index' }
  /** `afterCast` is where the description says what type the data has, and may be wrong about it. */
  | { op: 'member'; of: Expression; name: string; args: Expression[]; afterCast?: boolean }
  | { op: 'not' | 'negate' | 'invert' | 'cast'; of: Expression }
  | { op: 'choose'; test: Expression; yes: Expression; no: Expression }
  | { op: Arithmetic | Comparison | 'and' | 'or' | 'at'; left: Expression; right: Expression };

export const toInt = (value: bigint): Int =>
  value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;

/** The methods of the expression language, besides a type's own fields. */
export const METHODS = 'to_s to_i length size reverse substring first last min max eof pos'.split(' ');
