// What the page and the parse worker say to each other. The page sends one request at a time.
import type { Program as Description } from '../kaitai/program.js';
import type { ByteRange } from '../sources/byte-source.js';
import type { Codec } from '../sources/compression.js';
import type { OpenFile } from '../workers/host.js';
import type { Limits } from '../workers/settings.js';
import type { FieldBatch, FieldPatch } from './field-batch.js';
import type { Rewritten } from './sandbox/rewritten.js';
import type { Parameter, ParameterValue, ParserScript, ScriptError } from './script.js';

export const RECORDS_PER_BLOCK = 64;

export interface FileInfo {
  size: number;
  path: string;
  /** If there is one, the worker reads it itself. Otherwise it asks for pages. */
  local?: Blob | OpenFile;
  pageSize: number;
}

/** `deep` also runs the closed sections that turn up on the way. */
export type Task =
  | { type: 'main' }
  | { type: 'sections'; fields: number[]; deep: boolean }
  | { type: 'records'; field: number; blocks: number[]; deep: boolean }
  | { type: 'file'; field: number };

/** A task with what it takes to repeat it exactly. */
export interface Step {
  task: Task;
  firstId: number;
  /** For a step that was cut short: how many outputs it had made, which is where a replay of it ends. */
  stopAt?: number;
}

/** Each time that `Date.now()` changed: the number of the call, and its result. */
export type ClockReading = [call: number, time: number];

/** A user's script, a built-in format, or the script that runs a Kaitai description. */
export type RunnableScript =
  Pick<ParserScript, 'name' | 'script'> | { name: string; rewritten: Rewritten; description?: Description };

export interface Program {
  script: RunnableScript;
  parameters: Map<string, ParameterValue>;
  seed: number;
  /** With `steps`, what an earlier worker did before it was stopped. */
  clock: ClockReading[];
  steps: Step[];
}

export type Request =
  { type: 'detect'; script: RunnableScript } | { type: 'step'; step: Step; program?: Program };

/** A parse begins with `file`. After `forget`, the worker has nothing of it, and can begin another. */
export type ToWorker =
  Request | { type: 'file'; file: FileInfo; limits: Limits } | { type: 'forget' } | Supply;

/** What a run halts for, and the page then supplies. */
export type Missing = ByteRange | { codec: Codec };

/** The answer to `need`. */
export interface Supply {
  type: 'bytes';
  /** Absent if they could not be read. */
  bytes?: Uint8Array;
  /** The whole file, for the worker to read by itself from now on. */
  blob?: Blob;
  /** In place of bytes: the text of the codec. */
  codec?: string;
}

export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

export type Colors = Record<string, string>;

/** Of an embedded file that a script makes. */
export type FilePart = Uint8Array | ByteRange;

/** Output other than fields. */
export type Note =
  | { type: 'log'; message: string; line: number }
  | { type: 'header' }
  | { type: 'file'; parts: FilePart[] }
  | { type: 'colors'; light: Colors; dark: Colors }
  | { type: 'parameter'; parameter: Parameter }
  | { type: 'pixels'; id: number; pixels: Pixels }
  | { type: 'clock'; reading: ClockReading };

export interface Output {
  type: 'output';
  batch?: FieldBatch;
  patches: FieldPatch[];
  notes: Note[];
  /** Outputs of the current step so far. */
  count: number;
  /** The field whose closed section is running. */
  section: number;
  offset: number;
  timeLeft: number;
}

export interface Done {
  type: 'done';
  accepted?: boolean;
  error?: ScriptError;
  /** The file could not be read. */
  unreadable?: boolean;
  /** The step ended at a point that a replay would not find by itself. */
  cutShort?: boolean;
  /** The worker must serve no other parse: this one has met a limit, run `async` code or taken much memory. */
  worn?: boolean;
}

export type FromWorker = Output | Done | ({ type: 'need' } & Missing);
