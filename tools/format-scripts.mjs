// The two forms of a built-in format: the text that people read, and the code that the worker runs.
import { readFile } from 'node:fs/promises';
import { SourceMap } from 'node:module';
import path from 'node:path';
import { tokenizer } from 'acorn';
import { build, transform } from 'esbuild';
import { format } from 'prettier';
import { rollup } from 'rollup';
import blankTypes from 'ts-blank-space';

/** Plain JavaScript with its comments and layout kept, since people read it in the workbench. */
export async function readableScript(entry) {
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

/** Where a line break would change what the code means: beside these words and signs, and inside a template. */
const breaksMeaning = (before, after) =>
  /^(return|throw|break|continue|yield|async)$/.test(before.value) ||
  ['=>', '++/--', 'template'].includes(after.type.label) ||
  before.type.label === 'template';

/** Shortens names and drops comments and spaces, but leaves each statement on its line, for errors and rows to name. */
export async function minifyKeepingLines(text) {
  const { code, map } = await transform(text, {
    format: 'esm',
    minifyIdentifiers: true,
    minifyWhitespace: true,
    charset: 'utf8',
    sourcemap: true,
  });
  const origins = new SourceMap(JSON.parse(map));
  let [result, line, previous] = ['', 0];
  for (const token of tokenizer(code, { ecmaVersion: 'latest', locations: true })) {
    const { originalLine = 0 } = origins.findEntry(token.loc.start.line - 1, token.loc.start.column);
    const breaks = previous && breaksMeaning(previous, token) ? 0 : Math.max(0, originalLine - line);
    const piece = '\n'.repeat(breaks) + code.slice(previous?.end, token.end);
    result += piece;
    line += piece.split('\n').length - 1;
    previous = token;
  }
  return result;
}

/** The sandbox's own rewriter, which is TypeScript and so has to be bundled before Node can run it. */
async function loadRewriter() {
  const entryPoints = ['src/runtime/sandbox/rewrite.ts'];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

let rewriter;

/** What the worker would make of the readable text, had it a JavaScript parser. */
export async function rewrittenScript(text) {
  const { rewrite } = await (rewriter ??= loadRewriter());
  const { code, names, hasAsync } = rewrite(await minifyKeepingLines(text));
  return { code, names, hasAsync };
}
