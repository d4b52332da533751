import type { KaitaiImports } from '../kaitai/programs.js';
import type { Limits } from '../workers/settings.js';

export type { KaitaiImports };
export type ScriptLanguage = 'javascript' | 'kaitai';

/** The text of a parser script or a Kaitai description, and the name under which it is listed and blamed. */
export interface ParserScript {
  name: string;
  script: string;
  /** Without it, the name and then the text tell. */
  language?: ScriptLanguage;
  imports?: KaitaiImports;
}

export function languageOf({ name, script, language }: ParserScript): ScriptLanguage {
  if (language) return language;
  const looksLikeYaml = /^\uFEFF?(meta|seq|instances):/m.test(script) && !script.includes('registerParser');
  return /\.ksy$/i.test(name) || looksLikeYaml ? 'kaitai' : 'javascript';
}

export const isJavaScript = (script: ParserScript): boolean => languageOf(script) === 'javascript';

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
