import { rangeMiddleware } from './tools/range-middleware.mjs';
import { sourcePlugins } from './tools/source-plugins.mjs';

const toDemo = (context, next) => (context.path === '/' ? context.redirect('/demo/') : next());

export default {
  hostname: 'localhost',
  nodeResolve: { exportConditions: ['production'] },
  clearTerminalOnReload: false,
  plugins: sourcePlugins(),
  middleware: [toDemo, rangeMiddleware()],
};
