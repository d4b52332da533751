import { HttpSource } from '../../src/sources/http-source.ts';
import { serve } from './http.js';
import { slowSource } from './parse.js';

/** The same bytes behind each kind of source. */
export const sourcesOf = async (bytes) => ({
  memory: bytes,
  blob: new Blob([bytes]),
  http: await HttpSource.open((await serve({ bytes })).url),
  slow: slowSource(bytes),
});
