import { emulateMedia } from '@web/test-runner-commands';
import { expect } from 'chai';
import fc from 'fast-check';
import { nextFrame, until } from '../../support/async.js';
import { fromHex, fromText, pattern, patternSource } from '../../support/bytes.js';
import {
  all,
  click,
  create,
  hover,
  keep,
  messages,
  mount,
  press,
  textOf,
  visible,
} from '../../support/elements.js';
import { drawnRows, marksAt, pointOf, shownLines, shownText } from '../../support/screen.js';

const firstLine = async (properties) =>
  shownLines(await mount('hex-view', { source: fromHex('4142 00 09 20 e9 ff 7f 0a'), ...properties }))[0];
const firstText = async (hex, properties) =>
  shownText(await mount('hex-view', { source: fromHex(hex), ...properties }))[0];

describe('the rows of <hex-view>', () => {
  it('have offset, hex and text columns that stay aligned in a short row', async () => {
    const view = await mount('hex-view', { source: fromText('Sixteen letters!Hi') });
    expect([all(view, '[part=header]')[0].textContent.slice(1), ...shownLines(view)]).to.deep.equal([
      'Offset    00 01 02 03 04 05 06 07  08 09 0a 0b 0c 0d 0e 0f  Text',
      '00000000  53 69 78 74 65 65 6e 20  6c 65 74 74 65 72 73 21  Sixteen letters!',
      '00000010  48 69                                             Hi',
    ]);
  });

  it('show only the bytes of a subarray, and one offset for an empty file', async () => {
    expect(await firstLine({ source: pattern(100).subarray(65, 67) })).to.match(/^00000000 {2}41 42 +AB$/);
    expect(await firstLine({ source: new Uint8Array() })).to.equal('00000000');
  });

  it('colour zero, text, control and high bytes differently', async () => {
    const view = await mount('hex-view', { source: fromHex('00 41 01 80') });
    const colorOf = (pair) =>
      getComputedStyle(all(view, '.block > div').findLast((layer) => layer.textContent.includes(` ${pair} `)))
        .color;
    expect(new Set(['00', '41', '01', '80'].map(colorOf)).size).to.equal(4);
  });

  for (const style of ['', '--bi-font-size: 17px; --bi-line-height: 2.3', 'zoom: 1.3', 'scale: 0.7']) {
    it(`have every colour and cell on one line, in the middle of the row, with "${style}"`, async () => {
      const source = fromHex('00 41 01 80 42'.repeat(8));
      const cellClassForByte = ({ index }) => (index === 39 ? 'own' : null);
      const view = await mount('hex-view', { source, bytesPerRow: 5, cellClassForByte, style });
      const lastLines = all(view, '.block > *').map(({ firstChild: text }) => {
        const range = new Range();
        range.setStart(text, text.data.lastIndexOf('\n', text.length - 2) + 1);
        range.setEnd(text, range.startOffset + 1);
        return range.getBoundingClientRect();
      });
      const { x } = all(view, '[part=bytes]')[0].getBoundingClientRect();
      const { top, height } = all(view, '[part=header]')[0].getBoundingClientRect();
      expect(lastLines).to.have.length(6);
      for (const box of lastLines.slice(0, 4)) expect(box.x).to.be.closeTo(x, 0.01);
      for (const box of lastLines) expect(box.y).to.be.closeTo(lastLines[0].y, 0.1);
      expect(lastLines[0].y + lastLines[0].height / 2).to.be.closeTo(top + 8.5 * height, 1);
    });
  }

  it('are each drawn once and in their place, after any steps and jumps', async () => {
    const view = await mount('hex-view', { source: patternSource(1e6) });
    const moves = fc.sample(fc.oneof(fc.integer({ min: -5, max: 5 }), fc.integer({ min: -30, max: 60 })), {
      seed: 1,
      numRuns: 40,
    });
    for (const rows of moves) {
      view.topOffset = Math.max(0, view.topOffset + 16 * rows);
      await view.settled();
      const lines = shownLines(view);
      expect(lines.length).to.be.closeTo(view.visibleRange.length / 16, 1);
      expect(lines.map((line) => parseInt(line, 16))).to.eql(lines.map((_, i) => view.topOffset + 16 * i));
      expect(drawnRows(view).length).to.be.below(3 * (lines.length + 6));
    }
  });

  it('take the colour of text in forced colours, with no plate that would hide the marks', async () => {
    await emulateMedia({ forcedColors: 'active' });
    try {
      const view = await mount('hex-view', { source: fromHex('00 41 01 80') });
      const { color } = getComputedStyle(keep(create('i', { style: 'color: CanvasText' })));
      expect(all(view, '.block > div').map((layer) => getComputedStyle(layer).color)).to.deep.equal(
        Array(4).fill(color),
      );
      for (const layer of all(view, '.block > div'))
        expect(getComputedStyle(layer).forcedColorAdjust).to.equal('none');
    } finally {
      await emulateMedia({ forcedColors: 'none' });
    }
  });

  it('follow the attributes for width, groups, case and offsets', async () => {
    const attributes = {
      'bytes-per-row': '6',
      'group-size': '2',
      uppercase: '',
      'base-address': '0xFFFFFFFF800000A0',
    };
    expect(await firstLine({ attributes })).to.equal('FFFFFFFF800000A0  41 42  00 09  20 E9  AB.. .');
    expect(await firstLine({ offsetFormat: 'decimal', baseAddress: 1000, bytesPerRow: 2 })).to.equal(
      '00001000  41 42  AB',
    );
    expect(messages(await mount('hex-view', { source: pattern(1), baseAddress: 'high' }))).to.contain(
      'base-address',
    );
  });

  it('go back to their defaults when attributes are removed', async () => {
    const attributes = {
      'bytes-per-row': '4',
      'group-size': '2',
      'non-printable-char': '_',
      statusbar: 'NONE',
    };
    const view = await mount('hex-view', { source: pattern(16), attributes });
    expect([view.bytesPerRow, visible(view, '[part=statusbar]').length]).to.deep.equal([4, 0]);
    for (const name of Object.keys(attributes)) view.removeAttribute(name);
    await view.settled();
    expect(shownLines(view)).to.deep.equal([await firstLine({ source: pattern(16) })]);
    expect(visible(view, '[part=statusbar]')).to.have.length(1);
  });

  it('fit the width with auto, and keep the top byte through resizes', async () => {
    const view = await mount('hex-view', {
      source: patternSource(1e6),
      bytesPerRow: 'auto',
      style: 'width: 700px',
      topOffset: 1616,
    });
    const seen = [];
    for (const width of [1250, 360, 1000, 700]) {
      view.style.width = `${width}px`;
      await view.settled();
      const [first, second] = shownLines(view).map((line) => parseInt(line, 16));
      expect(1616).to.be.within(first, second - 1);
      seen.push(second - first);
    }
    expect(seen).to.deep.equal([32, 8, 24, 16]);
  });

  it('keep eight bytes on a phone, in a file of a gibibyte too', async () => {
    const view = await mount('hex-view', {
      source: patternSource(2 ** 30),
      bytesPerRow: 'auto',
      style: 'width: 344px',
    });
    expect(shownLines(view)[1]).to.equal('00000008 08 09 0a 0b 0c 0d 0e 0f ........');
    await click(pointOf(view, 15, 'text'));
    expect(view.cursorOffset).to.equal(15);
  });

  it('are drawn beyond the view by overscan', async () => {
    const count = async (overscan) =>
      drawnRows(await mount('hex-view', { source: pattern(9000), overscan })).length;
    expect((await count(10)) - (await count(0))).to.equal(20);
  });

  it('are all shown with expand-to-content, up to its limit', async () => {
    const view = await mount('hex-view', { source: pattern(1600), attributes: { 'expand-to-content': '' } });
    expect(shownLines(view)).to.have.length(100);
    expect(view.visibleRange).to.deep.equal({ offset: 0, length: 1600 });
    view.source = patternSource(1e9);
    await view.settled();
    expect(messages(view)).to.contain('limited to 64 KiB');
    expect(shownLines(view).length).to.be.within(10, 30);
  });

  it('draw the highlights in view among 100,000, with their labels as text', async () => {
    const highlights = Array.from({ length: 100_000 }, (_, i) => ({
      offset: (99_999 - i) * 10,
      length: 3,
      color: 'rgb(0, 128, 0)',
      label: `<b>${99_999 - i}`,
    }));
    const view = await mount('hex-view', { source: patternSource(1e6), highlights, topOffset: 500_000 });
    expect([500_022, 500_023].map((offset) => marksAt(view, offset))).to.deep.equal([
      [{ kind: 'fill', color: 'rgb(0, 128, 0)' }],
      [],
    ]);
    await hover(pointOf(view, 500_021));
    expect(all(view, '[part=bytes]')[0].title).to.equal('<b>50002');
  });

  it('take a highlight’s colour as a colour or not at all', async () => {
    const view = await mount('hex-view', {
      source: pattern(4),
      highlights: [{ offset: 0, length: 1, color: 'red; background: url(/x)' }],
    });
    expect(all(view, '.fill')[0].style.cssText).to.equal('');
  });

  it('give cells the names of cellClassForByte, for the page to style', async () => {
    keep(create('style', { textContent: 'hex-view::part(big ascii) { background: rgb(1, 2, 3) }' }));
    const cellClassForByte = [
      ({ byte, index }) => (byte > 0x41 && index < 2 ? ['big'] : undefined),
      ({ kind, index }) => (index === 1 && kind) || null,
    ];
    const view = await mount('hex-view', { source: fromText('ABC'), cellClassForByte });
    expect(
      all(view, '[part~=big]').map((cell) => [cell.textContent, getComputedStyle(cell).backgroundColor]),
    ).to.deep.equal([
      ['42', 'rgba(0, 0, 0, 0)'],
      ['B', 'rgb(1, 2, 3)'],
    ]);
    expect(shownLines(view)[0]).to.match(/41 42 43 +ABC$/);
  });

  it('still show when a function of the host throws', async () => {
    for (const name of ['cellClassForByte', 'highlights', 'isPrintable']) {
      const view = await mount('hex-view', {
        source: fromText('A'),
        [name]: () => {
          throw new Error(`bad ${name}`);
        },
      });
      await view.settled();
      expect([shownText(view)[0], messages(view)]).to.deep.equal(['A', `bad ${name}`]);
    }
  });
});

