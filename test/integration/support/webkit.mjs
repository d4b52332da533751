// WebKitGTK speaks only classic WebDriver. This gives it the part of Puppeteer's interface that the tests use.
import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { eventually } from './eventually.mjs';
import { findOnPath, start } from './projects.mjs';
import { freePort, withFirstScript } from './server.mjs';

const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';
const KEYS = { Control: '\uE009', Enter: '\uE006', End: '\uE010', Home: '\uE011' };
/** The browser's own request for an icon counts as the page's under a Content-Security-Policy. */
const OWN_ICON = /^img-src blocked \S+\/favicon\.ico $/;
const SETTINGS = [
  'GDK_BACKEND=x11',
  'NO_AT_BRIDGE=1',
  // Without a graphics card, these save a third of the time.
  'WEBKIT_DISABLE_COMPOSITING_MODE=1',
  'WEBKIT_SKIA_ENABLE_CPU_RENDERING=1',
  // This makes `navigator.language` "C", which is no valid tag. The elements have to withstand that.
  'LC_ALL=C',
];

const key = (type, name) => ({ type, value: KEYS[name] ?? name });

/** Runs in the page, since WebDriver tells nothing of the console. */
function recordProblems() {
  const problems = (globalThis.problems = []);
  // A script that does not load fires its error at its element.
  addEventListener('error', (event) => problems.push(event.message ?? `${event.target.src} failed`), true);
  addEventListener('unhandledrejection', ({ reason }) => problems.push(String(reason)));
  for (const level of ['error', 'warn']) console[level] = (...values) => problems.push(values.join(' '));
}

const elementHandle = (page, reference) => ({
  asElement: () => reference && elementHandle(page, reference),
  evaluate: (action) => page.evaluate(action, reference),
  hover: () => page.point(reference),
  click: () => page.point(reference, 'pointerDown', 'pointerUp'),
  async select(value) {
    const find = (list, value) => [...list.options].find((option) => option.value === value);
    await page.send(`element/${(await page.evaluate(find, reference, value))[ELEMENT]}/click`);
  },
});

/** All pages take turns in the browser's one window. */
class Page extends EventEmitter {
  #firstScripts = [recordProblems];
  #pointed;

  keyboard = {
    down: (name) => this.#act('key', [key('keyDown', name)]),
    up: (name) => this.#act('key', [key('keyUp', name)]),
    type: (text) =>
      this.#act(
        'key',
        [...text].flatMap((name) => [key('keyDown', name), key('keyUp', name)]),
      ),
  };

  mouse = {
    wheel: ({ deltaY }) =>
      this.#act('wheel', [{ type: 'scroll', origin: this.#pointed, x: 0, y: 0, deltaX: 0, deltaY }]),
  };

  constructor(send) {
    super();
    this.send = send;
  }

  setDefaultTimeout(timeout) {
    return this.send('timeouts', { script: timeout, pageLoad: timeout });
  }

  evaluateOnNewDocument(action) {
    this.#firstScripts.push(action);
  }

  goto(url) {
    const script = this.#firstScripts.map((action) => `(${action})();`).join('');
    return this.send('url', { url: withFirstScript(url, script) });
  }

  /** Each answer brings the problems that the page has had since the last one. */
  async evaluate(action, ...args) {
    const script = `return (async () => [await (${action})(...arguments), problems.splice(0)])();`;
    const [result, problems] = await this.send('execute/sync', { script, args });
    for (const message of problems) if (!OWN_ICON.test(message)) this.emit('pageerror', { message });
    return result;
  }

  async evaluateHandle(action, ...args) {
    return elementHandle(this, await this.evaluate(action, ...args));
  }

  $eval(selector, action, ...args) {
    return this.evaluate(`(...args) => (${action})(document.querySelector('${selector}'), ...args)`, ...args);
  }

  $$eval(selector, action) {
    return this.evaluate(`() => (${action})([...document.querySelectorAll('${selector}')])`);
  }

  /** Moves the mouse to the middle of an element, and there uses its main button. */
  point(origin, ...uses) {
    this.#pointed = origin;
    const move = { type: 'pointerMove', origin, x: 0, y: 0 };
    return this.#act('pointer', [move, ...uses.map((type) => ({ type, button: 0 }))]);
  }

  close() {
    return this.send('url', { url: 'about:blank' });
  }

  #act(type, actions) {
    return this.send('actions', { actions: [{ type, id: type, actions }] });
  }
}

export async function launchWebKit({ width, height }) {
  assert.ok(
    findOnPath('WebKitWebDriver') && findOnPath('Xvfb'),
    'WebKit needs WebKitWebDriver and Xvfb on PATH. On Debian: apt-get install webkit2gtk-driver xvfb.',
  );
  // It has no headless mode. Xvfb prints the number of the free display that it took.
  const screen = start('.', 'Xvfb', '-displayfd', '1', '-screen', '0', `${width}x${height}x24`);
  const jobs = [screen];
  const stop = () => Promise.all(jobs.map((job) => job.stop()));
  try {
    const display = await eventually(() => /^\d+$/m.exec(screen.output)?.[0] ?? assert.fail('No display.'));
    const port = await freePort();
    jobs.unshift(start('.', 'env', `DISPLAY=:${display}`, ...SETTINGS, 'WebKitWebDriver', `--port=${port}`));

    async function request(path, body, method = 'POST') {
      const response = await fetch(`http://127.0.0.1:${port}/${path}`, {
        method,
        body: JSON.stringify(body),
      });
      const { value } = await response.json();
      if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
      return value;
    }
    await eventually(() => request('status', undefined, 'GET'));
    const { sessionId } = await request('session', { capabilities: {} });
    const send = (command, body = {}) => request(`session/${sessionId}/${command}`, body);
    await send('window/rect', { width, height });
    return {
      newPage: () => new Page(send),
      close: () => request(`session/${sessionId}`, undefined, 'DELETE').finally(stop),
    };
  } catch (cause) {
    await stop();
    throw new Error(['WebKit did not start.', ...jobs.map(({ output }) => output)].join('\n'), { cause });
  }
}
