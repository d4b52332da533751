import type { Format } from '../format.js';

export const data: Format[] = [];
