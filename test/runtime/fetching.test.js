import { expect } from 'chai';
import { EditableSource } from '../../src/editing/editable-source.ts';
import { saveSource } from '../../src/editing/save.ts';
import { parse } from '../../src/runtime/parse.ts';
import { HttpSource } from '../../src/sources/http-source.ts';
import { rejection } from '../support/async.js';
import { fromText, pattern, patternByte, patternSource } from '../support/bytes.js';
import { serve } from '../support/http.js';
import { names, parsed, run, values } from '../support/parse.js';

const KIB = 1024;
const MIB = 1024 * KIB;

/** The result of a parse over HTTP, with the server's counts. */
async function overHttp(content, options) {
  const file = await serve(content);
  const result = await parsed(await HttpSource.open(file.url), options);
  return { ...result, ...(await file.stats()) };
}

function sparseTar(sizes) {
  let offset = 0;
  const parts = sizes.map((size, i) => {
    const bytes = new Uint8Array(512);
    const put = (at, text) => bytes.set(fromText(text), at);
    put(0, `member${i}`);
    put(124, size.toString(8).padStart(11, '0'));
    put(148, '        0');
    put(257, 'ustar\x0000');
    const checksum = bytes.reduce((sum, byte) => sum + byte);
    put(148, `${checksum.toString(8).padStart(6, '0')}\0`);
    const part = { offset, bytes };
    offset += 512 + size;
    return part;
  });
  return { size: offset + 1024, parts };
}

const everyRow = (rows) => rows.flatMap((row) => [row, ...everyRow(row.children ?? [])]);

/** Copies of one MiB of the pattern, which the browser holds once. */
const largeFile = (mebibytes) => new File(Array(mebibytes).fill(new Blob([pattern(MIB)])), 'large.bin');

const sumOfEvery = (step) => `let sum = 0;
  for (let at = 0; at < getFileSize(); at += ${step}) sum += getBytesAt(at)[0];
  addRow('sum', sum);`;

describe('read-ahead', () => {
  it('leaves out the large members of a tar that follow many small ones', async () => {
    const sizes = [...Array(200).fill(100 * KIB), ...Array(40).fill(8 * MIB)];
    const { rows, error, sent } = await overHttp(sparseTar(sizes), { format: 'tar' });
    const members = everyRow(rows).filter(({ name, size }) => /^member/.test(name) && size % KIB === 512);
    expect([error, members.length]).to.deep.equal([undefined, 240]);
    expect(sent).to.be.below(40 * MIB);
  });

  it('does not grow with a step that doubles', async () => {
    const script = `for (let i = 0, at = 0, step = 65536; i < 40; i++, at += step, step = Math.min(step * 2, 2 ** 25)) {
      setOffset(at); read(4); addRow(at, getBytes()[0]); }`;
    const { rows, sent } = await overHttp({ size: 2 ** 31, pattern: true }, { script });
    expect(rows.filter(({ name, value }) => patternByte(+name) === +value)).to.have.length(40);
    expect(sent).to.be.below(6 * MIB);
  });

  it('grows for each of two ranges that are read in turn', async () => {
    const script = `for (let at = 0; at < 2 ** 23; at += 4096) { getBytesAt(at); getBytesAt(2 ** 30 + at); }`;
    const { error, requests } = await overHttp({ size: 2 ** 31 }, { script });
    expect(error).to.equal(undefined);
    expect(requests.length).to.be.below(32);
  });

  it('takes short steps along once a replay costs more than they do', async () => {
    const source = patternSource(16 * MIB);
    // Date.now() repeats, so each replay goes round as often as the first run did.
    const script = `for (const end = Date.now() + 200; Date.now() < end; ); ${sumOfEvery(64 * KIB)}`;
    expect(names(await run(script, source))).to.deep.equal(['sum']);
    expect(source.reads.length).to.be.below(200);
  });

  it('is not what takes a parse past its limit', async () => {
    const script = `for (let at = 0; at < 1e6; at += 1000) getBytesAt(at); addRow('end')`;
    const result = await run(script, patternSource(2 ** 30), { limits: { fetchedBytes: 1_020_000 } });
    expect([result.error, names(result)]).to.deep.equal([undefined, ['end']]);
  });
});

describe('the time limit', () => {
  const scattered = `for (;;) getBytesAt(Math.floor(Math.random() * getFileSize()));`;
  const sources = { 'a Blob': () => largeFile(256), 'an own source': () => patternSource(2 ** 40) };
  for (const [name, source] of Object.entries(sources)) {
    it(`ends a loop over scattered offsets of ${name}, and the sections before it still open`, async () => {
      const script = `addRow('a'); addDetails(() => addRow(getBytesAt(7)));\n${scattered}`;
      const { rows, error } = await run(script, source(), { timeLimit: 200 });
      expect([error.limit, error.line, rows[0].children[0].name]).to.deep.equal(['time', 2, '7']);
    });
  }

  it('does not count waiting, however many times the limit that takes', async () => {
    const read = (offset, length) =>
      new Promise((resolve) => setTimeout(resolve, 150, pattern(length, offset)));
    const result = await run(sumOfEvery(2 ** 30), { size: 20 * 2 ** 30, read }, { timeLimit: 250 });
    expect([result.error, names(result)]).to.deep.equal([undefined, ['sum']]);
  });
});

describe('an edited local file', () => {
  it('is parsed without the limit on what is fetched', async () => {
    const source = new EditableSource(largeFile(96));
    const options = { limits: { fetchedBytes: 8 * MIB } };
    const [before] = values(await run(sumOfEvery(64 * KIB), source.original, options));
    source.replace({ offset: 80 * MIB, length: 1 }, [9]);
    expect(values(await run(sumOfEvery(64 * KIB), source, options))).to.deep.equal([`${+before + 9}`]);
  });

  describe('with a section that is opened later', () => {
    const script = `for (let at = 0; at < 8; at++) getBytesAt(at * 2 ** 20);
      addRow('late'); addDetails(() => addRow(getBytesAt(12 * 2 ** 20, 2)));`;
    let folder, handle, source, result;
    const write = async (content) => {
      const stream = await handle.createWritable();
      await stream.write(content);
      await stream.close();
    };
    beforeEach(async () => {
      folder = await navigator.storage.getDirectory();
      handle = await folder.getFileHandle('parsed.bin', { create: true });
      await write(largeFile(16));
      source = new EditableSource(await handle.getFile());
      source.replace({ offset: 12 * MIB, length: 1 }, [9]);
      result = await parse(source, { script });
    });
    afterEach(() => {
      result.dispose();
      return folder.removeEntry('parsed.bin');
    });

    it('still gives it after a save over the file', async () => {
      await saveSource(source, { handle });
      expect((await result.toJSON()).rows[0].children[0].name).to.equal('9,1');
    });

    it('says so if another program changed the file', async () => {
      await write('other');
      expect((await rejection(result.toJSON())).message).to.contain('changed on disk');
    });
  });
});
