import { expect } from 'chai';
import { until } from '../../support/async.js';
import { fromText, pattern, randomBytes } from '../../support/bytes.js';
import {
  all,
  bytesOf,
  click,
  control,
  create,
  downloadOf,
  keep,
  messages,
  mount,
  press,
  record,
  textOf,
  type,
  visible,
} from '../../support/elements.js';
import { serve } from '../../support/http.js';
import { demoFile, SAMPLE, withScript } from '../../support/sample.js';
import { cellsOf, rowNamed, shownLines, shownNames } from '../../support/screen.js';

function drop(target, file) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(file);
  for (const type of ['dragover', 'drop'])
    target.dispatchEvent(new DragEvent(type, { dataTransfer, cancelable: true }));
}

const compress = (bytes, format) =>
  new Response(new Blob([bytes]).stream().pipeThrough(new CompressionStream(format))).bytes();

describe('<binary-inspector> opening a file', () => {
  it('shows the bytes and the chunks of a PNG, and fires each event once', async () => {
    const inspector = keep(create('binary-inspector', { src: demoFile('gradient.png') }));
    const events = record(inspector, 'source-load', 'parse-complete', 'source-error', 'parse-error');
    await inspector.settled();
    expect(shownLines(inspector)[0]).to.contain('89 50 4e 47');
    expect(shownNames(inspector)).to.include.members(['IHDR', ' Width', ' Height']);
    expect(events.map((event) => event.type)).to.deep.equal(['source-load', 'parse-complete']);
    expect(events[1].format).to.equal('png');
    expect(inspector.offsetHeight).to.be.above(400);
  });

  it('goes by content, whatever the name and the query', async () => {
    const bytes = await (await fetch(demoFile('gradient.png'))).bytes();
    const { url } = await serve({ bytes }, { name: 'PHOTO.ZIP' });
    expect((await mount('binary-inspector', { src: `${url}?x=1.wav` })).activeFormat.name).to.equal('png');
  });

  it('offers Open with no source, and takes a dropped file', async () => {
    const inspector = await mount('binary-inspector');
    expect(control(inspector, 'Open a file').disabled).to.equal(false);
    drop(inspector, new File(['hello'], '<b>.txt'));
    await inspector.settled();
    expect(shownLines(inspector)[0]).to.match(/hello$/);
    expect(textOf(all(inspector, '[part=toolbar]')[0])).to.contain('<b>.txt 5 bytes');
  });

  it('shows the bytes of an unknown format, and offers to load a parser', async () => {
    const inspector = await mount('binary-inspector', { source: pattern(300) });
    expect(shownLines(inspector)[1]).to.contain('10 11 12');
    expect(messages(inspector)).to.contain('Unknown format').and.contain('Load a parser…');
  });

  it('says what a file is that no format parses', async () => {
    const messageOf = async (source) => messages(await mount('binary-inspector', { source }));
    expect(await messageOf(fromText('8BPS\0\x01\0\0\0\0'))).to.contain(
      'Photoshop document. There is no built-in parser for it',
    );
    expect(await messageOf(fromText('Grüße'))).to.contain('Text in UTF-8. There is no');
    expect(await messageOf(fromText('{"a": 1}'))).to.contain('JSON data. Text in ASCII.');
  });

  it('lists the formats in groups, and finds one by a file extension', async () => {
    const inspector = await mount('binary-inspector', { source: pattern(300) });
    const groups = [...control(inspector, 'Format').querySelectorAll('optgroup')];
    expect(groups.find((group) => group.querySelector('[value=png]')).label).to.equal('Images');
    await click(control(inspector, 'Find a format…'));
    await type('DLL');
    await press('Enter');
    await until(() => inspector.activeFormat?.name === 'pe');
  });

  it('lets the user pick another format, for this file only', async () => {
    const inspector = await mount('binary-inspector', { src: demoFile('gradient.png') });
    control(inspector, 'Format').focus();
    await type('E');
    await inspector.settled();
    expect(inspector.activeFormat.name).to.equal('elf');
    inspector.src = demoFile('chime.wav');
    await inspector.settled();
    expect(inspector.activeFormat.name).to.equal('wav');
  });

  it('shows progress while a server without ranges sends the file', async () => {
    const file = await serve({ bytes: pattern(100_000) }, { ranges: false, stall: 60_000 });
    const inspector = keep(create('binary-inspector', { src: file.url }));
    await until(() => /Downloading: .* of 97.7 KiB/.test(messages(inspector)));
    inspector.remove();
    await until(async () => (await file.stats()).requests[0].aborted);
  });

  it('names the URL and the cause of a failure, and tries again on Retry', async () => {
    const file = await serve({ bytes: pattern(16) }, { status: 404 });
    const inspector = keep(create('binary-inspector', { src: file.url }));
    const errors = record(inspector, 'source-error');
    await inspector.settled();
    expect(messages(inspector)).to.contain(file.url).and.contain('404');
    expect(errors.map(({ error }) => error.code)).to.deep.equal(['refused']);
    await file.set({ status: null });
    await click(control(inspector, 'Retry'));
    await inspector.settled();
    expect(shownLines(inspector)[0]).to.contain('00 01 02');
  });

  it('says what is wrong with a source that is none', async () => {
    expect(messages(await mount('binary-inspector', { source: 'file.bin' }))).to.contain('A URL goes in src');
  });

  it('says that the file changed, and shows the new one on Reload', async () => {
    const file = await serve({ size: 1e7, pattern: true });
    const inspector = await mount('binary-inspector', { src: file.url });
    await file.set({ size: 1e7, parts: [{ offset: 5e6, bytes: fromText('new!') }] });
    inspector.scrollToByte(5e6);
    await inspector.settled();
    expect(messages(inspector)).to.contain('changed');
    expect(shownLines(inspector)[0]).to.contain('·· ··');
    await click(control(inspector, 'Reload'));
    await inspector.settled();
    expect(shownLines(inspector)[0]).to.contain('new!');
    expect(messages(inspector)).to.not.contain('changed');
  });

  it('aborts the old request when src changes, and never shows its bytes', async () => {
    const [slow, quick] = await Promise.all([serve({ bytes: 'old' }), serve({ bytes: 'new' })]);
    await slow.hold();
    const inspector = keep(create('binary-inspector', { src: slow.url }));
    await until(async () => (await slow.stats()).requests.length);
    inspector.src = quick.url;
    await inspector.settled();
    await until(async () => (await slow.stats()).requests[0].aborted);
    await slow.release();
    expect(shownLines(inspector)[0]).to.match(/new$/);
  });

  it('reads as little of a File of 5 GiB as of a small one', async () => {
    const mebibyte = new Blob([randomBytes(2 ** 20, 1)]);
    const file = new File(Array(5 * 1024).fill(mebibyte), 'huge.bin');
    let read = 0;
    file.slice = (start, end) => ((read += end - start), Blob.prototype.slice.call(file, start, end));
    // The map takes samples in the background, at its own pace.
    const inspector = await mount('binary-inspector', { source: file, panels: 'values' });
    expect(textOf(all(inspector, '[part=toolbar]')[0])).to.contain('5 GiB');
    expect(read).to.be.within(1, 128 * 1024);
  });

  it('asks before another file replaces unsaved edits', async () => {
    const inspector = await mount('binary-inspector', { source: SAMPLE, editable: true });
    inspector.focus();
    await type('00');
    drop(inspector, new File(['other'], 'other.txt'));
    await until(() => visible(inspector, 'dialog').length);
    await click(control(inspector, 'Cancel'));
    expect((await bytesOf(inspector))[0]).to.equal(0);
    drop(inspector, new File(['other'], 'other.txt'));
    await until(() => visible(inspector, 'dialog').length);
    await click(control(inspector, 'Discard'));
    expect(await bytesOf(inspector)).to.deep.equal(fromText('other'));
  });

  it('asks before bookmarks are lost, unless they are exported or the host takes them', async () => {
    const inspector = await mount('binary-inspector', { source: pattern(99) });
    const asksBeforeLeaving = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));
    const addBookmark = async () => {
      inspector.focus();
      await press('Control+b');
      await until(() => visible(inspector, 'dialog').length);
      await press('Enter');
    };
    await addBookmark();
    drop(inspector, new File(['other'], 'other.txt'));
    await until(() => visible(inspector, 'dialog').length);
    expect(textOf(visible(inspector, 'dialog')[0])).to.contain('Discard your bookmarks?');
    await click(control(inspector, 'Cancel'));
    expect([inspector.bookmarks.length, asksBeforeLeaving()]).to.deep.equal([1, true]);
    await downloadOf(() => inspector.runCommand('export-bookmarks'));
    expect(asksBeforeLeaving()).to.equal(false);

    const stored = [];
    inspector.addEventListener('bookmarks-change', ({ bookmarks }) => stored.push(bookmarks.length));
    await addBookmark();
    expect([stored, asksBeforeLeaving()]).to.deep.equal([[2], false]);
    drop(inspector, new File(['other'], 'other.txt'));
    expect(await bytesOf(inspector)).to.deep.equal(fromText('other'));
  });

  it('says when the server made the browser decompress the file', async () => {
    const { url } = await serve({ bytes: 'a tar' }, { name: 'a.tar.gz', gzip: 'always' });
    const inspector = await mount('binary-inspector', { src: url });
    expect(messages(inspector).match(/the decompressed bytes of a.tar.gz/g)).to.have.length(1);
  });

  it('takes a script from a child element', async () => {
    const inspector = create('binary-inspector', { source: SAMPLE });
    inspector.innerHTML = `<script type="text/binary-parser">registerParser(() => addRow('From a child'))</script>`;
    await keep(inspector).settled();
    expect(shownNames(inspector)).to.deep.equal(['From a child']);
  });
});

