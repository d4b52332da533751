// `npm run bench [names…]`: measures dist/, each figure beside its baseline. See docs/performance.md.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import os from 'node:os';
import { startLab } from './lab.mjs';
import { command } from './measures/command.mjs';
import { editing } from './measures/editing.mjs';
import { kaitai } from './measures/kaitai.mjs';
import { loading } from './measures/loading.mjs';
import { opening } from './measures/opening.mjs';
import { parsing } from './measures/parsing.mjs';
import { scrolling } from './measures/scrolling.mjs';
import { searching } from './measures/searching.mjs';

const measures = { scrolling, opening, parsing, kaitai, searching, editing, loading, command };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(measures);
const unknown = names.find((name) => !(name in measures));
if (unknown) throw new Error(`There is no measure ${unknown}. They are ${Object.keys(measures).join(', ')}.`);

if (!existsSync('bench/node_modules'))
  spawnSync('npm', ['ci', '--ignore-scripts'], { cwd: 'bench', stdio: 'inherit', shell: true });

const shown = (value, unit = '') =>
  `${Number(value.toPrecision(3)).toLocaleString('en')}${unit && ` ${unit}`}`;

/** A result is held to `most` or `least` times its baseline, or to `most` itself if it has none. Some have no target. */
function print({ work, value, unit, beside, baseline, most, least }) {
  const figure = baseline === undefined ? value : least ? baseline / value : value / baseline;
  const ending = baseline === undefined ? unit : least ? 'times faster' : 'times';
  const met = least ? figure >= least : figure <= (most ?? Infinity);
  const comparison = baseline === undefined ? '' : `${beside}: ${shown(baseline, unit)}`;
  const target = least ? `at least ${least}` : most ? `at most ${most}` : 'none';
  console.log(
    `| ${work} | ${shown(value, unit)} | ${comparison} | ${shown(figure, ending)} | ${target}${met ? '' : ', **missed**'} |`,
  );
}

const lab = await startLab();
try {
  console.log(
    `Chromium ${lab.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, load ${os.loadavg()[0]}\n`,
  );
  console.log('| Work | Measured | Beside | Result | Target |\n| --- | --- | --- | --- | --- |');
  for (const name of names) for await (const result of measures[name](lab)) print(result);
} finally {
  await lab.close();
}
