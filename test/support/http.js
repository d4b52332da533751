import { executeServerCommand } from '@web/test-runner-commands';
import { fromText } from './bytes.js';

const origin = await executeServerCommand('http-origin');

/** A file of the project, such as `dist/cdn/hex-view.js`, as it is on disk and on the second origin. */
export const projectUrl = (path) => `${origin}/project/${path.replace(/^\//, '')}`;

/**
 * Serves a file from the second origin, with ranges and CORS.
 *
 * The content is `{ bytes }` (a string is sent as UTF-8), `{ size, parts: [{ offset, bytes }] }` with zeros
 * elsewhere, or `{ size, pattern: true }`.
 *
 * | Setting               | The server                                                                      |
 * | --------------------- | ------------------------------------------------------------------------------- |
 * | `name`                | ends the URL with this; its extension gives the content type                    |
 * | `sameOrigin: true`    | is the test page's own                                                          |
 * | `headers`             | adds these to each answer                                                       |
 * | `cors: false`         | sends no CORS headers                                                           |
 * | `expose: [names]`     | lets the other origin see only these headers                                    |
 * | `status`              | answers with this status and no body                                            |
 * | `redirect: url`       | answers 302                                                                     |
 * | `head: false`         | answers HEAD with 403                                                           |
 * | `ranges: false`       | ignores Range                                                                   |
 * | `contentLength: false`| sends no Content-Length                                                         |
 * | `gzip`                | compresses the file `'always'` or where `'accepted'`, or `'each'` body by itself |
 * | `strictEnd: true`     | answers 416 to a range that ends past the file                                  |
 * | `longestRange: n`     | shortens ranges to n bytes                                                      |
 * | `shift: n`            | sends, and declares, a range n bytes further on                                 |
 * | `surplus: n`          | sends n bytes more than it declares in Content-Range                            |
 * | `cutAfter: n`         | closes the connection after n bytes of the body                                 |
 * | `endAfter: n`         | ends the body after n bytes, as if it were whole                                |
 * | `drop: true`          | closes the connection without an answer                                         |
 * | `stall`               | goes silent: at once if `true`, or after that many bytes of the body            |
 * | `etag`, `lastModified`| sends this value, or none if `false`; by default both change with the content   |
 * | `etag: [values]`      | sends these by turns                                                            |
 * | `partStatus`          | sends ranges with this status                                                   |
 * | `pause: ms`           | waits after each 64 KiB of the body                                             |
 * | `times: n`            | applies the settings given with it to the next n requests only                  |
 *
 * `set()` takes content, settings or both, and keeps the rest; `null` takes a setting back. After `hold()`,
 * requests are recorded but wait for `release()`. A browser opens six connections to an origin, so leave none
 * waiting. Every method returns a promise.
 */
export async function serve(content, { name = 'file.bin', sameOrigin = false, ...settings } = {}) {
  const { id } = await executeServerCommand('http-create');
  const call = (method, argument) => executeServerCommand('http-call', { id, method, argument });
  const file = {
    url: `${sameOrigin ? location.origin : origin}/served/${id}/${name}`,
    /** `{ requests: [{ method, range, headers, status, sent, aborted }], sent }` */
    stats: () => call('stats'),
    set: (changes) => call('set', encode(changes)),
    hold: () => call('hold'),
    release: () => call('release'),
  };
  await file.set({ ...content, ...settings });
  return file;
}

function encode({ bytes, size, parts = [], pattern, ...settings }) {
  if (bytes !== undefined) {
    parts = [{ offset: 0, bytes }];
    size = toBytes(bytes).length;
  }
  if (size === undefined) return settings;
  const encoded = parts.map((part) => ({ offset: part.offset, base64: toBase64(toBytes(part.bytes)) }));
  return { ...settings, content: { size, pattern, parts: encoded } };
}

const toBytes = (value) => (typeof value === 'string' ? fromText(value) : new Uint8Array(value));

function toBase64(bytes) {
  let text = '';
  for (let i = 0; i < bytes.length; i += 8192) text += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(text);
}
