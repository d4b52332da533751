import { executeServerCommand } from '@web/test-runner-commands';
import { expect } from 'chai';
import { nextFrame, until } from '../../../support/async.js';
import { fromText, pattern, patternSource } from '../../../support/bytes.js';
import { click, control, drag, messages, press, type, visible } from '../../../support/elements.js';
import { serve } from '../../../support/http.js';
import { inspect, listed, panelText, untilListed, untilPanelSays, withPanel } from './support.js';

const fromNode = (length, offset = 0) =>
  executeServerCommand('digests', { unit: [...pattern(251, offset)], length });

describe('the Strings panel', () => {
  const source = fromText('\0\0first\0ab\0\0\0w\0i\0d\0e\0\0\0<b>Last</b>');

  it('lists the strings as text, and selects the one that is chosen', async () => {
    const inspector = await withPanel('Strings', { source });
    expect(await untilListed(inspector, 3)).to.eql([
      ['00000002', 'first'],
      ['0000000c', 'wide', 'UTF-16BE'],
      ['00000017', '<b>Last</b>'],
    ]);
    await click(listed(inspector)[0]);
    expect(inspector.selection).to.eql({ offset: 2, length: 5 });
    await press('End');
    expect(inspector.selection).to.eql({ offset: 23, length: 11 });
  });

  it('follows the minimum length, the filter and edits', async () => {
    const inspector = await withPanel('Strings', { source, editable: true });
    control(inspector, 'Minimum length').focus();
    await press('ArrowUp');
    await untilListed(inspector, 2);
    await click(control(inspector, 'Filter the strings'));
    await type('LAST');
    expect((await untilListed(inspector, 1))[0][1]).to.equal('<b>Last</b>');
    inspector.replace({ offset: 2, length: 3 }, fromText('bla'));
    expect((await untilListed(inspector, 2))[0][1]).to.equal('blast');
  });

  it('stops at its limit, and says so', async () => {
    const inspector = await withPanel('Strings', { source: fromText('abcd\0'.repeat(100_001)) });
    await untilPanelSays(inspector, 'The first 100,000');
  });

  it('waits to be asked for a long scan, which can be cancelled', async () => {
    const source = patternSource(2 ** 40);
    const inspector = await withPanel('Strings', { source });
    await click(control(inspector, 'Filter the strings'));
    await type('nowhere');
    control(inspector, 'Scan 1 TiB').focus();
    await press('Enter');
    await until(() => source.reads.some(({ length }) => length >= 2 ** 18));
    await press('Enter');
    expect(panelText(inspector)).to.contain('Scan 1 TiB');
    expect(source.reads.findLast(({ length }) => length >= 2 ** 18).signal.aborted).to.equal(true);
  });
});

describe('the Hashes panel', () => {
  it('shows the hashes of the file, and of the selection', async () => {
    const inspector = await withPanel('Hashes', {
      source: pattern(5000),
      selection: { offset: 7, length: 90 },
    });
    for (const digest of Object.values(await fromNode(5000))) await untilPanelSays(inspector, digest);
    control(inspector, 'Bytes to hash').focus();
    await press('ArrowDown');
    const { md5 } = await fromNode(90, 7);
    await untilPanelSays(inspector, md5);
    await click(control(inspector, 'Copy MD5'));
    expect(await navigator.clipboard.readText()).to.equal(md5);
  });

  it('checks a pasted hash, and does not keep the answer past an edit', async () => {
    const inspector = await withPanel('Hashes', { source: pattern(50), editable: true });
    await click(control(inspector, 'Hash to check'));
    await type(`${(await fromNode(50)).md5.toUpperCase()} *file.bin`);
    await untilPanelSays(inspector, 'Matches MD5');
    inspector.replace({ offset: 0, length: 1 }, Uint8Array.of(9));
    await untilPanelSays(inspector, 'Matches none');
  });

  it('shows why a read failed, and offers to try again', async () => {
    const source = patternSource(2 ** 21);
    const { read } = source;
    source.read = (offset, length) =>
      length > 2 ** 19 ? Promise.reject(new Error('No disk.')) : read(offset, length);
    const inspector = await withPanel('Hashes', { source });
    await until(() => messages(inspector).includes('No disk.'));
    source.read = read;
    await click(control(inspector, 'Hash 2 MiB'));
    await untilPanelSays(inspector, (await fromNode(2 ** 21)).sha1);
  });
});

