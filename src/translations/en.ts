import { enInspector } from './en-inspector.js';
import { enView } from './en-view.js';

/**
 * All text of the elements. A translation has the same keys. A name in braces stands for a value, and a message with
 * `one` and `other` is chosen by its `count`.
 */
export const en = { ...enView, ...enInspector } as const;
