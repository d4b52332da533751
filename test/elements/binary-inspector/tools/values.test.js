import { expect } from 'chai';
import { fromHex, toHex } from '../../../support/bytes.js';
import { bytesOf, click, control, hover, press, type } from '../../../support/elements.js';
import { kindsAt } from '../../../support/screen.js';
import { focused, panelText, withPanel } from './support.js';

const source = fromHex(`${'00'.repeat(15)} aaaaaaaa bbbbbbbb 41 42`);
const shown = (inspector, ...labels) => labels.map((label) => control(inspector, label).control.value);

describe('the Values panel', () => {
  it('reads on into the next row, in either byte order, and leaves blank what does not fit', async () => {
    const inspector = await withPanel('Values', { source, cursorOffset: 15 });
    expect(shown(inspector, 'uint64', 'GUID')).to.eql([String(0xbbbbbbbbaaaaaaaan), '']);
    control(inspector, 'Byte order').focus();
    await press('ArrowDown');
    inspector.cursorOffset = 23;
    await inspector.settled();
    expect(shown(inspector, 'uint16', 'uint24', 'UTF-8')).to.eql([String(0x4142), '', 'A U+0041']);
  });

  it('marks the bytes of the value under the pointer', async () => {
    const inspector = await withPanel('Values', { source, cursorOffset: 2 });
    const marked = () => [4, 5].map((offset) => kindsAt(inspector, offset).includes('fill'));
    await hover(control(inspector, 'uint24'));
    await inspector.settled();
    expect(marked()).to.eql([true, false]);
    await hover([1, 1]);
    await inspector.settled();
    expect(marked()).to.eql([false, false]);
  });

  it('writes a typed value on Enter, as an edit that can be undone', async () => {
    const inspector = await withPanel('Values', { source: fromHex('00000000'), editable: true });
    await press('Tab', 'Tab', 'Tab', 'ArrowDown', 'ArrowDown', 'ArrowDown');
    expect(focused(inspector).ariaLabel).to.equal('int16');
    await type('-0x2');
    await press('Enter');
    await inspector.settled();
    expect([toHex(await bytesOf(inspector)), ...shown(inspector, 'int16', 'uint8')]).to.eql([
      'feff0000',
      '-2',
      '254',
    ]);
    await press('Control+z');
    await inspector.settled();
    expect(shown(inspector, 'int16')).to.eql(['0']);
    control(inspector, 'Open').focus();
    await press('Control+y');
    await inspector.settled();
    expect(shown(inspector, 'int16')).to.eql(['-2']);
    await press('Control+j', 'Control+j');
    await inspector.settled();
    expect(panelText(inspector)).to.equal('');
  });

  it('says why a value does not fit, and changes nothing', async () => {
    const inspector = await withPanel('Values', { source: fromHex('07'), editable: true });
    await click(control(inspector, 'uint8'));
    await press('Control+a');
    await type('300');
    await press('Enter');
    expect(panelText(inspector)).to.contain('0 to 255');
    await press('Escape');
    expect([inspector.modified, ...shown(inspector, 'uint8')]).to.eql([false, '7']);
    expect(panelText(inspector)).not.to.contain('0 to 255');
  });

  it('takes no typing unless the inspector is editable', async () => {
    const inspector = await withPanel('Values', { source: fromHex('07') });
    await click(control(inspector, 'uint8'));
    await press('1', 'Enter');
    expect([inspector.modified, ...shown(inspector, 'uint8')]).to.eql([false, '7']);
  });
});
