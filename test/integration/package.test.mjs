import assert from 'node:assert/strict';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { describe, it } from 'node:test';
import { consumer, installed, run, tarball } from './support/projects.mjs';

const { exports } = JSON.parse(await readFile(path.join(installed, 'package.json'), 'utf8'));
const modules = Object.keys(exports).filter((entry) => exports[entry].types);
const bundles = ['binary-inspector', 'hex-view', 'translations/de'].map((name) => `./dist/cdn/${name}.js`);

async function typeCheck(name, text, options) {
  await writeFile(path.join(consumer, name), text);
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', types: [], ...options };
  await writeFile(path.join(consumer, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [name] }));
  await run(consumer, process.execPath, path.resolve('node_modules/typescript/bin/tsc'));
}

describe('the tarball', () => {
  it('satisfies publint', () => run(consumer, 'npx', '--no', '--', 'publint', '--strict', tarball));

  it('satisfies Are the Types Wrong, as ES modules', () =>
    run(
      consumer,
      'npx',
      '--no',
      '--',
      'attw',
      tarball,
      '--profile',
      'esm-only',
      '--entrypoints',
      ...modules,
    ));

  it('holds the build, and none of the source or tests', async () => {
    const names = (await readdir(installed)).filter((name) => name !== 'README.md');
    assert.deepEqual(names.sort(), ['LICENSE', 'custom-elements.json', 'dist', 'package.json']);
  });

  it('gives the licence of each package that it bundles, and each bundle says where', async () => {
    const dist = path.join(installed, 'dist');
    const notices = await readFile(path.join(dist, 'THIRD-PARTY-NOTICES.txt'), 'utf8');
    const named = Array.from(notices.matchAll(/^={80}\n(\S+) /gm), ([, name]) => name);
    for (const name of ['ses', 'acorn', 'pako', 'uplot', 'hash-wasm', 'lit-html', '@lit/reactive-element'])
      assert.ok(named.includes(name), `${name} is not among ${named}`);
    assert.ok(!named.includes('rollup'));
    assert.match(notices, /Apache License\s+Version 2.0/);
    const files = await readdir(dist, { recursive: true });
    for (const file of files.filter((name) => name.endsWith('.js') && name !== 'types-only.js'))
      assert.match(await readFile(path.join(dist, file), 'utf8'), /THIRD-PARTY-NOTICES\.txt/, file);
  });

  it('lets a build script find the worker', async () => {
    const script = 'require.resolve("binary-inspector/dist/worker.js")';
    assert.match(
      await readFile((await run(consumer, process.execPath, '-p', script)).trim(), 'utf8'),
      /^"use strict"/,
    );
  });

  for (const entry of [...modules, ...bundles]) {
    const specifier = `binary-inspector${entry.slice(1)}`;
    it(`can be imported in Node as ${specifier}`, async () => {
      assert.equal(
        await run(consumer, process.execPath, '--input-type=module', '-e', `import '${specifier}';`),
        '',
      );
    });
  }

  it('gives an application types that check in full', () =>
    typeCheck(
      'application.ts',
      `import { hash, type ByteRange } from 'binary-inspector';
      const inspector = document.createElement('binary-inspector');
      inspector.addEventListener('selection-change', ({ selection }): ByteRange | null => selection);
      (await hash(await inspector.toBlob(), 'sha256')).toUpperCase();
      // @ts-expect-error
      inspector.source = 'file.bin';
      // @ts-expect-error: the globals of parser scripts stay out of applications
      addRow('Name', 1);`,
      { target: 'es2022' },
    ));

  it('gives the author of a parser script its globals', () =>
    typeCheck(
      'script.js',
      `/// <reference types="binary-inspector/parser-api" />
      registerParser(() => {
        read(4);
        addRow('Count', getNumberValue());
        // @ts-expect-error
        read({});
      });`,
      { checkJs: true, lib: ['es2023'] },
    ));
});
