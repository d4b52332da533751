import { gzipSync } from 'node:zlib';
import { answerRange, contentTypeOf, parseRange } from '../../../tools/ranges.mjs';
import { bufferContent, contentOf } from './content.mjs';

const CHUNK = 64 * 1024;
const EXPOSED = ['Content-Range', 'Content-Encoding', 'ETag', 'Retry-After'];

/** One file of the test server. Its settings are described in ../http.js. */
export class ServedFile {
  #content;
  #version = 0;
  #settings = {};
  #passing = { times: 0 };
  #requests = [];
  #gate;
  #openGate;

  set({ content, times, ...settings }) {
    if (content) {
      this.#content = contentOf(content);
      this.#version++;
    }
    if (times) this.#passing = { times, settings };
    else Object.assign(this.#settings, settings);
  }

  hold() {
    this.#gate ??= new Promise((resolve) => (this.#openGate = resolve));
  }

  release() {
    this.#openGate?.();
    this.#gate = undefined;
  }

  stats() {
    return { requests: this.#requests, sent: this.#requests.reduce((sum, { sent }) => sum + sent, 0) };
  }

  async respond(request, response) {
    const { method, headers } = request;
    const record = { method, range: headers.range ?? null, headers, status: null, sent: 0, aborted: false };
    this.#requests.push(record);
    response.on('close', () => (record.aborted = !response.writableFinished));
    const passing = method !== 'OPTIONS' && this.#passing.times-- > 0 ? this.#passing.settings : {};
    await this.#gate;
    if (response.destroyed) return;

    const given = Object.entries({ ...this.#settings, ...passing }).filter(([, value]) => value !== null);
    const settings = Object.fromEntries(given);
    if (settings.drop) return void response.destroy();
    if (settings.stall === true) return;
    const answer = this.#answer(request, settings);
    if (settings.contentLength === false || 'endAfter' in settings) delete answer.headers['Content-Length'];
    if (answer.status === 206) answer.status = settings.partStatus ?? 206;
    record.status = answer.status;
    response.writeHead(answer.status, {
      ...corsHeaders(request, settings),
      // On a reused connection, Chromium repeats a dropped request by itself, which would blur the counts.
      Connection: 'close',
      'Content-Type': contentTypeOf(request.url.split('?')[0]),
      ...answer.headers,
      ...settings.headers,
    });
    if (method === 'HEAD' || !answer.content) response.end();
    else await sendBody(response, answer, settings, record);
  }

  #answer({ method, headers }, settings) {
    if (method === 'OPTIONS') return { status: 204, headers: {} };
    if (settings.redirect) return { status: 302, headers: { Location: settings.redirect } };
    if (settings.status) return { status: settings.status, headers: {} };
    if (method === 'HEAD' && settings.head === false) return { status: 403, headers: {} };

    const { gzip } = settings;
    const accepted = gzip === 'accepted' && /gzip/.test(headers['accept-encoding']);
    const zipsWhole = gzip === 'always' || accepted;
    const content = zipsWhole ? zipped(this.#content, 0, this.#content.size) : this.#content;
    const range = settings.ranges === false ? undefined : parseRange(headers.range, content.size);
    const answer = { content, ...answerRange(range && bend(range, content.size, settings), content.size) };
    const zipsBody = gzip === 'each' && answer.status !== 416;
    if (zipsBody) {
      const body = zipped(content, answer.start, answer.end);
      Object.assign(answer, { content: body, start: 0, end: body.size });
    }
    if (answer.status === 206) answer.end += settings.surplus ?? 0;
    Object.assign(answer.headers, this.#validators(settings), {
      'Content-Length': answer.end - answer.start,
    });
    if (zipsWhole || zipsBody) answer.headers['Content-Encoding'] = 'gzip';
    return answer;
  }

  #validators({ etag = `"v${this.#version}"`, lastModified }) {
    if (Array.isArray(etag)) etag = etag[this.#requests.length % etag.length];
    lastModified ??= new Date(Date.UTC(2020, 0, this.#version)).toUTCString();
    return { ...(etag && { ETag: etag }), ...(lastModified && { 'Last-Modified': lastModified }) };
  }
}

const zipped = (content, start, end) => bufferContent(gzipSync(content.slice(start, end)));

function bend({ start, end }, size, { strictEnd, shift = 0, longestRange = Infinity }) {
  if (strictEnd && end > size && end < Infinity) return { start: size, end };
  return { start: start + shift, end: Math.min(end, start + longestRange) + shift };
}

function corsHeaders({ headers }, { cors = true, expose = EXPOSED }) {
  if (!cors) return {};
  return {
    'Access-Control-Allow-Origin': headers.origin ?? '*',
    'Access-Control-Allow-Credentials': 'true',
    'Access-Control-Allow-Headers': headers['access-control-request-headers'] ?? '',
    'Access-Control-Expose-Headers': expose.join(', '),
    Vary: 'Origin',
  };
}

async function sendBody(response, { content, start, end }, { cutAfter, endAfter, stall, pause }, record) {
  const stop = Math.min(end, start + (cutAfter ?? endAfter ?? (stall === false ? null : stall) ?? Infinity));
  const closed = new Promise((resolve) => response.on('close', resolve));
  response.flushHeaders();
  for (let offset = start; offset < stop && !response.destroyed; offset += CHUNK) {
    const chunk = content.slice(offset, Math.min(stop, offset + CHUNK));
    record.sent += chunk.length;
    await Promise.race([new Promise((resolve) => response.write(chunk, resolve)), closed]);
    // Writes to loopback finish at once, and would keep the server from hearing anything else.
    await new Promise((resolve) => (pause ? setTimeout(resolve, pause) : setImmediate(resolve)));
  }
  if (stop === end || endAfter !== undefined) response.end();
  else if (cutAfter !== undefined) response.socket?.end();
}
