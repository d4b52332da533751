import { build } from 'esbuild';
import path from 'node:path';
import { readParserApi } from './parser-api-model.mjs';
import { noteBundled, NOTICE_BANNER } from './third-party-notices.mjs';

const apiModel = {
  name: 'parser-api-model',
  setup: ({ onLoad }) =>
    onLoad({ filter: /parser-api\.d\.ts$/ }, async () => ({
      contents: JSON.stringify(await readParserApi()),
      loader: 'json',
    })),
};

/**
 * The workbench with CodeMirror, as `[name in dist/, text]` pairs. It reaches an inspector only through its context, so the
 * same files serve a bundler and a script tag, and an application that does not import them installs nothing for them.
 */
export async function bundleWorkbench() {
  const { outputFiles, metafile } = await build({
    entryPoints: ['src/workbench.ts'],
    outdir: 'dist/cdn',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    sourcemap: true,
    charset: 'utf8',
    banner: { js: NOTICE_BANNER },
    plugins: [apiModel],
    metafile: true,
    write: false,
  });
  noteBundled(Object.keys(metafile.inputs));
  return outputFiles.map((file) => [path.relative('dist', file.path).replaceAll(path.sep, '/'), file.text]);
}
