import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { build } from 'esbuild';
import { launch, Tab } from './support/browser.mjs';
import { consumer } from './support/projects.mjs';
import { scriptTag, serve } from './support/server.mjs';

const SIGNS = { de: /Datei/, 'zh-Hans': /文件/ };

describe('a translation of the package', () => {
  let browser, server;
  before(async () => ([browser, server] = [await launch(), await serve()]));
  after(() => Promise.all([browser?.close(), server?.close()]));

  /** An element with no source says that it has no file. */
  async function expectTranslated(language, scripts, tags) {
    for (const tag of tags) {
      const page = server.page(`${scripts.map(scriptTag).join('')}<${tag} lang="${language}"></${tag}>`);
      const tab = await Tab.open(browser, page);
      await tab.sees('[part=message]', SIGNS[language]);
      assert.deepEqual(tab.problems, []);
      await tab.page.close();
    }
  }

  const ALL = ['hex-view', 'struct-view', 'binary-inspector'];
  const settings = [
    ['de', ['binary-inspector.js', 'translations/de.js'], ALL],
    ['de', ['translations/de.js', 'binary-inspector.js?v=2'], ALL],
    ['de', ['hex-view.js', 'translations/de.js', 'binary-inspector.js'], ALL],
    ['de', ['hex-view.js', 'translations/de.js'], ['hex-view']],
    ['zh-Hans', ['binary-inspector.js', 'translations/zh-Hans.js'], ALL],
  ];
  for (const [language, files, tags] of settings) {
    const scripts = files.map((file) => `/package/dist/cdn/${file}`);
    it(`shows with the script tags ${files.join(', ')}`, () => expectTranslated(language, scripts, tags));
  }

  for (const language of Object.keys(SIGNS)) {
    it(`shows where an application imports binary-inspector/translations/${language}`, async () => {
      const contents = `import 'binary-inspector/hex-view'; import 'binary-inspector/translations/${language}';`;
      const stdin = { contents, resolveDir: consumer };
      const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', write: false });
      await expectTranslated(language, [server.script(outputFiles[0].text)], ['hex-view']);
    });
  }
});
