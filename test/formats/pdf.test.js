import { expect } from 'chai';
import { sampleUrl } from '../../demo/samples.ts';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote, warningsAfter } from './checks.js';
import { indexOf, join, patched } from './edits.js';
import { filesByName, sha256 } from './embedded-files.js';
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

const witnessed = await witness('pdf');
const load = (name) => fixture(`pdf/${name}`);
const letter = await (await fetch(sampleUrl('letter.pdf'))).bytes();
const objectsIn = (result) => all(result, /^Object \d+$/).filter((row) => row.children && row.size > 20);
const entry = (offset) => `${String(offset).padStart(10, '0')} 00000 n \n`;
const CATALOG = ['<< /Type /Catalog /Pages 2 0 R >>', '<< /Type /Pages /Count 7 >>'];

/** A file whose objects are numbered from 1. */
function pdfOf(objects, trailer = () => '') {
  let [text, table] = ['%PDF-1.7\n', ''];
  for (const [index, object] of [...CATALOG, ...objects].entries()) {
    table += entry(text.length);
    text += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const ending = `trailer\n<< /Root 1 0 R ${trailer(text.length)} >>\nstartxref\n${text.length}\n%%EOF\n`;
  return join(text, `xref\n1 ${table.length / 20}\n`, table, ending);
}

describe('PDF', () => {
  for (const [
    name,
    { version, pages, title, encrypted, linearized, offsets, holders, streams },
  ] of Object.entries(witnessed)) {
    it(`finds in ${name} what qpdf does`, async () => {
      const bytes = await load(name);
      const result = await inspectIntact(bytes, 'pdf', { overlaps: true });
      const summary = value(result, 'Document');
      expect(summary).to.include(`PDF ${version}, ${pages} page`);
      expect([summary.includes('encrypted'), summary.includes('linearized')]).to.eql([encrypted, linearized]);
      if (title) expect(value(result, 'Document', 'Title')).to.equal(title);
      const places = objectsIn(result).map((row) => `${row.name} ${row.offset}`);
      expect(places).to.include.members(
        Object.entries(offsets).map(([number, at]) => `Object ${number} ${at}`),
      );
      for (const [number, holder] of Object.entries(holders))
        expect(
          value(
            { rows: objectsIn(result).filter((row) => row.name === `Object ${holder}`) },
            'Objects',
            `Object ${number}`,
          ),
        ).to.match(/^<<|^\[/);
      for (const row of flatten(result).filter((each) => /^\d+ 0 R$/.test(each.value))) {
        const number = parseInt(row.value);
        expect(row.target.offset, row.value).to.equal(offsets[holders[number] ?? number]);
      }
      const files = await filesByName(bytes);
      for (const [number, hash] of Object.entries(streams))
        expect(await sha256(files[`object-${number}.bin`] ?? new Uint8Array()), `stream ${number}`).to.equal(
          hash,
        );
    });
  }

  it('gives a JPEG stream as a JPEG file', async () => {
    const { 'object-3.jpg': picture } = await filesByName(letter);
    expect((await inspect(picture, { deep: false })).format).to.equal('jpeg');
  });

  it('counts updates, and says which objects they replace', async () => {
    for (const name of ['updated.pdf', 'hybrid.pdf']) {
      const result = await inspect(await load(name));
      expect(value(result, 'Document')).to.equal('PDF 1.3, 2 pages, 1 update');
      expect(
        objectsIn(result)
          .filter((row) => /Replaced/.test(row.description))
          .map((row) => row.name),
      ).to.eql(['Object 7']);
    }
  });

  it('says how a file is encrypted, and does not decode it', async () => {
    const result = await inspect(await load('encrypted.pdf'));
    expect(value(result, 'Encryption')).to.match(/^AES-256/);
    expect(value(result, '/Title')).to.match(/^<[\dA-F]+>$/);
    expect(find(result, /^object-/).description).to.equal('Encrypted');
  });

  it('reads values however they are spaced and escaped', async () => {
    const object =
      '<</A#20B(a(b)\\)\\101\\\r\nc)/Hex<FEFF 03BB>%note\r/List[1 2 1 0 R/x true -.5]/Gone 9 0 R>>';
    const result = await inspectIntact(pdfOf([object]), 'pdf', { overlaps: true });
    expect(['/A B', '/Hex', '/List'].map((key) => value(result, key))).to.eql([
      '(a(b))Ac)',
      '(λ)',
      '[1 2 1 0 R /x true -.5]',
    ]);
    expect(find(result, '/Gone').description).to.equal('No such object');
  });

  it('counts offsets from the header when other bytes come first', async () => {
    const result = await inspectIntact(join('HTTP/1.1 200 OK\r\n\r\n', letter), 'pdf', { overlaps: true });
    expect(find(result, 'Trailer', '/Root').target.offset).to.equal(19 + indexOf(letter, '6 0 obj'));
  });

  it('leaves text alone that mentions or quotes a PDF', async () => {
    const texts = [
      join('Files start with %PDF-1.7 and end with %%EOF\n'),
      join('%PDF-1.7 is how they start.\nThen objects follow.\n'),
      join('DATA = b"""', pdfOf([]), '"""\n'),
    ];
    for (const text of texts) expect((await inspect(text)).format).to.equal(null);
  });

  it('lists the objects and pages of a file whose cross-reference is lost', async () => {
    for (const whole of [letter, await load('packed.pdf')]) {
      const expected = objectsIn(await inspect(whole)).map((row) => row.name);
      const end = indexOf(whole, 'startxref');
      for (const bytes of [whole.slice(0, end), patched(whole, end + 10, '9')]) {
        const result = await inspect(bytes);
        expect(find(result, 'Document').warning).to.match(/startxref|no whole cross-reference/);
        expect(value(result, 'Pages')).to.equal('2');
        expect(objectsIn(result).map((row) => row.name)).to.eql(expected);
      }
    }
  });

  it('marks an object whose entry is wrong, and a stream whose length or data is', async () => {
    expect(await warningsAfter('pdf', letter, indexOf(letter, '0000000211'), '0000000300')).to.include(
      'has it at offset 300',
    );
    expect(await warningsAfter('pdf', letter, indexOf(letter, '/Length 204'), '/Length 104')).to.equal(
      'Its length is given as 104, but is 204',
    );
    expect(await warningsAfter('pdf', letter, indexOf(letter, '/Length 204') + 60, 'AAAA')).to.include(
      'FlateDecode',
    );
  });

  it('marks circles, deep nesting and strings without an end, and goes on', async () => {
    const objects = [
      '['.repeat(500),
      `(${'a'.repeat(5000)}`,
      '<< /Length 5 0 R >>\nstream\nabc\nendstream',
      '/Last',
    ];
    const result = await inspect(pdfOf(objects, (start) => `/Prev ${start}`));
    expect(warnings(result).join()).to.match(
      /circle.*nested more than 50.*string at offset \d+ does not end$/,
    );
    expect(value(result, 'Object 5')).to.equal('stream of 3 bytes');
    expect(value(result, 'Object 6')).to.equal('/Last');
  });

  it('puts many objects in groups', async () => {
    const result = await inspect(pdfOf(Array(600).fill('null')), { records: false });
    const groups = all(result, /^Group/).map((row) => row.children.length);
    expect(groups).to.have.length(2);
    expect(groups[0] + groups[1]).to.equal(602);
  });

  it('shows the trailer and page count of 4 GiB and a million objects with under 1 MiB fetched', async () => {
    const [count, pagesAt, tableAt] = [1_000_000, 2 * GIB, 4 * GIB];
    const table = `xref\n1 ${count}\n`;
    const trailerAt = tableAt + table.length + 20 * count;
    const trailer = `trailer\n<< /Size ${count + 1} /Root ${count} 0 R >>\nstartxref\n${tableAt}\n%%EOF\n`;
    const parts = [
      { offset: 0, bytes: `%PDF-1.7\n${count} 0 obj\n<< /Pages 1 0 R >>\nendobj\n` },
      { offset: pagesAt, bytes: '1 0 obj\n<< /Count 250000 /Kids [' },
      { offset: pagesAt + 2 ** 21, bytes: '] >>\nendobj\n' },
      { offset: tableAt, bytes: table + entry(pagesAt) },
      { offset: trailerAt - 20, bytes: entry(9) + trailer },
    ];
    const { result, sent } = await inspectRemote({ size: trailerAt + trailer.length, parts });
    expect(value(result, 'Document')).to.equal('PDF 1.7, 250,000 pages');
    expect(value(result, 'Trailer', '/Size')).to.equal('1000001');
    expect(warnings(result)).to.eql([]);
    expect(sent).to.be.below(2 ** 20);
  });

  it('shows what it can of damaged files', async () => {
    for (const bytes of [letter, await load('packed.pdf')])
      await expectDamageHandled('pdf', bytes, {
        rounds: 8,
        mayEndAt: (length) => length === bytes.length - 1,
      });
  });

  it('marks other files', () => expectForeignBytesMarked('pdf', /no header/));
});
