// What every entry point exports.
export { BlobSource } from './sources/blob-source.js';
export type { ByteInput, ByteRange, ByteSource, ReadOptions, SourceChange } from './sources/byte-source.js';
export { HttpSource, type DownloadProgress, type HttpSourceOptions } from './sources/http-source.js';
export { MemorySource } from './sources/memory-source.js';
export { SourceError, type SourceErrorCode } from './sources/source-error.js';
export { configure, type Configuration, type Limits } from './workers/settings.js';

export type { Keymap } from './keyboard/keymap.js';
export type { SelectionChangeEvent, SourceErrorEvent, SourceLoadEvent } from './elements/shared/events.js';
export type { Highlight, Highlights } from './elements/shared/highlights.js';
export type { Theme } from './elements/shared/theme.styles.js';
