// `npm test [files…]`
import { spawnSync } from 'node:child_process';
import { findBrowser } from './find-browser.mjs';

try {
  const env = { ...process.env, CHROME_PATH: findBrowser() };
  const runner = ['node_modules/@web/test-runner/dist/bin.js', ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, runner, { stdio: 'inherit', env }).status ?? 1;
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
