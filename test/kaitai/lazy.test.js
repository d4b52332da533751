import { expect } from 'chai';
import { addressOf } from '../../src/runtime/field-address.ts';
import { openMadeFile } from '../../src/runtime/embedded-file.ts';
import { ROOT } from '../../src/runtime/field-batch.ts';
import { openSections } from '../../src/runtime/open-sections.ts';
import { ParseSession } from '../../src/runtime/parse-session.ts';
import { HttpSource } from '../../src/sources/http-source.ts';
import { MemorySource } from '../../src/sources/memory-source.ts';
import { fromHex, fromText, pattern } from '../support/bytes.js';
import { serve } from '../support/http.js';
import { slowSource } from '../support/parse.js';
import { ksy, rowAt, runKsy, tree } from './support.js';

const sessions = [];
afterEach(() => sessions.splice(0).forEach((session) => session.dispose()));

async function start(source, scripts, path = '/file', options = {}) {
  const session = new ParseSession(source, { scripts, path, ...options });
  sessions.push(session);
  await session.started;
  return session;
}

const startWith = (source, text) => start(source, [{ name: 'test.ksy', script: ksy(text) }]);

/** Opens the sections on a path, and no others, and gives the rows in the last. */
async function open(session, ...path) {
  const { store } = session;
  let id = ROOT;
  for (const name of path) {
    id = store.children(id).find((child) => store.field(child).name === name);
    await openSections(session, [id]);
  }
  return store.children(id).map((child) => store.field(child));
}

const countOf = (rows) => rows.reduce((sum, row) => sum + 1 + countOf(row.children ?? []), 0);

describe('a Kaitai description reads', () => {
  it('only what is opened of 4 GiB on a server', async () => {
    const last = 2 ** 32 - 4;
    const file = await serve({
      size: 2 ** 32,
      parts: [
        { offset: 0, bytes: fromHex('c0000000') },
        { offset: 0xc0000000, bytes: fromText('root\0') },
        { offset: last, bytes: fromHex('0000002a') },
      ],
    });
    const session = await startWith(
      await HttpSource.open(file.url),
      `
      meta: { endian: be }
      seq:
        - { id: ofs_directory, type: u4 }
        - { id: boot, size: 0x7fff_fffc, type: directory }
        - { id: words, type: u4, repeat: eos }
      instances: { directory: { pos: ofs_directory, type: directory } }
      types: { directory: { seq: [{ id: name, type: strz, encoding: ASCII }] } }`,
    );
    expect((await open(session))[2].value).to.equal('536,870,912 items');
    expect((await open(session, 'directory'))[0].value).to.equal('root');
    const words = await open(session, 'words', '[536000000…536870911]', '[536870000…536870911]');
    expect(words.at(-1)).to.include({ name: '[536870911]', value: '42', offset: last });
    expect((await file.stats()).sent).to.be.below(2 ** 20);
  });

  it('an array in groups only above 1,000 items', async () => {
    const text = `seq: [{ id: all, type: u1, repeat: eos }]`;
    expect(rowAt(await runKsy(text, new Uint8Array(1000)), 'all').children).to.have.length(1000);
    const groups = rowAt(await runKsy(text, new Uint8Array(1001)), 'all').children;
    expect(groups.map(({ name, offset, size }) => [name, offset, size])).to.eql([
      ['[0…999]', 0, 1000],
      ['[1000…1000]', 1000, 1],
    ]);
  });

  describe('a long array of items that differ in size', () => {
    const bytes = new Uint8Array(2500 * 1024);
    for (let index = 0; index < 2500; index++) bytes.set([0x03, 0xfe, index % 256], index * 1024);
    const text = (repeat, instances = '{}') => `
      seq: [{ id: all, type: record, ${repeat} }]
      types: { record: { seq: [{ id: length, type: u2be }, { id: data, size: length }] } }
      instances: ${instances}`;

    it('in batches', async () => {
      const session = await startWith(new MemorySource(bytes), text('repeat: eos'));
      expect((await open(session))[0]).to.include({ value: 'More than 2,000 items', size: bytes.length });
      expect((await open(session, 'all')).map(({ name }) => name)).to.eql([
        '[0…999]',
        '[1000…1999]',
        '[2000…]',
      ]);
      expect((await open(session, 'all', '[2000…]')).at(-1)).to.include({
        name: '[2499]',
        offset: 2499 * 1024,
      });
    });

    it('again where it has kept only their offsets, unless they look at the array', async () => {
      const options = { limits: { rows: 10_000 } };
      const lastOf = async (size) => {
        const description = `
          seq: [{ id: all, type: record, repeat: until, repeat-until: _io.eof }]
          types: { record: { seq: [{ id: data, size: ${size} }, { id: n, type: u1 }] } }
          instances: { last: { value: all.last.n } }`;
        const source = new MemorySource(pattern(12_000));
        const session = await start(source, [{ name: 'a.ksy', script: ksy(description) }], '/file', options);
        return session.store.errors[0]?.limit ?? (await open(session)).at(-1).value;
      };
      expect(await lastOf('_io.pos % 1')).to.equal(String(11_999 % 251));
      expect(await lastOf('_parent.all.size % 1')).to.equal('rows');
    });

    it('to its end where an expression needs that', async () => {
      const instances =
        '{ after: { value: _io.pos }, count: { value: all.size }, mark: { value: "all.last.data[0]" } }';
      const session = await startWith(
        new MemorySource(bytes),
        text('repeat: expr, repeat-expr: 2400', instances),
      );
      expect((await open(session)).slice(1).map(({ value }) => Number(value))).to.eql([
        2400 * 1024,
        2400,
        2399 % 256,
      ]);
    });
  });

  it('later what it would have read at once', async () => {
    const text = `
      seq:
        - { id: boxes, size: 2, type: box, repeat: expr, repeat-expr: 2 }
        - { id: tail, type: u1 }
      types:
        box:
          seq: [{ id: data, size: _parent._io.pos / 2 }]`;
    const expected = { boxes: { '[0]': { data: '01' }, '[1]': { data: '03 04' } }, tail: '5' };
    expect(tree((await runKsy(text, '0102030405')).rows)).to.eql(expected);
    expect(tree((await runKsy(text, slowSource(fromHex('0102030405'), 1))).rows)).to.eql(expected);
  });

  it('instances that lead in circles only once', async () => {
    // Each of 40 nodes leads to three others, so there are far more ways than could ever be listed.
    const bytes = Uint8Array.from(
      { length: 120 },
      (_, at) => ((Math.floor(at / 3) + [1, 39, 7][at % 3]) % 40) * 3,
    );
    const json = await runKsy(
      `
      meta: { id: node }
      seq: [{ id: links, type: u1, repeat: expr, repeat-expr: 3 }]
      instances:
        next: { pos: 'links[0]', type: node }
        previous: { pos: 'links[1]', type: node }
        far: { pos: 'links[2]', type: node }
        top: { value: _root }`,
      bytes,
    );
    expect(json.error).to.equal(undefined);
    expect(countOf(json.rows)).to.be.within(40 * 8, 500);
    const repeat = rowAt(json, 'next/next/previous');
    expect(repeat.children).to.equal(undefined);
    expect(repeat.target).to.eql({ offset: 3, length: 3 });
  });

  it('processed bytes when they are opened as a file', async () => {
    const session = await startWith(
      new MemorySource(fromHex('ff 4849')),
      `seq: [{ size: 1 }, { id: text, size: 2, process: xor(0x20) }]`,
    );
    const { source } = await openMadeFile(session, 'text', addressOf(session.store, 1));
    expect(await source.read(0, 9)).to.eql(fromText('hi'));
  });
});

