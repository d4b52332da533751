import { expect } from 'chai';
import { until } from '../../../support/async.js';
import { compressed, fromText, joined, patternSource, randomBytes } from '../../../support/bytes.js';
import { click, control, doubleClick, messages, press } from '../../../support/elements.js';
import { inspect, listed, panelText, untilListed, untilPanelSays, withPanel } from './support.js';

const text = fromText('Some words, and the same words. '.repeat(8));
const png = new Uint8Array(await (await fetch('/demo/samples/gradient.png')).arrayBuffer());
const gzip = await compressed(text, 'gzip');
const source = joined(randomBytes(256, 1), gzip, png, png.subarray(0, 33));

async function untilShown(inspector, bytes) {
  await until(() => inspector.activeSource.size === bytes.length);
  await inspector.settled();
  expect(await inspector.activeSource.read(0, bytes.length)).to.eql(bytes);
}

describe('the Files panel', () => {
  it('lists what it confirms, says where a length is unknown, and selects a hit', async () => {
    const inspector = await withPanel('Files', { source });
    const rows = await untilListed(inspector, 3);
    expect(rows[0][0]).to.equal('00000100');
    expect(rows.map((row) => row.slice(1))).to.eql([
      ['gzip', `${gzip.length} bytes`, '256 bytes decompressed'],
      ['PNG', '13.1 KiB', '480 × 300'],
      ['PNG', '?', 'damaged or cut off · length unknown · 480 × 300'],
    ]);
    await click(listed(inspector)[1]);
    expect(inspector.selection).to.eql({ offset: 256 + gzip.length, length: png.length });
  });

  it('opens a hit by Enter, a double click or a button, and is as it was left on the way back', async () => {
    const inspector = await withPanel('Files', { source });
    const back = async () => {
      await press('Alt+ArrowLeft');
      await untilShown(inspector, source);
      await untilListed(inspector, 3);
    };
    await untilListed(inspector, 3);
    await press('Tab', 'Tab', 'ArrowDown', 'Enter');
    await untilShown(inspector, text);
    await back();
    await click(control(inspector, 'Open as a file'));
    await untilShown(inspector, gzip);
    await back();
    await doubleClick(listed(inspector)[1]);
    await untilShown(inspector, png);
  });

  it('asks before a long scan, and stops reading on Cancel', async () => {
    const huge = patternSource(2 ** 40);
    const inspector = await withPanel('Files', { source: huge, panels: 'files' });
    await click(control(inspector, 'Scan 1 TiB'));
    await untilPanelSays(inspector, '0 files so far');
    await click(control(inspector, 'Cancel'));
    expect(panelText(inspector)).to.contain('Scan 1 TiB');
    expect(huge.reads.at(-1).signal.aborted).to.equal(true);
  });
});

describe('opening the selection', () => {
  it('needs a selection, and no panel', async () => {
    const inspector = await inspect({ source, panels: 'none' });
    const commands = ['open-selection', 'open-selection-decompressed'];
    expect(commands.map((id) => inspector.runCommand(id))).to.eql([false, false]);
    inspector.selection = { offset: 256, length: gzip.length };
    inspector.runCommand('open-selection');
    await untilShown(inspector, gzip);
  });

  for (const format of ['gzip', 'deflate', 'deflate-raw']) {
    it(`decompresses ${format}`, async () => {
      const packed = await compressed(text, format);
      const selection = { offset: png.length, length: packed.length };
      const inspector = await inspect({ source: joined(png, packed, png), selection });
      inspector.runCommand('open-selection-decompressed');
      await untilShown(inspector, text);
    });
  }

  it('says so when the bytes are not compressed', async () => {
    const inspector = await inspect({ source: text, selection: { offset: 0, length: 100 } });
    inspector.runCommand('open-selection-decompressed');
    await inspector.settled();
    expect(messages(inspector)).to.contain('not gzip, zlib or raw deflate');
  });
});
