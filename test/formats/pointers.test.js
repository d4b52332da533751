import { expect } from 'chai';
import { big, join, little, patched } from './edits.js';
import { all, find, fixture, flatten, inspect } from './harness.js';

/** A parsed file, with the means to look at what its rows point to. */
async function open(input) {
  const bytes = typeof input === 'string' ? await fixture(input) : input;
  const result = await inspect(bytes);
  expect(result.error).to.equal(undefined);
  const row = (...names) => find(result, ...names);
  const textAt = ({ target }, size = target.length, skip = 0) =>
    String.fromCharCode(...bytes.subarray(target.offset + skip, target.offset + skip + size));
  return { bytes, result, row, textAt, rows: (name) => all(result, name) };
}

const rangeOf = ({ offset, size }) => ({ offset, length: size });
const startOf = ({ target }) => target?.offset;
const box = (type, ...content) => join(big(8 + join(...content).length, 4), type, ...content);
const chunk = (id, ...content) => join(id, little(join(...content).length, 4), ...content);

describe('the pointers of executables', () => {
  it('lead from an ELF header, symbol, relocation or dynamic entry to what it names', async () => {
    const { row, rows, textAt } = await open('elf/x86-64.elf');
    expect(row('Section table').target).to.eql(rangeOf(row('Section headers')));
    expect(startOf(row('Entry point'))).to.equal(startOf(row('.symtab', '_start')));
    expect(textAt(row('Program headers', 'PT_INTERP', 'Offset'))).to.match(/^\/lib64\/ld-.*\0$/);
    expect(row(/\] \.data$/, 'Address').target).to.eql(rangeOf(row('.data')));
    expect(textAt(row('.symtab', 'main', 'Name'), 5)).to.equal('main\0');
    expect(textAt(row('DT_NEEDED', 'Value'), 7)).to.equal('libc.so');
    expect(startOf(row('DT_STRTAB', 'Value'))).to.equal(row('.dynstr').offset);
    expect(startOf(row('DT_INIT_ARRAY', 'Value'))).to.equal(row('.init_array').offset);
    expect(startOf(row('.rela.dyn', 'Offset'))).to.equal(row('.init_array').offset);
    expect(startOf(row('First version'))).to.equal(row('.gnu.version_r', 'Version').offset);
    const unmapped = [row(/\] \.bss$/, 'Address'), row('DT_DEBUG', 'Value'), row('DT_PLTREL', 'Value')];
    const undefinedSymbols = rows(/./).filter(({ value }) => value === 'Undefined');
    for (const each of [...unmapped, ...undefinedSymbols]) expect(each).not.to.have.property('target');
  });

  it('count from the section in an ELF object', async () => {
    const { row } = await open('elf/i386.o');
    const [symbol, relocation] = [row('.symtab', 'greet', 'Value'), row('.rel.text', 'Offset')];
    for (const each of [symbol, relocation])
      expect(startOf(each)).to.equal(row('.text').offset + Number(each.value));
    expect(row('Entry point')).not.to.have.property('target');
  });

  it('map an address that is too large for a number exactly', async () => {
    const high = (low) => [...little(0x81000000 + low, 4), ...little(0xffffffff, 4)];
    const header = join(
      '\x7fELF\x02\x01\x01',
      little(0, 9),
      [2, 0, 62, 0, 1, 0, 0, 0],
      high(123),
      little(64, 8),
      little(0, 12),
      [64, 0, 56, 0, 1, 0],
      little(0, 6),
    );
    const load = join(
      little(1, 4),
      little(5, 4),
      little(0, 8),
      high(0),
      high(0),
      little(128, 8),
      little(128, 8),
      little(1, 8),
    );
    const { row } = await open(join(header, load, little(0, 8)));
    expect(startOf(row('Entry point'))).to.equal(123);
  });

  it('lead from the RVAs and addresses of a PE file through its sections', async () => {
    const dll = await open('pe/x86_64.dll');
    expect(dll.textAt(dll.row('PE header offset'), 4)).to.equal('PE\0\0');
    expect(dll.textAt(dll.row('late.dll', 'Name'), 9)).to.equal('late.dll\0');
    expect(dll.textAt(dll.row('puts'), 5, 2)).to.equal('puts\0');
    expect(dll.textAt(dll.row('Export names', 'greet'), 6)).to.equal('greet\0');
    expect(dll.row('Section headers', '.text', 'Offset').target).to.eql(
      rangeOf(dll.result.rows.find(({ name }) => name === '.text')),
    );
    expect(
      dll.textAt(dll.rows('Resource entry').find(({ value }) => /MANIFEST/.test(value)).children[0], 1),
    ).to.equal('<');
    expect(dll.row('Entry point')).not.to.have.property('target');
    const exe = await open('pe/signed.exe');
    expect(startOf(exe.row('Data start'))).to.equal(
      exe.result.rows.find(({ name }) => name === '.tls').offset,
    );
    expect(exe.row('Data directories', 'Certificates').target).to.eql(rangeOf(exe.result.rows.at(-1)));
    const mingw = await open('pe/mingw.dll');
    expect(startOf(mingw.row('Symbols', 'greet'))).to.equal(startOf(mingw.row('greet')));
  });

  it('agree in a Mach-O file on where a function is, and count from the slice in a universal one', async () => {
    const { row, result } = await open('macho/x86_64.macho');
    const main = startOf(row('Entry offset'));
    expect(
      [row('Symbols', '_main'), row('Exports', '_main'), row('Function starts', '[2]')].map(startOf),
    ).to.eql([main, main, main]);
    expect(row('Strings offset').target).to.eql(rangeOf(result.rows.find(({ name }) => name === 'Strings')));
    expect(row('LC_SEGMENT_64', 'Address')).not.to.have.property('target');
    const universal = await open('macho/universal.o');
    for (const slice of universal.result.rows.filter((each) => all(each, 'Mach-O header').length > 0)) {
      const text = find(slice, '__TEXT,__text');
      expect(find(slice, '__text', 'Offset').target).to.eql(rangeOf(text));
      expect(startOf(find(slice, 'Symbols', '_add'))).to.equal(text.offset);
      expect(universal.textAt(find(slice, 'Symbols', '_add', 'Name'), 5)).to.equal('_add\0');
    }
    expect(universal.textAt(universal.row('Architectures', 'Offset'), 4)).to.equal('\xce\xfa\xed\xfe');
    const library = await open('macho/arm64.dylib');
    expect(library.textAt(library.row('Identifier offset'), 11)).to.equal('arm64.dylib');
  });

  it('lead to the constants and instructions of a Java class', async () => {
    const { row, rows, textAt } = await open('java-class/Hello.class');
    expect(row('This class').target).to.eql(rangeOf(row(row('This class').description)));
    expect(textAt(row('Descriptor'))).to.equal('\x01\0\x03()V');
    const instructions = new Map(rows(/^\d+: /).map(({ offset, name }) => [offset, parseInt(name)]));
    for (const jump of [row(/: goto$/), row(/: if_icmpge$/)])
      expect(instructions.get(startOf(jump))).to.equal(Number(jump.value));
    expect(instructions.get(startOf(row('From 27')))).to.equal(27);
  });
});

