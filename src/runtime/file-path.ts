import type { ByteSource } from '../sources/byte-source.js';
import { HttpSource } from '../sources/http-source.js';

/** What a script gets as `filePath`: the URL's decoded path, or `/` and the file's name. */
export function filePathOf(source: ByteSource, fileName?: string): string {
  const url = source instanceof HttpSource ? source.url : '';
  if (fileName === undefined && /^https?:/.test(url)) {
    return new URL(url).pathname.replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
      try {
        return decodeURIComponent(escapes);
      } catch {
        return escapes;
      }
    });
  }
  return `/${(fileName ?? source.name ?? '').replace(/^\//, '')}`;
}
