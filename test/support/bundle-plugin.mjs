// Serves each test file, and each page of the demo, as a bundle. Fetching hundreds of modules for every page takes
// longer than most files' tests. What the product loads on demand is still a request of its own.
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { build } from 'esbuild';

const TEST_FILES = readdirSync('test', { recursive: true })
  .map((file) => `test/${file.replaceAll(path.sep, '/')}`)
  .filter((file) => file.endsWith('.test.js') && !file.includes('/node_modules/'))
  .sort();
const DEMO_SCRIPTS = ['inspector', 'gallery/main', 'keyboard/main', 'workbench/main'].map(
  (name) => `demo/${name}.ts`,
);

export const SHARED_PAGE = 'test/support/shared-page.js';
/** These need no DOM. In one page they load the runtime and each format once, and share idle workers. */
export const SHARED_FILES = TEST_FILES.filter((file) =>
  /^test\/(formats|text|analysis|state)\/[^/]+$/.test(file),
)
  // That one checks that its page has fetched no format yet.
  .filter((file) => file !== 'test/formats/samples.test.js');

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
      const added = urlOf(file) === `/${SHARED_PAGE}` ? SHARED_IMPORTS : '';
      return {
        contents: (await readFile(file, 'utf8')).replaceAll('import.meta.url', ownUrl) + added,
        loader: 'default',
      };
    });
  },
};

/** By URL. One build shares its chunks among the pages, so the browser fetches and compiles each of them once. */
async function bundles() {
  const { outputFiles } = await build({
    entryPoints: [...TEST_FILES, SHARED_PAGE, ...DEMO_SCRIPTS],
    outbase: '.',
    outdir: '.',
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
  return new Map(outputFiles.map((file) => [urlOf(file.path), file.contents]));
}

export const bundlePlugin = () => ({
  name: 'bundles',
  /** As middleware, so that the server does not parse the bundles again. */
  async serverStart({ app }) {
    const outputs = await bundles();
    app.middleware.unshift((context, next) => {
      const output = outputs.get(context.path.replace(/^(\/demo\/.*)\.ts$/, '$1.js'));
      if (!output) return next();
      context.type = 'js';
      context.set('cache-control', 'max-age=3600');
      context.body = Buffer.from(output);
    });
  },
});
