import { until } from '../../../support/async.js';
import { click, control, mount, textOf, visible } from '../../../support/elements.js';

export const inspect = (properties) =>
  mount('binary-inspector', { style: 'width:1240px;height:700px', ...properties });

/** An inspector with one of its panels opened by a click. */
export async function withPanel(title, properties) {
  const inspector = await inspect(properties);
  await click(control(inspector, title));
  await inspector.settled();
  return inspector;
}

export const panelText = (inspector) => visible(inspector, '[part=panel]').map(textOf).join('');

export const untilPanelSays = (inspector, text) => until(() => panelText(inspector).includes(text));

export const listed = (inspector) => visible(inspector, '[part=panel] [role=option]');

/** The items of the panel's list, once there are so many, each as the texts that it shows. */
export async function untilListed(inspector, count) {
  await until(() => listed(inspector).length === count);
  return listed(inspector).map((item) =>
    [...item.children]
      .filter((part) => part.checkVisibility())
      .map(textOf)
      .filter(Boolean),
  );
}

export const focused = (inspector) => inspector.shadowRoot.activeElement;

/** Answers the file picker that `action` opens. */
export async function pick(file, action) {
  const { click: original } = HTMLInputElement.prototype;
  try {
    const opened = new Promise((resolve) => {
      HTMLInputElement.prototype.click = function () {
        resolve(this);
      };
    });
    await action();
    const input = await opened;
    const transfer = new DataTransfer();
    transfer.items.add(file);
    input.files = transfer.files;
    input.dispatchEvent(new Event('change'));
  } finally {
    HTMLInputElement.prototype.click = original;
  }
}
