// `npm run test:integration [names…]` packs the package, and tests the tarball in a folder outside the checkout.
// With `--built` it packs dist/ as it is.
import { mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { finished } from 'node:stream/promises';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { findBrowser } from './find-browser.mjs';

const FOLDER = 'test/integration';
/** These start first, so that none of them is left to run alone at the end. */
const LONGEST = ['git-install', 'vite', 'angular', 'script-tag', 'csp'];
const built = process.argv.includes('--built');
const names = process.argv.slice(2).filter((name) => name !== '--built');
const all = readdirSync(FOLDER).flatMap((file) => /^(.*)\.test\.mjs$/.exec(file)?.[1] ?? []);
const files = [...new Set([...LONGEST, ...all])]
  .filter((name) => names.length === 0 || names.includes(name))
  .map((name) => path.join(FOLDER, `${name}.test.mjs`));
if (files.length < Math.max(1, names.length)) {
  console.error(`Each of ${names.join(', ')} must be the name of a file in ${FOLDER}, without .test.mjs.`);
  process.exit(1);
}

const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'binary-inspector-')));
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
process.once('SIGINT', () => process.exit(130));
Object.assign(process.env, { CHROME_PATH: findBrowser(), INTEGRATION_SCRATCH: scratch });

const { pack, installProject } = await import('../test/integration/support/projects.mjs');
await pack({ built });
await installProject(FOLDER, 'consumer');

const counts = { passed: 0, failed: 0 };
const tests = run({ files, concurrency: 2, timeout: 900_000 })
  .on('test:pass', ({ details, skip }) => skip || details.type === 'suite' || counts.passed++)
  // A suite that fails by itself, as in a hook, counts as one failure.
  .on('test:fail', ({ details }) => details.error.failureType === 'subtestsFailed' || counts.failed++);
const report = tests.compose(new spec());
report.pipe(process.stdout);
await finished(report);
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 || counts.passed === 0 ? 1 : 0;
