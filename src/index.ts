// The entry points of the two views list their own exports.
export * from './hex-view.js';
export * from './struct-view.js';

export { BinaryInspector } from './elements/binary-inspector/binary-inspector.js';
export type { BookmarksChangeEvent } from './elements/binary-inspector/files/bookmark-keeper.js';
export type { InspectorViewState } from './elements/binary-inspector/files/view-state.js';
export type { Bookmark } from './analysis/bookmarks/bookmark.js';
export type { InspectorContext, Panel } from './extensions/extension.js';
export type { Value, ValueType } from './analysis/values/value-type.js';
export type { HashAlgorithm } from './analysis/hash/hash-job.js';
export { hash, type HashOptions } from './analysis/hash/hash.js';
export { search } from './analysis/search/search.js';
export type { SearchOptions, SearchQuery } from './analysis/search/request.js';
export { EditableSource } from './editing/editable-source.js';
export { handleKeyboard, type KeyboardOptions } from './keyboard/handle-keyboard.js';
export type { KeyboardLayout } from './keyboard/layout.js';
export { normalize } from './keyboard/normalize.js';