describe('the pointers of images', () => {
  it('lead to the pixels, the profile and its tags in a BMP file', async () => {
    const { row, textAt } = await open('bmp/profile.bmp');
    expect(startOf(row('Pixel offset'))).to.equal(row('Pixels').offset);
    expect(row('Profile offset').target).to.eql(rangeOf(row('ICC profile')));
    expect(textAt(row('Tags', 'wtpt', 'Offset'), 4)).to.equal('XYZ ');
  });

  it('lead to the directories and strips of a TIFF file', async () => {
    const pages = await open('tiff/pages.tif');
    expect([pages.row('First IFD'), ...pages.rows('Next IFD')].map(startOf)).to.eql([
      ...pages.rows(/^IFD\d$/).map(({ offset }) => offset),
      undefined,
    ]);
    const { row, rows } = await open('tiff/strips.tif');
    expect(row('IFD0 values', 'StripOffsets').children.map(({ target }) => target)).to.eql(
      rows(/^Strip \d/).map(rangeOf),
    );
  });

  it('count from the TIFF header in Exif data, and stay inside it', async () => {
    const { bytes, row, textAt } = await open('jpeg/camera.jpg');
    expect(textAt(row('Make', 'Value offset'))).to.equal('Example\0');
    expect(startOf(row('ExifIFD'))).to.equal(row('Exif IFD').offset);
    expect(row('JPEGInterchangeFormat').target).to.eql(rangeOf(row('Thumbnail')));
    const past = row('APP1').size + 8;
    const stored = row('Byte order').value.startsWith('II') ? little(past, 4) : big(past, 4);
    const damaged = await open(patched(bytes, row('Make', 'Value offset').offset, stored));
    expect(damaged.row('Make', 'Value offset')).not.to.have.property('target');
  });
});

