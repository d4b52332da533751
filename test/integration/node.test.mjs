import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { launch, Tab } from './support/browser.mjs';
import { PNG_PATH } from './support/features.mjs';
import { consumer, installed, run, scratch } from './support/projects.mjs';
import { serve } from './support/server.mjs';

const { configure, FileSource, hash, HttpSource, identify, parse, search } = await import(
  pathToFileURL(path.join(installed, 'dist/node.js'))
);
const folder = mkdtempSync(path.join(scratch, 'node-'));
const png = new Uint8Array(readFileSync(PNG_PATH));

async function using(input, options, use = (result) => result.toJSON()) {
  const result = await parse(input, options);
  return use(result).finally(result.dispose);
}
const runScript = (body, input = png, options = {}) =>
  using(input, { script: `registerParser(() => { ${body} });`, ...options });

describe('binary-inspector/node', () => {
  let server;
  before(async () => (server = await serve()));
  after(() => server.close());

  it('gives the rows that a browser gives, for every sample', async (test) => {
    const samples = [...readFileSync('demo/samples.ts', 'utf8').matchAll(/^ {2}'?([\w-]+)'?: '(.*)',$/gm)];
    assert.ok(samples.length > 50);
    const browser = await launch();
    test.after(() => browser.close());
    const { page } = await Tab.open(browser, server.page(''));
    for (const [, format, file] of samples) {
      const inBrowser = page.evaluate(
        async (file, format) => {
          const { parse } = await import('/package/dist/cdn/binary-inspector.js');
          const result = await parse(await (await fetch(`/samples/${file}`)).blob(), {
            format,
            fileName: file,
          });
          return JSON.stringify(await result.toJSON().finally(result.dispose));
        },
        file,
        format,
      );
      const inNode = await using(await FileSource.open(`demo/samples/${file}`), { format });
      assert.ok(JSON.stringify(inNode) === (await inBrowser), file);
    }
  });

  it('parses, names, searches and hashes every kind of source', async () => {
    const url = new URL('/samples/gradient.png', server.page(''));
    for (const source of [
      png,
      Buffer.from(png),
      new Blob([png]),
      await FileSource.open(PNG_PATH),
      await HttpSource.open(url),
    ]) {
      assert.equal(
        await using(source, {}, async (result) => (await result.get('IHDR/Width')).number),
        Buffer.from(png).readUInt32BE(16),
      );
      assert.equal((await identify(source)).format, 'png');
      assert.equal(await hash(source, 'sha256'), createHash('sha256').update(png).digest('hex'));
      const offsets = [];
      for await (const { offset } of search(source, { regex: 'IH[A-Z]R' })) offsets.push(offset);
      assert.deepEqual(offsets, [12]);
    }
  });

  it('reads the bytes above 0x7F as a browser does', async () => {
    assert.equal(
      (await runScript(`read(); addRow(getText('windows-1252'));`, Uint8Array.of(0x80))).rows[0].name,
      '€',
    );
    assert.equal((await search(png, { regex: '\\x89P' }).next()).value.offset, 0);
  });

  it('runs a Kaitai description', async () => {
    const { rows } = await using(png, { script: 'seq: [{ id: first, type: u1 }]', language: 'kaitai' });
    assert.equal(rows[0].number, 0x89);
  });

  it('lets the thread read a large file by itself, until that changes', async (test) => {
    const name = path.join(folder, 'sparse.bin');
    writeFileSync(name, '');
    truncateSync(name, 5 * 2 ** 30);
    const source = await FileSource.open(name);
    const read = test.mock.method(source, 'read');
    const script =
      'for (let at = 0; at < getFileSize(); at += 2 ** 26) { setOffset(at); read(1); addRow(at, getNumberValue()); }';
    assert.equal((await runScript(script, source)).rows.length, 80);
    assert.equal(read.mock.callCount(), 0);
    truncateSync(name, 2 ** 30);
    await assert.rejects(runScript(script, source), { code: 'changed' });
    source.close();
    await assert.rejects(source.read(0, 1), /is closed/);
  });

  it('says why a file cannot be opened', async () => {
    await assert.rejects(FileSource.open(path.join(folder, 'none')), /no such file/);
    await assert.rejects(FileSource.open(folder), /is a folder/);
  });

  it('shows a script nothing of Node, and reports what an async one throws', async () => {
    assert.equal(
      (await runScript('addRow(typeof require, typeof process + typeof builtIn + typeof readOpenFile)'))
        .rows[0].value,
      'undefined'.repeat(3),
    );
    assert.equal(
      (await using(png, { script: `registerParser(async () => { throw 'Late'; });` })).error.message,
      'Late',
    );
  });

  it('ends a script at the memory limit, or that hangs, and goes on', async (test) => {
    configure({ heapLimit: 64 * 2 ** 20 });
    test.after(() => configure({ heapLimit: 2 ** 30 }));
    const { rows, error } = await runScript(`addRow('Kept'); for (let list; ; ) list = { list };`, png, {
      timeLimit: 120_000,
    });
    assert.match(error.message, /memory limit of 64 MiB/);
    assert.equal(rows[0].name, 'Kept');
    assert.equal(
      (await runScript(`/(a+)+b/.test('a'.repeat(99))`, png, { timeLimit: 100 })).error.limit,
      'time',
    );
  });

  it('is named by the main entry, which has no workers here', async () => {
    const program = `import { hash, identify, parse, search } from 'binary-inspector';
      const png = Uint8Array.of(${png.subarray(0, 40)});
      const outcomes = await Promise.allSettled([
        parse(png).then((result) => result.toJSON()),
        parse(png).then((result) => result.get('IHDR')),
        parse(new Uint8Array(9)).then((result) => result.toJSON()),
        identify(png),
        hash(png, 'md5'),
        search(png, { regex: 'IH.R' }).next(),
      ]);
      for (const { reason } of outcomes) console.log(reason?.message);`;
    assert.equal(
      await run(consumer, process.execPath, '--input-type=module', '-e', program),
      'There are no workers here. In Node, import from binary-inspector/node.\n'.repeat(6),
    );
  });

  it('lets the process end, with or without dispose()', async () => {
    const program = `import { FileSource, parse } from 'binary-inspector/node';
      const source = await FileSource.open(${JSON.stringify(path.resolve(PNG_PATH))});
      (await parse(source)).dispose();
      console.log((await parse(source)).rowCount > 0, 'litElementVersions' in globalThis);`;
    assert.equal(await run(consumer, process.execPath, '--input-type=module', '-e', program), 'true false\n');
  });
});
