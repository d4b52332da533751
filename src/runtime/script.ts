import type { Limits } from '../workers/settings.js';

/** The text of a parser script, and the name under which it is listed and blamed. */
export interface ParserScript {
  name: string;
  script: string;
}

/** Why a script, or one of its sections, stopped early. */
export interface ScriptError {
  message: string;
  /** The name of the script. */
  script: string;
  /** Counted from 1; absent where the cause lies outside the script. */
  line?: number;
  column?: number;
  /** The file offset that the script had reached. */
  offset?: number;
  /** The limit that ended the run, if one did. */
  limit?: keyof Limits;
}

export type ParameterValue = number | string | boolean;

export interface Parameter {
  name: string;
  value: ParameterValue;
  choices?: ParameterValue[];
}

export type Compression = 'stored' | 'deflate' | 'zlib' | 'gzip';
