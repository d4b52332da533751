import { expect } from 'chai';
import { pageText } from '../docs/examples.js';
import { panelText, untilPanelSays } from '../elements/binary-inspector/tools/support.js';
import { fromHex, toHex } from '../support/bytes.js';
import { bytesOf, click, control, mount, press, type } from '../support/elements.js';
import { shownNames } from '../support/screen.js';

describe('the guide to extensions', () => {
  it('builds a command, a panel, a value type and a parser that work', async () => {
    const source = new File([fromHex('65 f0 20')], 'a.msg');
    const inspector = await mount('binary-inspector', {
      source,
      editable: true,
      style: 'width:1240px;height:760px',
    });
    const page = await pageText('extensions.md');
    const code = Array.from(page.matchAll(/^```js\n(.*?)^```$/gms), ([, block]) => block).join('\n');
    await import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })));
    await inspector.settled();
    expect(shownNames(inspector)).to.deep.equal(['Level']);

    await click(control(inspector, 'Sum'));
    await inspector.settled();
    expect(panelText(inspector)).to.contain('Select up to');
    inspector.selection = { offset: 0, length: 2 };
    await untilPanelSays(inspector, '85');
    await press('Alt+s');
    expect(toHex(await bytesOf(inspector))).to.equal('65f05520');

    inspector.cursorOffset = 0;
    await click(control(inspector, 'Values'));
    await inspector.settled();
    const input = control(inspector, 'Percent').control;
    expect(input.value).to.equal('50.5%');
    input.focus();
    await type('10');
    await press('Enter');
    expect(toHex(await bytesOf(inspector))).to.equal('14f05520');
  });
});
