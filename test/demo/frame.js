// Opens a page in a frame that fills the window, so that its points are those of real input.
import { until } from '../support/async.js';
import { click, create, keep, press, type, visible } from '../support/elements.js';

/** Takes `{ src }` or `{ srcdoc }`, and gives the page's document once its modules have run. */
export async function openFrame(properties) {
  const frame = create('iframe', {
    ...properties,
    style: 'position:fixed;inset:0;width:100%;height:100%;border:0',
  });
  await new Promise((resolve) => keep(frame).addEventListener('load', resolve, { once: true }));
  return frame.contentDocument;
}

export async function clickOn(element) {
  element.scrollIntoView({ block: 'center' });
  await click(element);
}

export async function retype(input, text) {
  await clickOn(input);
  await press('Control+a', 'Delete');
  await type(text);
}

/** What axe-core finds in a page. */
export async function violationsIn(page) {
  await Promise.all(visible(page, 'hex-view, binary-inspector').map((element) => element.settled()));
  if (!page.defaultView.axe)
    page.head.append(
      Object.assign(page.createElement('script'), { src: '/node_modules/axe-core/axe.min.js' }),
    );
  const axe = await until(() => page.defaultView.axe);
  const { violations } = await axe.run(page, { preload: false });
  return [...violations].flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)}`));
}
