import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

export const BROWSER_FLAGS = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
];

function installedBrowser() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return [...onPath, chromium.executablePath()].find((file) => existsSync(file));
}

function run(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: 'inherit', env, timeout: 600_000 }).status === 0;
}

/** The path of a Chromium: CHROME_PATH, one on PATH, Playwright's own, or one that is installed now. */
export function findBrowser() {
  const setting = process.env.CHROME_PATH;
  if (setting) {
    if (existsSync(setting)) return setting;
    throw new Error(`CHROME_PATH is set to ${setting}, but there is no such file.`);
  }
  if (!installedBrowser()) {
    console.log("No Chromium found. Trying Playwright's download.");
    run(process.execPath, 'node_modules/playwright/cli.js', 'install', '--no-shell', 'chromium');
  }
  if (!installedBrowser() && process.getuid?.() === 0) {
    console.log("Trying Debian's chromium package.");
    if (run('apt-get', 'update')) {
      run('apt-get', 'install', '-y', '--no-install-recommends', 'chromium', 'fonts-dejavu-core');
    }
  }
  const browser = installedBrowser();
  if (browser) return browser;
  throw new Error(
    'No browser was found, and none could be installed. Install Chromium or Google Chrome ' +
      '(on Debian: sudo apt-get install chromium), or set CHROME_PATH to its executable.',
  );
}
