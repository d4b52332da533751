import { expect } from 'chai';
import { configure, settings } from '../../src/workers/settings.ts';
import { parse } from '../../src/runtime/parse.ts';
import { rejection } from '../support/async.js';
import { pattern, patternSource } from '../support/bytes.js';
import { projectUrl, serve } from '../support/http.js';
import { names, run, values } from '../support/parse.js';

const BUILTINS =
  'Math Date String Number BigInt Object Array ArrayBuffer DataView Map JSON atob btoa NaN Infinity'.split(
    ' ',
  );

describe('the sandbox', () => {
  it('shows exactly the documented globals', async () => {
    const declarations = await (await fetch(projectUrl('src/runtime/parser-api.d.ts'))).text();
    const api = Array.from(declarations.matchAll(/^declare function (\w+)/gm), (match) => match[1]);
    const suspects = [
      'self',
      'postMessage',
      'importScripts',
      'FileReaderSync',
      'Compartment',
      'harden',
      'lockdown',
      'getStackString',
      'assert',
      'module',
    ];
    const candidates = new Set([
      ...Object.getOwnPropertyNames(window).filter((name) => /^[a-z_]\w*$/i.test(name)),
      ...suspects,
      ...api,
    ]);
    const result = await run(
      [...candidates].map((name) => `if (typeof ${name} !== 'undefined') addRow('${name}');`).join('\n'),
    );
    expect(names(result)).to.have.members([...BUILTINS, ...api]);
  });

  it('leads to no evaluator and no platform object from anything that a script can get hold of', async () => {
    const script = `
      const caught = (f) => { try { f(); } catch (e) { return e; } };
      const context = addCanvas(2, 2);
      read(2);
      let receivers = [];
      addRow('r'); addDetails(function () { 'use strict'; receivers.push(this, arguments); }, true);
      const todo = [
        this, receivers, Math, Date, new Date(), String, Number, BigInt, Object, Array, ArrayBuffer, DataView, Map, JSON, atob, read, addChart,
        context, context.createLinearGradient(0, 0, 1, 1), context.getImageData(0, 0, 1, 1), context.measureText('a'), context.getLineDash(),
        getHexValue(), getBytes(), getData(), getDecompressed('zlib'), createSeries([]), /a/, async () => {}, function* () {}, (async () => {})(),
        caught(() => read(99)), caught(() => atob('*')), caught(() => context.arc(0, 0, -1, 0, 0)), caught(() => context.fillRect()),
        caught(() => context.createLinearGradient(0, 0, 1, 1).addColorStop(7, 'x')), caught(() => getText('nope')), caught(() => null.x), caught(() => nope()),
      ];
      const seen = new Map();
      while (todo.length) {
        const value = todo.pop();
        if (Object(value) !== value || seen.has(value)) continue;
        seen.set(value, true);
        todo.push(Object.getPrototypeOf(value));
        for (const key of [...Object.getOwnPropertyNames(value), ...Object.getOwnPropertySymbols(value)]) {
          const { get, set } = Object.getOwnPropertyDescriptor(value, key);
          todo.push(get, set);
          caught(() => todo.push(value[key]));
          if (['fetch', 'setTimeout', 'postMessage', 'addEventListener', 'convertToBlob', 'INDEX_SIZE_ERR'].includes(key)) addRow('platform', key);
        }
        if (typeof value === 'function' && /Function$|^eval$/.test(value.name) && !caught(() => value('return 1'))) addRow('evaluator', value.name);
      }
      addRow('seen', seen.size);`;
    const result = await run(script, '0000');
    expect(result.error).to.equal(undefined);
    expect(names(result)).to.deep.equal(['', 'r', 'seen']);
    expect(Number(values(result)[2])).to.be.above(500);
  });

  it('shows no stack trace, which would name the page', async () => {
    expect(values(await run(`try { read(9) } catch (e) { addRow('stack', e.stack) }`))).to.deep.equal(['']);
  });

  it('lets a script change no built-in, and the page’s stay as they were', async () => {
    const changes = [
      'Object.prototype.x = 1',
      'Array.prototype.push = 0',
      'JSON.parse = 0',
      'Date.prototype.x = 1',
      'Object.getPrototypeOf(getBytes()).x = 1',
      'Object.getPrototypeOf(read).call = 0',
    ];
    const result = await run(
      changes
        .map((change) => `try { ${change}; addRow('changed') } catch (e) { addRow('refused') }`)
        .join('\n'),
    );
    expect(names(result)).to.deep.equal(changes.map(() => 'refused'));
    expect([Object.isFrozen(Object.prototype), 'lockdown' in window]).to.deep.equal([false, false]);
  });

  it('makes no request for anything that a script draws', async () => {
    const file = await serve({ bytes: 'x' });
    const script = `const c = addCanvas(2, 2); c.filter = c.fillStyle = c.font = 'url(${file.url})'; c.fillRect(0, 0, 2, 2); c.fillText('a', 0, 0); addRow(c.fillStyle)`;
    expect(names(await run(script))[1]).to.equal('#000000');
    expect((await file.stats()).requests).to.deep.equal([]);
  });
});

