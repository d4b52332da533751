// `npm test [files…]`. The whole suite includes tests of the built package, so it builds first.
import { spawnSync } from 'node:child_process';
import { findBrowser } from './find-browser.mjs';

function runOrExit(script, args, env) {
  const { status } = spawnSync(process.execPath, [script, ...args], { stdio: 'inherit', env });
  if (status !== 0) process.exit(status ?? 1);
}

let browser;
try {
  browser = findBrowser();
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

const files = process.argv.slice(2);
if (files.length === 0) runOrExit('node_modules/rollup/dist/bin/rollup', ['--config', '--silent']);
runOrExit('node_modules/@web/test-runner/dist/bin.js', files, { ...process.env, CHROME_PATH: browser });
