import { readFileSync, rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import typescript from '@rollup/plugin-typescript';
import { minifyTemplates } from './tools/minify-templates.mjs';
import { privateLit } from './tools/private-lit.mjs';
import { bundleWorker, rollupTextModules } from './tools/text-modules.mjs';
import { NOTICE_BANNER, thirdPartyNotices } from './tools/third-party-notices.mjs';

rmSync('dist', { recursive: true, force: true });

const plainFiles = {
  name: 'plain-files',
  async generateBundle() {
    const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
    emit('worker.js', `${(await bundleWorker('src/worker.ts')).text}${NOTICE_BANNER}\n`);
    emit('parser-api.d.ts', readFileSync('src/runtime/parser-api.d.ts'));
    for (const name of ['react', 'svelte', 'vue'])
      emit(`types/typings/${name}.d.ts`, readFileSync(`src/typings/${name}.d.ts`));
    // What a plain `import` of an entry point that holds only types gets at run time.
    emit('types-only.js', 'export {};\n');
  },
};

/** For bundlers: readable, with the dependencies left as imports. */
const library = {
  input: ['src/index.ts', 'src/hex-view.ts', 'src/struct-view.ts'],
  external: /^(lit|uplot)(\/|$)/,
  output: { dir: 'dist', chunkFileNames: 'chunks/[name]-[hash].js', hoistTransitiveImports: false },
  plugins: [
    rollupTextModules(),
    typescript({ tsconfig: 'tsconfig.build.json', noEmitOnError: true }),
    plainFiles,
    thirdPartyNotices(),
  ],
};

/** For a script tag. Each is built apart, so that its first screen is one chunk and not a cascade of shared ones. */
const forScriptTag = (name, input) => ({
  input: { [name]: input },
  output: { dir: 'dist/cdn', chunkFileNames: 'chunks/[name]-[hash].js' },
  plugins: [
    nodeResolve({ exportConditions: ['production', 'browser'] }),
    privateLit(),
    minifyTemplates(),
    terser({ ecma: 2020, compress: { passes: 2 }, format: { comments: false } }),
    thirdPartyNotices(),
  ],
});

export default [
  library,
  forScriptTag('binary-inspector', 'dist/index.js'),
  forScriptTag('hex-view', 'dist/hex-view.js'),
];
