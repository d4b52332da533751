import path from 'node:path';
import { build } from 'esbuild';
import { NOTICE_BANNER } from './third-party-notices.mjs';

const withPage = {
  name: 'register-with-page',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/translator\.js$/ }, () => ({
      path: path.resolve('src/translations/register-with-page.ts'),
    })),
};

/** A translation for a script tag: one file with no imports, which serves whichever bundle the page has. */
export async function bundleTranslation(entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    charset: 'utf8',
    banner: { js: NOTICE_BANNER },
    plugins: [withPage],
    write: false,
  });
  return outputFiles[0].text;
}
