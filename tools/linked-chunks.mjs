// A script tag's bundle holds all that its first screen needs, so its lazy chunks use code that is in it. They cannot
// import it: a page that named it `binary-inspector.js?v=2`, or reached it through a redirect, would get a second copy
// with its own settings and classes. So each chunk exports a function, and the entry calls that with what it has.
import path from 'node:path';
import MagicString from 'magic-string';
import { withMap } from './source-maps.mjs';

/** `link(chunk)` gives the exports of a chunk, which runs once for each copy of the entry. `link()` gives the entry's. */
const LINKER = `
  const linked = new Map();
  const link = (chunk) => {
    if (!linked.has(chunk)) {
      linked.set(chunk, {});
      (chunk?.default ?? entry)(linked.get(chunk), link);
    }
    return linked.get(chunk);
  };`;

function specifier(from, to) {
  const relative = path.posix.relative(path.posix.dirname(from), to);
  return relative.startsWith('.') ? relative : `./${relative}`;
}

/** Has Rollup write CommonJS, which is the body of such a function, and wraps each file in an ES module. */
export function linkedChunks() {
  return {
    name: 'linked-chunks',
    options: (options) => ({ ...options, preserveEntrySignatures: 'allow-extension' }),
    outputOptions: (options) => ({
      ...options,
      format: 'cjs',
      exports: 'named',
      strict: false,
      esModule: false,
      minifyInternalExports: true,
      generatedCode: { preset: 'es2015', symbols: false },
    }),
    renderDynamicImport: () => ({ left: 'import(', right: ').then(__link)' }),
    renderChunk(code, { fileName, imports, isEntry, facadeModuleId }, _, { chunks }) {
      const body = new MagicString(code);
      let head = '';
      for (const [i, file] of imports.entries()) {
        const [from, name] = [specifier(fileName, file), chunks[file].isEntry ? '' : `__chunk${i}`];
        if (!code.includes(`require('${from}')`)) this.error(`${fileName} does not require ${from}.`);
        body.replace(`require('${from}')`, `__link(${name})`);
        if (name) head += `import * as ${name} from '${from}';`;
      }
      body.prepend('(exports, __link) => {\n').append('\n};');
      if (!isEntry) return withMap(body.prepend(`${head}export default `));
      // The entry's other exports are for its chunks alone.
      const publicNames = this.getModuleInfo(facadeModuleId).exports;
      body.prepend(`${head}const entry = `);
      return withMap(body.append(`${LINKER}\nexport const { ${publicNames.join()} } = link();`));
    },
  };
}