describe('the text column', () => {
  it('has presets, a character for other bytes, and functions of the host', async () => {
    expect(await firstText('41 00 20 e9', { nonPrintableChar: '_' })).to.equal('A_ _');
    expect(await firstText('41 00 20 e9', { textPreset: 'latin1' })).to.equal('A. é');
    expect(await firstText('41 09 20 0a', { textPreset: 'visible-whitespace' })).to.equal('A→␣↵');
    expect(
      await firstText('31 41 32', {
        isPrintable: (byte) => byte >= 0x30 && byte < 0x3a,
        renderAscii: (byte) => `[${byte - 48}]`,
      }),
    ).to.equal('[1] .   [2]');
  });

  it('shows control characters in the styles that are listed', async () => {
    expect(await firstText('0a 01 41', { attributes: { 'control-characters': 'escape, caret' } })).to.equal(
      '\\n ^A A',
    );
    expect(await firstText('00 e9', { controlCharacters: 'caret', textPreset: 'latin1' })).to.equal('^@ é');
  });

  for (const [encoding, hex, text] of [
    ['gbk', 'd3a6d3c3', ['应', '用']],
    ['utf-8', 'ceb1ceb2', ['α', 'β']],
  ]) {
    it(`decodes ${encoding} across rows once, the same from either direction`, async () => {
      const source = fromHex('41' + hex.repeat(2000));
      const view = await mount('hex-view', { source, encoding });
      const seen = [];
      for (const from of [0, 7000]) {
        for (const offset of [from, 4000]) {
          view.scrollToByte(offset);
          await view.settled();
        }
        seen.push(shownText(view).slice(0, 2));
      }
      expect(seen).to.deep.equal(Array(2).fill(Array(2).fill(` ${Array(4).fill(text.join(' ')).join(' ')}`)));
    });
  }

  it('holds its grid with bidi controls, combining marks and wide glyphs', async () => {
    const view = await mount('hex-view', { source: fromText('\u202eא\u0301😀漢AB'), encoding: 'utf-8' });
    expect(shownText(view)[0].replaceAll(' ', '')).to.equal('□א◌\u0301😀漢AB');
    await click(pointOf(view, 15, 'text'));
    expect(textOf(all(view, '[part~=status-ascii] bdi')[0])).to.equal('B');
  });

  it('shows invalid sequences in the error colour', async () => {
    const view = await mount('hex-view', {
      source: fromHex('41 ff 42'),
      encoding: 'utf-8',
      style: '--bi-error: rgb(200, 0, 1)',
    });
    expect(
      all(view, '.block > span').map((cell) => [cell.textContent, getComputedStyle(cell).color]),
    ).to.deep.equal([['.', 'rgb(200, 0, 1)']]);
  });

  it('runs a custom decoder over the window, pads its result, and keeps long texts aligned', async () => {
    const calls = [];
    const decoder = async (data, config) => (
      calls.push([data.length, config.offset]),
      ['long', null, { text: 'xy', length: 2 }, '<']
    );
    expect(await firstText('000000000000', { decoder })).to.equal('long .    xy        <    .');
    expect(calls).to.deep.equal([[6, 0]]);
  });

  it('runs a decoder script in the sandbox', async () => {
    const script = `module.exports = async (data, { offset }) => [typeof fetch, typeof self].map((t) => t[0]).concat(String(data[2] + offset));`;
    expect(await firstText('000007', { decoder: { name: 'mine.js', script } })).to.equal('uu7');
  });

  const failures = {
    'an unknown encoding': [{ encoding: 'klingon' }, '"klingon" is not a known text encoding'],
    'a function that throws': [{ decoder: () => Promise.reject(new Error('boom')) }, 'boom'],
    'a script that throws': [
      { decoder: { name: 'd.js', script: 'module.exports = () => {\n throw new Error("boom") }' } },
      'd.js, line 2: boom',
    ],
    'a script that never ends': [
      { decoder: { name: 'd.js', script: 'module.exports = () => { for (;;); }' } },
      'time limit',
    ],
    'a script that exports nothing': [{ decoder: { name: 'd.js', script: '' } }, 'module.exports'],
  };
  for (const [name, [properties, message]] of Object.entries(failures)) {
    it(`gives a message for ${name}, and the bytes still show`, async () => {
      const view = await mount('hex-view', { source: fromText('AB'), ...properties });
      await until(() => messages(view));
      expect(messages(view)).to.contain(message);
      expect(shownLines(view)[0]).to.match(/41 42 +AB$/);
    });
  }
});

