export * from './common-exports.js';
export { StructView } from './elements/struct-view/struct-view.js';
export { identify, type Identity } from './runtime/identify/identify.js';
export { parse, type ParseOptions, type ParseResult } from './runtime/parse.js';

export type {
  FieldEditEvent,
  FieldEvent,
  FieldFollowEvent,
  FieldInfo,
  FileOpenEvent,
  FormatInfo,
  ParseCompleteEvent,
  ParseErrorEvent,
  ParserLogEvent,
  ScriptLineRequestEvent,
} from './elements/shared/parse-events.js';
export type { ScriptInput } from './extensions/extension.js';
export type { Field } from './runtime/field.js';
export type { ParseJSON, RowJSON } from './runtime/rows-json.js';
export type { ParameterValue, ScriptError } from './runtime/script.js';
