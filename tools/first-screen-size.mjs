import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse } from 'acorn';

export const SIZE_LIMITS = { 'hex-view': 28_000, 'binary-inspector': 50_000 };

/** An element's script-tag entry and all that it imports statically, with their gzipped size. */
export async function firstScreenSize(tag, root = '.') {
  const files = new Set([`dist/cdn/${tag}.js`]);
  let size = 0;
  for (const file of files) {
    const code = await readFile(path.join(root, file), 'utf8');
    size += gzipSync(code, { level: 9 }).length;
    for (const { source } of parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body) {
      if (source) files.add(path.posix.join(path.posix.dirname(file), source.value));
    }
  }
  return { size, files: [...files] };
}
