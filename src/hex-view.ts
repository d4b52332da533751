export * from './common-exports.js';
export { HexView } from './elements/hex-view/hex-view.js';

export type { Chunk } from './elements/hex-view/bars/chunk-navigator.js';
export type { StatusItem, StatusLayout, StatusOptions } from './elements/hex-view/bars/status-bar.js';
export type { CellClassifier, DecoderScript, TextPreset } from './elements/shared/byte-element.js';
export type {
  BeforeEditEvent,
  ByteEvent,
  CursorChangeEvent,
  EditEvent,
  MatchesChangeEvent,
  SaveEvent,
  ViewportChangeEvent,
} from './elements/shared/events.js';
export type { EditIntent } from './state/editor.js';
export type { ControlStyle, DecodedValue, Decoder, DecoderConfig } from './text/decoder.js';
