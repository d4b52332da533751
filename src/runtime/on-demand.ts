// What `parse()` and `identify()` load when first called, so that a page which only shows bytes never fetches it.
export { findByPath } from './field-path.js';
export { nameContent } from './identify/name-content.js';
export { openEverything } from './open-sections.js';
export { ParseSession } from './parse-session.js';
export { rowsToJSON, sessionToJSON } from './rows-json.js';
