import { expect } from 'chai';
import '../../src/index.ts';
import { identify } from '../../src/runtime/identify/identify.ts';
import { parse } from '../../src/runtime/parse.ts';
import { holdIdleWorkers } from '../../src/workers/idle-workers.ts';
import { configure } from '../../src/workers/settings.ts';
import { fixture } from '../formats/harness.js';
import { until } from '../support/async.js';
import { fromText } from '../support/bytes.js';
import { mount } from '../support/elements.js';
import { names, run, slowSource, values } from '../support/parse.js';

describe('a worker that has finished', () => {
  const { postMessage, terminate } = Worker.prototype;
  /** The worker of each message, with the message. */
  let sent;
  const ended = new WeakSet();
  const workersUsed = () => [...new Set(sent.map(({ worker }) => worker))];
  const areEnded = () => workersUsed().map((worker) => ended.has(worker));

  beforeEach(() => {
    sent = [];
    // On a busy machine, the idle time could pass between two steps of a test.
    holdIdleWorkers(ended, true);
    Worker.prototype.postMessage = function (message, transfer) {
      sent.push({ worker: this, message });
      postMessage.call(this, message, transfer);
    };
    Worker.prototype.terminate = function () {
      ended.add(this);
      terminate.call(this);
    };
  });
  afterEach(() => {
    Object.assign(Worker.prototype, { postMessage, terminate });
    holdIdleWorkers(ended, false);
  });

  /** The result of the second of two runs, which must have shared a worker. */
  async function after(first, second) {
    await run(...first);
    const result = await run(...second);
    expect(workersUsed()).to.have.length(1);
    return result;
  }

  it('passes on no global, and no change to a built-in or to the API', async () => {
    const holders = `read(1);
      const holders = [this, Math, Math.random, Date, Date.now, Date.prototype, JSON, atob, Object.prototype, [].map,
        addRow, addRow.toString, Object.getPrototypeOf(getDecimalValue()), getDecimalValue().constructor];`;
    const spoil = `${holders}
      for (const holder of holders) try { holder.mark = 1; } catch {}
      try { Math.abs = null; } catch {}
      left = 1; var declared = 1; getFileSize = null; setEndianness('big');`;
    const look = `${holders}
      addRow(holders.filter((holder) => 'mark' in holder).length);
      for (const value of [typeof left, typeof declared, Math.abs(-1), getFileSize(), getEndianness()]) addRow(value);`;
    const result = await after([spoil, '01'], [look, '01']);
    expect(names(result)).to.eql(['0', 'undefined', 'undefined', '1', '1', 'little']);
  });

  it('passes on no match of a regular expression', async () => {
    const look = `const { $1, lastMatch, input } = /./.constructor; addRow([$1, lastMatch, input].join(''));`;
    expect(names(await after([`/(secret)/.exec('a secret')`], [look]))).to.eql(['']);
  });

  it('passes on no bytes, path, parameters, limits or log', async () => {
    const script = `registerParser((path) => {
      read(); addRow(path, getStringValue()); addRow('key', getParameter('key', 'none')); dbgLog(path);
      addRow('never assigned', unset);
    });`;
    const options = { fileName: 'a', parameters: { key: 'secret' }, limits: { rows: 3, textLength: 200 } };
    const second = [script, slowSource(fromText('b'.repeat(300)), 256), { fileName: 'b' }];
    const result = await after([script, slowSource(fromText('aaaa'), 256), options], second);
    expect(values(result)).to.eql(['b'.repeat(300), 'none', '']);
    expect(result.logs.map((line) => line.slice(0, 6))).to.eql(['/b', 'A name']);
  });

  it('passes on no pending promise and no rejection', async () => {
    const leave = `Array.fromAsync([1]).then(() => addRow('late'));
      Array.fromAsync([1]).then(() => { throw 'secret'; });`;
    const result = await after([leave], [`(async () => addRow('own'))()`]);
    expect([names(result), result.error]).to.eql([['own'], undefined]);
  });

  it('passes on no codec', async () => {
    const packed = await fixture('codecs/squares.zstd');
    const script = `read(); addRow(getDecompressed('zstd').error ?? 'whole')`;
    expect(names(await after([script, packed.slice(0, 40)], [script, packed]))).to.eql(['whole']);
    expect(sent.filter(({ message }) => message.codec)).to.have.length(2);
  });

  it('is not lent while its result has sections to open', async () => {
    const first = await parse(fromText('a'), { script: `addRow('A'); addDetails(() => addRow('B', 1));` });
    await run(`addRow('C')`);
    expect((await first.get('A/B')).value).to.equal('1');
    expect(workersUsed()).to.have.length(2);
  });

  for (const [cause, ...parameters] of [
    ['met a limit', 'for (;;) addRow(1)', '', { limits: { rows: 5 } }],
    ['ran async code', '(async () => {})()'],
    ['read much of a file', 'read(); getCrc32()', new Uint8Array(17 << 20)],
    ['made a large array of samples', 'read(); getData()', new Uint8Array(3 << 20)],
  ]) {
    it(`is ended if it ${cause}`, async () => {
      await run(...parameters);
      expect(areEnded()).to.eql([true]);
    });
  }

  it('is not used once the page has named another worker file', async () => {
    const open = await parse(fromText('a'), { script: `addRow('A'); addDetails(() => {});` });
    configure({ workerUrl: '/no-such-worker.js' });
    open.dispose();
    const { error } = await run('addRow(1)').finally(() => configure({ workerUrl: undefined }));
    expect(error.message).to.contain('/no-such-worker.js');
  });

  it('names the next file', async () => {
    const found = [await identify(fromText('%PDF-1.4\n\0')), await identify(fromText('plain words'))];
    expect(found.map(({ extension }) => extension)).to.eql(['pdf', 'txt']);
    expect(new Set(sent.filter(({ message }) => message.start).map(({ worker }) => worker)).size).to.equal(1);
  });

  it('compiles the next Kaitai description, and knows no type of the last', async () => {
    const start = 'meta: {id: a}\nseq: [{id: b, type: pair}]\n';
    const first = await run(`${start}types: {pair: {seq: [{id: c, type: u1}]}}`, '01');
    const second = await run(start, '01');
    expect([first.error, second.error.message.includes('pair')]).to.eql([undefined, true]);
    expect(workersUsed()).to.have.length(2);
  });

  it('serves an element and parse() alike, and ends soon after the element has left', async () => {
    const parsers = [{ name: 'a.js', script: `addRow('A')` }];
    const view = await mount('struct-view', { source: fromText('a'), parsers });
    await run(`addRow('B')`);
    expect(areEnded()).to.eql([false]);
    holdIdleWorkers(ended, false);
    view.remove();
    await until(() => areEnded()[0]);
  });
});
