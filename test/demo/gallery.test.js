import { expect } from 'chai';
import { LOADER } from '../../demo/gallery/markup.ts';
import { OPTIONS, PRESETS } from '../../demo/gallery/options.ts';
import { HexView } from '../../src/index.ts';
import { until } from '../support/async.js';
import {
  all,
  bytesOf,
  click,
  control,
  drag,
  hover,
  messages,
  press,
  textOf,
  type,
  visible,
} from '../support/elements.js';
import { pointOf, shownLines } from '../support/screen.js';
import { clickOn, openFrame, retype, violationsIn } from './frame.js';

async function openGallery(hash = '') {
  const page = await openFrame({ src: `/demo/gallery.html${hash}` });
  const [view] = visible(page, 'hex-view');
  await until(() => view.activeSource);
  await view.settled();
  return { page, view, option: (name) => page.getElementById(`option-${name}`) };
}

/** Clicks Copy, and opens what the clipboard then holds as a page of its own. */
async function pasteCopy(page) {
  await clickOn(control(page, 'Copy'));
  await until(() => visible(page, '.code [role=status]')[0]?.textContent === 'Copied');
  const markup = await page.defaultView.navigator.clipboard.readText();
  expect(markup).to.include(LOADER);
  const { width } = visible(page, 'hex-view')[0].getBoundingClientRect();
  const body = markup.replace(LOADER, '<script type="module" src="/src/hex-view.ts"></script>');
  const copy = await openFrame({
    srcdoc: `<!doctype html><base href="/demo/"><body style="width:${width}px">${body}`,
  });
  return copy.querySelector('hex-view');
}

async function lookOf(view) {
  await view.settled();
  const styleOf = (node) =>
    ['color', 'backgroundColor', 'fontWeight', 'fontSize'].map((name) => getComputedStyle(node)[name]).join();
  return {
    lines: shownLines(view),
    bars: visible(view, '[part=header], [part=statusbar], [part=chunks]').map(textOf),
    styles: [...new Set(visible(view, '[part]').map((node) => `${node.part} ${styleOf(node)}`))].sort(),
    marks: all(view, '.marks :is(.fill, .tint, .outline)')
      .filter((path) => path.getAttribute('d'))
      .map(styleOf)
      .sort(),
    slotted: visible(view, '[slot]').map(textOf),
    height: view.offsetHeight,
    cursor: view.cursorOffset,
    commands: view.commands.map(({ id }) => id),
  };
}

async function expectCopyToMatch(page, view) {
  const copy = await pasteCopy(page);
  const look = await lookOf(view);
  expect(look.lines).not.to.be.empty;
  expect(await lookOf(copy)).to.deep.equal(look);
  return copy;
}

function choose(select, value) {
  select.value = value;
  select.dispatchEvent(new Event('change'));
}

const eventsIn = (page) => visible(page, '.events li').map(textOf);

