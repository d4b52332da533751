// These load dist/, which `npm test` builds first.
import { expect } from 'chai';
import { until } from '../support/async.js';
import { create, keep } from '../support/elements.js';
import { projectUrl, serve } from '../support/http.js';
import { shownLines, shownNames, cellsOf, rowNamed } from '../support/screen.js';

const tagFor = (name) => `<script type="module" src="${projectUrl(`dist/cdn/${name}`)}"></script>`;
const PNG = projectUrl('demo/samples/gradient.png');

async function openPage(body) {
  const { url } = await serve({ bytes: `<!doctype html>${body}` }, { name: 'page.html', sameOrigin: true });
  const frame = keep(create('iframe', { src: url, style: 'width: 1200px; height: 700px' }));
  await new Promise((resolve) => (frame.onload = resolve));
  return frame.contentWindow;
}

async function settledIn(page, tag) {
  const element = page.document.querySelector(tag);
  await until(() => element.settled);
  await element.settled();
  return element;
}

describe('a bare page with a script tag on another origin', () => {
  it('shows the chunks of a PNG, and its width and height', async () => {
    const page = await openPage(
      `${tagFor('binary-inspector.js')}<binary-inspector src="${PNG}"></binary-inspector>`,
    );
    const inspector = await settledIn(page, 'binary-inspector');
    const { width, height } = await createImageBitmap(await (await fetch(PNG)).blob());
    expect(shownNames(inspector)).to.include.members(['IHDR', 'gAMA', 'tEXt', 'IDAT']);
    expect(['Width', 'Height'].map((name) => Number(cellsOf(rowNamed(inspector, name))[3]))).to.deep.equal([
      width,
      height,
    ]);
  });

  it('gains no global, and its built-ins are not frozen', async () => {
    const empty = await openPage('');
    const page = await openPage(
      `${tagFor('binary-inspector.js')}<binary-inspector src="${PNG}"></binary-inspector>`,
    );
    await settledIn(page, 'binary-inspector');
    expect(Reflect.ownKeys(page).filter((key) => !(key in empty))).to.deep.equal([]);
    expect(Reflect.ownKeys(page.Symbol)).to.deep.equal(Reflect.ownKeys(empty.Symbol));
    expect([page.Object.prototype, page.Array.prototype, page.Promise].map(Object.isFrozen)).to.deep.equal([
      false,
      false,
      false,
    ]);
  });

  it('gets <hex-view> without the other elements', async () => {
    const page = await openPage(`${tagFor('hex-view.js')}<hex-view src="${PNG}"></hex-view>`);
    expect(shownLines(await settledIn(page, 'hex-view'))[0]).to.contain('89 50 4e 47');
    expect(page.customElements.get('struct-view')).to.equal(undefined);
  });
});
