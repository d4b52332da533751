import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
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
    assert.deepEqual(tab.problems, []);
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
