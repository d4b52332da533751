import type { Format } from '../format.js';

export const media: Format[] = [];
