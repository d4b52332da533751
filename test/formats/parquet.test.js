import { expect } from 'chai';
import { fromText } from '../support/bytes.js';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote } from './checks.js';
import { join, little, patched } from './edits.js';
import { filesByName } from './embedded-files.js';
import {
  all,
  expectDamageHandled,
  find,
  fixture,
  flatten,
  inspect,
  value,
  warnings,
  witness,
} from './harness.js';

const reported = await witness('parquet');
const load = (file) => fixture(`parquet/${file}`);

// Enough of Thrift's compact protocol to write metadata. A value is its type and its bytes.
const varint = (n) => (n < 128 ? [n] : [128 + (n % 128), ...varint(Math.floor(n / 128))]);
const integer = (n) => [6, varint(n < 0 ? -2 * n - 1 : 2 * n)];
const binary = (text) => [8, [...varint(text.length), ...join(text)]];
const list = (items) => [
  9,
  [0xf0 + items[0][0], ...varint(items.length), ...items.flatMap((item) => item[1])],
];
const struct = (fields) => [
  12,
  [...Object.entries(fields).flatMap(([id, [type, bytes]]) => [type, ...varint(2 * id), ...bytes]), 0],
];

/** The end of a file whose INT32 columns are chunks of one size, back to back. */
function footer({ groups, columns, chunkSize, codec = 0 }) {
  const names = Array.from({ length: columns }, (_, i) => binary(`c${i}`));
  const chunk = (name, index) =>
    struct({
      3: struct({
        3: list([name]),
        4: integer(codec),
        7: integer(chunkSize),
        9: integer(4 + index * chunkSize),
      }),
    });
  const group = (_, g) =>
    struct({ 1: list(names.map((name, c) => chunk(name, g * columns + c))), 3: integer(1000) });
  const [, bytes] = struct({
    2: list([
      struct({ 4: binary('root'), 5: integer(columns) }),
      ...names.map((name) => struct({ 1: integer(1), 4: name })),
    ]),
    3: integer(groups * 1000),
    4: list(Array.from({ length: groups }, group)),
  });
  return join(bytes, little(bytes.length, 4), 'PAR1');
}

function withPage(data, { codec, crc } = {}) {
  const [, header] = struct({ 1: integer(0), 3: integer(data.length), ...(crc && { 4: integer(crc) }) });
  return join(
    'PAR1',
    header,
    data,
    footer({ groups: 1, columns: 1, chunkSize: header.length + data.length, codec }),
  );
}

