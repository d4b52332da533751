import { defaultReporter } from '@web/test-runner';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { digestPlugin } from './test/analysis/digest-plugin.mjs';
import { httpPlugin } from './test/support/http-plugin.mjs';
import { inputPlugin } from './test/support/input-plugin.mjs';
import { countReporter } from './tools/count-reporter.mjs';
import { BROWSER_FLAGS, findBrowser } from './tools/find-browser.mjs';
import { sourcePlugins } from './tools/source-plugins.mjs';

export default {
  files: 'test/**/*.test.js',
  hostname: 'localhost',
  nodeResolve: { exportConditions: ['production'] },
  // One page at a time, since focus and the clipboard belong to one.
  concurrency: 1,
  browsers: [
    playwrightLauncher({
      product: 'chromium',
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
    }),
  ],
  plugins: [...sourcePlugins(), inputPlugin(), httpPlugin(), digestPlugin()],
  reporters: [
    defaultReporter({ reportTestProgress: !process.env.CI && process.stdout.isTTY }),
    countReporter(),
  ],
  testFramework: { config: { timeout: 60_000 } },
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  browserStartTimeout: 120_000,
};
