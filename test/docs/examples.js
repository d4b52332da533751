// In a page about parsers, a `hex` block is the file for the scripts after it, and the `text` block after a `js` block
// is that script's output.
import { parseHex } from '../../src/text/parse-hex.ts';

export const pageText = async (name) => (await fetch(new URL(`../../docs/${name}`, import.meta.url))).text();

export function examplesOf(page) {
  const blocks = [...page.matchAll(/^```(\w+)\n(.*?)^```$/gms)];
  let file;
  return blocks.flatMap(({ 1: language, 2: code, index }, i) => {
    if (language === 'hex') file = parseHex(code);
    if (language !== 'js' && language !== 'html') return [];
    const kind = language === 'html' ? 'html' : code.startsWith('import ') ? 'module' : 'script';
    const output = blocks[i + 1]?.[1] === 'text' ? blocks[i + 1][2].trimEnd() : undefined;
    return { kind, code, file, output, line: page.slice(0, index).split('\n').length };
  });
}

const errorText = ({ line, message }) => `Error in line ${line}: ${message}`;

function valueOf({ kind, value, description, series, width, height, text }) {
  if (kind === 'chart') return `chart of ${series.map(({ samples }) => samples.join(' ')).join(', ')}`;
  if (kind === 'canvas') return `canvas of ${width} × ${height}`;
  return kind ? (text ?? kind) : `${value} ${description && `[${description}]`}`.trim();
}

/** A line of cells for each row that shows at first. Errors and warnings are lines of one cell. */
function linesOf(rows, indent = '') {
  return rows.flatMap((row) => {
    const { offset, relativeOffset, size, bitOffset, bitSize, name, opened, children, warning, error } = row;
    const bits = `.${bitOffset + bitSize - 1}${bitSize > 1 ? `-${bitOffset}` : ''}`;
    const twisty = children ? (opened ? '▾' : '▸') : ' ';
    return [
      [
        `${offset === relativeOffset ? '' : '+'}${relativeOffset}`,
        bitSize ? bits : `${size}`,
        `${indent}${twisty} ${name}`,
        valueOf(row),
      ],
      ...(warning ? [[`${indent}  Warning: ${warning}`]] : []),
      ...(opened ? linesOf(children, `${indent}  `) : []),
      ...(error ? [[`${indent}    ${errorText(error)}`]] : []),
    ];
  });
}

/** The result of a parse, as the docs print it. */
export function tableText({ rows, error, logs }) {
  const lines = linesOf(rows);
  const [offsets, sizes, names] = [0, 1, 2].map((column) =>
    Math.max(...lines.filter((cells) => cells.length > 1).map((cells) => cells[column].length)),
  );
  const table = lines.map(([offset, size, name, value]) =>
    name === undefined
      ? `${' '.repeat(offsets + sizes + 3)}${offset}`
      : `${offset.padStart(offsets)}  ${size.padStart(sizes)} ${name.padEnd(names)}  ${value}`.trimEnd(),
  );
  const shown = error && table.some((line) => line.endsWith(errorText(error)));
  return [...table, ...(error && !shown ? [errorText(error)] : []), ...logs.map((log) => `Log: ${log}`)].join(
    '\n',
  );
}
