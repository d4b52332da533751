import { EditorView } from '@codemirror/view';
import { emulateMedia, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { WEATHER_DESCRIPTION, WEATHER_LOG } from '../../demo/workbench/weather-log.ts';
import { workbench } from '../../src/workbench.ts';
import { dropOn, filesOf, LIBRARY, TEXTS, TRIP } from '../demo/descriptions.js';
import { until } from '../support/async.js';
import { fromText } from '../support/bytes.js';
import {
  all,
  click,
  control,
  downloadOf,
  hover,
  keep,
  mount,
  press,
  textOf,
  type,
} from '../support/elements.js';
import { projectUrl } from '../support/http.js';
import { cellsOf, rowNamed, shownNames } from '../support/screen.js';

const KEY = 'binary-inspector.workbench.draft';
const PAGE = new URL('../../demo/workbench.html', import.meta.url);
const sample = (name) => projectUrl(`demo/samples/${name}`);

let inspector;
const $ = (selector) => all(inspector, selector)[0] ?? null;
const editor = () => EditorView.findFromDOM($('#editor'));
const script = () => editor().state.doc.toString();
const cursorLine = () => editor().state.doc.lineAt(editor().state.selection.main.head).number;
const names = () => shownNames(inspector);
const linesOf = (selector) =>
  all(inspector, selector).map((item) => [...item.children].map(textOf).join(' '));
const output = () => linesOf('#problems li');
const log = () => linesOf('[role=log] > div');
const shows = (selector, text) => until(() => $(selector)?.textContent.includes(text));
const asksBeforeLeaving = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));

function load(tag, properties) {
  const element = keep(Object.assign(document.createElement(tag), properties));
  return new Promise((resolve) => (element.onload = () => resolve(element)));
}