describe('the status bar', () => {
  const items = (view, side = '') => visible(view, `.status ${side} [part~=status-item]`).map(textOf);

  it('follows the pointer, else the cursor, and shows the selection', async () => {
    const view = await mount('hex-view', { source: fromText('ABCDEF'), selection: { offset: 1, length: 3 } });
    await hover([5, 790]);
    await view.settled();
    expect(items(view)).to.deep.equal([
      'Offset 0x00000001',
      'Hex 42',
      'Text B',
      'Selection 0x1–0x3 (3 bytes)',
    ]);
    await hover(pointOf(view, 5));
    await view.settled();
    expect(items(view, '.left')).to.deep.equal(['Offset 0x00000005', 'Hex 46', 'Text F']);
  });

  it('takes a layout with options and slots, and ignores unknown names', async () => {
    const layout = {
      left: [
        { name: 'offset', format: 'decimal', pad: 3, label: 'At' },
        'weather',
        { name: 'hex', config: { prefix: true, valueWidth: '90px' } },
        { name: 'ascii', quote: true },
      ],
      middle: [
        'slot',
        { name: 'selection', showWhenEmpty: true },
        'editable',
        { name: 'mode', placeholder: 'n/a' },
      ],
      right: [
        { name: 'total', decimals: 2 },
        { name: 'total', format: 'hex', pad: 6, prefix: '$', label: '' },
        { name: 'total', unit: false },
      ],
    };
    const view = await mount('hex-view', {
      source: new Uint8Array(1800).fill(65),
      attributes: { 'statusbar-layout': JSON.stringify(layout), statusbar: 'top' },
      innerHTML: '<b slot="statusbar-middle">mine</b>',
    });
    expect(items(view)).to.deep.equal([
      'At 000',
      'Hex 0x41',
      "Text 'A'",
      'Selection –',
      'Read-only',
      'Mode n/a',
      'Size 1.76 KiB',
      '$000708',
      'Size 1.8',
    ]);
    expect(all(view, '[part~=status-hex] bdi')[0].offsetWidth).to.equal(90);
    expect(view.querySelector('b').getBoundingClientRect().top).to.be.within(
      1,
      all(view, '[part=header]')[0].getBoundingClientRect().top,
    );
    Object.assign(view, {
      editable: true,
      statusbarLayout: { left: [{ name: 'editable', short: true }, 'mode', { name: 'column', short: true }] },
    });
    await view.settled();
    expect(items(view)).to.deep.equal(['EDIT', 'Mode Overwrite', 'Column HEX']);
    view.statusbar = 'none';
    await view.settled();
    expect(items(view)).to.deep.equal([]);
  });
});

