import {
  executeServerCommand,
  resetMouse,
  sendKeys,
  sendMouse,
  setViewport,
} from '@web/test-runner-commands';
import '../../src/index.ts';

await setViewport({ width: 1280, height: 800 });

const mounted = [];

afterEach(async () => {
  for (const element of mounted.splice(0)) element.remove();
  await resetMouse();
});

/** Puts an element into the page until the test ends. */
export function keep(element, parent = document.body) {
  mounted.push(parent.appendChild(element));
  return element;
}

export function create(tag, { style = '', attributes = {}, ...properties } = {}) {
  const element = Object.assign(document.createElement(tag), properties);
  element.style.cssText = style;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

export async function mount(tag, properties) {
  const element = keep(create(tag, properties));
  await element.settled();
  return element;
}

/** Collects the events of some types. */
export function record(target, ...types) {
  const events = [];
  for (const type of types) target.addEventListener(type, (event) => events.push(event));
  return events;
}

/** Through all shadow roots. */
export function all(root, selector) {
  const roots = [root, root.shadowRoot].filter(Boolean);
  return roots.flatMap((each) =>
    [...each.querySelectorAll('*')].flatMap((node) => [
      ...(node.matches(selector) ? [node] : []),
      ...(node.shadowRoot ? all(node.shadowRoot, selector) : []),
    ]),
  );
}

export const visible = (root, selector) => all(root, selector).filter((node) => node.checkVisibility());

export const textOf = (node) => node.textContent.replace(/\s+/g, ' ').trim();

/** The messages that an element is showing. */
export const messages = (root) =>
  visible(root, '[part~=notice], [part~=message], [role=alert]:not([part~=notice] *, [part~=message] *)')
    .map(textOf)
    .join('\n');

/** The button, menu item or input with this text or label. */
export function control(root, name) {
  const found = visible(root, 'button, input, select, label, summary').find(
    (node) => node.ariaLabel === name || textOf(node.querySelector('.grow') ?? node) === name,
  );
  if (!found) throw new Error(`There is no control “${name}”.`);
  return found;
}

export function centreOf(target) {
  if (Array.isArray(target)) return target.map(Math.round);
  const { x, y, width, height } = target.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

/** Each of these takes an element or a point. */
export const hover = (target) => sendMouse({ type: 'move', position: centreOf(target) });

export const click = (target, button = 'left') =>
  sendMouse({ type: 'click', position: centreOf(target), button });

export async function drag(from, to, whileDown) {
  await hover(from);
  await sendMouse({ type: 'down' });
  await hover(to);
  await whileDown?.();
  await sendMouse({ type: 'up' });
}

export async function press(...keys) {
  for (const key of keys) await sendKeys({ press: key });
}

export const type = (text) => sendKeys({ type: text });

/** A command of the browser's own protocol, for input that Playwright has no word for. */
export const devtools = (method, params) => executeServerCommand('devtools', { method, params });

export async function doubleClick(target) {
  const [x, y] = centreOf(target);
  for (const clickCount of [1, 2]) {
    for (const type of ['mousePressed', 'mouseReleased']) {
      await devtools('Input.dispatchMouseEvent', { type, x, y, button: 'left', clickCount });
    }
  }
}

/** Resolves once the page has had the event. */
export async function wheel(target, y, x = 0) {
  await hover(target);
  const arrived = new Promise((resolve) => addEventListener('wheel', resolve, { once: true, capture: true }));
  await executeServerCommand('wheel', { x, y });
  await arrived;
  await new Promise(requestAnimationFrame);
}

export function touch(type, target) {
  const [x, y] = target ? centreOf(target) : [];
  return devtools('Input.dispatchTouchEvent', { type, touchPoints: target ? [{ x, y }] : [] });
}

export const bytesOf = async (element) => new Uint8Array(await (await element.toBlob()).arrayBuffer());

/** What is downloaded while `action` runs, as `{ name, blob }`. Nothing is written to disk. */
export async function downloadOf(action) {
  const { click: original } = HTMLAnchorElement.prototype;
  try {
    const link = new Promise(
      (resolve) =>
        (HTMLAnchorElement.prototype.click = function () {
          resolve(this);
        }),
    );
    await action();
    const { download: name, href } = await link;
    return { name, blob: await (await fetch(href)).blob() };
  } finally {
    HTMLAnchorElement.prototype.click = original;
  }
}
