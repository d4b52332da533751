// What every entry point exports.
export { BlobSource } from './sources/blob-source.js';
export type { ByteInput, ByteRange, ByteSource, ReadOptions, SourceChange } from './sources/byte-source.js';
export { HttpSource, type DownloadProgress, type HttpSourceOptions } from './sources/http-source.js';
export { MemorySource } from './sources/memory-source.js';
export { SourceError, type SourceErrorCode } from './sources/source-error.js';
export { registerTranslation, type Messages } from './translations/translator.js';
export { configure, type Configuration, type Limits } from './workers/settings.js';

export type { Command, Extension, ExtensionContext } from './extensions/extension.js';
export type { CommandInfo } from './state/commands.js';
export type { Keymap } from './keyboard/keymap.js';
export type { SelectionChangeEvent, SourceErrorEvent, SourceLoadEvent } from './elements/shared/events.js';
export type { Highlight, Highlights } from './ui/highlights.js';
export type { Theme } from './ui/theme.styles.js';