describe('the pointers of media', () => {
  it('lead to the chunks and fragments of an MP4 file', async () => {
    const plain = await open('mp4/h264.mp4');
    expect(startOf(plain.row('stco', '[0]'))).to.equal(plain.row('mdat').offset + 8);
    const { row, rows } = await open('mp4/fragmented.mp4');
    expect([row('First offset'), row('tfra', 'Offset')].map(startOf)).to.eql([
      row('moof').offset,
      row('moof').offset,
    ]);
    expect(rows('moof').map((moof) => startOf(find(moof, 'Data offset')))).to.eql(
      rows('mdat').map(({ offset }) => offset + 8),
    );
  });

  it('lead to the items of a picture, in the file or in an idat box on either side', async () => {
    const { row } = await open('mp4/alpha.avif');
    const [colour, alpha] = all(row('iloc'), 'Offset').map(({ target }) => target);
    const data = row('mdat');
    expect([alpha.offset, alpha.offset + alpha.length, colour.offset + colour.length]).to.eql([
      data.offset + 8,
      colour.offset,
      data.offset + data.size,
    ]);
    const iloc = box(
      'iloc',
      [1, 0, 0, 0, 0x44, 0],
      big(1, 2),
      big(1, 2),
      big(1, 2),
      big(0, 2),
      big(1, 2),
      big(2, 4),
      big(4, 4),
    );
    const idat = box('idat', '..item..');
    for (const boxes of [
      [iloc, idat],
      [idat, iloc],
    ]) {
      const file = await open(join(box('ftyp', 'mif1', big(0, 4)), box('meta', big(0, 4), ...boxes)));
      expect(file.textAt(file.row('iloc', 'Offset'))).to.equal('item');
    }
  });

  it('lead from the seek head and the cues of a Matroska file to their elements', async () => {
    const { row, rows } = await open('matroska/h264.mkv');
    expect(rows('Seek').map((seek) => startOf(find(seek, 'SeekPosition')))).to.eql(
      rows('SeekID').map(({ value }) => row(value).offset),
    );
    expect(startOf(row('CueClusterPosition', 'Value'))).to.equal(row('Cluster').offset);
    expect(startOf(row('Cued block'))).to.be.oneOf(rows('SimpleBlock').map(({ offset }) => offset));
  });

  it('lead from an AVI index to the chunks, whichever base it counts from', async () => {
    const relative = await open('riff/mpeg4.avi');
    let { bytes } = relative;
    for (const { offset, target } of all(relative.row('idx1'), 'Offset'))
      bytes = patched(bytes, offset, little(target.offset, 4));
    for (const { row } of [relative, await open(bytes)]) {
      expect(all(row('idx1'), 'Offset').map(({ target }) => target)).to.eql(
        all(row('LIST movi'), /^\d\d\w\w$/).map(rangeOf),
      );
    }
  });

  it('lead from a WAV cue to its sample, also where the samples follow', async () => {
    const format = chunk(
      'fmt ',
      little(1, 2),
      little(1, 2),
      little(8000, 4),
      little(16000, 4),
      little(2, 2),
      little(16, 2),
    );
    const cue = chunk('cue ', little(1, 4), little(1, 4), little(2, 4), 'data', little(0, 8), little(2, 4));
    const { row, textAt } = await open(chunk('RIFF', 'WAVE', format, cue, chunk('data', 'aabbccdd')));
    expect(textAt(row('Sample offset'))).to.equal('cc');
  });

  it('lead from a FLAC seek point to its frame', async () => {
    const { row, rows } = await open('flac/tagged.flac');
    const points = all(row('SEEKTABLE'), 'Offset');
    expect(startOf(points[0])).to.equal(row('Audio').offset);
    expect(rows(/^Frame \d/).map(({ offset }) => offset)).to.include.members(points.map(startOf));
  });

  it('lead from an ID3 chapter to its first frame, if it names one', async () => {
    const { bytes, row } = await open('mp3/chapters.mp3');
    expect(row('Start offset')).not.to.have.property('target');
    const frame = row('Audio').offset;
    expect(
      startOf((await open(patched(bytes, row('Start offset').offset, big(frame, 4)))).row('Start offset')),
    ).to.equal(frame);
  });
});

