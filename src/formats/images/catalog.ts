import type { Format } from '../format.js';

export const images: Format[] = [];
