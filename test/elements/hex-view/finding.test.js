import { expect } from 'chai';
import { until } from '../../support/async.js';
import { fromHex, fromText, toHex } from '../../support/bytes.js';
import {
  bytesOf,
  click,
  control,
  messages,
  mount,
  press,
  textOf,
  type,
  visible,
} from '../../support/elements.js';
import { serve } from '../../support/http.js';
import { kindsAt } from '../../support/screen.js';

const count = (view) => textOf(visible(view, '.count')[0]);
const barText = (view) => textOf(visible(view, '[part=find-bar]')[0]);

async function choose(view, label, value) {
  const select = control(view, label);
  select.value = value;
  select.dispatchEvent(new Event('change'));
  await view.settled();
}

/** Opens the bar, and types a query without Enter. */
async function find(properties, kind, text) {
  const view = await mount('hex-view', properties);
  view.focus();
  await press(properties.editable ? 'Control+h' : 'Control+f');
  await view.settled();
  await choose(view, 'Find as', kind);
  await type(text);
  await view.settled();
  return view;
}

async function step(view, key = 'Enter') {
  await press(key);
  await view.settled();
  return view.selection?.offset;
}

describe('the find bar', () => {
  it('counts and marks as one types, and steps both ways with wrap-around', async () => {
    const view = await find({ source: fromHex('11 22 00 11 2f 11 33 11 22') }, 'hex', '11 2?');
    expect(count(view)).to.equal('3 matches');
    expect([3, 5].map((offset) => kindsAt(view, offset).includes('match'))).to.deep.equal([true, false]);
    const offsets = [];
    for (const key of ['Enter', 'Enter', 'F3', 'Enter', 'Shift+Enter', 'Shift+F3'])
      offsets.push(await step(view, key));
    expect(offsets).to.deep.equal([0, 3, 7, 0, 7, 3]);
    expect(count(view)).to.equal('2 of 3');
    await step(view, 'Escape');
    expect(kindsAt(view, 0)).to.not.include('match');
    expect(await step(view, 'ArrowRight')).to.equal(4);
  });

  it('finds text in an encoding with or without case, a regex and a number', async () => {
    const view = await find({ source: fromHex('c400 6200 e400 4200 000003e8') }, 'text', 'äb');
    await choose(view, 'Encoding', 'utf-16le');
    expect(count(view)).to.equal('2 matches');
    await click(control(view, 'Match case'));
    await view.settled();
    expect(count(view)).to.equal('No matches');
    control(view, 'Find').select();
    await choose(view, 'Find as', 'regex');
    await type('[\\xe0-\\xff]');
    await view.settled();
    expect(count(view)).to.equal('2 matches');
    control(view, 'Find').select();
    await choose(view, 'Find as', 'number');
    await choose(view, 'Byte order', 'big');
    await type('1,000');
    expect(await step(view)).to.equal(8);
  });

  it('says what is wrong with a query on Enter', async () => {
    const view = await find({ source: fromHex('00') }, 'hex', 'zz');
    expect(messages(view)).to.equal('');
    await step(view);
    expect(messages(view)).to.contain('z');
  });

  it('lists a few of a million matches, and selects the one that is clicked', async () => {
    const view = await find({ source: new Uint8Array(1_000_005) }, 'hex', '00');
    await click(control(view, 'List'));
    const options = await until(
      () => visible(view, '[role=option]').length > 2 && visible(view, '[role=option]'),
    );
    expect([count(view), options.length < 20]).to.deep.equal(['1,000,005 matches', true]);
    await click(options[2]);
    expect(view.selection).to.deep.equal({ offset: 2, length: 1 });
    expect(await step(view, 'End')).to.equal(999_999);
    expect(await step(view, 'F3')).to.equal(1_000_000);
  });

  it('keeps within the selection, also as replacements make it longer', async () => {
    const view = await find(
      { source: fromText('a a a a'), editable: true, selection: { offset: 2, length: 3 } },
      'text',
      'a',
    );
    await click(control(view, 'In selection'));
    await click(control(view, 'Replace with'));
    await type('xyz');
    for (let i = 0; i < 4; i++) await step(view);
    expect(new TextDecoder().decode(await bytesOf(view))).to.equal('a xyz xyz a');
  });

  it('sees unsaved edits, and replaces all as one step', async () => {
    const view = await find({ source: fromHex('aa aa aa 00 aa 00'), editable: true }, 'hex', 'aa aa');
    view.replace({ offset: 5, length: 1 }, fromHex('aa'));
    await view.settled();
    expect(count(view)).to.equal('3 matches');
    await click(control(view, 'Replace with'));
    await type('01');
    await click(control(view, 'Replace all'));
    await view.settled();
    expect(toHex(await bytesOf(view))).to.equal('01aa0001');
    expect(barText(view)).to.contain('Replaced 2 matches');
    view.undo();
    expect(toHex(await bytesOf(view))).to.equal('aaaaaa00aaaa');
  });

  it('refuses Replace all as soon as the limit is passed', async () => {
    let furthest = 0;
    const read = async (offset, length) => ((furthest = Math.max(furthest, offset)), new Uint8Array(length));
    const view = await find({ source: { size: 2 ** 32, read }, editable: true }, 'hex', '00');
    await click(control(view, 'Replace'));
    await click(control(view, 'Replace all'));
    await view.settled();
    expect(barText(view)).to.contain('Replace all is limited to 1,000,000 matches');
    expect(furthest).to.be.below(32 * 2 ** 20);
  });

  it('says how much a remote file will download before it does', async () => {
    const file = await serve({ size: 5 * 2 ** 30, parts: [{ offset: 300_000, bytes: fromHex('cafe') }] });
    const view = await find({ src: file.url }, 'hex', 'cafe');
    await step(view);
    expect(barText(view)).to.contain('Searching will download 5 GiB');
    expect((await file.stats()).sent).to.be.below(100_000);
    await click(control(view, 'Download and search'));
    await until(() => view.selection?.offset === 300_000 && visible(view, 'progress').length);
    await click(control(view, 'Cancel'));
    await until(() => visible(view, 'progress').length === 0);
    expect(count(view)).to.equal('1 of 1+');
  });

  it('can cancel a regex that backtracks without end', async () => {
    const view = await find({ source: fromText(`${'a'.repeat(60)}b`) }, 'regex', '(a+)+');
    await type('$');
    await until(() => visible(view, 'progress').length);
    await click(control(view, 'Cancel'));
    await view.settled();
    expect(visible(view, 'progress')).to.have.length(0);
  });
});
