import { defaultReporter } from '@web/test-runner';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { digestPlugin } from './test/analysis/digest-plugin.mjs';
import { witnessPlugin } from './test/kaitai/witness/compiler.mjs';
import { httpPlugin } from './test/support/http-plugin.mjs';
import { inputPlugin } from './test/support/input-plugin.mjs';
import { countReporter } from './tools/count-reporter.mjs';
import { BROWSER_FLAGS, findBrowser } from './tools/find-browser.mjs';
import { sourcePlugins } from './tools/source-plugins.mjs';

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
    createBrowserContext: ({ browser }) =>
      browser.newContext({
        viewport: { width: 1280, height: 800 },
        permissions: ['clipboard-read', 'clipboard-write'],
      }),
  });

/** The whole suite runs in two browsers side by side, in halves that take about as long. */
const HALF = 'test/{formats,kaitai,runtime,sources,text}/**/*.test.js';
const namesFiles = process.argv.some((argument) => argument.endsWith('.test.js'));
const groups = [
  { name: 'formats', files: HALF, browsers: [browser()] },
  { name: 'the rest', files: ['test/**/*.test.js', `!${HALF}`], browsers: [browser()] },
];

export default {
  ...(namesFiles ? { browsers: [browser()] } : { groups }),
  hostname: 'localhost',
  nodeResolve: { exportConditions: ['production'] },
  plugins: [...sourcePlugins(), inputPlugin(), httpPlugin(), digestPlugin(), witnessPlugin()],
  reporters: [
    defaultReporter({ reportTestProgress: !process.env.CI && process.stdout.isTTY }),
    countReporter(),
  ],
  testFramework: { config: { timeout: 60_000 } },
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  browserStartTimeout: 120_000,
};
