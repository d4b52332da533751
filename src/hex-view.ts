export * from './common-exports.js';
export { HexView } from './elements/hex-view/hex-view.js';

export type { Chunk } from './elements/hex-view/chunk-navigator.js';
export type { StatusItem, StatusLayout, StatusOptions } from './elements/hex-view/status-bar.js';
export type { CellClassifier, DecoderScript, TextPreset } from './elements/shared/byte-element.js';
export type {
  BeforeEditEvent,
  ByteEvent,
  CursorChangeEvent,
  EditEvent,
  EditIntent,
  MatchesChangeEvent,
  SaveEvent,
  ViewportChangeEvent,
} from './elements/shared/events.js';
export type { ControlStyle, DecodedValue, Decoder, DecoderConfig } from './text/decoder.js';
