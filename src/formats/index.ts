import { archives } from './archives/catalog.js';
import { data } from './data/catalog.js';
import { executables } from './executables/catalog.js';
import type { Format } from './format.js';
import { images } from './images/catalog.js';
import { media } from './media/catalog.js';

/** In the order in which they are tried: those with the weakest signatures come last. */
export const FORMATS: readonly Format[] = [...images, ...executables, ...archives, ...media, ...data];
