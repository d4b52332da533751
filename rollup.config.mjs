import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import typescript from '@rollup/plugin-typescript';
import { bundleTranslation } from './tools/cdn-translations.mjs';
import { linkedChunks } from './tools/linked-chunks.mjs';
import { minifyTemplates } from './tools/minify-templates.mjs';
import { privateLit } from './tools/private-lit.mjs';
import { readMaps } from './tools/source-maps.mjs';
import { bundleWorker, rollupTextModules } from './tools/text-modules.mjs';
import { NOTICE_BANNER, thirdPartyNotices } from './tools/third-party-notices.mjs';
import { inspectorTextChunk, onlyViewMessages } from './tools/view-messages.mjs';
import { bundleWorkbench } from './tools/workbench-bundle.mjs';

rmSync('dist', { recursive: true, force: true });

/** Each `de-messages.ts` has a `de.ts` that registers it. */
const translations = readdirSync('src/translations')
  .filter((file) => file.endsWith('-messages.ts'))
  .map((file) => `translations/${file.replace('-messages.ts', '')}`);

const plainFiles = {
  name: 'plain-files',
  async generateBundle() {
    const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
    const worker = await bundleWorker('src/worker.ts', { sourcemap: 'external', outfile: 'dist/worker.js' });
    emit('worker.js', `${worker.text}${NOTICE_BANNER}\n//# sourceMappingURL=worker.js.map\n`);
    emit('worker.js.map', worker.map);
    for (const name of translations) emit(`cdn/${name}.js`, await bundleTranslation(`src/${name}.ts`));
    for (const [name, text] of await bundleWorkbench()) emit(name, text);
    emit('parser-api.d.ts', readFileSync('src/runtime/parser-api.d.ts'));
    for (const name of ['react', 'svelte', 'vue'])
      emit(`types/typings/${name}.d.ts`, readFileSync(`src/typings/${name}.d.ts`));
    // What a plain `import` of an entry point that holds only types gets at run time.
    emit('types-only.js', 'export {};\n');
  },
};

const sourcesOf = (names) => Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));

/** For bundlers: readable, with the dependencies left as imports. */
const library = {
  input: sourcesOf(['index', 'hex-view', 'struct-view', 'node', 'command', ...translations]),
  external: /^((lit|uplot)(\/|$)|node:)/,
  output: {
    dir: 'dist',
    sourcemap: true,
    chunkFileNames: 'chunks/[name]-[hash].js',
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    manualChunks: inspectorTextChunk,
  },
  plugins: [
    rollupTextModules(),
    typescript({ tsconfig: 'tsconfig.build.json', noEmitOnError: true }),
    plainFiles,
    thirdPartyNotices(),
  ],
};

/** For a script tag. Each is built apart, so that all that its first screen needs is one file. */
const forScriptTag = (name, input, ...plugins) => ({
  input: { [name]: input },
  // The names of the library's chunks end in a hash already.
  output: {
    dir: 'dist/cdn',
    sourcemap: true,
    chunkFileNames: (chunk) => `chunks/${chunk.name.replace(/-.{8}$/, '')}-[hash].js`,
  },
  plugins: [
    ...plugins,
    readMaps(),
    nodeResolve({ exportConditions: ['production', 'browser'] }),
    privateLit(),
    minifyTemplates(),
    linkedChunks(),
    terser({ module: true, ecma: 2020, compress: { passes: 2 }, format: { comments: false } }),
    thirdPartyNotices(),
  ],
});

export default [
  library,
  forScriptTag('binary-inspector', 'dist/index.js'),
  forScriptTag('hex-view', 'dist/hex-view.js', onlyViewMessages()),
];