describe('a runaway script', () => {
  const runaways = {
    'an endless loop': ['for (;;) {}', { time: 200 }, 'time limit of 200 ms'],
    'an endless loop that catches': [
      'for (;;) try { for (;;); } catch (e) {} finally { continue; }',
      { time: 200 },
      'time limit',
    ],
    'a regex that backtracks without end': [`/(a+)+b/.test('a'.repeat(99))`, { time: 200 }, 'time limit'],
    'a flood of microtasks': [
      'const p = (async () => {})(); const g = () => p.then(g); g()',
      { time: 200 },
      'time limit',
    ],
    'endless recursion': ['function f() { f(); } f()', {}, 'recursion limit of 2,000 calls', 'callDepth'],
    'endless recursion through a getter': [
      '({ get a() { return this.a; } }).a',
      {},
      'recursion limit',
      'callDepth',
    ],
    'sections that nest without end': [
      '(function f() { addRow("s"); addDetails(f); })()',
      { sectionDepth: 30 },
      'depth limit of 30 sections',
    ],
    'a flood of rows': ['for (let i = 0; i < 1e9; i++) addRow("r")', { rows: 5000 }, 'limit of 5,000 rows'],
    'an endless loop that logs': ['for (;;) dbgLog("x")', { time: 200 }, 'time limit'],
    'sections without rows that nest without end': [
      'readRowWithDetails("s", function f() { addDetails(f); })',
      { sectionDepth: 30 },
      'depth limit of 30 sections',
    ],
    'a flood of text': [
      'for (const s = "x".repeat(1e5); ; ) addTextBox(s)',
      { outputBytes: 2 ** 20 },
      'limit of 1 MiB of text',
    ],
    'a giant canvas': ['addCanvas(1e5, 1e5)', {}, '16,777,216 pixels', 'canvasPixels'],
    'a canvas that is made giant': [
      'const { canvas } = addCanvas(2e4, 1); canvas.height = 2e4',
      {},
      'pixels',
      'canvasPixels',
    ],
    'a giant string': ['addRow("r", "x".repeat(2 ** 28))', {}, '16,777,216 characters', 'textLength'],
    'a string that doubles without end': [
      'for (let s = "x"; ; ) s += s',
      {},
      'length of a string',
      'textLength',
    ],
    'a giant selection': ['read(); getBytes()', {}, '256 MiB in one value', 'selectionBytes'],
    'a scan of a huge remote file': ['readUntil(255)', { fetchedBytes: 2 ** 20 }, '1 MiB fetched'],
  };
  for (const [name, [script, limits, message, limit = Object.keys(limits)[0]]] of Object.entries(runaways)) {
    it(`with ${name} ends at a limit that is named, and keeps its rows and sections`, async () => {
      const before = `addRow('before'); addDetails(() => addRow('inside'), ${limit === 'rows' || limit === 'outputBytes'});`;
      const { rows, error } = await run(before + script, patternSource(2 ** 40), { limits });
      expect(error.message).to.contain(message);
      expect(error.limit).to.equal(limit);
      expect([rows[0].name, rows[0].children[0]?.name]).to.deep.equal(['before', 'inside']);
    });
  }

  it('with a decompression bomb ends at its limit', async () => {
    const bomb = await new Response(
      new Blob([new Uint8Array(2 ** 24)]).stream().pipeThrough(new CompressionStream('gzip')),
    ).bytes();
    const { error } = await run('read(); getDecompressed("gzip")', bomb, {
      limits: { decompressedBytes: 2 ** 20 },
    });
    expect(error.limit).to.equal('decompressedBytes');
  });

  it('with a billion rows from a 51-byte file stops at the default limit', async () => {
    const result = await parse(pattern(51), {
      script: 'for (let i = 0; i < 1e9; i++) addRow("r")',
      timeLimit: 60_000,
    });
    result.dispose();
    expect(result.rowCount).to.equal(4_000_000);
  });

  it('in one section leaves the others working, and the page live', async () => {
    let ticks = 0;
    const timer = setInterval(() => ticks++, 10);
    const script = `for (const body of [() => { for (;;); }, () => /(a+)+b/.test('a'.repeat(99)), () => addRow('fine')]) { addRow('s'); addDetails(body); }`;
    const { rows } = await run(script, '', { timeLimit: 300 });
    clearInterval(timer);
    expect(rows.map((row) => row.error?.limit ?? row.children[0].name)).to.deep.equal([
      'time',
      'time',
      'fine',
    ]);
    expect(ticks).to.be.above(5);
  });

  it('is not blamed for the time that a source takes', async () => {
    const slow = { size: 4, read: () => new Promise((resolve) => setTimeout(resolve, 2600, pattern(4))) };
    const result = await run('read(4); addRow("v", getHexValue())', slow, { timeLimit: 1000 });
    expect([result.error, values(result)]).to.deep.equal([undefined, ['03020100']]);
  });
});

describe('configure()', () => {
  it('sets limits for the page, and refuses bad ones', async () => {
    const { limits } = settings;
    configure({ limits: { rows: 3 } });
    const { rows } = await run('for (;;) addRow(1)').finally(() => configure({ limits }));
    expect(rows).to.have.length(3);
    expect(() => configure({ limits: { row: 1 } })).to.throw('no limit called row');
    expect((await rejection(run('', '', { timeLimit: -1 }))).message).to.contain('above 0');
  });

  it('names a worker that cannot be loaded', async () => {
    configure({ workerUrl: '/no-such-worker.js' });
    const { error } = await run('addRow(1)').finally(() => configure({ workerUrl: undefined }));
    expect(error.message).to.contain('/no-such-worker.js must be a copy of dist/worker.js');
  });
});
