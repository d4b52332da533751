import type { Format } from '../format.js';

export const archives: Format[] = [];