describe('among Kaitai descriptions', () => {
  const described = (id, meta, field) => ({
    name: `${id}.ksy`,
    script: `meta: { id: ${id}, ${meta} }\nseq: [${field}]`,
  });
  const part = described('part', '', '{ id: n, type: u1 }');
  const scripts = [
    part,
    described('plain', 'file-extension: [dat, raw], imports: [part]', '{ id: n, type: part }'),
    described('short', 'file-extension: sh', '{ contents: AB }'),
    described('long', '', '{ contents: A }, { size: 1 }, { contents: CD }'),
  ];
  const chosen = async (text, path, among = scripts) =>
    (await start(new MemorySource(typeof text === 'string' ? fromText(text) : text), among, path)).choice
      ?.name;

  it('the longest leading contents choose, and then the extension', async () => {
    expect(await chosen('ABCD', '/a.dat')).to.equal('long.ksy');
    expect(await chosen('ABXX', '/a.dat')).to.equal('short.ksy');
    expect(await chosen('ABCD', '/a.sh')).to.equal('short.ksy');
    expect(await chosen('XXXX', '/a.RAW')).to.equal('plain.ksy');
    expect(await chosen('XXXX', '/a.other')).to.equal(undefined);
  });

  it('one alone is used, unless its contents differ and a built-in format knows the file', async () => {
    expect(await chosen('XXXX', '/a.other', scripts.slice(0, 2))).to.equal('plain.ksy');
    expect(await chosen('XXXX', '/a.other', [scripts[2]])).to.equal('short.ksy');
    expect(await chosen('GIF89a\x01\0\x01\0\0\0\0;', '/a', [scripts[2]])).to.equal('gif');
  });
});