describe('the map', () => {
  const sliderOf = (inspector) => visible(inspector, '[part=map] [role=slider]')[0];
  /** The middle of a kind of mark, as a part of the map's height. */
  const markOf = (inspector, kind) => {
    const { y, height } = sliderOf(inspector).querySelector(`.${kind}`)?.getBoundingClientRect() ?? {};
    const map = sliderOf(inspector).getBoundingClientRect();
    return height && (y + height / 2 - map.y) / map.height;
  };

  it('goes to where it is dragged, or sent by the keys, in a sampled 1 TiB', async () => {
    const inspector = await inspect({ source: patternSource(2 ** 40) });
    const { x, y, height } = sliderOf(inspector).getBoundingClientRect();
    expect(sliderOf(inspector).title).to.contain('Sampled: 4 KiB at each of 256 places');
    await drag([x + 5, y + 20], [x - 50, y + height * 0.75]);
    await inspector.settled();
    expect(inspector.topOffset / 2 ** 40).to.be.closeTo(0.75, 0.01);
    expect(markOf(inspector, 'in-view')).to.be.closeTo(0.75, 0.01);
    await press('End');
    expect(inspector.topOffset + inspector.visibleRange.length).to.equal(2 ** 40);
  });

  it('marks entropy, matches, edits and bookmarks where they are', async () => {
    const source = new Uint8Array(100_000);
    source.set(
      pattern(10_000).map((byte) => byte || 1),
      90_000,
    );
    source.set([0xfe, 0xff], 25_000);
    const bookmarks = [{ offset: 75_000, length: 1, name: '', color: 'red' }];
    const inspector = await inspect({ source, bookmarks, editable: true });
    inspector.replace({ offset: 50_000, length: 1 }, Uint8Array.of(1));
    inspector.runCommand('find');
    await inspector.settled();
    await type('feff');
    await press('Enter');
    for (const [kind, place] of Object.entries({ matches: 0.25, edits: 0.5, bookmarks: 0.75 }))
      expect(await until(() => markOf(inspector, kind)), kind).to.be.closeTo(place, 0.01);
    const filledAt = (part) =>
      sliderOf(inspector)
        .querySelector('.entropy')
        .isPointInFill(new DOMPoint(12, part * 1024));
    await until(() => filledAt(0.951));
    expect(filledAt(0.4)).to.equal(false);
  });

  it('counts the bytes of the selection', async () => {
    const inspector = await withPanel('Map', {
      source: fromText('xxAAABxx'),
      selection: { offset: 2, length: 4 },
    });
    await untilPanelSays(inspector, 'selection: 4 bytes, 0.81 bits a byte');
    expect(panelText(inspector)).to.contain('0x41 “A”: 3 (75.00%)');
    visible(inspector, '[aria-label=Histogram]')[0].focus();
    await press('ArrowRight');
    expect(panelText(inspector)).to.contain('0x42 “B”: 1 (25.00%)');
  });
});

describe('the tools on a remote file', () => {
  it('need no asking once a script has fetched all of a small one', async () => {
    const { url } = await serve({ size: 200_000, pattern: true });
    const script = 'registerParser(() => { read(); addRow("CRC", getCrc32()); });';
    const inspector = await withPanel('Hashes', { src: url, parsers: [{ name: 'all.js', script }] });
    await until(() => /[\da-f]{64}/.test(panelText(inspector)));
    await until(
      () => visible(inspector, '[part=map] [role=slider]')[0].title === 'Entropy of the whole file',
    );
  });

  it('download nothing until asked, and no more than the button says', async () => {
    const file = await serve({ size: 2 ** 30, pattern: true });
    const inspector = await inspect({ src: file.url });
    const { sent } = await file.stats();
    const buttons = { Strings: 'Scan', Hashes: 'Hash', Map: 'Count' };
    for (const [title, verb] of Object.entries(buttons)) {
      await click(control(inspector, title));
      await untilPanelSays(inspector, `${verb} (downloads up to 1 GiB)`);
      await nextFrame();
    }
    expect((await file.stats()).sent).to.equal(sent);
    expect(sent).to.be.below(2 ** 20);
    await click(control(inspector, 'Draw the map (downloads up to 4 MiB)'));
    await until(() => visible(inspector, '[part=map] .entropy')[0]?.getAttribute('d'));
    expect((await file.stats()).sent - sent).to.be.within(2 ** 21, 2 ** 22);
  });
});
