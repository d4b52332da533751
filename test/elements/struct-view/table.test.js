import { expect } from 'chai';
import { configure, settings } from '../../../src/workers/settings.ts';
import { until } from '../../support/async.js';
import { fromHex, fromText, pattern, patternSource } from '../../support/bytes.js';
import {
  all,
  centreOf,
  click,
  control,
  create,
  downloadOf,
  drag,
  hover,
  keep,
  messages,
  mount,
  press,
  record,
  textOf,
  type,
  visible,
  wheel,
} from '../../support/elements.js';
import { serve } from '../../support/http.js';
import { SAMPLE, withScript } from '../../support/sample.js';
import { cellsOf, chosenName, rowNamed, shownNames, tableRows } from '../../support/screen.js';

const mountTable = (script, source, properties) =>
  mount('struct-view', { ...withScript(script, source), ...properties });

async function keys(view, ...list) {
  for (const key of list) {
    await press(key);
    await view.settled();
  }
}

async function pick(view, menu, item) {
  await click(control(view, menu));
  await click(control(view, item));
  await view.settled();
}

describe('the table of <struct-view>', () => {
  it('counts the problems that are out of view, and goes from one to the next', async () => {
    const script = `registerParser(() => {
      for (let i = 0; i < 200; i++) readRowWithDetails('Part ' + i, () => {
        read(1);
        addRow('Byte ' + i);
        if (i === 120 || i === 199) warn('Wrong');
      });
    });`;
    const view = await mountTable(script, pattern(200));
    const chosen = [];
    for (let i = 0; i < 3; i++) {
      await click(control(view, '2 problems. Go to the next'));
      await view.settled();
      chosen.push(chosenName(view));
    }
    expect(chosen).to.deep.equal(['Byte 120', 'Byte 199', 'Byte 120']);
  });

  it('cuts the folders of a long path, and not its last name', async () => {
    const view = await mountTable(`registerParser(() => addRow('${'folder/'.repeat(40)}HashMap.java'));`);
    const [folders, last] = tableRows(view)[0].querySelectorAll('.name bdi');
    expect(last.textContent).to.equal('HashMap.java');
    expect([folders, last].map((part) => part.scrollWidth > part.clientWidth)).to.deep.equal([true, false]);
  });

  it('cuts the leading zeros of an address, and not its digits', async () => {
    const script = `registerParser(() => { read(8); addRow('A long name for an entry point', '0x00000000004061D0'); });`;
    const view = await mountTable(script, SAMPLE, { style: 'width: 340px' });
    const parts = [...tableRows(view)[0].querySelectorAll('.value .cut')];
    expect(parts.map((part) => [part.textContent, part.scrollWidth > part.clientWidth])).to.deep.equal([
      ['0x0000000000', true],
      ['4061D0', false],
    ]);
    expect(cellsOf(tableRows(view)[0])[3]).to.equal('0x00000000004061D0');
  });

  it('has room for all of an error in a narrow table', async () => {
    const view = await mountTable('registerParser(() => nope());', SAMPLE, { style: 'width: 300px' });
    const [failure] = all(view, '.failure');
    expect(failure.lastElementChild.scrollHeight).to.be.at.most(failure.clientHeight - 10);
  });

  it('has five columns, relative offsets in sections, and hovers', async () => {
    const view = await mountTable();
    await click(rowNamed(view, 'Body').querySelector('.twisty'));
    await view.settled();
    expect(all(view, '[role=columnheader]').map(textOf)).to.deep.equal([
      'Offset',
      'Size',
      'Name',
      'Value',
      'Description',
    ]);
    expect(tableRows(view).map((row) => cellsOf(row).join('|'))).to.deep.equal([
      '0|4|Magic|DEMO|The signature',
      '4|2|Count|2|',
      '6|8|Body||',
      '+0|2|First|10|',
      '+2|6|Inner||',
      '14|1|End|FF|',
    ]);
    expect(rowNamed(view, 'Inner').querySelector('.offset').title).to.contain('In the file: 8 (0x8)');
    expect(rowNamed(view, 'First').querySelector('.value').title).to.equal('Hex: 0x000A');
    await pick(view, 'More table actions', 'Offsets in hex');
    expect(cellsOf(rowNamed(view, 'End'))[0]).to.equal('0xE');
  });

  it('shows bits in the size column, and control characters but no trailing NULs', async () => {
    const view = await mountTable(
      `readBits(4); readBits(4); addRow('a'); readBits(5); readBits(1); addRow('b'); read(); addRow('c', getStringValue())`,
      fromHex('0000 41 0a 00 42 0000'),
    );
    expect(tableRows(view).map((row) => cellsOf(row).slice(1, 4).join('|'))).to.deep.equal([
      '.7-4|a|',
      '.5|b|',
      '6|c|A\\n\\0B',
    ]);
  });

  it('is a treegrid that works by keyboard, and runs a closed section only when it is opened', async () => {
    const view = await mountTable(
      `for (const n of 'ab') { read(1); addRow(n); addDetails(() => { dbgLog(n); read(1); addRow(n + 1); }); }`,
    );
    const events = record(view, 'field-select', 'parser-log');
    view.focus();
    await keys(view, 'End', 'ArrowRight', 'ArrowRight');
    const [grid] = all(view, '[role=treegrid]');
    const active = view.shadowRoot.getElementById(grid.getAttribute('aria-activedescendant'));
    expect([
      cellsOf(active)[2],
      active.ariaLevel,
      rowNamed(view, 'b').ariaExpanded,
      rowNamed(view, 'a').ariaExpanded,
    ]).to.deep.equal(['b1', '2', 'true', 'false']);
    expect(view.selection).to.deep.equal({ offset: 1, length: 1 });
    await keys(view, 'ArrowLeft', 'ArrowLeft', 'Enter', 'Home');
    expect(events.filter(({ type }) => type === 'parser-log').map(({ message }) => message)).to.deep.equal([
      'b',
    ]);
    expect([shownNames(view), events.at(-1).path]).to.deep.equal([['a', 'b', ' b1'], ['a']]);
  });

  it('has a breadcrumb that leads back', async () => {
    const view = await mountTable(undefined, undefined, { selection: { offset: 10, length: 4 } });
    expect(textOf(all(view, '.crumbs')[0])).to.equal('Body › Inner › Third');
    await click(control(view, 'Body'));
    expect(view.selection).to.deep.equal({ offset: 6, length: 8 });
  });

  it('resizes a column by drag and by key', async () => {
    const view = await mountTable();
    const width = () => rowNamed(view, 'Magic').querySelector('.name').offsetWidth;
    const [handle] = all(view, '[aria-label="Width of Name"]');
    const [[x, y], before] = [centreOf(handle), width()];
    await drag([x, y], [x - 100, y]);
    await view.settled();
    handle.focus();
    await keys(view, 'ArrowRight');
    expect(width()).to.equal(before - 80);
  });

  it('expands and collapses all', async () => {
    const view = await mountTable();
    await click(control(view, 'Expand all'));
    await view.settled();
    expect(shownNames(view)).to.deep.equal([
      'Magic',
      'Count',
      'Body',
      ' First',
      ' Inner',
      '  Second',
      '  Third',
      'End',
    ]);
    await click(rowNamed(view, 'Third'));
    await keys(view, '-');
    expect([shownNames(view).length, chosenName(view)]).to.deep.equal([4, 'Body']);
  });

  it('filters names and values in any case, inside closed sections too', async () => {
    const view = await mountTable();
    view.focus();
    await press('/');
    await type('0X000b');
    await view.settled();
    expect(shownNames(view)).to.deep.equal(['Body', ' Inner', '  Second']);
    await click(rowNamed(view, 'Second'));
    view.filter = 'nothing (';
    await view.settled();
    expect(messages(view)).to.contain('No name or value');
    await click(control(view, 'Filter by name or value'));
    await keys(view, 'Escape');
    expect(shownNames(view)).to.include.members(['Magic', 'End']);
  });

  it('asks before the filter parses the closed sections of a large file', async () => {
    const view = await mountTable(`addRow('a'); addDetails(() => addRow('needle'))`, patternSource(1e9), {
      filter: 'needle',
    });
    expect(shownNames(view)).to.deep.equal([]);
    await click(control(view, 'Search closed sections'));
    await view.settled();
    expect(shownNames(view)).to.deep.equal(['a', ' needle']);
  });

  it('scrolls through a row for every byte of a megabyte, with tall entries among them', async () => {
    const script = `for (let i = 0; !endOfFile(); i++) { read(1); addRow('b' + i); if (i % 1e5 === 7) addTextBox('note'); }`;
    const view = await mountTable(script, new Uint8Array(2 ** 20));
    view.focus();
    await keys(view, 'End');
    expect([chosenName(view), tableRows(view).length < 30]).to.deep.equal([`b${2 ** 20 - 1}`, true]);
    await view.reveal(500_008);
    await view.settled();
    const top = () => rowNamed(view, 'b500012').getBoundingClientRect().top;
    const before = top();
    await wheel(all(view, '[role=columnheader]')[2], 70);
    await view.settled();
    expect(before - top()).to.be.closeTo(70, 1);
  });

  it('parses only the records in view among ten billion', async () => {
    const source = patternSource(4e10);
    const view = await mountTable(
      `addRecords('All', 1e10, 4, () => { read(1); return { value: getNumberValue() }; }, true)`,
      source,
    );
    view.focus();
    await keys(view, 'End');
    expect(cellsOf(rowNamed(view, '[9999999999]'))[3]).to.equal(String((4e10 - 4) % 251));
    expect(view.selection).to.deep.equal({ offset: 4e10 - 4, length: 4 });
    expect(source.reads.length).to.be.at.most(3);
  });

  it('copies a value, a row and a subtree', async () => {
    const view = await mountTable();
    await click(rowNamed(view, 'Magic'));
    await keys(view, 'Control+c');
    expect(await navigator.clipboard.readText()).to.equal('DEMO');
    await pick(view, 'More table actions', 'Copy row');
    expect(await navigator.clipboard.readText()).to.equal('0\t4\tMagic\tDEMO\tThe signature');
    await click(rowNamed(view, 'Body'), 'right');
    await click(control(view, 'Copy subtree'));
    await view.settled();
    expect(
      (await navigator.clipboard.readText()).split('\n').map((line) => line.split('\t')[2]),
    ).to.deep.equal(['Body', '  First', '  Inner', '    Second', '    Third']);
  });

  it('exports JSON, and CSV in which nothing is a formula', async () => {
    const view = await mountTable(
      `for (const v of ['=1+1', ' @SUM(A1)', '-2+3', '-5', 'a;=b', 'x"y\\n+z']) addRow(v, v); addDetails(() => addRow('in'))`,
      new File([], 'f.bin'),
    );
    const csv = await downloadOf(() => pick(view, 'More table actions', 'Export as CSV'));
    const cells = ["'=1+1", "' @SUM(A1)", "'-2+3", '-5', "a;'=b", `x""y\n'+z`];
    expect(csv.name).to.equal('f.bin.csv');
    expect((await csv.blob.text()).split('\r\n').slice(1)).to.deep.equal([
      ...cells.map((cell) => `0,0,0,0,"","${cell}","${cell}","",""`),
      `0,0,0,0,"${cells[5]}","in","","",""`,
      '',
    ]);
    expect(JSON.parse(await view.exportAs('json')).rows[5].children[0].name).to.equal('in');
  });
});

