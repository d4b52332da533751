import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { findFile, sendFile } from '../../tools/ranges.mjs';
import { eventually, launch, Tab } from './support/browser.mjs';
import { PNG_PATH } from './support/features.mjs';
import { consumer, installed, scratch, start } from './support/projects.mjs';

const COMMAND = path.join(consumer, 'node_modules/.bin/binary-inspector');
const folder = mkdtempSync(path.join(scratch, 'command-'));
const png = readFileSync(PNG_PATH);
const ZIP = 'demo/samples/bundle.zip';

function file(name, content) {
  const whole = path.join(folder, name);
  mkdirSync(path.dirname(whole), { recursive: true });
  writeFileSync(whole, content);
  return whole;
}

const exec = (program, args, input = '') =>
  new Promise((resolve) => {
    const options = { encoding: 'buffer', maxBuffer: 2 ** 28 };
    execFile(program, args, options, (error, bytes, messages) =>
      resolve({ code: error?.code ?? 0, bytes, out: bytes.toString(), messages: messages.toString() }),
    )
      .stdin.on('error', () => {})
      .end(input);
  });
const command = (...args) => exec(COMMAND, args);

describe('the command', () => {
  it('prints one value, from a path or from standard input', async () => {
    const width = `${png.readUInt32BE(16)}\n`;
    assert.equal((await command('get', PNG_PATH, 'IHDR/Width')).out, width);
    assert.equal((await exec(COMMAND, ['get', '-', 'ihdr/width'], png)).out, width);
    const { code, messages } = await command('get', PNG_PATH, 'IHDR/Widht');
    assert.equal(code, 1);
    assert.match(messages, /no “Widht” in “IHDR”. Did you mean “Width”/);
  });

  it('prints a tree to a depth, and the JSON that parse() gives', async () => {
    const { out } = await command('parse', PNG_PATH, '--depth', '1');
    assert.match(out, /^0008 +25 +IHDR /m);
    assert.doesNotMatch(out, /Width/);
    const { FileSource, parse } = await import(pathToFileURL(path.join(installed, 'dist/node.js')));
    for (const name of [PNG_PATH, 'demo/samples/hello.elf', file('cut.png', png.subarray(0, 60))]) {
      const whole = await (await parse(await FileSource.open(name))).toJSON();
      assert.deepEqual(JSON.parse((await command('parse', name, '--json')).out), whole);
    }
  });

  it('keeps control characters and formulas from where they would act', async () => {
    const parser = file(
      'echo.js',
      `registerParser(() => { read(); const text = getText(); addRow(text, text, text); warn(text); dbgLog(text); throw text; });`,
    );
    const hostile = file('hostile.bin', '=1\x1b[2J\x9b\r\u202e');
    for (const args of [['parse'], ['parse', '--json'], ['parse', '--csv'], ['check']]) {
      const { out, messages, code } = await command(...args, hostile, '--parser', parser);
      assert.equal(code, 1);
      assert.match(out, /=1/);
      assert.doesNotMatch((out + messages).replace(/\r?\n/g, ''), /[\p{Cc}\u202e]/u);
      if (args[1] === '--csv') assert.doesNotMatch(out, /"=/);
    }
  });

  it('ends quietly when its reader has had enough', async () => {
    const parser = file('many.js', `registerParser(() => addRecords('All', getFileSize(), 1, () => {}));`);
    const line = `set -o pipefail; "$0" parse "$1" --parser "$2" | head -n 2`;
    const { code, out, messages } = await exec('bash', [
      '-c',
      line,
      COMMAND,
      file('large.bin', Buffer.alloc(2 ** 25)),
      parser,
    ]);
    assert.deepEqual([code, messages, out.split('\n').length], [0, '', 3]);
  });

  it('checks each file, and exits with 1 for damage', async () => {
    assert.equal((await command('check', PNG_PATH, ZIP)).code, 0);
    const damaged = file('damaged.png', png.with(29, png[29] ^ 1));
    const { code, out, messages } = await command('check', 'missing.png', damaged, PNG_PATH);
    assert.equal(code, 1);
    assert.match(messages, /missing.png cannot be opened/);
    assert.ok(out.includes(`${damaged}:29: CRC: Wrong checksum`), out);
  });

  it("extracts a member of an archive, and a field's bytes", async () => {
    assert.deepEqual((await command('extract', ZIP, 'gradient.png')).bytes, png);
    assert.deepEqual((await command('extract', PNG_PATH, 'IHDR/Width')).bytes, png.subarray(16, 20));
  });

  it('prints every record of a long array, in order', async () => {
    const parser = file('list.js', `registerParser(() => addRecords('All', getFileSize(), 1, () => {}));`);
    const { out } = await command(
      'parse',
      file('list.bin', Buffer.alloc(9000)),
      '--parser',
      parser,
      '--json',
    );
    assert.deepEqual(
      JSON.parse(out).rows[0].children.map(({ offset }) => offset),
      [...Array(9000).keys()],
    );
  });

  it('reads a URL, in ranges where the server has them, and says why it cannot', async (test) => {
    const large = Buffer.concat([png, Buffer.alloc(2 ** 24)]);
    file('served.png', large);
    const ranges = [];
    const server = createServer(async (request, response) => {
      if (request.url === '/whole.png') return response.end(large);
      if (request.url === '/dropped.png') return response.destroy();
      ranges.push(request.headers.range);
      const found = await findFile(folder, request.url);
      return found ? sendFile(request, response, found) : response.writeHead(404).end();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    test.after(() => server.close());
    const [ranged, whole, missing, dropped] = await Promise.all(
      ['served', 'whole', 'missing', 'dropped'].map((name) =>
        command('get', `http://127.0.0.1:${server.address().port}/${name}.png`, 'IHDR/Width'),
      ),
    );
    for (const { code, out } of [ranged, whole])
      assert.deepEqual([code, out], [0, `${png.readUInt32BE(16)}\n`]);
    for (const range of ranges) assert.match(range, /^bytes=\d+-\d+$/);
    assert.deepEqual([missing.code, missing.out, dropped.code], [1, '', 1]);
    assert.match(missing.messages, /missing\.png: the file was not found \(HTTP 404\)/);
    assert.match(dropped.messages, /the connection failed.* The cause: \w/);
  });

  it('follows the conventions', async () => {
    assert.match((await command('--help')).out, /^Usage:/m);
    assert.match((await command('--version')).out, /^\d+\.\d+\.\d+\n$/);
    const wrong = [
      [],
      ['get', ZIP],
      ['list', ZIP],
      ['parse', ZIP, '--deep'],
      ['parse', ZIP, '--depth=0'],
      ['check', ZIP, '--json'],
      ['parse', ZIP, '--format=zap'],
    ];
    for (const args of wrong) {
      const { code, out, messages } = await command(...args);
      assert.deepEqual([code, out], [2, ''], args.join(' '));
      assert.match(messages, /--help/);
    }
  });
});

const skip = process.platform !== 'linux' && "It needs util-linux's script.";

describe('the command on a terminal', { skip }, () => {
  const WIPE = '\r\x1b[K';
  const onTerminal = (args, variables = '') =>
    exec('script', [
      '-qec',
      `stty cols 40; env -u NO_COLOR TERM=xterm ${variables} '${COMMAND}' ${args}`,
      '/dev/null',
    ]);

  it('has colours, but not with NO_COLOR or on a dumb terminal', async () => {
    // On a busy machine, standard error would show progress.
    const args = `get ${PNG_PATH} IHDR 2> /dev/null`;
    const { out } = await onTerminal(args);
    assert.ok(out.includes(`\x1b[36m${png.readUInt32BE(16)}\x1b[0m`), out);
    for (const variables of ['NO_COLOR=1', 'TERM=dumb'])
      assert.equal((await onTerminal(args, variables)).out, stripVTControlCharacters(out));
  });

  it('lines up the values after wide and combining characters', async () => {
    const padded = ['plain', '名前 ', 'e\u0301    ', '😀   '];
    const parser = file(
      'wide.js',
      `registerParser(() => ${JSON.stringify(padded)}.forEach((name) => addRow(name.trim(), 'v')));`,
    );
    const { out } = await onTerminal(`parse ${PNG_PATH} --parser '${parser}' 2> /dev/null`, 'NO_COLOR=1');
    assert.deepEqual(out.replace(/^\w+ +\d+ +/gm, ''), padded.map((name) => `${name}  v\r\n`).join(''));
  });

  it('shows progress on one line while it saves rows, and wipes that', async () => {
    const parser = file(
      'slow.js',
      `registerParser(() => { addRow('Slow'); addDetails(() => { for (const end = Date.now() + 1500; Date.now() < end; ); }); });`,
    );
    const saved = path.join(folder, 'saved.txt');
    const { out } = await onTerminal(
      `parse '${file(`${'long'.repeat(20)}.png`, png)}' --parser '${parser}' > '${saved}'`,
    );
    assert.ok(out.startsWith(WIPE) && out.endsWith(`rows${WIPE}`), out);
    for (const line of out.split(WIPE)) assert.ok(line.length < 40, line);
    assert.match(readFileSync(saved, 'utf8'), /^\w+ +\d+ +Slow\n$/);
  });

  it('refuses to extract bytes to it', async () => {
    const { code, out } = await onTerminal(`extract ${ZIP} gradient.png`);
    assert.equal(code, 2);
    assert.match(out, /^binary-inspector: extract writes bytes/);
  });
});

describe("the command's viewer", () => {
  const part = (id) => `{ meta: { id: part }, seq: [{ id: ${id}, type: u1 }] }`;
  const parser = file(
    'formats/image/main.ksy',
    '{ meta: { imports: [/common/part] }, seq: [{ id: head, type: part }] }',
  );
  const imported = file('formats/common/part.ksy', part('first'));
  let job, address;
  before(async () => {
    file('formats/common/secret.ksy', 'secret');
    job = start('.', COMMAND, PNG_PATH, '--parser', parser, '--no-open');
    await eventually(() =>
      assert.ok((address = /^http:\/\/127\.0\.0\.1:\d+\/\w{32}\/$/m.exec(job.output)?.[0]), job.output),
    );
  });
  after(() => job.stop());

  it('shows the file, and keeps its open sections when an import is saved', async (test) => {
    const browser = await launch();
    test.after(() => browser.close());
    const tab = await Tab.open(browser, address);
    await tab.seesField(/head part/);
    await tab.inspector((inspector) => inspector.runCommand('expand-all'));
    await tab.seesField(/first 137/);
    renameSync(file('saved', part('renamed')), imported);
    await tab.seesField(/renamed 137/);
    await tab.click('[role=tab]', 'Write a parser');
    await tab.sees('#verdict', /The description accepts/);
    assert.deepEqual(tab.problems, []);
  });

  it('hands its address to BROWSER, and serves on if there is no such program', async (test) => {
    const recorder = file('browser.sh', '#!/bin/sh\necho "$@" > "$0.txt"\n');
    chmodSync(recorder, 0o755);
    const jobs = [recorder, path.join(folder, 'none')].map((program) =>
      start('.', 'env', `BROWSER=${program}`, COMMAND, PNG_PATH),
    );
    test.after(() => Promise.all(jobs.map((each) => each.stop())));
    const [opened, failed] = jobs;
    const addressOf = ({ output }) => /^http:.*/m.exec(output)?.[0];
    await eventually(() => assert.equal(readFileSync(`${recorder}.txt`, 'utf8'), `${addressOf(opened)}\n`));
    await eventually(() => assert.match(failed.output, /No browser could be started/));
    assert.equal((await fetch(addressOf(failed), { method: 'HEAD' })).status, 200);
  });

  it('needs its token and its host, and serves nothing else', async () => {
    const { port, pathname } = new URL(address);
    const statusOf = (target, options) =>
      new Promise((resolve, reject) =>
        get({ host: '127.0.0.1', port, path: target, ...options }, (response) =>
          resolve(response.resume().statusCode),
        ).on('error', reject),
      );
    const served = `${pathname}file/gradient.png`;
    assert.equal(await statusOf(served, { headers: { range: 'bytes=1-2' } }), 206);
    assert.equal(await statusOf('/file/gradient.png'), 403);
    assert.equal(await statusOf(served, { headers: { host: `example.com:${port}` } }), 403);
    assert.equal(await statusOf(served, { method: 'PUT' }), 405);
    for (const other of ['file/bundle.zip', 'cdn/../command.js', 'cdn/%2e%2e/node.js', 'common/secret.ksy'])
      assert.equal(await statusOf(pathname + other), 404, other);
  });
});
