import { expect } from 'chai';
import { until } from '../support/async.js';
import { demoFile } from '../support/sample.js';
import { openFrame } from './frame.js';

async function openDemo(hash) {
  const page = await openFrame({ src: `/demo/index.html${hash}` });
  const inspector = page.querySelector('binary-inspector');
  await inspector.settled();
  return { page, inspector };
}

describe('the address of the demo', () => {
  for (const hash of ['#dusk.jpg', `#url=${encodeURIComponent(demoFile('dusk.jpg'))}`]) {
    it(`opens on the same bytes again, for ${hash.startsWith('#url') ? 'a URL' : 'a sample'}`, async () => {
      const { page, inspector } = await openDemo(hash);
      inspector.selection = { offset: 1234, length: 5 };
      await until(() => page.location.hash.includes('1234'));
      const again = (await openDemo(page.location.hash)).inspector;
      expect([again.activeSource.name, { ...again.selection }]).to.deep.equal([
        'dusk.jpg',
        { offset: 1234, length: 5 },
      ]);
    });
  }

  it('opens the file where the place is damaged, and says so', async () => {
    const { page, inspector } = await openDemo('#dusk.jpg&view=%7B');
    expect(inspector.activeSource.name).to.equal('dusk.jpg');
    expect(page.querySelector('#url').validationMessage).to.contain('damaged');
  });
});
