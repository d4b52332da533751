// What the elements and the sandbox really have. `claimed` is the surface that says what to look for.
import assert from 'node:assert/strict';
import { eventually, Tab } from '../support/browser.mjs';
import { PNG_START, PNG_URL } from '../support/features.mjs';
import { scriptTag } from '../support/server.mjs';
import { Surface } from './surface.mjs';

export const BUNDLE = '/package/dist/cdn/binary-inspector.js';

/** Runs in the page. */
function describeNewElement(tag, { attributes, properties, defaults, methods }) {
  const create = () => document.createElement(tag);
  const descriptorOf = (object, name) =>
    object &&
    (Object.getOwnPropertyDescriptor(object, name) ?? descriptorOf(Object.getPrototypeOf(object), name));
  const element = create();
  const present = properties.filter((name) => name in element);
  const withValue = (name) => `${name}=${JSON.stringify(element[name])}`;
  const documented = defaults.map((fact) => fact.split('=')[0]);
  return {
    attributes: attributes.filter((pair) => {
      const [[attribute, property], other] = [pair.split(':'), create()];
      other.setAttribute(attribute, '32');
      return [true, 32, '32'].includes(other[property]) && other[property] !== element[property];
    }),
    properties: present,
    'writable properties': present.filter((name) => {
      const { set, writable } = descriptorOf(element, name);
      return set ?? writable;
    }),
    defaults: documented.map(withValue),
    'other defaults': present.filter((name) => !documented.includes(name)).map(withValue),
    methods: methods.filter((name) => typeof element[name] === 'function'),
  };
}

