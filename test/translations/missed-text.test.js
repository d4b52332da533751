import { expect } from 'chai';
import { until } from '../support/async.js';
import { fromText, manualSource, patternSource } from '../support/bytes.js';
import { click, control, create, keep, mount, press, type, visible } from '../support/elements.js';
import { serve } from '../support/http.js';
import { pointOf, rowNamed } from '../support/screen.js';
import { listed, pick } from '../elements/binary-inspector/tools/support.js';
import { expectTranslated, PSEUDO, pseudo, textsIn, undisguise, untranslated } from './pseudo-locale.js';

// The data of these tests has no Latin words.
const BYTES = fromText('12345678\0\x01\x02\x03'.repeat(400));
const file = (content = BYTES, name = 'α') => new File([content], name);
const script = (body) => ({
  source: file(),
  parsers: [{ name: 'σ', script: `registerParser(() => {${body}});` }],
});
const EVERYTHING = script(`addStandardHeader(); getParameter('π', 8); dbgLog('λ');
  read(2); addRow('ν', getDecimalValue(), 'δ'); warn('ω'); readBits(3); addRow('β'); readBits(5);
  read(4); addRow('τ'); addDetails(() => { read(1); addRow('ι'); warn('ω'); });
  read(13); addEmbeddedFile('ε'); addMemDump(); addTextBox('κ', 40, 40); addCanvas(8, 8, 'γ');
  addChart({ series: [createSeries([1, 2], 'red', 'ς')] }, 'χ'); throw 'θ';`);

const options = (properties) => ({ lang: PSEUDO, style: 'width:1240px;height:760px', ...properties });
const show = (tag, properties) => mount(tag, options(properties));
const choose = (element, key) => click(control(element, pseudo[key]));

/** Waits until the element says what is `expected`, and then finds nothing in it that is not translated. */
async function check(element, expected, ...data) {
  const said = () => undisguise(textsIn(element).join(' ')).replace(/\s+/g, ' ');
  await until(() => said().includes(expected)).catch(() => expect.fail(`“${expected}” is not in: ${said()}`));
  expectTranslated(textsIn(element), ...data);
}

async function run(element, command, expected, ...data) {
  element.focus();
  element.runCommand(command);
  await check(element, expected, ...data);
}

function setChoice(element, key, value) {
  Object.assign(control(element, pseudo[key]), { value }).dispatchEvent(new Event('change'));
}

async function retype(input, text) {
  input.focus();
  await press('Control+a');
  await type(text);
}

describe('the search for missed text', () => {
  it('finds English in text and in labels, but not in technical names', async () => {
    const found = untranslated(textsIn(await show('binary-inspector', { ...EVERYTHING, lang: 'en' })));
    expect(found.map((text) => text.trim())).to.include.members(['Go to', 'More actions', 'Images']);
    expect(untranslated(['0x1F', 'UTF-16LE', '2 KiB', 'uint32', 'Add'])).to.deep.equal(['Add']);
  });
});

