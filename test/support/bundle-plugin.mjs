// Serves each test file, and each page of the demo, as a bundle. Fetching hundreds of modules for every page took
// longer than most files' tests. What the product loads on demand is still a request of its own.
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { build } from 'esbuild';

export const SHARED_TAB = 'test/support/shared-tab.js';
/** These need no DOM, and a tab for each would take a quarter of their time. */
export const SHARED_FILES = ['test/formats', 'test/text', 'test/analysis', 'test/state']
  .flatMap((folder) => readdirSync(folder).map((file) => `${folder}/${file}`))
  // That one checks that its page has fetched no format yet.
  .filter((file) => file.endsWith('.test.js') && file !== 'test/formats/samples.test.js');

const ENTRY = /^\/(test\/.*(\.test|\/shared-tab)\.js|demo\/.*\.ts)$/;
const urlOf = (file) => `/${path.relative('.', file).replaceAll(path.sep, '/')}`;

const SHARED_IMPORTS = SHARED_FILES.map((file) => `import '../../${file}';`).join('\n');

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
      const added = urlOf(file) === `/${SHARED_TAB}` ? SHARED_IMPORTS : '';
      return {
        contents: (await readFile(file, 'utf8')).replaceAll('import.meta.url', ownUrl) + added,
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
