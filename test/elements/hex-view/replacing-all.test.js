import { expect } from 'chai';
import { until } from '../../support/async.js';
import { fromHex } from '../../support/bytes.js';
import { click, control, mount, press, textOf, type, visible } from '../../support/elements.js';

const MATCHES = 200_000;

const barText = (view) => textOf(visible(view, '[part=find-bar]')[0]);

/** A view that has found zeros everywhere, and is ready to delete them. */
async function readyToReplace() {
  const view = await mount('hex-view', { source: new Uint8Array(MATCHES), editable: true });
  view.focus();
  await press('Control+h');
  await view.settled();
  await type('00');
  await view.settled();
  const edits = [];
  view.addEventListener('edit', ({ intent }) => edits.push(intent.type));
  return { view, edits };
}

/** Clicks Replace all, and does something in the first turn that the page gets while the edit is worked out. */
async function duringReplaceAll(view, work) {
  const { postMessage } = MessagePort.prototype;
  let paused = false;
  MessagePort.prototype.postMessage = function (...values) {
    MessagePort.prototype.postMessage = postMessage;
    paused = true;
    work();
    postMessage.apply(this, values);
  };
  await click(control(view, 'Replace all'));
  await until(() => paused).finally(() => (MessagePort.prototype.postMessage = postMessage));
  await view.settled();
}

describe('a long Replace all', () => {
  it('shows nothing until it is done, and is one edit also if it is asked for again', async () => {
    const { view, edits } = await readyToReplace();
    let sizeMeanwhile;
    await duringReplaceAll(view, () => {
      sizeMeanwhile = view.activeSource.size;
      control(view, 'Replace all').click();
    });
    expect([sizeMeanwhile, view.activeSource.size, edits]).to.eql([MATCHES, 0, ['replace-all']]);
    expect(barText(view)).to.contain('Replaced 200,000 matches').and.not.contain('meanwhile');
    view.undo();
    expect([view.activeSource.size, view.modified]).to.eql([MATCHES, false]);
  });

  it('gives way to an edit that comes meanwhile, and says so', async () => {
    const { view, edits } = await readyToReplace();
    await duringReplaceAll(view, () => view.replace({ offset: 0, length: 0 }, fromHex('ff')));
    expect([view.activeSource.size, edits]).to.eql([MATCHES + 1, ['replace']]);
    expect(barText(view)).to.contain('The bytes changed meanwhile');
  });

  it('leaves alone a source that is opened meanwhile', async () => {
    const { view, edits } = await readyToReplace();
    await duringReplaceAll(view, () => (view.source = new Uint8Array(2 * MATCHES)));
    expect([view.activeSource.size, edits]).to.eql([2 * MATCHES, []]);
  });
});