describe('the workbench', () => {
  async function open(draft, properties) {
    inspector?.remove();
    if (draft !== undefined)
      localStorage[KEY] = JSON.stringify({ version: 1, name: 'test.js', script: draft });
    inspector = await mount('binary-inspector', {
      src: projectUrl('demo/workbench/station.wxl'),
      style: 'height:780px;font-size:11px',
      extensions: [workbench],
      parsers: [
        { name: 'weather-log.js', script: WEATHER_LOG },
        { name: 'weather_log.ksy', script: WEATHER_DESCRIPTION },
      ],
      ...properties,
    });
    await click(control(inspector, 'Write a parser'));
    await until(() => $('#verdict')?.textContent);
    await inspector.settled();
    await new Promise(requestAnimationFrame);
  }

  async function typeAtEnd(text) {
    await click($('.cm-scroller'));
    await press('Control+End');
    await type(text);
  }

  async function startFrom(label) {
    const list = $('#start');
    list.selectedIndex = [...list.options].findIndex(({ text }) => text.startsWith(label));
    list.dispatchEvent(new Event('change'));
    await click(control(inspector, 'Load'));
  }

  function pick(name, bytes) {
    const { items, files } = new DataTransfer();
    items.add(new File([bytes], name));
    Object.assign($('input[type=file]'), { files }).dispatchEvent(new Event('change'));
  }

  beforeEach(() => localStorage.clear());
  after(() => localStorage.clear());

  it('parses again as one types, and keeps the open sections', async () => {
    await open();
    await click(rowNamed(inspector, 'Station').querySelector('[data-action=toggle]'));
    await typeAtEnd("addRow('Typed');");
    await until(() => names().includes('Typed'));
    expect(names()).to.include(' Length');
  });

  it('marks an error on its line and column until it is mended', async () => {
    await open('read(1);\naddRow(1, getHexOxValue());');
    expect(textOf(await until(() => $('.cm-lintRange-error')))).to.equal('getHexOxValue');
    expect(output()).to.have.length(1);
    expect(output()[0]).to.match(/^Line 2:11 .*did you mean/);
    await click($('#problems button'));
    await press('Control+/');
    await until(() => output().length === 0);
    expect($('.cm-lintRange-error')).to.equal(null);
  });

  it('edits a Kaitai description as YAML, with its errors and rows on their lines', async () => {
    await open();
    await startFrom('weather_log.ksy');
    await shows('#verdict', 'The description accepts');
    await until(() => $('.cm-content').dataset.language === 'yaml');
    await click(rowNamed(inspector, 'station').querySelector('[data-action=line]'));
    expect(editor().state.doc.line(cursorLine()).text).to.equal('  - id: station');

    const from = script().indexOf('u2');
    editor().dispatch({ changes: { from, to: from + 2, insert: 'u3' } });
    expect(textOf((await until(() => $('.cm-lintRange-error'))).closest('.cm-line'))).to.match(/u3|version/);
    await shows('#verdict', 'fails');
    expect(output()).to.have.length(1);
    editor().dispatch({ changes: { from, to: from + 2, insert: 'u2' } });
    await shows('#verdict', 'accepts');
    editor().dispatch({ changes: { from: script().indexOf('WXLG'), insert: 'X' } });
    await shows('#verdict', 'fails');
    expect(output()[0]).to.include('magic');

    await startFrom('Blank');
    await until(() => $('.cm-content').dataset.language === 'javascript');
  });

  it('takes a dropped description with its file and imports, and keeps those in the draft', async () => {
    await open();
    dropOn(inspector, [...filesOf('stamp', 'trip', 'leg'), new File([TRIP], 'monday.bin')]);
    await shows('#problems', 'distance.ksy is missing');
    dropOn($('.cm-content'), [new File([TEXTS.distance.replace('u2be', 'u3')], 'distance.ksy')]);
    await shows('#problems', 'distance.ksy, line');
    expect([$('#problems button'), $('.cm-lintRange-error')]).to.deep.equal([null, null]);
    dropOn($('.cm-content'), filesOf('distance'));
    await shows('#verdict', 'The description accepts');
    expect([script(), names().includes('first')]).to.deep.equal([TEXTS.trip, true]);

    await open();
    await click(control(inspector, 'Remove leg.ksy'));
    await shows('#problems', 'leg.ksy is missing');
    const imports = { 'stamp.ksy': TEXTS.stamp, 'distance.ksy': TEXTS.distance };
    expect(JSON.parse(localStorage[KEY])).to.deep.include({ version: 1, imports });
    await startFrom('Blank');
    await until(() => $('#imports').hidden);
  });

  it("starts with a copy of the page's description, which finds the same imports", async () => {
    await open(undefined, { source: TRIP, src: null, parsers: null, parser: `${LIBRARY}/log/trip.ksy` });
    expect([script(), textOf($('#verdict'))]).to.deep.equal([
      TEXTS.trip,
      'The description accepts this file.',
    ]);
  });

  it('marks a syntax error at the very end, once', async () => {
    await open('if (1) {\n');
    expect(output()).to.have.length(1);
    expect(output()[0]).to.match(/^Line 2:1 Syntax error/);
    expect($('.cm-lintPoint-error')).not.to.equal(null);
  });

  it('shows the log of the latest parse only, as text', async () => {
    await open("dbgLog('<b>', getParameter('N', 1));");
    await click($('[part=log] summary'));
    await until(() => log().join() === 'line 1 <b> 1');
    await click(control(inspector, 'N'));
    await press('Control+a', '7', 'Enter');
    await until(() => log().join() === 'line 1 <b> 7');
    await typeAtEnd("\ndbgLog('two');");
    await until(() => log().join() === 'line 1 <b> 7,line 2 two');
  });

  it("goes to a row's line when its offset is clicked", async () => {
    await open("read(1);\naddRow('A');\nread(1);\naddRow('B');\n");
    await click(rowNamed(inspector, 'B').querySelector('[role=gridcell]'));
    expect([cursorLine(), editor().hasFocus]).to.deep.equal([4, true]);
  });

  it('says what registerFileType makes of the file, and parses it in any case', async () => {
    await open("addRow('Row');\nregisterFileType((fileExt) => fileExt === wanted);");
    expect(textOf($('#verdict'))).to.include('declines');
    expect(names()).to.deep.equal(['Row']);
    await typeAtEnd("wanted = 'wxl';");
    await shows('#verdict', 'accepts this file');
    await type('\nwanted = 0; registerFileType(() => oops());');
    await until(() => /^Line 3:36 oops is not/.test(output()));
    expect(textOf($('#verdict'))).to.include('fails');
  });

  it('does not say that a script accepts the file while it lists errors of that script', async () => {
    await open("registerFileType(() => true);\nregisterParser(() => { addRow('Row'); readUInt32(); });");
    expect(output()[0]).to.include('use read(4) and then getNumberValue()');
    expect(textOf($('#verdict'))).to.equal('The script fails on this file.');
  });

  it('asks the script again when the bytes are edited', async () => {
    await open(undefined, { editable: true });
    expect(textOf($('#verdict'))).to.include('accepts');
    inspector.replace({ offset: 0, length: 1 }, Uint8Array.of(0));
    await shows('#verdict', 'declines');
  });

  it("leaves the application's properties alone, and takes back a template that was not edited", async () => {
    await open(undefined, { src: sample('gradient.png'), parsers: null, format: 'png' });
    expect(names()).to.include('Magic');
    await click(control(inspector, 'Values'));
    await until(() => inspector.activeFormat?.name === 'png');
    expect([inspector.format, inspector.parsers]).to.deep.equal(['png', null]);
  });

  it("keeps the user's script on its file behind other panels, with its undo history, and on no later file", async () => {
    await open("addRow('Mine');");
    await typeAtEnd(' // more');
    await click(control(inspector, 'Values'));
    await inspector.settled();
    expect(names()).to.deep.equal(['Mine']);
    await click(control(inspector, 'Write a parser'));
    await click(await until(() => $('.cm-scroller')));
    await press('Control+z');
    expect(script()).not.to.include('more');
    await click(control(inspector, 'Values'));
    inspector.src = sample('gradient.png');
    await until(() => inspector.activeFormat?.name === 'png');
  });

  it('leaves an embedded file its own format, until the user asks', async () => {
    await open("addRow('Mine');", { src: sample('bundle.tar.gz') });
    inspector.selection = { offset: 0, length: inspector.activeSource.size };
    inspector.runCommand('open-selection');
    await until(() => inspector.activeFormat?.name === 'gzip');
    await shows('#verdict', 'another format');
    await click(control(inspector, 'Parse with this one'));
    await until(() => names().join() === 'Mine');
  });

  it('stays usable after an endless loop', async () => {
    await open("addRow('First');");
    await typeAtEnd('\nfor (;;);');
    await new Promise((resolve) => inspector.addEventListener('parse-start', resolve));
    await press('Shift+Home');
    await type("addRow('Second');");
    await until(() => names().includes('Second'));
  });

  it('completes the API, the standard globals and the members of API values', async () => {
    await open('');
    for (const [typed, offered] of [
      ['getSignedLeb', 'getSignedLeb128Value'],
      ['Number.parseI', 'parseInt'],
      ['const c = addCanvas(1, 1); c.fillRe', 'fillRect'],
      ['registerFileType((a, b, data) => data.getB', 'getBytesAt'],
    ]) {
      await typeAtEnd(`;\n${typed}`);
      await shows('.cm-tooltip-autocomplete [aria-selected]', offered);
    }
    await shows('.cm-completionInfo', 'fewer than length if the file ends first');
  });

  it('shows help on hover, by keyboard, and for the argument being typed', async () => {
    await open('\n\n\n\n\n\nendOfFile');
    const { left, top } = editor().coordsAtPos(9);
    await hover([left, top + 6]);
    await shows('.cm-tooltip-hover', 'True when no bit is left');
    await typeAtEnd(";\naddRow('a, b', 1, ");
    await shows('.help b', 'description?');
    await press('Escape', 'Escape');
    await until(() => !$('.help'));
    await press('Home', 'Control+Shift+Space');
    await shows('.help', 'Adds a row for the selection');
  });

  it('starts from a built-in format, and has a way back to the edited draft', async () => {
    await open("addRow('Mine');", { src: sample('gradient.png') });
    await startFrom('PNG');
    await until(() => names().some((name) => name.includes('IHDR')));
    expect(textOf($('#message'))).to.include('test.js is kept');
    await open(undefined, { src: sample('gradient.png') });
    expect([$('#name').value, JSON.parse(localStorage[KEY]).sample]).to.deep.equal([
      'png.js',
      'gradient.png',
    ]);
    await startFrom('test.js');
    await until(() => names().includes('Mine'));
    expect($('[label="Earlier drafts"]')).to.equal(null);
  });

  it("runs each template without an error over the user's own file, which stays open", async () => {
    await open();
    inspector.source = new File([new Uint8Array(700)], 'mine.bin');
    await inspector.settled();
    for (const [label, row] of [
      ['Raw image', 'Pixels'],
      ['Blank Kaitai', 'rest'],
      ['Blank script', 'Rest'],
    ]) {
      await startFrom(label);
      await until(() => names().includes(row));
      expect(JSON.parse(await inspector.exportAs('json')).error).to.equal(undefined);
    }
    expect(cellsOf(rowNamed(inspector, 'Rest'))[1]).to.equal('696');
  });

  it('opens a UTF-16 script from disk, and downloads it', async () => {
    await open();
    pick(
      'größe.js',
      Uint16Array.from("\uFEFFaddRow('Größe');\r\n", (character) => character.charCodeAt(0)),
    );
    await until(() => names().includes('Größe'));
    const { name, blob } = await downloadOf(() => click(control(inspector, 'Download')));
    expect([name, (await blob.text()).trim()]).to.deep.equal(['größe.js', "addRow('Größe');"]);
  });

  it('warns of a script that is not UTF-8', async () => {
    await open();
    pick('gbk.js', Uint8Array.of(0x2f, 0x2f, 0xd3, 0xa6, 0xd3, 0xc3));
    await shows('#message', 'not UTF-8');
  });

  it('refuses a binary or a giant file as a script, and keeps the draft', async () => {
    await open('read(1);');
    pick('a.bin', fromText('\x7fELF\x02\0\0\0\0\0\0\0\0'));
    await shows('#message', 'not text');
    pick('big.js', new Uint8Array(9 << 20));
    await shows('#message', 'limit of 8');
    expect(script()).to.equal('read(1);');
  });

  it('reports a damaged draft, and can show what was stored', async () => {
    localStorage[KEY] = '{"version":1,"script":"my wor';
    await open();
    expect(textOf($('#message'))).to.include('damaged');
    await startFrom('Unreadable');
    await until(() => script() === '{"version":1,"script":"my wor');
  });

  it('says that the storage is blocked, and still has a way back', async () => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    try {
      await open();
      expect(asksBeforeLeaving()).to.equal(false);
      await typeAtEnd('// mine');
      expect(textOf($('#storage-failure'))).to.include('blocks storage');
      await startFrom('Blank');
      expect(asksBeforeLeaving()).to.equal(true);
      await startFrom('weather-log.js,');
      await until(() => script().endsWith('// mine'));
    } finally {
      Storage.prototype.setItem = setItem;
    }
    await typeAtEnd('!');
    expect([asksBeforeLeaving(), textOf($('#storage-failure'))]).to.deep.equal([false, '']);
  });

  it('lets Tab leave the editor in both directions', async () => {
    await open('oops();');
    for (const [key, next] of [
      ['Tab', $('#problems')],
      ['Shift+Tab', control(inspector, 'Download')],
    ]) {
      await click($('.cm-scroller'));
      await press(key);
      expect(next.matches(':focus'), key).to.equal(true);
    }
  });

  for (const [colorScheme, width] of [
    ['light', 1280],
    ['dark', 360],
  ]) {
    it(`fits ${width} px and passes axe in ${colorScheme}`, async () => {
      await Promise.all([setViewport({ width, height: 800 }), emulateMedia({ colorScheme })]);
      try {
        await open("// A comment\nconst a = 1; addRow('Row'); dbgLog(a); oops();");
        await load('script', { src: '/node_modules/axe-core/axe.min.js' });
        const { violations } = await window.axe.run(inspector);
        expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).to.deep.equal([]);
        expect(document.documentElement.scrollWidth).to.be.at.most(document.documentElement.clientWidth);
        expect(names()).to.include('Row');
      } finally {
        await Promise.all([
          setViewport({ width: 1280, height: 800 }),
          emulateMedia({ colorScheme: 'light' }),
        ]);
      }
    });
  }

  it('has the draft again after the page is reloaded', async () => {
    const frame = await load('iframe', { src: PAGE, width: 1200, height: 700 });
    const content = () => all(frame.contentDocument, '.cm-content')[0];
    (await until(content)).focus();
    await type('// typed');
    await new Promise((resolve) => {
      frame.onload = resolve;
      frame.contentWindow.location.reload();
    });
    expect((await until(content)).textContent).to.match(/^\/\/ typed/);
  });
});
