// What the page loads when it first meets a Kaitai description.
export { programsOf } from './programs.js';
export { rank } from './rank.js';
export { rewritten } from './script/main.ts?format';
