// Makes the modules `./x.ts?worker`, `./x.ts?codec`, `./x.ts?script` and `./x.ts?format`, which src/text-modules.d.ts describes.
import { stat } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { readableScript, rewrittenScript } from './format-scripts.mjs';
import { noteBundled } from './third-party-notices.mjs';

/** The first structure waits for this worker, so a stray import of one of these fails the build. */
const FORMATS_WORKER = path.resolve('src/worker-entries/formats.ts');
const NOT_FOR_FORMATS = /node_modules\/(acorn|hash-wasm)\/|translations\/en[.-]/;

/** One minified classic script. SES refuses to start unless it is strict as a whole. */
const SCRIPT_OPTIONS = {
  bundle: true,
  format: 'iife',
  target: 'es2022',
  minify: true,
  banner: { js: '"use strict";' },
  metafile: true,
  write: false,
};

function bundledFiles(metafile) {
  const { inputs } = Object.values(metafile.outputs).find(({ entryPoint }) => entryPoint);
  return Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
}

export async function bundleWorker(entry, options) {
  const forFormats = path.resolve(entry) === FORMATS_WORKER;
  const { outputFiles, metafile } = await build({
    ...SCRIPT_OPTIONS,
    ...options,
    entryPoints: [entry],
    // Messages to the author of a script quote the names of the API's functions. A built-in format needs none.
    keepNames: !forFormats,
  });
  const bundled = bundledFiles(metafile);
  const stray = forFormats && bundled.find((file) => NOT_FOR_FORMATS.test(file));
  if (stray) throw new Error(`The worker for built-in formats must not hold ${stray}.`);
  noteBundled(bundled);
  const map = outputFiles.find((file) => file.path.endsWith('.map'));
  return {
    text: outputFiles.find((file) => file !== map).text,
    map: map?.text,
    inputs: Object.keys(metafile.inputs),
  };
}

const NODE_SHIMS = './src/runtime/codecs/node-shims.ts';

/** A script that leaves the entry's exports in the variable `codec`. */
export async function bundleCodec(entry) {
  const { outputFiles, metafile } = await build({
    ...SCRIPT_OPTIONS,
    entryPoints: [entry],
    globalName: 'codec',
    absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
    loader: { '.wasm': 'binary' },
    inject: [NODE_SHIMS],
    // The entry point of xz-compat needs Node, and installs a native module. Its decoders and filters do neither.
    alias: { 'xz-compat': './node_modules/xz-compat/dist/esm', 'extract-base-iterator': NODE_SHIMS },
    // A worker may have no network, so the libraries must take their WebAssembly from the bundle.
    define: { fetch: 'undefined', 'import.meta.url': 'undefined' },
  });
  noteBundled(bundledFiles(metafile));
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

const exporting = ({ text, inputs }) => ({ code: `export default ${JSON.stringify(text)};`, inputs });

/** By kind. Each gives the code of the module, and the files that it was made from. */
const makers = {
  worker: async (file) => exporting(await bundleWorker(file)),
  codec: async (file) => exporting(await bundleCodec(file)),
  // A format's two modules are made from one text, which takes most of their time.
  script: async (file, readable) => exporting(await readable(file)),
  async format(file, readable) {
    const { text, inputs } = await readable(file);
    const code = `export const rewritten = ${JSON.stringify(await rewrittenScript(text))};
      export const loadText = async () => (await import('./${path.basename(file)}?script')).default;`;
    return { code, inputs };
  },
};

export function rollupTextModules() {
  const suffix = new RegExp(`\\?(${Object.keys(makers).join('|')})$`);
  const texts = new Map();
  const readable = (file) => texts.get(file) ?? texts.set(file, readableScript(file)).get(file);
  return {
    name: 'text-modules',
    resolveId(id, importer) {
      // The leading NUL keeps the other plugins away from it.
      return suffix.test(id) ? `\0${path.resolve(path.dirname(importer.replace('\0', '')), id)}` : null;
    },
    async load(id) {
      const kind = suffix.exec(id)?.[1];
      return kind ? (await makers[kind](id.slice(1).replace(suffix, ''), readable)).code : null;
    },
  };
}

export function serverTextModules() {
  const cache = new Map();
  const stampOf = async (files) =>
    (await Promise.all(files.map((file) => stat(file).catch(() => ({}))))).map((s) => s.mtimeMs).join();
  const kindOf = (context) => Object.keys(makers).find((name) => name in context.query);
  const keyOf = (context) => `${context.path}?${kindOf(context)}`;
  async function cached(key, make) {
    let entry = cache.get(key);
    if (!entry || entry.stamp !== (await stampOf(entry.inputs))) {
      entry = await make();
      cache.set(key, Object.assign(entry, { stamp: await stampOf(entry.inputs) }));
    }
    return entry;
  }
  const readable = (file) => cached(file, () => readableScript(file));

  return {
    name: 'text-modules',
    async serve(context) {
      const kind = kindOf(context);
      const file = path.join(process.cwd(), context.path);
      if (!kind || !file.startsWith(path.resolve('src') + path.sep)) return undefined;
      const entry = await cached(keyOf(context), () => makers[kind](file, readable));
      // The server's own cache watches the entry file alone, and would miss a change in an import.
      context.set('cache-control', 'no-store');
      return { body: entry.code, type: 'js' };
    },
    transformCacheKey: (context) => cache.get(keyOf(context))?.stamp,
  };
}