describe('in a pseudo-locale, <hex-view> shows no English', () => {
  const editor = (properties) => show('hex-view', { source: file(), editable: true, ...properties });

  it('in its bars, or to a screen reader', async () => {
    const names = ['offset', 'hex', 'ascii', 'selection', 'editable', 'mode', 'column', 'total'];
    const statusbarLayout = { left: names, right: names.map((name) => ({ name, short: true })) };
    const view = await editor({ statusbarLayout, chunkNavigator: 'right' });
    view.focus();
    for (const [key, said] of [
      ['ArrowRight', '“2”, at'],
      ['7', 'First digit'],
      ['x', 'is not a hex digit'],
      ['7', 'hex column, overwrite'],
      ['Insert', 'hex column, insert'],
      ['Tab', 'text column, insert'],
      ['Control+End', 'End of file'],
      ['Control+a', 'bytes selected'],
    ]) {
      await press(key);
      await check(view, said);
    }
    view.editable = false;
    await check(view, 'Read-only');
  });

  it('in its menu, its help and its dialogs', async () => {
    const view = await editor({ selection: { offset: 0, length: 4 } });
    await click(pointOf(view, 1), 'right');
    await check(view, 'Copy as hex dump');
    await press('Escape');
    await run(view, 'help', 'Cursor a page up');
    await type('999');
    await check(view, 'No command matches');
    await press('Escape');
    for (const [command, title, problem] of [
      ['go-to', 'Such as', 'is not an offset'],
      ['fill', 'Fill 4 bytes', 'is not hex'],
    ]) {
      await run(view, command, title);
      await type('§');
      await press('Enter');
      await check(view, problem, 'end-4');
      await press('Escape');
    }
  });

  it('in the find bar, for each kind of query', async () => {
    const view = await editor();
    await run(view, 'replace', 'Replace all');
    await choose(view, 'list');
    for (const [kind, query, said] of [
      ['hex', '3', 'odd number'],
      ['hex', '99', 'No matches'],
      ['regex', '\\u0100', 'is not a byte'],
      ['number', '1.5', 'not a whole number'],
      ['text', '12', '400'],
    ]) {
      setChoice(view, 'findAs', kind);
      await retype(control(view, pseudo.find), query);
      await press('Enter');
      await check(view, said);
    }
    await view.settled();
    await run(view, 'find-previous', 'Continued from the end');
    await retype(control(view, pseudo.replaceWith), '0');
    await choose(view, 'replaceAll');
    await check(view, 'Replaced 400');
  });

  it('before and during a long search', async () => {
    const { url } = await serve({ size: 2 ** 32 }, { name: '1', pause: 50 });
    const view = await show('hex-view', { src: url });
    await run(view, 'find', 'Find as');
    await type('99');
    await press('Enter');
    await check(view, 'Searching will download');
    await choose(view, 'downloadAndSearch');
    await until(() => visible(view, '[part=find-bar] progress').length);
    await check(view, 'matches');
  });

  it('in its notices', async () => {
    const view = await editor({ source: patternSource(2 ** 40), attributes: { 'base-address': '§' } });
    await check(view, 'base-address must be');
    view.runCommand('select-all');
    await run(view, 'copy-as-hex', 'Copying is limited');
  });

  it('about a download, a decoder, an extension and the clipboard', async () => {
    const fail = () => {
      throw new Error('θ');
    };
    const { url } = await serve({ bytes: BYTES }, { name: '1.gz', gzip: 'always', sameOrigin: true });
    await check(await show('hex-view', { src: url }), 'the decompressed bytes', '1.gz');
    await check(await editor({ decoder: fail }), 'could not be decoded');
    const view = await editor({ extensions: [{ commands: [{ id: 'x', label: 'ξ', run: fail }] }] });
    await run(view, 'x', 'ξ failed');
    await navigator.clipboard.writeText('');
    await run(view, 'paste', 'holds no text');
  });

  it('when saving fails', async () => {
    const { showSaveFilePicker } = window;
    const handle = await (await navigator.storage.getDirectory()).getFileHandle('1', { create: true });
    handle.createWritable = () => Promise.reject(new DOMException('', 'QuotaExceededError'));
    window.showSaveFilePicker = async () => handle;
    try {
      await run(await editor(), 'save-as', 'not enough space');
    } finally {
      Object.assign(window, { showSaveFilePicker });
    }
  });
});

