import { defaultReporter } from '@web/test-runner';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { digestPlugin } from './test/analysis/digest-plugin.mjs';
import { witnessPlugin } from './test/kaitai/witness/compiler.mjs';
import { bundlePlugin, SHARED_FILES, SHARED_TAB } from './test/support/bundle-plugin.mjs';
import { httpPlugin } from './test/support/http-plugin.mjs';
import { inputPlugin } from './test/support/input-plugin.mjs';
import { countReporter } from './tools/count-reporter.mjs';
import { BROWSER_FLAGS, findBrowser } from './tools/find-browser.mjs';
import { sourcePlugins } from './tools/source-plugins.mjs';

/** Gives each test file a new tab and empty storage. A new window for each would cost a second. */
function tabsOfOneWindow() {
  let context;
  return async ({ browser, config }) => {
    if (!context) {
      context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
      await context.newPage();
    }
    const page = await context.newPage();
    const devtools = await context.newCDPSession(page);
    const origin = `http://${config.hostname}:${config.port}`;
    await devtools.send('Storage.clearDataForOrigin', {
      origin,
      storageTypes: 'local_storage,file_systems,indexeddb',
    });
    return { newPage: () => page, close: () => page.close() };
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
    createBrowserContext: tabsOfOneWindow(),
  });

/** The whole suite runs in two browsers side by side, in halves that take about as long. */
const HALF = 'test/{kaitai,runtime,sources,translations}/**/*.test.js';
const namesFiles = process.argv.some((argument) => argument.endsWith('.test.js'));
const groups = [
  { name: 'formats', files: [SHARED_TAB, HALF], browsers: [browser()] },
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