describe('the pointers of archives and data', () => {
  for (const name of ['plain', 'prefixed', 'adjusted', 'zip64', 'prefixed64']) {
    it(`lead to the members and the directory of ${name}.zip`, async () => {
      const { row, rows, textAt } = await open(`zip/${name}.zip`);
      const directory = row('Central directory');
      for (const entry of directory.children) {
        const targets = all(entry, 'Local header offset').flatMap((each) => startOf(each) ?? []);
        expect(targets).to.eql([row(entry.name).offset]);
        expect(textAt(entry, 4)).to.equal('PK\x03\x04');
      }
      expect(row('Directory offset').target).to.eql(rangeOf(directory));
      for (const each of rows('End record offset'))
        expect(each.target).to.eql(rangeOf(row('ZIP64 end record')));
    });
  }

  it('lead from the page numbers and cell pointers of an SQLite file', async () => {
    const { row, rows } = await open('sqlite/trees.db');
    for (const name of ['First freelist page', 'Left child', 'Right child', 'Overflow page', 'rootpage']) {
      const field = rows(name).findLast(({ value }) => value > 0);
      expect(field.target, name).to.eql(rangeOf(row('Pages', `Page ${field.value}`)));
    }
    expect(row('Largest root page')).not.to.have.property('target');
    const page = row('Pages', 'Page 2');
    const cells = find(page, 'Cells').children.filter(({ name }) => /^(Row|Cell) /.test(name));
    expect(find(page, 'Cell pointers').children.map(startOf)).to.have.members(
      cells.map(({ offset }) => offset),
    );
  });

  it('lead to the tables, glyphs and names of a font', async () => {
    const { result, row, rows, textAt } = await open('font/collection.ttc');
    const table = (tag) => result.rows.find(({ name }) => name === tag);
    expect(row('Directory offsets').children.map(startOf)).to.eql(
      rows('Table directory').map(({ offset }) => offset),
    );
    expect(row('Table directory', 'cmap', 'Offset').target).to.eql(rangeOf(table('cmap')));
    expect(find(table('loca'), 'Glyph 2').target).to.eql(rangeOf(find(table('glyf'), 'Glyph 2')));
    expect(find(table('loca'), 'Glyph 1')).not.to.have.property('target');
    expect(textAt(find(table('name'), 'Offset'))).to.equal('Dots');
    expect(startOf(find(table('cmap'), 'Offset'))).to.equal(find(table('cmap'), 'Subtable').offset);
    expect(textAt(row('Feature list offset'), 4, 2)).to.equal('kern');
  });

  for (const path of ['gguf/plain.gguf', 'safetensors/plain.safetensors']) {
    it(`lead to the tensors of ${path}`, async () => {
      const { result } = await open(path);
      const tensors = flatten(result).flatMap(({ name, children = [] }) =>
        children
          .filter((child) => /^(Offset|data_offsets)$/.test(child.name))
          .map(({ target }) => [name, target]),
      );
      expect(tensors).not.to.have.length(0);
      for (const [name, target] of tensors)
        expect(target).to.eql(rangeOf(result.rows.find((each) => each.name === name)));
    });
  }
});