describe('the scripts of <struct-view>', () => {
  const accepting = (name, test) => ({
    name,
    script: `registerFileType((ext, path, file) => ${test}); registerParser(() => addRow('${name}'))`,
  });

  it('use the first that accepts the file, past those that fail, and any other by name', async () => {
    const parsers = [
      { name: 'broken', script: '(' },
      accepting('never', 'false'),
      accepting('throws', 'null.x'),
      accepting(
        'yes',
        `ext === 'BIN' && path.endsWith('/a b.BIN') && file.getBytesAt(14, 9).join() === '255' && file.getFileSize() === 15`,
      ),
      accepting('also', 'true'),
    ];
    const view = keep(
      create('struct-view', {
        src: `${(await serve({ bytes: SAMPLE }, { name: 'a%20b.BIN' })).url}?q=1.png`,
        parsers,
      }),
    );
    const errors = record(view, 'parse-error');
    await view.settled();
    expect([shownNames(view), errors.map(({ script }) => script)]).to.deep.equal([
      ['yes'],
      ['broken', 'throws'],
    ]);
    expect(messages(view)).to.contain('Syntax error').and.contain('throws, line 1');
    view.format = 'never';
    await view.settled();
    expect(shownNames(view)).to.deep.equal(['never']);
  });

  it('are named in a notice where several accept the file, until one is chosen', async () => {
    const parsers = [accepting('a.js', 'true'), accepting('b.js', 'false'), accepting('c.js', 'true')];
    const view = await mount('struct-view', { source: SAMPLE, parsers });
    expect(messages(view)).to.equal('a.js and c.js accept this file. a.js is used, as it comes first.');
    view.format = 'c.js';
    await view.settled();
    expect([shownNames(view), messages(view)]).to.deep.equal([['c.js'], '']);
  });

  it('open their sections after a worker hung and the other scripts were asked', async () => {
    const script = `addRow('a'); addDetails(() => addRow('in')); /(a+)+b/.test('a'.repeat(99))`;
    const { limits } = settings;
    configure({ limits: { time: 300 } });
    const parsers = [{ name: 'hangs', script }, accepting('other', 'true')];
    const view = await mount('struct-view', { source: SAMPLE, parsers }).finally(() => configure({ limits }));
    expect(JSON.parse(await view.exportAs('json')).rows[0].children[0].name).to.equal('in');
  });

  it('get a warning if their encoding had to be guessed', async () => {
    const gbk = Uint8Array.of(...fromText(`addRow('`), 0xce, 0xc4, 0xbc, 0xfe, ...fromText(`')`));
    const file = await serve({ bytes: gbk }, { name: 'p.js' });
    const view = await mount('struct-view', { source: SAMPLE, parser: file.url });
    expect(messages(view)).to.contain('p.js: The file is not UTF-8, and was read as Windows-1252.');
    await file.set({ bytes: `addRow('文件')` });
    view.reload();
    await view.settled();
    expect([shownNames(view), messages(view)]).to.deep.equal([['文件'], '']);
  });

  it('share no state between stages, scripts or runs', async () => {
    const script = (accepts) =>
      `addRow([typeof leak, Math.leak, Date.leak, read.leak, this.leak]); leak = Math.leak = Date.leak = read.leak = this.leak = 1; registerFileType(() => ${accepts});`;
    const view = await mount('struct-view', {
      source: SAMPLE,
      parsers: [false, true].map((accepts) => ({ name: 's', script: script(accepts) })),
    });
    view.reload();
    await view.settled();
    expect([shownNames(view), view.activeFormat.name]).to.deep.equal([['undefined,,,,'], 's (2)']);
  });

  it('are fetched in any encoding, and one that is missing is reported', async () => {
    const text = `registerParser(() => {\r\n addRow('Größe €');\r\n});`;
    const utf16 = new Uint8Array(
      Uint16Array.from(`\uFEFF${text}`, (character) => character.charCodeAt(0)).buffer,
    );
    const windows1252 = Uint8Array.from(text, (character) =>
      character === '€' ? 0x80 : character.charCodeAt(0),
    );
    const missing = await serve({ bytes: '' }, { status: 404, name: 'gone.js' });
    for (const bytes of [fromText(`\uFEFF${text}`), utf16, windows1252]) {
      const view = await mount('struct-view', {
        source: SAMPLE,
        attributes: { parser: ` ${missing.url}\n${(await serve({ bytes })).url}` },
      });
      expect(shownNames(view)).to.deep.equal(['Größe €']);
      expect(messages(view)).to.contain(`Could not load ${missing.url}: the server answered 404`);
    }
  });

  it('are fetched again on Reload, which keeps the open sections and the scroll position', async () => {
    const version = (n) =>
      `${`addRow('new');`.repeat(n)} for (let i = 0; i < 200; i++) { addRow('r' + i); addDetails(() => { addRow('in'); addDetails(() => addRow('v${n}')); }); }`;
    const file = await serve(
      { bytes: version(0) },
      { name: 'p.js', headers: { 'cache-control': 'max-age=600' } },
    );
    const view = await mount('struct-view', { source: SAMPLE, parser: file.url });
    view.focus();
    await keys(
      view,
      'End',
      'PageUp',
      'PageUp',
      ...Array(10).fill('ArrowUp'),
      'ArrowRight',
      'ArrowRight',
      'ArrowRight',
    );
    const before = shownNames(view).slice(0, 12);
    expect(before).to.include('  v0');
    for (const bytes of ['syntax error(', version(3)]) {
      await file.set({ bytes });
      await click(control(view, 'Reload the script'));
      await view.settled();
    }
    expect(shownNames(view).slice(0, 12)).to.deep.equal(before.map((name) => name.replace('v0', 'v3')));
    expect(chosenName(view)).to.equal('in');
  });

  it('show an error in place, with its line, and ask for the line of a row or an error', async () => {
    const view = keep(create('struct-view', withScript(`read(2);\naddRow('ok');\n  read(99);`)));
    const events = record(view, 'parse-error', 'parse-complete', 'script-line-request');
    await view.settled();
    expect(textOf(tableRows(view)[1]))
      .to.contain('cannot read 99 bytes')
      .and.contain('test.js, line 3, column 3 · at offset 2');
    await click(rowNamed(view, 'ok').querySelector('.offset'));
    await click(control(view, 'test.js, line 3, column 3'));
    expect(events.map(({ type, line }) => `${type} ${line}`)).to.deep.equal([
      'parse-error 3',
      'parse-complete undefined',
      'script-line-request 2',
      'script-line-request 3',
    ]);
    expect(events[0]).to.include({ script: 'test.js', column: 3, offset: 2 });
  });

  it('show progress and Cancel, after which the rows stay and their sections open', async () => {
    const view = keep(
      create('struct-view', withScript(`addRow('a'); addDetails(() => addRow('in')); for (;;);`)),
    );
    await until(
      () =>
        visible(view, '.progress').some((bar) => getComputedStyle(bar).visibility === 'visible') &&
        shownNames(view).length,
    );
    await click(control(view, 'Cancel'));
    await view.settled();
    expect(messages(view)).to.equal('Cancelled.');
    await click(rowNamed(view, 'a').querySelector('.twisty'));
    await view.settled();
    expect(shownNames(view).slice(0, 2)).to.deep.equal(['a', ' in']);
  });

  it('parse again when a parameter is changed', async () => {
    const view = await mountTable(
      `addStandardHeader(); addRow(getParameter('Width', 8) * (getParameter('Double', false) ? 2 : 1))`,
    );
    expect(textOf(view.shadowRoot)).to.contain('File size: 15 bytes · Parser: test.js');
    all(view, 'input[type=number]')[0].select();
    all(view, 'input[type=number]')[0].focus();
    await type('21');
    await keys(view, 'Tab', 'Space');
    expect([shownNames(view), view.parameters]).to.deep.equal([['42'], { Width: 21, Double: true }]);
  });

  it('put no markup, style rule or request into the page', async () => {
    const file = await serve({ bytes: 'x' });
    const script = `
      const tag = '<img src="${file.url}">', rule = 'red; background: url(${file.url})';
      setDefaults({ colors: { name: rule, 'row-odd': 'url(${file.url})', value: 'rgb(1, 99, 3)', offset: 'var(--vscode-foreground)' }, 'dark-colors': { value: 'rgb(4, 5, 6)' } });
      addRow(tag, tag, tag, tag); warn(tag); dbgLog(tag); getParameter(tag, tag, [tag]); addTextBox(tag, 10, 40); addEmbeddedFile(tag);
      addChart({ series: [createSeries([1, 2], rule, tag)] }, tag); throw tag;`;
    const view = await mountTable(script, SAMPLE, { style: 'height: 760px' });
    await click(all(view, 'summary')[0]);
    await until(() => textOf(all(view, '[role=log]')[0]).includes('<img'));
    const colorOf = (cell) => getComputedStyle(tableRows(view)[0].querySelector(cell)).color;
    expect([all(view, 'img').length, (await file.stats()).requests.length]).to.deep.equal([0, 0]);
    expect([colorOf('.value'), colorOf('.offset'), colorOf('.name')]).to.deep.equal([
      'rgb(1, 99, 3)',
      colorOf('.size'),
      'rgb(28, 33, 40)',
    ]);
    view.theme = 'dark';
    await view.settled();
    expect(colorOf('.value')).to.equal('rgb(4, 5, 6)');
  });
});