/** Runs in the page. From then on, `look()` notes what the element shows, and `seen` has that and the events. */
function watch(tag, { events, parts, fields }) {
  const element = document.querySelector(tag);
  const seen = (globalThis.seen = []);
  const note = (topic, ...facts) => seen.push([`<${tag}> ${topic}`, facts]);
  for (const type of events) {
    document.addEventListener(type, (event) => {
      if (event.composed) note('events', type);
      if (event.cancelable) note('cancelable events', type);
      seen.push([`event ${type}`, fields[type].filter((name) => event[name] !== undefined)]);
    });
  }
  // A part counts only if the page's own styles reach it.
  document.adoptedStyleSheets = [new CSSStyleSheet()];
  for (const part of parts)
    document.adoptedStyleSheets[0].insertRule(`${tag}::part(${part}) { --is-${part}: 1 }`);
  globalThis.look = () => {
    for (const shown of globalThis.visible('[part]'))
      note('parts', ...parts.filter((part) => getComputedStyle(shown).getPropertyValue(`--is-${part}`)));
    const root = element.shadowRoot;
    const styles = root.adoptedStyleSheets.flatMap((sheet) =>
      [...sheet.cssRules].map((rule) => rule.cssText),
    );
    note('custom properties', ...(styles.join().match(/(?<=var\()--bi-[\w-]+/g) ?? []));
    note('slots', ...Array.from(root.querySelectorAll('slot'), ({ name }) => name));
    for (const { id, defaultKeys } of element.commands) {
      note('commands', id);
      note('default keys', ...defaultKeys.map((keys) => `${id}=${keys.replaceAll(' ', ',')}`));
    }
  };
}

const SCRIPT = `registerParser(() => {
  read(1);
  addRow('First', getNumberValue());
  dbgLog('A line');
  read(4);
  addEmbeddedFile('inner.bin');
  (function endless() { endless(); })();
});`;

/** Works an element until it has shown each part and fired each event. */
async function tour(tab, tag) {
  const { page } = tab;
  const look = async (selector) => {
    await tab.find(selector);
    await tab.settled();
    await page.evaluate(() => globalThis.look());
  };
  const set = (values) => page.$eval(tag, (element, values) => void Object.assign(element, values), values);
  const run = async (id) => {
    await tab.settled();
    await eventually(() =>
      page.$eval(
        tag,
        (element, id) => element.runCommand(id) || Promise.reject(new Error(`${id} did not run.`)),
        id,
      ),
    );
  };
  const showAndClose = async (id, part) => {
    await run(id);
    await look(`[part~=${part}]`);
    await tab.press('Escape');
  };

  await set({ src: '/missing.bin' });
  await tab.sees('[part~=message]', /404/);
  await look('[part~=message]');
  await set({ src: PNG_URL, editable: true, format: 'a.js', parsers: [{ name: 'a.js', script: SCRIPT }] });

  if (tag !== 'hex-view') {
    await tab.seesField(/First 137/);
    await tab.click('[role=treegrid] button', 'a.js');
    await tab.click('[role=gridcell]', 'First');
    await look('[part~=selected-field]');
    await showAndClose('field-menu', 'menu');
  }
  if (tag === 'struct-view') {
    await run('field-edit');
    await tab.find('[role=gridcell] input');
    await page.keyboard.type('7\n');
    await run('field-next');
    await run('field-activate');
  } else {
    const items = ['offset', 'hex', 'ascii', 'selection', 'editable', 'mode', 'column', 'total', 'slot'];
    await set({
      chunkNavigator: 'right',
      statusbarLayout: { left: items, middle: ['slot'], right: ['slot'] },
    });
    await tab.seesBytes(PNG_START);
    await tab.click('[part~=bytes]', '', { offset: { x: 120, y: 10 } });
    await page.keyboard.type('ff');
    await run('select-right');
    await showAndClose('menu', 'menu');
    await run('save');
    await run('find');
    await tab.click('input[aria-label=Find]');
    await page.keyboard.type('49\n');
    await look('[part~=find-bar]');
  }
  await showAndClose('help', 'dialog');
  if (tag === 'binary-inspector') {
    await run('add-bookmark');
    await tab.click('dialog button', 'Add');
    await set({ compareSrc: PNG_URL });
    await look('[part~=compared]');
    await page.setViewport({ width: 400, height: 800 });
    await look('[part~=tabs]');
  }
  await page.mouse.move(0, 0);
  await set({ keymap: 'not JSON' });
  await look('[part~=notice]');
}

export async function observeElement(browser, server, tag, claimed) {
  const tab = await Tab.open(browser, server.page(`${scriptTag(BUNDLE)}<${tag}></${tag}>`));
  // Saving is then a download, with no picker.
  await tab.page.evaluate(() => delete globalThis.showSaveFilePicker);
  const lists = ['attributes', 'properties', 'defaults', 'methods', 'events', 'parts'];
  const claims = Object.fromEntries(lists.map((topic) => [topic, claimed.of(`<${tag}> ${topic}`)]));
  claims.fields = Object.fromEntries(claims.events.map((type) => [type, claimed.of(`event ${type}`)]));

  const surface = new Surface();
  for (const [topic, facts] of Object.entries(await tab.page.evaluate(describeNewElement, tag, claims)))
    surface.add(`<${tag}> ${topic}`, facts);
  await tab.page.evaluate(watch, tag, claims);
  await tour(tab, tag);
  for (const [topic, facts] of await tab.page.evaluate(() => globalThis.seen)) surface.add(topic, facts);
  await tab.page.close();
  return surface;
}

/** For each type that the parser API gives to a script, values that between them have all of its members. */
const RESULTS = {
  FormattedValue: 'getHexValue()',
  ChartSeries: 'createSeries([1], "red", "A")',
  Decompressed: `getDecompressed('deflate', { bytes: [7] }),
    getDecompressed('deflate', { bytes: [1, 2, 0, 253, 255, 8, 9], maxSize: 1 })`,
  ScriptCanvasContext: 'addCanvas(1, 1)',
  'ScriptCanvasContext.measureText': 'addCanvas(1, 1).measureText("A")',
  ScriptGradient: 'addCanvas(1, 1).createLinearGradient(0, 0, 1, 1)',
  ScriptImageData: 'addCanvas(1, 1).createImageData(1, 1)',
};

export const SANDBOX_TOPICS = new RegExp(
  `^parser (functions|type (FileData|${Object.keys(RESULTS).join('|')}))$`,
);

/** The scripts make a row for each fact, with its topic as the name. */
export async function observeSandbox(browser, server, claimed) {
  const lines = [
    ...claimed
      .of('parser functions')
      .map((name) => `if (typeof ${name} === 'function') addRow('parser functions', '${name}');`),
    ...Object.entries(RESULTS).map(
      ([type, values]) => `for (const name of ${JSON.stringify(claimed.of(`parser type ${type}`))})
        if ([${values}].some((value) => value[name] !== undefined)) addRow('parser type ${type}', name);`,
    ),
  ];
  const scripts = [
    `registerParser(() => { read(1); ${lines.join('\n')} });`,
    // All that the check of a file's type can tell is yes or no.
    ...claimed.of('parser type FileData').map(
      (name) => `registerFileType((extension, path, data) => '${name}' in data);
        registerParser(() => addRow('parser type FileData', '${name}'));`,
    ),
  ];
  const tab = await Tab.open(
    browser,
    server.page(`${scriptTag(BUNDLE)}<binary-inspector></binary-inspector>`),
  );
  const surface = new Surface();
  for (const script of scripts) {
    const json = await tab.inspector(async (inspector, script) => {
      Object.assign(inspector, { source: new Uint8Array(4), parsers: [{ name: 'a.js', script }] });
      await inspector.settled();
      return inspector.exportAs('json');
    }, script);
    const { rows, error } = JSON.parse(json);
    assert.equal(error, undefined);
    for (const { name, value } of rows) if (value) surface.add(name, [value]);
  }
  await tab.page.close();
  return surface;
}
