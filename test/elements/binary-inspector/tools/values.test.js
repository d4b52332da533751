import { expect } from 'chai';
import { fromHex, toHex } from '../../../support/bytes.js';
import { bytesOf, click, control, drag, hover, press, type } from '../../../support/elements.js';
import { kindsAt, pointOf } from '../../../support/screen.js';
import { focused, panelText, untilPanelSays, withPanel } from './support.js';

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
    await press('Tab', 'Tab', 'Tab', 'Tab', 'ArrowDown', 'ArrowDown', 'ArrowDown');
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

  async function write(inspector, label, text) {
    await click(control(inspector, label));
    await press('Control+a');
    await type(text);
    await press('Enter');
    await inspector.settled();
  }

  for (const [from, to] of [
    [1, 4],
    [4, 1],
  ]) {
    it(`reads and writes at the start of a selection dragged from ${from} to ${to}`, async () => {
      const inspector = await withPanel('Values', { source: fromHex('00 01000000 000000'), editable: true });
      await drag(pointOf(inspector, from), pointOf(inspector, to));
      await inspector.settled();
      expect(shown(inspector, 'uint32')).to.eql(['1']);
      await write(inspector, 'uint32', '0xaabbccdd');
      expect(toHex(await bytesOf(inspector))).to.equal('00ddccbbaa000000');
    });
  }

  it('shows both byte orders, in hex on request, and writes in either', async () => {
    const inspector = await withPanel('Values', { source: fromHex('01ff'), editable: true });
    const both = () => [...shown(inspector, 'int16'), control(inspector, 'int16, Big-endian').value];
    expect(both()).to.eql(['-255', '511']);
    await click(control(inspector, 'Hex'));
    expect(both()).to.eql(['-0x00FF', '0x01FF']);
    await write(inspector, 'uint16, Big-endian', '0x1234');
    expect(toHex(await bytesOf(inspector))).to.equal('1234');
  });

  it('takes the byte order of the field at the selection, until the user chooses the other', async () => {
    const inspector = await withPanel('Values', { src: '/demo/samples/gradient.png' });
    inspector.selection = { offset: 16, length: 4 };
    await untilPanelSays(inspector, 'Width is big-endian');
    expect(shown(inspector, 'uint32')).to.eql(['480']);
    control(inspector, 'Byte order').focus();
    await press('ArrowUp');
    await inspector.settled();
    expect(shown(inspector, 'uint32')).to.eql([String(0xe0010000)]);
  });

  it('refuses a value that would change the size of the file', async () => {
    const inspector = await withPanel('Values', { source: fromHex('41000000'), editable: true });
    for (const [label, text] of [
      ['ULEB128', '300'],
      ['UTF-8', 'é'],
    ]) {
      control(inspector, label).scrollIntoView();
      await write(inspector, label, text);
      expect(panelText(inspector)).to.contain('needs 2 bytes in place of 1');
    }
    expect(inspector.modified).to.equal(false);
  });
});