describe('the chunk navigator', () => {
  const current = (view) => all(view, '[part~=current-chunk]').map(textOf);

  it('jumps among equal parts, by pointer and by key, and marks the current one', async () => {
    const view = await mount('hex-view', {
      source: patternSource(2 ** 40),
      attributes: { 'chunk-navigator': 'left' },
    });
    await click(all(view, '[part~=chunk]')[2]);
    await press('ArrowDown');
    await view.settled();
    expect([view.topOffset, current(view)]).to.deep.equal([3 * 2 ** 34, ['00c00000000']]);
    view.scrollToByte(2 ** 40);
    await view.settled();
    await nextFrame();
    expect(all(view, '[part~=current-chunk]')[0].getBoundingClientRect().bottom).to.be.at.most(
      view.getBoundingClientRect().bottom,
    );
  });

  for (const [side, edge] of Object.entries({ left: 'right', right: 'left', top: 'bottom', bottom: 'top' })) {
    it(`stands at the ${side}, with the host's header and items`, async () => {
      const view = await mount('hex-view', {
        source: pattern(3000),
        chunkNavigator: side,
        chunkSize: 1024,
        renderChunk: ({ index, length }) => `<${index}: ${length}>`,
        innerHTML: '<i slot="chunk-header">Pages</i>',
      });
      const [chunks, bytes] = ['[part=chunks]', '.scroller'].map((selector) =>
        all(view, selector)[0].getBoundingClientRect(),
      );
      expect(chunks[edge]).to.be.closeTo(bytes[side], 1);
      expect(all(view, '[part~=chunk]').map(textOf)).to.deep.equal(['<0: 1024>', '<1: 1024>', '<2: 952>']);
      expect(view.querySelector('i').checkVisibility()).to.equal(true);
    });
  }
});
