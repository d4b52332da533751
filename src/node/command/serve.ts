// Serves the inspector on one file, to this machine and to whoever knows the token. It writes nothing.
import { spawn } from 'node:child_process';
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import type { ByteSource } from '../../sources/byte-source.js';
import { readExactly } from '../../sources/read-exactly.js';
import { FileSource } from '../file-source.js';
import { formatOf, openInput, type Choice } from './inputs.js';
import { tell, writeOut } from './output.js';
import { PAGE, POLICY, SCRIPT } from './viewer-page.js';
import { watchParsers } from './watch-parsers.js';

const CHUNK = 1024 * 1024;
const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': POLICY,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

export interface ServeOptions extends Choice {
  port: number;
  opensBrowser: boolean;
  /** The package's `dist/cdn/`. */
  bundles: URL;
}

async function sendBytes(
  source: ByteSource,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { size } = source;
  const [, first = '', last = ''] = /^bytes=(\d*)-(\d*)$/.exec(request.headers.range ?? '') ?? [];
  const start = first ? Number(first) : last ? Math.max(0, size - Number(last)) : 0;
  const end = first && last ? Math.min(size, Number(last) + 1) : size;
  const isRange = first !== '' || last !== '';
  if (isRange && start >= end)
    return void response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
  // Before the status goes out, so that a file which has changed gives an error and not a cut answer.
  const head = await readExactly(source, start, Math.min(CHUNK, end - start));
  response.writeHead(isRange ? 206 : 200, {
    'Accept-Ranges': 'bytes',
    'Content-Type': 'application/octet-stream',
    'Content-Length': end - start,
    ...(isRange && { 'Content-Range': `bytes ${start}-${end - 1}/${size}` }),
  });
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield head;
    for (let at = start + CHUNK; at < end; at += CHUNK)
      yield readExactly(source, at, Math.min(CHUNK, end - at));
  }
  if (request.method === 'HEAD') response.end();
  // The page aborts reads all the time.
  else await pipeline(chunks(), response).catch(() => undefined);
}

function openBrowser(address: string): void {
  const usual: Record<string, string> = { darwin: 'open', win32: 'explorer' };
  const program = process.env.BROWSER || (usual[process.platform] ?? 'xdg-open');
  spawn(program, [address], { stdio: 'ignore', detached: true })
    .on('error', () => tell('No browser could be started. Open the address yourself.'))
    .unref();
}

export async function serve(file: string, options: ServeOptions): Promise<void> {
  let source = await openInput(file);
  const name = source.name || 'file';
  const prefix = Buffer.from(`/${randomBytes(16).toString('hex')}/`);
  const pages = new Set<ServerResponse>();
  let event = '';
  await watchParsers(options, (parsers) => {
    event = `data: ${JSON.stringify({ name, parsers, format: formatOf(options) })}\n\n`;
    for (const page of pages) page.write(event);
  });

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const send = (status: number, type: string, body: string | Buffer): unknown =>
      response.writeHead(status, { 'Content-Type': `${type}; charset=utf-8` }).end(body);
    const { url = '', method, headers, socket } = request;
    const start = Buffer.from(url).subarray(0, prefix.length);
    // Another name for this address would be another site's, which a browser trusts with the answers.
    const isOwnHost = ['127.0.0.1', 'localhost'].some(
      (host) => headers.host === `${host}:${socket.localPort}`,
    );
    if (!isOwnHost || start.length !== prefix.length || !timingSafeEqual(start, prefix))
      return send(403, 'text/plain', 'Use the whole address that the command printed.');
    if (method !== 'GET' && method !== 'HEAD') return response.writeHead(405, { Allow: 'GET, HEAD' }).end();

    const path = url.slice(prefix.length).replace(/\?.*/, '');
    if (path === '') {
      // Reloading the page shows the file as it is now.
      if (source instanceof FileSource) source = await FileSource.open(file);
      return send(200, 'text/html', PAGE);
    }
    if (path === 'viewer.js') return send(200, 'text/javascript', SCRIPT);
    if (path === `file/${encodeURIComponent(name)}`) return sendBytes(source, request, response);
    if (path === 'events') {
      pages.add(response.on('close', () => pages.delete(response)));
      return response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write(event);
    }
    const bundle = /^cdn\/((chunks\/)?[\w-]+\.js)$/.exec(path)?.[1];
    const code = bundle && (await readFile(new URL(bundle, options.bundles)).catch(() => undefined));
    return code ? send(200, 'text/javascript', code) : send(404, 'text/plain', 'There is nothing here.');
  }

  const server = createServer((request, response) => {
    for (const [header, value] of Object.entries(HEADERS)) response.setHeader(header, value);
    answer(request, response).catch((error: Error) => {
      tell(error.message);
      response.writeHead(409).end();
    });
  });
  await once(server.listen(options.port, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix.toString()}`;
  await writeOut(`${address}\n`);
  tell(`Showing ${name}. Press Ctrl+C to stop.`);
  if (options.opensBrowser) openBrowser(address);
  await once(server, 'close');
}
