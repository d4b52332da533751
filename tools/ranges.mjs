// Range requests (RFC 9110, section 14) and static files, for the demo server and the test server.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

export const contentTypeOf = (name) => TYPES[path.extname(name).toLowerCase()] ?? 'application/octet-stream';

/** What a Range header asks for, with `end` exclusive. A list of ranges, or a malformed one, is ignored. */
export function parseRange(header, size) {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header ?? '') ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size } : undefined;
  const range = { start: Number(first), end: last ? Number(last) + 1 : Infinity };
  return range.end > range.start ? range : undefined;
}

/** The status, the headers and the bytes that answer a parsed range, or the lack of one. */
export function answerRange(range, size) {
  if (!range) return { status: 200, start: 0, end: size, headers: { 'Content-Length': size } };
  const { start } = range;
  const end = Math.min(range.end, size);
  if (start >= size) {
    const headers = { 'Content-Range': `bytes */${size}`, 'Content-Length': 0 };
    return { status: 416, start: 0, end: 0, headers };
  }
  const headers = { 'Content-Range': `bytes ${start}-${end - 1}/${size}`, 'Content-Length': end - start };
  return { status: 206, start, end, headers };
}

/** The regular file that the path of a URL names under a folder. Hidden files and `..` name nothing. */
export async function findFile(root, urlPath) {
  try {
    const segments = decodeURIComponent(urlPath).split(/[/\\]/);
    if (segments.some((segment) => segment.startsWith('.'))) return undefined;
    const name = path.join(root, ...segments);
    const stats = await stat(name);
    return stats.isFile() ? { name, stats } : undefined;
  } catch {
    return undefined;
  }
}

export async function sendFile(request, response, { name, stats }) {
  const validators = { ETag: `"${stats.size}-${stats.mtimeMs}"`, 'Last-Modified': stats.mtime.toUTCString() };
  const condition = request.headers['if-range'];
  const outdated = condition && !Object.values(validators).includes(condition);
  const range = outdated ? undefined : parseRange(request.headers.range, stats.size);
  const { status, start, end, headers } = answerRange(range, stats.size);
  response.writeHead(status, {
    'Accept-Ranges': 'bytes',
    'Cache-Control': 'no-cache',
    'Content-Type': contentTypeOf(name),
    ...validators,
    ...headers,
  });
  if (request.method === 'HEAD' || start === end) response.end();
  // Clients abort reads all the time. On any failure the pipeline closes both ends.
  else await pipeline(createReadStream(name, { start, end: end - 1 }), response).catch(() => {});
}
