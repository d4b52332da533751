import { once } from 'node:events';
import { createServer } from 'node:http';
import { answerRange, findFile, parseRange, sendFile } from '../../../tools/ranges.mjs';
import { installed } from './projects.mjs';

export const TEBIBYTE = 2 ** 40;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** The URL of a page of `serve`, with a script that runs before the page's own. */
export const withFirstScript = (url, script) => `${url}?${new URLSearchParams({ first: script })}`;

/** Each byte of it is its offset modulo 251. */
function sendTebibyte(request, response) {
  const { status, start, end, headers } = answerRange(parseRange(request.headers.range, TEBIBYTE), TEBIBYTE);
  if (status !== 206) return response.writeHead(400).end();
  return response
    .writeHead(status, headers)
    .end(Uint8Array.from({ length: end - start }, (_, i) => (start + i) % 251));
}

/**
 * Serves the installed package under /package/, the demo's samples under /samples/, /tebibyte.bin, /unanswered.bin,
 * and /stalled.bin, which answers only its first range. /moved/x redirects to /x. `url(path)` is on 127.0.0.1, and
 * `otherOrigin(path)` on localhost.
 */
export async function serve({ root = installed, prefix = '/package', headersFor = () => ({}) } = {}) {
  const texts = new Map();
  const requested = [];
  const unanswered = new Set();
  const server = createServer(async (request, response) => {
    const { pathname, search, searchParams } = new URL(request.url, 'http://localhost');
    requested.push(pathname);
    unanswered.add(response);
    response.once('close', () => unanswered.delete(response));
    response.setHeader('Access-Control-Allow-Origin', '*');
    response.setHeader('Access-Control-Expose-Headers', 'Content-Range');
    for (const [name, value] of Object.entries(headersFor(pathname))) response.setHeader(name, value);

    const text = pathname === '/first.js' ? searchParams.get('first') : texts.get(pathname);
    if (typeof text === 'string') {
      // It comes from a file, since a Content-Security-Policy may forbid an inline one.
      const first = searchParams.has('first') ? `<script src="/first.js${search}"></script>` : '';
      const [type, body] = pathname.endsWith('.js')
        ? ['text/javascript', text]
        : ['text/html', `<!doctype html><title>Test</title>${first}${text}`];
      return response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8` }).end(body);
    }
    if (pathname === '/favicon.ico') return response.writeHead(204).end();
    if (pathname.startsWith('/moved/'))
      return response.writeHead(302, { Location: pathname.slice('/moved'.length) }).end();
    if (pathname === '/unanswered.bin') return undefined;
    if (pathname === '/tebibyte.bin') return sendTebibyte(request, response);
    if (pathname === '/stalled.bin')
      return request.headers.range?.startsWith('bytes=0-') && sendTebibyte(request, response);
    const file = await (pathname.startsWith('/samples/')
      ? findFile('demo', pathname)
      : findFile(root, pathname.slice(prefix.length)));
    return file ? sendFile(request, response, file) : response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const url = (path) => `http://127.0.0.1:${port}${path}`;
  const add = (extension, text) => {
    const path = `/${texts.size}.${extension}`;
    texts.set(path, text);
    return url(path);
  };
  return {
    url,
    otherOrigin: (path) => `http://localhost:${port}${path}`,
    /** These two give the URL under which the text is now served. */
    page: (body) => add('html', body),
    script: (text) => add('js', text),
    requested,
    unanswered,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export const scriptTag = (url) => `<script type="module" src="${url}"></script>`;
