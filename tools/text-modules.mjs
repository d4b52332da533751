// Turns `import text from './x.ts?worker'` and `'./x.ts?script'` into modules that export source text.
import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { build } from 'esbuild';
import { format } from 'prettier';
import { rollup } from 'rollup';
import blankTypes from 'ts-blank-space';
import { noteBundled } from './third-party-notices.mjs';

/** One minified classic script. SES refuses to start unless it is strict as a whole. */
export async function bundleWorker(entry) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minify: true,
    keepNames: true,
    banner: { js: '"use strict";' },
    metafile: true,
    write: false,
  });
  const [{ inputs: bundled }] = Object.values(metafile.outputs);
  noteBundled(Object.keys(bundled).filter((file) => bundled[file].bytesInOutput > 0));
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** Plain JavaScript with its comments and layout kept, since people read it in the workbench. */
export async function bundleScript(entry) {
  const bundle = await rollup({
    input: entry,
    treeshake: { correctVarValueBeforeDeclaration: true, tryCatchDeoptimization: true },
    plugins: [
      {
        name: 'blank-types',
        resolveId: (id, importer) =>
          importer && path.resolve(path.dirname(importer), id.replace(/\.js$/, '.ts')),
        load: async (id) => blankTypes(await readFile(id, 'utf8')),
      },
    ],
  });
  const { output } = await bundle.generate({ format: 'es' });
  const text = await format(output[0].code, { parser: 'babel', singleQuote: true, printWidth: 100 });
  return { text, inputs: bundle.watchFiles };
}

const bundlers = { worker: bundleWorker, script: bundleScript };
const toModule = (text) => `export default ${JSON.stringify(text)};`;

export function rollupTextModules() {
  const suffix = /\?(worker|script)$/;
  return {
    name: 'text-modules',
    resolveId(id, importer) {
      // The leading NUL keeps the other plugins away from it.
      return suffix.test(id) ? `\0${path.resolve(path.dirname(importer), id)}` : null;
    },
    async load(id) {
      const kind = suffix.exec(id)?.[1];
      return kind ? toModule((await bundlers[kind](id.slice(1).replace(suffix, ''))).text) : null;
    },
  };
}

export function serverTextModules() {
  const cache = new Map();
  const stampOf = async (files) =>
    (await Promise.all(files.map((file) => stat(file).catch(() => ({}))))).map((s) => s.mtimeMs).join();

  return {
    name: 'text-modules',
    async serve(context) {
      const kind = Object.keys(bundlers).find((name) => name in context.query);
      const file = path.join(process.cwd(), context.path);
      if (!kind || !file.startsWith(path.resolve('src') + path.sep)) return undefined;
      let entry = cache.get(file);
      if (!entry || entry.stamp !== (await stampOf(entry.inputs))) {
        entry = await bundlers[kind](file);
        entry.stamp = await stampOf(entry.inputs);
        cache.set(file, entry);
      }
      // The server's own cache watches the entry file alone, and would miss a change in an import.
      context.set('cache-control', 'no-store');
      return { body: toModule(entry.text), type: 'js' };
    },
    transformCacheKey: (context) => cache.get(path.join(process.cwd(), context.path))?.stamp,
  };
}
