import { findFile, sendFile } from './ranges.mjs';

/** Koa middleware that answers range requests for the files under `root`, which @web/dev-server does not. */
export function rangeMiddleware(root = process.cwd()) {
  return async (context, next) => {
    const isRanged = context.get('Range') && ['GET', 'HEAD'].includes(context.method);
    const file = isRanged && (await findFile(root, context.path));
    if (!file) return next();
    context.respond = false;
    return sendFile(context.req, context.res, file);
  };
}