describe('an embedded file', () => {
  const scriptFor = (compression) => `
    registerFileType((ext, path) => !path.includes('inner'));
    registerParser(() => { read(); addRow('Outer'); addDetails(() => { read(); addEmbeddedFile('inner.png', '${compression}'); }, true); });`;
  let png;
  before(async () => (png = await (await fetch(demoFile('gradient.png'))).bytes()));

  for (const [compression, format] of Object.entries({
    stored: '',
    deflate: 'deflate-raw',
    zlib: 'deflate',
    gzip: 'gzip',
  })) {
    it(`opens in the inspector when ${compression}, with a way back`, async () => {
      const outer = format ? await compress(png, format) : png;
      const inspector = await mount('binary-inspector', withScript(scriptFor(compression), outer));
      await click(rowNamed(inspector, 'inner.png').querySelector('button'));
      await inspector.settled();
      expect(inspector.activeFormat.name).to.equal('png');
      expect(await inspector.activeSource.read(0, 1e6)).to.deep.equal(png);
      expect(await bytesOf(inspector)).to.deep.equal(outer);
      await press('Alt+ArrowLeft');
      await inspector.settled();
      expect(cellsOf(rowNamed(inspector, 'inner.png'))[1]).to.equal(String(outer.length));
    });
  }

  describe('that the script makes', () => {
    const openMade = async (make, outer) => {
      const script = `
        registerFileType((ext, path) => !path.includes('inner'));
        registerParser(() => { read(); addEmbeddedFile('inner.png', ${make}); });`;
      const inspector = await mount('binary-inspector', withScript(script, outer));
      await click(rowNamed(inspector, 'inner.png').querySelector('button'));
      await inspector.settled();
      return inspector;
    };

    it('is put together from bytes and ranges, and is opened again by a viewState', async () => {
      const outer = Uint8Array.of(...png.slice(100), ...png.slice(1, 100));
      const make = `() => [[0x89], { offset: ${png.length - 100}, size: 999 }, { offset: 0, size: ${png.length - 100} }]`;
      const inspector = await openMade(make, outer);
      expect(inspector.activeFormat.name).to.equal('png');
      expect(await inspector.activeSource.read(0, 1e6)).to.deep.equal(png);
      const { viewState } = inspector;
      await press('Alt+ArrowLeft');
      await inspector.settled();
      expect(inspector.activeSource.size).to.equal(outer.length);
      inspector.viewState = viewState;
      await inspector.settled();
      expect(await inspector.activeSource.read(90, 20)).to.deep.equal(png.slice(90, 110));
    });

    it('says why it cannot be made', async () => {
      expect(messages(await openMade(`() => { throw 'The key is missing'; }`, png))).to.contain(
        'The key is missing',
      );
      expect(messages(await openMade(`() => 'text'`, png))).to.contain('expected bytes or a list of parts');
    });
  });

  it('shows what came before the damage', async () => {
    const cut = (await compress(png, 'gzip')).slice(0, 3000);
    const inspector = await mount('binary-inspector', withScript(scriptFor('gzip'), cut));
    await click(rowNamed(inspector, 'inner.png').querySelector('button'));
    await inspector.settled();
    expect(messages(inspector)).to.contain('ends too early');
    expect(await inspector.activeSource.read(0, 2000)).to.deep.equal(png.slice(0, 2000));
  });

  it('is refused at the limit if it is a bomb', async () => {
    const member = await compress(new Uint8Array(2 ** 24), 'gzip');
    const inspector = await mount(
      'binary-inspector',
      withScript(scriptFor('gzip'), new Blob(Array(64).fill(member))),
    );
    await click(rowNamed(inspector, 'inner.png').querySelector('button'));
    await inspector.settled();
    expect(messages(inspector)).to.contain(
      'limit of 256 MiB of decompressed data (limits.decompressedBytes)',
    );
    expect(shownNames(inspector)).to.include('Outer');
  });
});
