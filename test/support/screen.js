// Reads the views as a user sees them: by where the browser has drawn their text.
import { all, textOf, visible } from './elements.js';

const hexOf = (element) => (element.localName === 'hex-view' ? element : visible(element, 'hex-view')[0]);

/** A block's rows as `{ line, top, bottom }`. A line is what the layers and the cells make together. */
function rowsOf(block) {
  const unit = parseFloat(getComputedStyle(block).getPropertyValue('--_char'));
  const [offsets] = block.children;
  const lines = offsets.textContent.match(/\n/g).map(() => []);
  for (const child of block.children) {
    const start = Math.round(child.offsetLeft / unit);
    const first = Math.round((child.offsetTop / offsets.offsetHeight) * lines.length);
    if (/[^ -~·]/.test(child.textContent) && child.localName === 'span')
      lines[first][start] = child.textContent;
    else
      for (const [row, text] of child.textContent.split('\n').entries())
        [...text].forEach((each, i) => each !== ' ' && (lines[first + row][start + i] = each));
  }
  const { top, height } = offsets.getBoundingClientRect();
  return lines.map((characters, row) => ({
    line: Array.from(characters, (character) => character ?? ' ').join(''),
    top: top + (height * row) / lines.length,
    bottom: top + (height * (row + 1)) / lines.length,
  }));
}

/** The rows that are drawn, in view or not, from the top. */
export const drawnRows = (element) =>
  all(hexOf(element), '.block')
    .flatMap(rowsOf)
    .sort((a, b) => a.top - b.top);

/** The rows that lie wholly in view, from the top. */
export function shownLines(element) {
  const { top, bottom } = all(hexOf(element), '[part=bytes]')[0].getBoundingClientRect();
  return drawnRows(element)
    .filter((row) => row.top >= top - 1 && row.bottom <= bottom + 1)
    .map(({ line }) => line.slice(1));
}

const columnsOf = (element) => all(hexOf(element), '[part=header]')[0].textContent;

/** The text column of each row in view. */
export const shownText = (element) =>
  shownLines(element).map((line) => line.slice(columnsOf(element).indexOf('Text') - 1));

/** The middle of a byte's cell, found from the glyphs of the header and the offset that starts the row. */
export function pointOf(element, offset, column = 'hex') {
  const header = all(hexOf(element), '[part=header]')[0];
  const titles = [...header.textContent.matchAll(/\b[\da-f]{2}\b/gi)];
  const index = offset % titles.length;
  const row = drawnRows(element).find(({ line }) => parseInt(line, 16) === offset - index);
  if (!row) throw new Error(`The row of offset ${offset} is not drawn.`);
  const range = new Range();
  const start = column === 'hex' ? titles[index].index : header.textContent.indexOf('Text');
  range.setStart(header.firstChild, start);
  range.setEnd(header.firstChild, start + (column === 'hex' ? 2 : 1));
  const { x, width } = range.getBoundingClientRect();
  return [x + width * (column === 'hex' ? 0.5 : index + 0.5), (row.top + row.bottom) / 2];
}

/** The marks that cover the middle of a byte's cell, as `{ kind, color }`. */
export function marksAt(element, offset, column = 'hex') {
  const [svg] = all(hexOf(element), '.marks');
  const point = new DOMPoint(...pointOf(element, offset, column)).matrixTransform(
    svg.getScreenCTM().inverse(),
  );
  return [...svg.children]
    .filter((path) => path.isPointInFill(point))
    .map((path) => ({ kind: path.classList[0], color: getComputedStyle(path).color }));
}

export const kindsAt = (...place) => marksAt(...place).map(({ kind }) => kind);

export const tableRows = (element) => visible(element, '[role=treegrid] [role=rowgroup] [role=row]');

export const cellsOf = (row) => [...row.querySelectorAll('[role=gridcell]')].map(textOf);

/** The names in the table, indented by level. */
export const shownNames = (element) =>
  tableRows(element).map((row) => ' '.repeat(row.ariaLevel - 1) + (cellsOf(row)[2] ?? ''));

export function rowNamed(element, name) {
  const row = tableRows(element).find((each) => cellsOf(each)[2] === name);
  if (!row) throw new Error(`There is no row ${name} among ${shownNames(element).join()}.`);
  return row;
}

export const chosenName = (element) =>
  tableRows(element)
    .filter((row) => row.ariaSelected === 'true')
    .map((row) => cellsOf(row)[2])[0];
