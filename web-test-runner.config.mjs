import { defaultReporter } from '@web/test-runner';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { digestPlugin } from './test/analysis/digest-plugin.mjs';
import { witnessPlugin } from './test/kaitai/witness/compiler.mjs';
import { bundlePlugin, SHARED_FILES, SHARED_PAGE } from './test/support/bundle-plugin.mjs';
import { httpPlugin } from './test/support/http-plugin.mjs';
import { inputPlugin } from './test/support/input-plugin.mjs';
import { countReporter } from './tools/count-reporter.mjs';
import { BROWSER_FLAGS, findBrowser } from './tools/find-browser.mjs';
import { sourcePlugins } from './tools/source-plugins.mjs';

/** Loads each test file into the same tab, with empty storage. A new tab or window would start a process each time. */
function oneTab() {
  let page, devtools;
  return async ({ browser, config }) => {
    page ??= await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    devtools ??= await page.context().newCDPSession(page);
    await devtools.send('Storage.clearDataForOrigin', {
      origin: `http://${config.hostname}:${config.port}`,
      storageTypes: 'local_storage,file_systems,indexeddb',
    });
    return { newPage: () => page, close() {} };
  };
}

/** One page at a time, since focus and the clipboard belong to one. */
const browser = () =>
  playwrightLauncher({
    product: 'chromium',
    concurrency: 1,
    launchOptions: {
      executablePath: findBrowser(),
      args: BROWSER_FLAGS,
      ignoreDefaultArgs: ['--hide-scrollbars'],
    },
    createBrowserContext: oneTab(),
  });

/** The whole suite runs in two browsers side by side, in halves that take about as long. */
const HALF = 'test/{kaitai,runtime,sources,translations}/**/*.test.js';
const namesFiles = process.argv.some((argument) => argument.endsWith('.test.js'));
const groups = [
  { name: 'formats', files: [SHARED_PAGE, HALF], browsers: [browser()] },
  {
    name: 'the rest',
    files: ['test/**/*.test.js', ...[HALF, ...SHARED_FILES].map((files) => `!${files}`)],
    browsers: [browser()],
  },
];

export default {
  ...(namesFiles ? { browsers: [browser()] } : { groups }),
  hostname: 'localhost',
  nodeResolve: { exportConditions: ['production'] },
  plugins: [bundlePlugin(), ...sourcePlugins(), inputPlugin(), httpPlugin(), digestPlugin(), witnessPlugin()],
  reporters: [
    defaultReporter({ reportTestProgress: !process.env.CI && process.stdout.isTTY }),
    countReporter(),
  ],
  testFramework: { config: { timeout: 60_000 } },
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  browserStartTimeout: 120_000,
};