describe('the blocks of <struct-view>', () => {
  it('include a dump that reads only the lines in view', async () => {
    const source = patternSource(2 ** 36);
    const view = await mountTable(
      `read(16); read(); addRow('d'); addDetails(() => { read(); addMemDump(); }, true)`,
      source,
    );
    expect(cellsOf(tableRows(view)[4])).to.deep.equal([
      '+48',
      `${[...pattern(16, 64)].map((byte) => byte.toString(16).toUpperCase()).join(' ')} @ABCDEFGHIJKLMNO`,
    ]);
    expect(tableRows(view)[4].querySelectorAll('.pairs span')[1].title)
      .to.contain('In the file: 65')
      .and.contain('In the section: 49');
    view.focus();
    await keys(view, 'End', 'ArrowUp');
    expect([view.selection, source.reads.length]).to.deep.equal([{ offset: 2 ** 36 - 32, length: 16 }, 2]);
  });

  it('include a canvas that is saved and copied as PNG', async () => {
    const view = await mountTable(
      `const c = addCanvas(3, 2, 'tiny'); c.fillStyle = '#f00'; c.fillRect(0, 0, 3, 2)`,
    );
    const { name, blob } = await downloadOf(() => pick(view, 'Copy or save the picture', 'Save as PNG'));
    const context = new OffscreenCanvas(3, 2).getContext('2d');
    context.drawImage(await createImageBitmap(blob), 0, 0);
    expect([name, ...context.getImageData(2, 1, 1, 1).data]).to.deep.equal(['tiny.png', 255, 0, 0, 255]);
    await pick(view, 'Copy or save the picture', 'Copy as PNG');
    expect((await navigator.clipboard.read())[0].types).to.deep.equal(['image/png']);
  });

  it('include a canvas that takes the room of the size that it was given later', async () => {
    const heightAfter = async (script) => {
      const view = await mountTable(`${script}; addRow('after')`);
      return rowNamed(view, 'after').getBoundingClientRect().top - view.getBoundingClientRect().top;
    };
    expect(await heightAfter('addCanvas(8, 8).canvas.height = 120')).to.equal(
      await heightAfter('addCanvas(8, 120)'),
    );
  });

  it('include a chart of a million samples that zooms, pans and resets', async () => {
    const view = await mountTable(
      `addChart({ series: [createSeries(Array.from({ length: 1e6 }, (_, i) => i), 'red', 'ramp')] }, 'c')`,
    );
    const [plot] = all(view, '.u-over');
    const { left, width, top } = plot.getBoundingClientRect();
    const at = (part) => [left + width * part, top + 30];
    const middle = async () => {
      await view.settled();
      await hover(at(0.4));
      await hover(at(0.5));
      await view.settled();
      return Number(/ramp (\d+)/.exec(textOf(all(view, '.legend')[0]))[1]);
    };
    expect(await middle()).to.be.closeTo(500_000, 3000);
    await drag(at(0.1), at(0.3));
    expect(await middle()).to.be.closeTo(200_000, 3000);
    await click(control(view, 'Pan right'));
    expect(await middle()).to.be.closeTo(250_000, 3000);
    await click(control(view, 'Reset zoom'));
    expect(await middle()).to.be.closeTo(500_000, 3000);
    expect(
      (await downloadOf(() => pick(view, 'Copy or save the picture', 'Save as PNG'))).blob.type,
    ).to.equal('image/png');
  });

  it('include a text box that scrolls and can be resized', async () => {
    const view = await mountTable(`addTextBox('line\\n'.repeat(99), 50, 110); addRow('after')`);
    const [box] = all(view, '.text-box');
    const top = () => rowNamed(view, 'after').getBoundingClientRect().top;
    const [[x, y], before] = [centreOf(all(view, '[aria-label="Height of the text"]')[0]), top()];
    expect(box.offsetHeight).to.be.within(90, 110).and.below(box.scrollHeight);
    await drag([x, y], [x, y + 66]);
    await view.settled();
    expect(top() - before).to.equal(66);
  });

  it('include an embedded file, which is downloaded unless the host takes it', async () => {
    const view = await mountTable(`read(4); addEmbeddedFile('dir/x.txt')`);
    const { name, blob } = await downloadOf(() => click(control(view, 'Open')));
    expect([name, await blob.text()]).to.deep.equal(['x.txt', 'DEMO']);
  });
});
