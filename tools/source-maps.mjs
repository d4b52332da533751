import { existsSync, readFileSync } from 'node:fs';

/** What a Rollup hook returns for a MagicString. */
export const withMap = (edited) => ({
  code: edited.toString(),
  map: edited.generateMap({ hires: 'boundary' }),
});

/** The bundles are made from the library, so its maps are what leads them back to the TypeScript. */
export const readMaps = () => ({
  name: 'read-maps',
  load(file) {
    if (file.includes('\0') || file.includes('node_modules') || !existsSync(`${file}.map`)) return null;
    return { code: readFileSync(file, 'utf8'), map: readFileSync(`${file}.map`, 'utf8') };
  },
});
