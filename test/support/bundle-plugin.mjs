// Serves each test file, and each page of the demo, as a bundle. Fetching hundreds of modules for every page took
// longer than most files' tests. What the product loads on demand is still a request of its own.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { build } from 'esbuild';

const ENTRY = /^\/(test\/.*\.test\.js|demo\/.*\.ts)$/;
const urlOf = (file) => `/${path.relative('.', file).replaceAll(path.sep, '/')}`;

const keepUrls = {
  name: 'keep-urls',
  setup(bundler) {
    // The server makes these modules itself.
    bundler.onResolve({ filter: /^\/__web-|\?\w+$/ }, ({ path: id, resolveDir }) => ({
      path: id.startsWith('/') ? id : urlOf(path.join(resolveDir, id)),
      external: true,
    }));
    bundler.onLoad({ filter: /\.[jt]s$/ }, async ({ path: file }) => {
      if (!/^\/(test|demo)\//.test(urlOf(file))) return undefined;
      const ownUrl = `(location.origin + ${JSON.stringify(urlOf(file))})`;
      return {
        contents: (await readFile(file, 'utf8')).replaceAll('import.meta.url', ownUrl),
        loader: 'default',
      };
    });
  },
};

export function bundlePlugin() {
  const outputs = new Map();
  async function bundle(entry) {
    const { outputFiles } = await build({
      entryPoints: [`.${entry}`],
      outdir: `.${path.posix.dirname(entry)}`,
      outExtension: { '.js': path.extname(entry) },
      chunkNames: '[name]-[hash]',
      bundle: true,
      splitting: true,
      format: 'esm',
      target: 'es2022',
      sourcemap: true,
      sourcesContent: false,
      allowOverwrite: true,
      write: false,
      plugins: [keepUrls],
    });
    for (const file of outputFiles) outputs.set(urlOf(file.path), file);
  }
  return {
    name: 'bundles',
    /** As middleware, so that the server does not parse the bundles again. */
    serverStart({ app }) {
      app.middleware.unshift(async (context, next) => {
        if (ENTRY.test(context.path) && !context.search.match(/^\?\w+$/) && !outputs.has(context.path))
          await bundle(context.path);
        const output = outputs.get(context.path);
        if (!output) return next();
        context.type = 'js';
        context.body = Buffer.from(output.contents);
      });
    },
  };
}
