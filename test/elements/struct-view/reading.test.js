import { expect } from 'chai';
import { rejection } from '../../support/async.js';
import { all, click, control, mount, textOf, visible } from '../../support/elements.js';
import { SAMPLE, SAMPLE_SCRIPT, withScript } from '../../support/sample.js';
import { cellsOf, rowNamed, shownNames, tableRows } from '../../support/screen.js';

const described = (...descriptions) =>
  withScript(
    `registerParser(() => ${JSON.stringify(descriptions)}.forEach((text, i) => addRow('Row ' + i, '', text)));`,
  );
const fullText = (view) => visible(view, '[part=full-text]').map(textOf);
const spanOf = (view, text) =>
  getComputedStyle(visible(view, '.description span').find((span) => textOf(span) === text));

describe('a description', () => {
  it('gets the width that names and values do not need', async () => {
    const view = await mount('struct-view', { ...described('A word. '.repeat(8)), style: 'width: 800px' });
    const [cell] = all(view, '.rows .description');
    expect(cell.scrollWidth).to.equal(cell.clientWidth);
  });

  it('shows in full while its row is chosen, if the row cuts it off', async () => {
    const long = 'A word. '.repeat(60).trim();
    const view = await mount('struct-view', described(long, 'Short'));
    for (const [name, expected] of [
      ['Row 0', [`Row 0 ${long}`]],
      ['Row 1', []],
    ]) {
      await click(rowNamed(view, name));
      await view.settled();
      expect(fullText(view)).to.deep.equal(expected);
    }
  });

  it('shows its tags as styles and lines only on request', async () => {
    const text = `<B>one</B> <span style='COLOR: #c00'>two <i>three</i></span><br/>a &lt; b<br>`;
    const view = await mount('struct-view', described(text, 'Next'));
    const heights = () => ['Row 0', 'Row 1'].map((name) => rowNamed(view, name).offsetHeight);
    const [line] = heights();
    expect(cellsOf(rowNamed(view, 'Row 0'))[4]).to.equal(text);
    await click(control(view, 'More table actions'));
    await click(control(view, 'Styled descriptions'));
    await view.settled();
    expect([view.styledDescriptions, heights()]).to.deep.equal([true, [2 * line, line]]);
    expect(all(view, '.rows .description')[0].innerText).to.equal('one two three\na < b');
    const { color, fontStyle } = spanOf(view, 'three');
    expect([spanOf(view, 'one').fontWeight, color, fontStyle]).to.deep.equal([
      '700',
      'rgb(204, 0, 0)',
      'italic',
    ]);
  });

  it('keeps its lines within records, under a filter, and until the table is too narrow for it', async () => {
    const script = `registerParser(() => { read(6); addRow('List');
      addDetails(() => addRecords('Item', 3, 2, () => { read(2); addRow('Leaf', '', 'a<br>b'); }), true); });`;
    const view = await mount('struct-view', {
      ...withScript(script),
      styledDescriptions: true,
      selection: { offset: 2, length: 1 },
    });
    const lines = async () => {
      await view.settled();
      const { ariaRowCount } = all(view, '[role=treegrid]')[0];
      const line = rowNamed(view, 'List').offsetHeight;
      expect(tableRows(view).reduce((sum, row) => sum + row.offsetHeight / line, 1)).to.equal(
        Number(ariaRowCount),
      );
      return rowNamed(view, 'Leaf').offsetHeight / line;
    };
    expect(await lines()).to.equal(2);
    view.filter = 'Leaf';
    expect(await lines()).to.equal(2);
    view.style.width = '400px';
    expect(await lines()).to.equal(1);
    view.filter = '';
    expect(await lines()).to.equal(1);
  });

  it('never becomes an element, a style rule or a request', async () => {
    const view = await mount('struct-view', {
      ...described(
        '<img src="/x"><span style="position:fixed;background:url(/x);color:red}*{color:red" onclick="x()">text',
      ),
      styledDescriptions: true,
    });
    const [cell] = all(view, '.rows .description');
    expect(textOf(cell)).to.equal('<img src="/x">text');
    expect(all(cell, 'bdi *').map((node) => [node.localName, node.style.length, node.onclick])).to.deep.equal(
      Array(2).fill(['span', 0, null]),
    );
  });
});

describe('the table', () => {
  it('magnifies a small canvas by a whole factor, with sharp pixels', async () => {
    const view = await mount(
      'struct-view',
      withScript(`registerParser(() => addCanvas(20, 20).fillRect(0, 0, 1, 1));`),
    );
    const [canvas] = all(view, 'canvas');
    expect([canvas.offsetWidth, canvas.offsetHeight, getComputedStyle(canvas).imageRendering]).to.deep.equal([
      180,
      180,
      'pixelated',
    ]);
  });

  it('names every level of the chosen field', async () => {
    const nested = `const level = (n) => { read(1); addRow('L' + n); if (n < 6) addDetails(() => level(n + 1)); };
      registerParser(() => level(0));`;
    const view = await mount('struct-view', { ...withScript(nested), selection: { offset: 0, length: 1 } });
    expect(visible(view, '.crumbs button').map(textOf).join()).to.equal('L0,L1,L2,L3,L4,L5,L6');
  });

  it('gives a row the colour of its bytes', async () => {
    const view = await mount('struct-view', { ...withScript(), swatches: true });
    const colors = ['Magic', 'Count'].map((name) => all(rowNamed(view, name), '.swatch')[0].style.color);
    expect(view.tintsIn({ offset: 0, length: 6 }).map(({ color }) => color)).to.deep.equal(colors);
  });

  it('parses with a script that the user loads, in any encoding, and refuses other files', async () => {
    const view = await mount('struct-view', { source: SAMPLE });
    expect((await rejection(view.loadParser(new File(['hello'], 'a.js')))).message).to.contain(
      'no parser script',
    );
    const utf16 = Uint16Array.from(`\ufeff${SAMPLE_SCRIPT}`, (character) => character.charCodeAt(0));
    await view.loadParser(new File([utf16], 'b.js'));
    await view.settled();
    expect(shownNames(view)).to.deep.equal(['Magic', 'Count', 'Body', 'End']);
  });
});
