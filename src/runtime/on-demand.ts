// What `parse()` loads when it is first called, so that a page which only shows bytes never fetches it.
export { openEverything } from './open-sections.js';
export { ParseSession } from './parse-session.js';
export { rowsToJSON, sessionToJSON } from './rows-json.js';
