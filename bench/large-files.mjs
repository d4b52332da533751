// Files of more than 100 MB, with as many members, symbols and samples as real ones of that size. Each gives its path.
import { execFileSync } from 'node:child_process';
import { randomBytes, randomInt } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));

/** 5,000 deflated members in 50 folders. */
export function largeZip(folder) {
  for (let i = 0; i < 5000; i++) {
    const name = path.join(folder, `tree/part${Math.floor(i / 100)}/file${i}.txt`);
    mkdirSync(path.dirname(name), { recursive: true });
    writeFileSync(name, randomBytes(randomInt(1000, 45_000)).toString('hex'));
  }
  execFileSync('zip', ['-qrm1', 'large.zip', 'tree'], { cwd: folder });
  return path.join(folder, 'large.zip');
}

/** An executable with 50,000 functions in 200 sections. */
export function largeElf(folder) {
  const functions = times(50_000, (i) => {
    const [name, size] = [`module${i % 997}_function${i}`, randomInt(16, 4800)];
    return `.section code${Math.floor(i / 250)},"ax"; .globl ${name}; .type ${name},STT_FUNC
      ${name}: .fill ${size},1,0x90; .size ${name},${size}\n`;
  });
  execFileSync('as', ['-o', 'large.o'], { cwd: folder, input: functions.join('') });
  execFileSync('ld', ['-e', 'module0_function0', '-o', 'large.elf', 'large.o'], { cwd: folder });
  return path.join(folder, 'large.elf');
}

function words(values) {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32BE(value, 4 * index));
  return bytes;
}

const box = (type, body) => Buffer.concat([words([8 + body.length]), Buffer.from(type), body]);

function* boxesIn(bytes) {
  for (let at = 0; at < bytes.length; at += bytes.readUInt32BE(at))
    yield [bytes.toString('latin1', at + 4, at + 8), bytes.subarray(at + 8, at + bytes.readUInt32BE(at))];
}

/** The demo's MP4 with the sample tables of 15 minutes: 21,600 frames of video and 43,200 of sound, all noise. */
export function largeMp4(folder) {
  const CHUNKS = 1800;
  const sample = Object.fromEntries(boxesIn(readFileSync('demo/samples/test-card.mp4')));
  const head = box('ftyp', sample.ftyp);
  const tracks = [
    { perChunk: 12, duration: 512, largest: 10_000, isVideo: true },
    { perChunk: 24, duration: 1024, largest: 600 },
  ].map((track) => ({ ...track, sizes: [], offsets: [] }));
  let end = head.length + 8;
  for (let chunk = 0; chunk < CHUNKS; chunk++) {
    for (const { perChunk, largest, sizes, offsets } of tracks) {
      offsets.push(end);
      sizes.push(...times(perChunk, () => randomInt(100, largest)));
      end += sizes.slice(-perChunk).reduce((sum, size) => sum + size);
    }
  }
  const table = (type, entries, ...before) =>
    box(type, words([0, ...before, entries.length, ...entries.flat()]));
  const tables = ({ perChunk, duration, sizes, offsets, isVideo }) => [
    table('stts', [[sizes.length, duration]]),
    ...(isVideo
      ? [
          table(
            'stss',
            times(CHUNKS / 4, (i) => 1 + 4 * perChunk * i),
          ),
        ]
      : []),
    ...(isVideo
      ? [
          table(
            'ctts',
            times(sizes.length, (i) => [1, duration * [2, 3, 1][i % 3]]),
          ),
        ]
      : []),
    table('stsc', [[1, perChunk, 1]]),
    table('stsz', sizes, 0),
    table('stco', offsets),
  ];
  function rebuilt([type, body]) {
    if (['moov', 'trak', 'mdia', 'minf'].includes(type))
      return box(type, Buffer.concat([...boxesIn(body)].map(rebuilt)));
    if (type !== 'stbl') return box(type, body);
    const { stsd } = Object.fromEntries(boxesIn(body));
    return box(type, Buffer.concat([box('stsd', stsd), ...tables(tracks.shift())]));
  }
  const media = box('mdat', randomBytes(end - head.length - 8));
  writeFileSync(path.join(folder, 'large.mp4'), Buffer.concat([head, media, rebuilt(['moov', sample.moov])]));
  return path.join(folder, 'large.mp4');
}
