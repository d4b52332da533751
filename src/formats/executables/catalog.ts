import type { Format } from '../format.js';

export const executables: Format[] = [];