describe('the Parquet format', () => {
  for (const [file, { schema, chunks }] of Object.entries(reported)) {
    it(`shows the schema, chunks and statistics that DuckDB reads from ${file}`, async () => {
      const result = await inspectIntact(await load(file), 'parquet', { overlaps: true });
      const nodes = flatten(find(result, 'Schema')).filter((row) =>
        /^(optional|required|repeated)$/.test(row.description),
      );
      expect(nodes.map((row) => [row.name, /^\w+/.exec(row.value)[0], row.description.toUpperCase()])).to.eql(
        schema.slice(1).map((each) => [each.name, each.type ?? 'group', each.repetition_type]),
      );
      for (const chunk of chunks) {
        const group = find(result, `Row group ${chunk.row_group_id}`);
        const row = group.children.find(({ name }) => name === chunk.path_in_schema.replaceAll(', ', '.'));
        expect(group.value).to.equal(`${chunk.row_group_num_rows} rows`);
        expect(row).to.include({
          offset: +chunk.start,
          size: +chunk.total_compressed_size,
          description: chunk.compression,
        });
        expect(
          row.value
            .replaceAll('"', '')
            .replaceAll(' UTC', '+00')
            .replace(/, \d+ null$/, ''),
        ).to.equal(`${chunk.num_values} values, ${chunk.stats_min_value} to ${chunk.stats_max_value}`);
      }
    });
  }

  it('names logical types, and nests groups', async () => {
    const schema = find(await inspect(await load('types.parquet'), { deep: false }), 'Schema');
    expect(
      [['wide'], ['instant'], ['huge'], ['point', 'y', 'z']].map((path) => value(schema, ...path)),
    ).to.eql([
      'FIXED_LEN_BYTE_ARRAY(16), DECIMAL(30, 3)',
      'INT64, TIMESTAMP(MICROS, UTC)',
      'INT64, INTEGER(64, unsigned)',
      'BYTE_ARRAY, STRING',
    ]);
  });

  it('points an offset index to the pages, and decodes the bounds of a column index', async () => {
    const result = await inspect(await load('indexes.parquet'));
    const pages = all(result, 'Data page v2').map(({ offset }) => offset);
    expect(pages).to.have.length(6);
    expect(all(result, 'offset').map(({ target }) => target.offset)).to.eql(pages);
    expect(value(result, 'Column index', 'min_values')).to.equal('[-20, 16, 52]');
  });

  for (const codec of ['snappy', 'gzip', 'zstd', 'brotli', 'lz4_raw']) {
    it(`opens a page of ${codec} to the bytes that were written without it`, async () => {
      const { Data: plain } = await filesByName(await load('uncompressed.parquet'));
      expect(new TextDecoder().decode(plain)).to.contain('orbit 22201');
      expect((await filesByName(await load(`${codec}.parquet`))).Data).to.eql(plain);
    });
  }

  it('opens LZ4 with and without the sizes that Hadoop adds', async () => {
    const block = join('\x30abc');
    for (const data of [block, join('\0\0\0\x03\0\0\0\x04', block)])
      expect((await filesByName(withPage(data, { codec: 5 }))).Data).to.eql(fromText('abc'));
  });

  it('verifies the checksum of a page, and offers the right one', async () => {
    const bytes = withPage(fromText('123456789'), { crc: 0x7fffffff });
    const { warning, fix } = find(await inspect(bytes), 'Checksum');
    expect(warning).to.equal('Wrong checksum: the data gives 0xCBF43926');
    expect(value(await inspect(patched(bytes, fix.offset, fix.bytes)), 'Checksum')).to.equal(
      '0xCBF43926 (correct)',
    );
  });

  it('shows the schema of a remote file of 4 GiB with under 1 MiB, though its metadata is larger', async () => {
    const bytes = footer({ groups: 1024, columns: 64, chunkSize: 65_536 });
    expect(bytes.length).to.be.above(1.5 * 2 ** 20);
    const parts = [
      { offset: 0, bytes: 'PAR1' },
      { offset: 4 + 4 * GIB, bytes },
    ];
    const { result, sent } = await inspectRemote({ size: 4 + 4 * GIB + bytes.length, parts });
    expect(warnings(result)).to.eql([]);
    expect(value(result, 'Data')).to.equal('1,024,000 rows, 64 columns, 1,024 row groups');
    expect(value(result, 'Schema', 'c63')).to.equal('INT32');
    expect(sent).to.be.below(2 ** 20);
  });

  it('lists the row groups of long metadata in steps', async () => {
    const bytes = join('PAR1', new Uint8Array(400 * 64), footer({ groups: 400, columns: 64, chunkSize: 1 }));
    const result = await inspect(bytes, { open: ['Data', 'More'] });
    expect(find(result, 'Data', 'More', 'Row group 399')).to.include({ offset: 4 + 399 * 64, size: 64 });
    expect(all(result, /^Row group/)).to.have.length(400);
  });

  it('survives cuts and mutations', async () =>
    expectDamageHandled('parquet', await load('indexes.parquet'), { rounds: 10 }));

  it('leaves text alone', async () =>
    expect((await inspect(fromText('PAR1 is its signature.\n'))).format).to.equal(null));

  it('marks bytes of another kind', () => expectForeignBytesMarked('parquet'));
});