describe('in a pseudo-locale, <struct-view> shows no English', () => {
  it('in any kind of entry, its menus and its help', async () => {
    const view = await show('struct-view', { ...EVERYTHING, editable: true });
    await check(view, 'Chart χ');
    await click(visible(view, 'summary')[0]);
    await check(view, 'line 1');
    for (const [key, item] of [
      ['moreTableActions', 'Export as CSV'],
      ['pictureMenu', 'Copy as PNG'],
    ]) {
      await choose(view, key);
      await check(view, item);
      await press('Escape');
    }
    await click(rowNamed(view, 'ν'), 'right');
    await check(view, 'Copy value');
    await choose(view, 'command.field-edit');
    await check(view, 'New value of');
    await type('99999');
    await press('Enter');
    await check(view, 'does not fit');
    await press('Escape');
    await run(view, 'help', 'First field');
  });

  it('while it filters', async () => {
    const view = await show('struct-view', {
      ...EVERYTHING,
      source: file(new Uint8Array(2 ** 23)),
      filter: '§',
    });
    await check(view, 'Search closed sections');
    await choose(view, 'searchClosed');
    await check(view, 'No name or value');
  });

  it('while it parses, and once that is cancelled', async () => {
    const view = keep(
      create(
        'struct-view',
        options({ ...script('read(9); addRow(getHexValue());'), source: manualSource(99) }),
      ),
    );
    await check(view, 'Parsing: 0 rows');
    await until(() => control(view, pseudo.cancel).checkVisibility({ visibilityProperty: true }));
    await choose(view, 'cancel');
    await check(view, 'Cancelled');
  });

  it('where it has no rows', async () => {
    await check(await show('struct-view', script('')), 'made no rows');
    await check(await show('struct-view', { source: file('') }), 'The file is empty');
    await check(await show('struct-view', { source: file('Words') }), 'Text in ASCII');
    await check(await show('struct-view', { source: file('\0\x01') }), 'Unknown format');
  });

  it('about scripts that are missing, garbled or rivals', async () => {
    const served = [
      { status: 404 },
      { cors: false },
      { bytes: '<html>' },
      { bytes: Uint8Array.of(...fromText('registerFileType(() => true); //'), 0xe4) },
      { bytes: Uint8Array.of(0xef, 0xbb, 0xbf, ...fromText('registerFileType(() => true); //'), 0xe4) },
    ].map(async (settings, i) => ({ name: `${i}`, url: (await serve({ bytes: '', ...settings })).url }));
    const view = await show('struct-view', { source: file(), parsers: await Promise.all(served) });
    for (const said of [
      'answered 404',
      'be reached',
      'a web page',
      'Windows-1252',
      'They show',
      'accept this',
    ])
      await check(view, said);
  });
});

