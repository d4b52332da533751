import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import path from 'node:path';
import { BROWSER_FLAGS } from '../../../tools/find-browser.mjs';
import { eventually, PATIENCE } from './eventually.mjs';
import { consumer, findOnPath } from './projects.mjs';
import { launchWebKit } from './webkit.mjs';

export { eventually };
/** `BROWSERS=WebKit` narrows the tests that run in each browser to that one. */
export const BROWSERS = process.env.BROWSERS?.split(',') ?? ['Chromium', 'Firefox', 'WebKit'];

const puppeteer = createRequire(path.join(consumer, 'package.json'))('puppeteer-core');
const VIEWPORT = { width: 1280, height: 800 };

function findFirefox() {
  const firefox = process.env.FIREFOX_PATH ?? findOnPath('firefox-esr') ?? findOnPath('firefox');
  if (firefox) return firefox;
  throw new Error(
    'No Firefox was found. Install it (on Debian: apt-get install firefox-esr), or set FIREFOX_PATH.',
  );
}

export function launch(name = 'Chromium') {
  if (name === 'WebKit') return launchWebKit(VIEWPORT);
  const options =
    name === 'Firefox'
      ? {
          browser: 'firefox',
          executablePath: findFirefox(),
          // Its own request for an icon would count as the page's under a Content-Security-Policy.
          extraPrefsFirefox: { 'browser.chrome.site_icons': false },
        }
      : // Chromium's sandbox does not start as root.
        { executablePath: process.env.CHROME_PATH, args: [...BROWSER_FLAGS, '--no-sandbox'] };
  return puppeteer.launch({
    ...options,
    timeout: 2 * PATIENCE,
    defaultViewport: VIEWPORT,
  });
}

/** A page as its user sees and works it. Selectors reach into shadow roots. */
export class Tab {
  /** Uncaught errors, errors and warnings in the console, and what a Content-Security-Policy blocked. */
  problems = [];

  static async open(browser, url) {
    const tab = new Tab();
    const page = (tab.page = await browser.newPage());
    await page.setDefaultTimeout(2 * PATIENCE);
    page.on('pageerror', (error) => tab.problems.push(error.message));
    page.on('console', (message) => /error|warn/.test(message.type()) && tab.problems.push(message.text()));
    await page.evaluateOnNewDocument(() => {
      addEventListener('securitypolicyviolation', (event) =>
        console.error(`${event.effectiveDirective} blocked ${event.blockedURI} ${event.sample}`),
      );
      globalThis.visible = (selector, root = document) =>
        [...root.querySelectorAll('*')].flatMap((element) => [
          ...(element.matches(selector) && element.checkVisibility() ? [element] : []),
          ...(element.shadowRoot ? globalThis.visible(selector, element.shadowRoot) : []),
        ]);
    });
    await page.goto(url);
    return tab;
  }

  /** The text of each element that is shown, with a space between its pieces. */
  texts(selector) {
    return this.page.evaluate((selector) => {
      const textOf = (node) => {
        if (node instanceof HTMLInputElement) return node.value;
        return node instanceof Text ? node.data : [...node.childNodes].map(textOf).join(' ');
      };
      return globalThis.visible(selector).map((element) => textOf(element).replace(/\s+/g, ' ').trim());
    }, selector);
  }

  sees(selector, pattern) {
    return eventually(async () => assert.match((await this.texts(selector)).join('\n'), pattern)).catch(
      (error) => assert.fail([error.message, ...this.problems].join('\n')),
    );
  }

  seesField(pattern) {
    return this.sees('[role=treegrid] [role=row]', pattern);
  }

  /** Waits for a row of bytes. It is drawn in layers, one for each colour, which are merged here. */
  seesBytes(pattern) {
    const lines = () =>
      globalThis.visible('[part=bytes] .block').flatMap((block) => {
        const lines = [];
        for (const layer of block.querySelectorAll('div'))
          for (const [row, text] of layer.textContent.split('\n').entries())
            for (const [i, character] of [...text].entries())
              if (character !== ' ') (lines[row] ??= [])[i] = character;
        return lines.map((line) =>
          Array.from(line, (character) => character ?? ' ')
            .join('')
            .replace(/ +/g, ' '),
        );
      });
    return eventually(async () => assert.match((await this.page.evaluate(lines)).join('\n'), pattern));
  }

  find(selector, text = '') {
    const first = (selector, text) =>
      globalThis.visible(selector).find((element) => element.textContent.includes(text));
    return eventually(async () => {
      const element = (await this.page.evaluateHandle(first, selector, text)).asElement();
      return element ?? assert.fail(`No ${selector} with the text "${text}" is shown.`);
    });
  }

  async click(selector, text, options) {
    await this.settled();
    await (await this.find(selector, text)).click(options);
  }

  /** As in `Control+End`. */
  async press(combination) {
    const keys = combination.split('+');
    for (const key of keys) await this.page.keyboard.down(key);
    for (const key of keys.reverse()) await this.page.keyboard.up(key);
    await this.settled();
  }

  settled() {
    return this.page.$$eval('binary-inspector, hex-view', (elements) =>
      Promise.all(elements.map((element) => element.settled())),
    );
  }

  /** Runs a function in the page, with the first inspector. */
  inspector(action, ...values) {
    return this.page.$eval('binary-inspector', action, ...values);
  }
}
