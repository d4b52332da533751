import { once } from 'node:events';
import { createServer } from 'node:http';
import { rangeMiddleware } from '../../tools/range-middleware.mjs';
import { findFile, sendFile } from '../../tools/ranges.mjs';
import { ServedFile } from './http/served-file.mjs';

const PROJECT = '/project/';

/** A real HTTP server on a second origin, which tests control through ./http.js. */
export function httpPlugin() {
  const files = [];
  const fileAt = (url) => files[/^\/served\/(\d+)\//.exec(url)?.[1]];
  let root;

  const server = createServer(async (request, response) => {
    const served = fileAt(request.url);
    if (served) return served.respond(request, response);
    const [path] = request.url.split('?');
    const file = path.startsWith(PROJECT) && (await findFile(root, path.slice(PROJECT.length)));
    response.setHeader('Access-Control-Allow-Origin', '*');
    response.setHeader('Access-Control-Expose-Headers', 'Content-Range, ETag');
    return file ? sendFile(request, response, file) : response.writeHead(404).end();
  });

  return {
    name: 'http-server',
    async serverStart({ app, config }) {
      root = config.rootDir;
      // The project's files are then served in ranges, as the demo server does it.
      app.middleware.unshift(rangeMiddleware(root));
      // First in line, so that the runner's own middleware neither buffers nor rewrites these answers.
      app.middleware.unshift((context, next) => {
        const served = fileAt(context.url);
        if (!served) return next();
        context.respond = false;
        return served.respond(context.req, context.res);
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
    },
    serverStop() {
      server.close();
      server.closeAllConnections();
    },
    executeCommand({ command, payload }) {
      if (command === 'http-origin') return `http://127.0.0.1:${server.address().port}`;
      if (command === 'http-create') return { id: files.push(new ServedFile()) - 1 };
      if (command === 'http-call') return files[payload.id][payload.method](payload.argument) ?? true;
      return undefined;
    },
  };
}
