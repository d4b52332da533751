// Kaitai's own compiler is GPL. It is installed here alone, and is only run: never read it, and copy nothing from it.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from 'yaml';

const require = createRequire(import.meta.url);
const FOLDER = new URL('.', import.meta.url);

function install() {
  if (existsSync(new URL('node_modules/kaitai-struct-compiler', FOLDER))) return;
  const { status, stderr } = spawnSync('npm ci --ignore-scripts --include=dev', { cwd: FOLDER, shell: true });
  if (status !== 0) throw new Error(`npm ci failed in test/kaitai/witness:\n${stderr}`);
}

/**
 * The sources of Kaitai's runtime and of the parser that its compiler makes in debug mode, which records offsets.
 * `loadParser` runs them in a page. `readImport` gives the text of an import by its path.
 */
export async function compile(description, readImport) {
  install();
  const ksy = parse(description);
  const importer = { importYaml: async (path, mode) => parse(await readImport(path, mode)) };
  const files = await require('kaitai-struct-compiler').compile('javascript', ksy, importer, true);
  return {
    id: ksy.meta.id,
    runtime: readFileSync(require.resolve('kaitai-struct/KaitaiStream.js'), 'utf8'),
    modules: Object.values(files),
  };
}

export function witnessPlugin() {
  return {
    name: 'kaitai-witness',
    executeCommand: ({ command, payload }) => (command === 'kaitai-witness' ? compile(payload) : undefined),
  };
}
