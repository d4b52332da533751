import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { medians } from '../lab.mjs';
import { largeElf, largeMp4, largeZip } from '../large-files.mjs';

const TOOLS = ['fq', 'time', 'zip', 'as', 'ld'];
const MEMBER = 'tree/part45/file4500.txt';

/** `field` and `query` name the same value. fq is told the format, and leaves members and samples packed. */
const FORMATS = {
  ZIP: {
    make: largeZip,
    options: ['-d', 'zip', '-o', 'uncompress=false'],
    field: `${MEMBER}/Local header/CRC-32`,
    query: `first(.local_files[] | select(.file_name == "${MEMBER}")).crc32_uncompressed`,
  },
  ELF: {
    make: largeElf,
    options: ['-d', 'elf'],
    field: '.symtab/[40000]/Size',
    query: 'first(.section_headers[] | select(.name == ".symtab")).symbol_table[40000].size',
  },
  MP4: {
    make: largeMp4,
    options: ['-d', 'mp4', '-o', 'decode_samples=false'],
    field: 'moov/trak/mdia/minf/stbl/stsz/Entries/[20000]/Length',
    query: 'mp4_path(".moov.trak.mdia.minf.stbl.stsz").entries[20000]',
    // The rest is a list of all samples with their first bytes, which we do not print.
    whole: '.boxes',
  },
};

/** Runs a whole process with its output going to a file. Gives its milliseconds, and its peak resident size in MB. */
function measure(output, ...call) {
  const descriptor = openSync(output, 'w');
  const start = performance.now();
  const { status, stderr } = spawnSync('time', ['-f', '%M', ...call], {
    stdio: ['ignore', descriptor, 'pipe'],
    encoding: 'utf8',
  });
  const time = performance.now() - start;
  closeSync(descriptor);
  assert.equal(status, 0, stderr);
  return { time, memory: (Number(stderr) * 1024) / 1e6 };
}

export async function* command({ folder }) {
  const missing = TOOLS.filter((tool) => spawnSync(tool, ['--version']).error);
  if (missing.length > 0)
    return console.error(
      `The command is not measured, since these programs are missing: ${missing.join(', ')}.`,
    );
  const [ourOutput, theirOutput] = ['ours.txt', 'fq.txt'].map((name) => path.join(folder, name));

  async function* compare(work, rounds, ourArguments, theirArguments) {
    const { ours, theirs } = await medians(rounds, {
      ours: () => measure(ourOutput, process.execPath, 'dist/command.js', ...ourArguments),
      theirs: () => measure(theirOutput, 'fq', ...theirArguments),
    });
    yield { work: `${work}: time`, value: ours.time, unit: 'ms', beside: 'fq', baseline: theirs.time };
    yield { work: `${work}: memory`, value: ours.memory, unit: 'MB', beside: 'fq', baseline: theirs.memory };
  }

  for (const [format, { make, options, field, query, whole = '.' }] of Object.entries(FORMATS)) {
    const file = make(folder);
    const name = `${format} of ${Math.round(statSync(file).size / 1e6)} MB`;
    yield* compare(`\`get\`, ${name}`, 5, ['get', file, field], [...options, `${query} | tovalue`, file]);
    const [ours, theirs] = [ourOutput, theirOutput].map((output) => Number(readFileSync(output, 'utf8')));
    assert.ok(ours > 0 && ours === theirs, `${field} is ${ours}, and ${theirs} for fq.`);
    const asJSON = ['--compact-output', '-o', 'bits_format=snippet', `${whole} | tovalue`];
    yield* compare(`\`parse --json\`, ${name}`, 3, ['parse', '--json', file], [...options, ...asJSON, file]);
  }
}