describe('the gallery', () => {
  it('has a control for each attribute and property of the view', () => {
    const names = OPTIONS.map(({ name }) => name);
    expect(HexView.observedAttributes).not.to.be.empty;
    const missing = [...HexView.elementProperties]
      .map(([name, { attribute }]) => (typeof attribute === 'string' ? attribute : name))
      .filter((name) => !names.includes(name));
    // The one comes with `source`, and the other from the pointer.
    expect(missing).to.have.members(['src', 'selection']);
  });

  it('copies markup that gives the view as it was set up, scrolled and selected', async () => {
    const { page, view, option } = await openGallery();
    await clickOn(option('uppercase'));
    await retype(option('base-address'), '0xA000');
    option('theme').focus();
    await type('sun');
    await retype(
      option('statusbar-layout'),
      `{"left":[{"name":"offset","label":"<it's> &amp;"},"selection","slot"]}`,
    );
    choose(option('slots'), 'text');
    await retype(option('top-offset'), '256');
    await press('Enter');
    await view.settled();
    const { x, y } = view.getBoundingClientRect();
    await drag([x + 200, y + 100], [x + 120, y + 60]);
    await hover([1, 1]);

    const copy = await expectCopyToMatch(page, view);
    const { lines, bars, slotted } = await lookOf(copy);
    expect(lines[0]).to.match(/^0000A100 /);
    expect(bars[1]).to.include("<it's> &amp;");
    expect(slotted).to.deep.equal(['Left']);
    expect(copy.theme).to.equal('sunset');
    expect(view.selection.length).to.be.above(1);
    expect({ ...copy.selection }).to.deep.equal({ ...view.selection });
  });

  it('copies markup that gives each preset, whichever came before', async () => {
    const { page, view } = await openGallery();
    for (const preset of Object.keys(PRESETS).reverse()) {
      await clickOn(control(page, preset));
      const copy = await expectCopyToMatch(page, view);
      expect(messages(view), preset).to.equal('');
      copy.ownerDocument.defaultView.frameElement.remove();
    }
  });

  it('changes the view with each example, and changes it back', async () => {
    const { view, option } = await openGallery();
    choose(option('chunk-navigator'), 'right');
    await retype(option('statusbar-layout'), '{"left":["slot"]}');
    const before = await lookOf(view);
    for (const { name, examples = {}, initial } of OPTIONS) {
      for (const key of Object.keys(examples).filter((each) => each !== initial)) {
        choose(option(name), key);
        const look = await lookOf(view);
        if (key === 'failing') expect(messages(view)).to.include('The character table is missing.');
        else {
          expect(messages(view), key).to.equal('');
          expect(look, `${name}: ${key}`).not.to.deep.equal(before);
        }
        choose(option(name), initial);
        expect(await lookOf(view), `after ${name}: ${key}`).to.deep.equal(before);
      }
    }
  });

  it('logs events with their fields, and those of hovering only when asked', async () => {
    const { page, view, option } = await openGallery();
    await click(pointOf(view, 1, 'text'));
    expect(eventsIn(page)[0]).to.equal("byte-click offset: 1, byte: 80, column: 'text'");
    expect(eventsIn(page).join()).not.to.include('hover');
    await clickOn(control(page, 'Hover events'));
    await hover(pointOf(view, 2));
    expect(eventsIn(page)[0]).to.equal("byte-hover offset: 2, byte: 78, column: 'hex'");
    view.focus();
    await press('PageDown');
    await until(() => view.topOffset > 0 && option('top-offset').value === String(view.topOffset));
  });

  it('has nothing for axe-core to find', async () => {
    const { page } = await openGallery();
    expect(await violationsIn(page)).to.deep.equal([]);
    await click(page.querySelector('[href="#host"]'));
    await until(() => visible(page, '#hosted').length);
    expect(await violationsIn(page)).to.deep.equal([]);
  });
});

describe('the example of a host that owns the data', () => {
  const stored = (view) => String.fromCharCode(...view.source.bytes);

  it('applies typing to its store, and shares one history with the view', async () => {
    const { page, view } = await openGallery('#host');
    await click(pointOf(view, 2, 'text'));
    await type('o');
    await press('Delete');
    await view.settled();
    expect(stored(view)).to.match(/^Thoe bytes/);
    expect(shownLines(view)[0]).to.include('Thoe bytes');
    expect(view.modified).to.equal(false);
    expect(eventsIn(page).join()).to.include('before-edit (cancelled)');
    await press('Control+z');
    expect(stored(view)).to.match(/^Those bytes/);
    await clickOn(control(page, 'Undo'));
    await view.settled();
    expect(shownLines(view)[0]).to.include('These bytes');
    expect(page.querySelector('#state').value).to.equal('61 bytes, 0 to undo, 2 to redo');
  });

  it('works when it is copied, with Replace all and Fill as one step each', async () => {
    const view = await pasteCopy((await openGallery('#host')).page);
    await view.settled();
    const original = stored(view);
    await click(pointOf(view, 0, 'text'));
    await press('Control+h');
    await view.settled();
    await type('e');
    await retype(control(view, 'Replace with'), '<>');
    await click(control(view, 'Replace all'));
    await view.settled();
    expect(stored(view)).to.equal(original.replaceAll('e', '<>'));
    view.undo();
    view.selection = { offset: 0, length: 5 };
    view.runCommand('fill');
    await view.settled();
    await retype(control(view, 'Bytes in hex'), '41 42');
    await press('Enter');
    await view.settled();
    expect(String.fromCharCode(...(await bytesOf(view)))).to.equal(original.replace('These', 'ABABA'));
    view.undo();
    expect(stored(view)).to.equal(original);
  });
});