describe('in a pseudo-locale, <binary-inspector> shows no English', () => {
  const inspect = (properties) => show('binary-inspector', { ...EVERYTHING, editable: true, ...properties });

  for (const width of [1240, 360]) {
    it(`in its bars and menus at ${width} px`, async () => {
      const inspector = await inspect({ style: `width:${width}px;height:760px` });
      inspector.replace({ offset: 0, length: 1 }, [0]);
      await check(inspector, 'Has unsaved edits');
      await choose(inspector, 'moreActions');
      await check(inspector, 'Upper-case hex');
      await press('Escape');
      await click(visible(inspector, '[part=statusbar] button')[0]);
      await check(inspector, 'Cyrillic');
      await press('Escape');
      await run(inspector, 'help', 'Next pane');
    });
  }

  it('in an embedded file, or when another is dropped', async () => {
    const inspector = await inspect(script(`read(13); addEmbeddedFile('ε');`));
    inspector.replace({ offset: 0, length: 1 }, [0]);
    await inspector.settled();
    await click(visible(inspector, 'button.open')[0]);
    await check(inspector, 'Back to α');
    await inspector.settled();
    await run(inspector, 'show-bookmarks', 'belong to the outer file');
    await run(inspector, 'show-compare', 'Only the outer file');
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(file());
    inspector.dispatchEvent(new DragEvent('dragover', { dataTransfer, cancelable: true }));
    await check(inspector, 'Drop the file');
    inspector.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    await check(inspector, 'Discard your edits');
  });

  it('in Values, Strings, Hashes and Map', async () => {
    const inspector = await inspect({ selection: { offset: 0, length: 4 } });
    await run(inspector, 'show-values', 'is little-endian');
    inspector.selection = { offset: 100, length: 4 };
    await check(inspector, 'Press Enter');
    await retype(control(inspector, pseudo.dosTime), '1900-01-01 00:00');
    await press('Enter');
    await check(inspector, 'DOS time holds');
    await run(inspector, 'show-strings', '400 strings');
    await run(inspector, 'show-hashes', 'Copy MD5');
    await retype(control(inspector, pseudo.hashToCheck), '0'.repeat(32));
    await check(inspector, 'Matches none');
    await click(control(inspector, pseudo.copyNamed.replace('{name}', 'MD5')));
    await check(inspector, 'Copied');
    await run(inspector, 'show-map', 'bits a byte');
    setChoice(inspector, 'mapShows', 'classes');
    await check(inspector, 'Byte classes of the whole file');
  });

  it('in Files, and in the dialogs of edits and of the layout', async () => {
    const inspector = await inspect({ selection: { offset: 0, length: 4 } });
    await run(inspector, 'show-files', '0 files found');
    for (const [command, said] of [
      ['delete', 'removes 4 bytes'],
      ['insert-bytes', 'Inserts 1 byte'],
      ['add-to-bytes', 'Nothing is carried'],
      ['view-options', 'Base address'],
    ]) {
      await run(inspector, command, said);
      await press('Escape');
    }
  });

  it('in Bookmarks', async () => {
    const inspector = await inspect();
    await run(inspector, 'show-bookmarks', 'add a bookmark with');
    await run(inspector, 'add-bookmark', 'Bookmark 1 byte');
    await press('Enter');
    await until(() => listed(inspector).length);
    await click(listed(inspector)[0]);
    await check(inspector, 'Colour');
    const bookmarks = [{ offset: 99_999, length: 1 }];
    const saved = JSON.stringify({ format: 'binary-inspector-bookmarks', version: 1, bookmarks });
    for (const [content, said] of [
      [saved, 'past the end'],
      [saved, 'was here already'],
      ['', 'was not imported'],
    ]) {
      await pick(file(content), () => inspector.runCommand('import-bookmarks'));
      await check(inspector, said);
    }
  });

  it('in Compare', async () => {
    const inspector = await inspect();
    await run(inspector, 'show-compare', 'See how another file');
    inspector.compareSource = file();
    await check(inspector, 'identical');
    inspector.compareSource = new File(['0', BYTES.slice(1), '999'], 'β');
    await check(inspector, '3 bytes inserted');
    await run(inspector, 'next-difference', 'of 2 differences');
  });

  it('in the tools of a remote file', async () => {
    const { url } = await serve({ size: 2 ** 30 }, { name: '1' });
    const inspector = await show('binary-inspector', { src: url });
    await run(inspector, 'show-strings', 'Scan (downloads');
    await run(inspector, 'show-hashes', 'Hash (downloads');
    await run(inspector, 'show-map', 'Count (downloads');
  });
});

for (const [tag, empty] of [
  ['hex-view', 'No file is open'],
  ['struct-view', 'No file is open'],
  ['binary-inspector', 'Look inside a file'],
]) {
  describe(`in a pseudo-locale, <${tag}> shows no English`, () => {
    it('without a file, while it opens one, and when that fails', async () => {
      const element = await show(tag);
      await check(element, empty);
      const served = await serve({ size: 9, status: 404 });
      await served.hold();
      element.src = served.url;
      await check(element, 'Opening');
      await served.release();
      await check(element, 'the file was not found');
    });

    it('when a read fails', async () => {
      const source = file();
      source.slice = () => ({ arrayBuffer: () => Promise.reject(new DOMException('', 'NotReadableError')) });
      await check(await show(tag, { source }), 'changed on disk');
    });
  });
}
