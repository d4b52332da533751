import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import path from 'node:path';
import { describe, it } from 'node:test';
import { installed } from './support/projects.mjs';

/** A text in each kind of built file, and the source file that has it. */
const PLACES = [
  ['node.js', 'heapLimit must be', 'src/node.ts'],
  ['worker.js', 'is not available in a script', 'src/runtime/sandbox/unknown-name.ts'],
  ['cdn/hex-view.js', 'There is no limit called', 'src/workers/settings.ts'],
  ['cdn/binary-inspector.js', 'A viewState can list', 'src/elements/binary-inspector/files/view-state.ts'],
  ['cdn/workbench.js', 'Write a parser', 'src/workbench.ts'],
];

describe('the source maps', () => {
  for (const [name, text, source] of PLACES) {
    it(`lead from dist/${name} to a line of TypeScript`, () => {
      const file = path.join(installed, 'dist', name);
      const code = readFileSync(file, 'utf8');
      const mapFile = path.join(path.dirname(file), /^\/\/# sourceMappingURL=(.+)$/m.exec(code)[1]);
      const map = JSON.parse(readFileSync(mapFile, 'utf8'));
      const lines = code.slice(0, code.indexOf(text)).split('\n');
      const { originalSource, originalLine } = new SourceMap(map).findEntry(
        lines.length - 1,
        lines.at(-1).length,
      );
      assert.equal(path.resolve(path.dirname(file), originalSource), path.join(installed, source));
      const line = map.sourcesContent[map.sources.indexOf(originalSource)].split('\n')[originalLine];
      assert.ok(line.includes(text), line);
    });
  }
});
