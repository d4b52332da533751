import { expect } from 'chai';
import { randomBytes } from '../support/bytes.js';
import { expectForeignBytesMarked, inspectIntact, inspectRemote } from './checks.js';
import { big, join, little, patched } from './edits.js';
import {
  all,
  expectDamageHandled,
  find,
  fixture,
  inspect,
  number,
  value,
  warnings,
  witness,
} from './harness.js';

const witnessed = await witness('mp3');
const load = (name) => fixture(`mp3/${name}`);
const audio = await load('bare.mp3');

const sevenBit = (size) => [21, 14, 7, 0].map((shift) => (size >> shift) & 0x7f);
const tag = (version, flags, body) => join('ID3', [version, 0, flags], sevenBit(body.length), body);
const frame = (id, body, flags = 0, size = big(body.length, 4)) => join(id, size, big(flags, 2), body);
const stuff = (bytes) => [...bytes].flatMap((byte) => (byte === 0xff ? [0xff, 0] : [byte]));

describe('MP3', () => {
  for (const [name, { streams, packets, tags = {}, VBRFrames }] of Object.entries(witnessed)) {
    it(`finds the frames and the tags of ${name} where ffprobe does`, async () => {
      const result = await inspectIntact(await load(name), 'mp3');
      const frames = all(result, /^Frame \d/);
      expect(frames.map((row) => [row.offset, row.size])).to.eql(
        packets.filter(([stream]) => stream === 0).map((packet) => packet.slice(1, 3)),
      );
      const { codec_name, sample_rate, channels } = streams[0];
      expect(value(result, 'Audio')).to.contain(
        `Layer ${codec_name === 'mp3' ? 'III' : 'II'}, ${sample_rate / 1000} kHz`,
      );
      expect(value(result, 'Audio').includes('mono')).to.equal(channels === 1);
      if (tags.title) expect(value(result, 'TIT2')).to.equal(tags.title);
      if (tags.genre) expect(value(result, 'TCON')).to.equal(tags.genre);
      if (VBRFrames) expect(number(result, 'Frame count')).to.equal(VBRFrames);
    });
  }

  it('reads the length, the encoder, the picture and the old tag', async () => {
    const result = await inspect(await load('vbr.mp3'));
    const { duration, VBRBytes, PictureMIMEType, packets } = witnessed['vbr.mp3'];
    expect(find(result, 'Audio').description).to.equal(`${Number(duration)} s`);
    expect(number(result, 'Byte count')).to.equal(VBRBytes);
    expect(value(result, 'Tag CRC')).to.contain('correct');
    expect(value(result, 'APIC', 'Media type')).to.equal(PictureMIMEType);
    expect(find(result, 'picture.png')).to.include({ compression: 'stored', size: packets[0][2] });
    expect(['Title', 'Track', 'Genre'].map((name) => value(result, 'ID3v1', name))).to.eql([
      'Glöckchen',
      '3',
      'Ambient (26)',
    ]);
  });

  it('reads chapters, several values and an APE tag', async () => {
    const result = await inspect(await load('chapters.mp3'));
    expect(value(result, 'CHAP')).to.equal('Opening, 0 s to 0.15 s');
    expect(value(result, 'TPE1')).to.equal('Sine / Cosine');
    expect(value(result, 'APE tag', 'Album')).to.equal(witnessed['chapters.mp3'].Album);
  });

  it('reads a VBRI frame', async () => {
    const bytes = await load('vbr.mp3');
    const start = find(await inspect(bytes), 'Xing frame').offset;
    const result = await inspectIntact(
      patched(bytes, start + 36, join('VBRI', big(0, 6), big(2592, 4), big(7, 4))),
      'mp3',
    );
    expect(value(result, 'VBRI frame')).to.equal('7 frames');
  });

  const title = 'ÿ'.padEnd(200, 'é');
  const utf16 = (order) => [...`\ufeff${title}`].flatMap((character) => order(character.charCodeAt(0), 2));
  const latin = join([0], title);
  const stuffed = stuff(join([1], utf16(little)));
  const spellings = {
    'version 2.2': tag(2, 0, join('TT2', big(latin.length, 3), latin)),
    'big-endian UTF-16': tag(3, 0, frame('TIT2', join([1], utf16(big)))),
    'UTF-8 that is declared as Latin-1': tag(3, 0, frame('TIT2', join([0], new TextEncoder().encode(title)))),
    'an extended header': tag(3, 0x40, join(big(6, 4), big(0, 6), frame('TIT2', latin))),
    'an unsynchronised tag': tag(3, 0x80, stuff(frame('TIT2', join([1], utf16(little))))),
    'unsynchronised Latin-1': tag(3, 0x80, stuff(frame('TIT2', latin))),
    'an unsynchronised frame': tag(
      4,
      0,
      frame('TIT2', join(sevenBit(403), stuffed), 3, sevenBit(stuffed.length + 4)),
    ),
    'eight-bit sizes in version 2.4': tag(4, 0, frame('TIT2', latin)),
    'a size of eight bits that could be one of seven': tag(
      4,
      0,
      join(frame('TXXX', join([0], 'a\0', 'b'.repeat(253))), frame('TIT2', latin)),
    ),
    'a footer': join(
      tag(4, 0x10, frame('TIT2', latin, 0, sevenBit(201))),
      '3DI',
      [4, 0, 0x10],
      sevenBit(211),
    ),
  };
  for (const [name, bytes] of Object.entries(spellings)) {
    it(`reads the same title from a tag with ${name}`, async () => {
      expect(value(await inspectIntact(join(bytes, audio), 'mp3'), /^ID3v2/)).to.equal(title);
    });
  }

  const titleFrame = frame('TIT2', '\0Bell');
  const leading = tag(3, 0, titleFrame);
  const faults = {
    'an extended header that is only announced': [tag(3, 0x40, titleFrame), /extended header/],
    'the same in version 2.4': [tag(4, 0x40, titleFrame), /extended header/],
    'a frame with an odd ID': [tag(3, 0, join(frame('Date', '\x002010'), titleFrame)), /capital letters/],
    'an ID of version 2.2 in a later tag': [tag(3, 0, frame('TT2\0', '\0Bell')), /capital letters/],
  };
  for (const [name, [bytes, mark]] of Object.entries(faults)) {
    it(`marks ${name}, and still reads the title`, async () => {
      const result = await inspect(join(bytes, audio));
      expect(value(result, /^ID3v2/)).to.equal('Bell');
      expect(warnings(result)).to.have.length(1);
      expect(warnings(result)[0]).to.match(mark);
    });
  }

  it('takes no text for a frame where a size is wrong', async () => {
    const result = await inspect(join(tag(3, 0, join(titleFrame, 'the rest of a comment')), audio));
    expect(find(result, 'ID3v2.3', 'Damaged').size).to.equal(21);
  });

  it('reads the count of plays after a rating', async () => {
    const bytes = join(tag(3, 0, frame('POPM', join('me\0', [196], big(7, 4)))), audio);
    expect(value(await inspectIntact(bytes, 'mp3'), 'POPM', 'Count')).to.equal('7');
  });

  const apeItem = join(little(4, 4), little(0, 4), 'Title\0Gong');
  const trailing = {
    'APE tag': join(apeItem, 'APETAGEX', ...[2000, apeItem.length + 32, 1, 0, 0, 0].map((n) => little(n, 4))),
    Lyrics3v2: join('LYRICSBEGIN', 'LYR00005La la', '000024LYRICS200'),
    ID3v1: join('TAG', 'Chime\0stale bytes'.padEnd(125, '\0')),
    'ID3v2.4': join(tag(4, 0x10, titleFrame), '3DI', [4, 0, 0x10], sevenBit(titleFrame.length)),
  };
  for (const order of [Object.keys(trailing), Object.keys(trailing).reverse()]) {
    it(`reads ${order.join(', ')} after the audio`, async () => {
      const result = await inspectIntact(join(audio, ...order.map((name) => trailing[name])), 'mp3');
      expect(result.rows.map((row) => row.name)).to.eql(['Audio', ...order]);
      expect(value(result, 'APE tag', 'Title')).to.equal('Gong');
      expect(['LYR', 'ID3v1', 'ID3v2.4'].map((name) => value(result, name))).to.eql([
        'La la',
        'Chime',
        'Bell',
      ]);
    });
  }

  it('survives cuts and changes of the tags after other audio', async () => {
    const bytes = join(leading, 'TTA1', ...Object.values(trailing));
    await expectDamageHandled('id3', bytes, { mayEndAt: (length) => length >= leading.length });
    await expectForeignBytesMarked('id3');
  });

  for (const [start, description] of [
    ['\xff\xf1\x50\x40', 'AAC, not decoded'],
    ['MAC ', 'Monkey’s Audio, not decoded'],
    ['TTA1', 'True Audio, not decoded'],
    ['MPCK', 'Musepack, not decoded'],
    ['????', 'Not decoded'],
  ]) {
    it(`shows the tags around data that is no MP3 (${description})`, async () => {
      const result = await inspectIntact(join(leading, start, randomBytes(30000, 5), trailing.ID3v1), 'id3');
      expect(result.rows.map((row) => row.name)).to.eql(['ID3v2.3', 'Data', 'ID3v1']);
      expect(find(result, 'Data').description).to.equal(description);
    });
  }

  it('reads a tag with nothing after it', async () => {
    expect(value(await inspectIntact(leading, 'id3'), 'ID3v2.3')).to.equal('Bell');
  });

  it('finds the audio behind several tags and a long gap', async () => {
    const result = await inspectIntact(join(leading, leading, new Uint8Array(50000), audio), 'mp3');
    expect(find(result, 'Audio').size).to.equal(audio.length);
  });

  it('recognises a single frame, with tags or without', async () => {
    const one = audio.slice(0, witnessed['bare.mp3'].packets[0][2]);
    for (const bytes of [one, join(one, trailing.ID3v1), join(leading, [0, 0, 0], one)])
      expect(all(await inspectIntact(bytes, 'mp3'), /^Frame \d/)).to.have.length(1);
  });

  it('reads a tag inside a WAV file', async () => {
    const inner = join(spellings['big-endian UTF-16'], [0]);
    const bytes = join(
      'RIFF',
      little(inner.length + 20, 4),
      'WAVE',
      'id3 ',
      little(inner.length - 1, 4),
      inner,
      'JUNK',
      little(0, 4),
    );
    expect(value(await inspectIntact(bytes, 'wav'), 'id3')).to.equal(title);
  });

  it('marks bytes between frames, and finds the frames after them', async () => {
    const result = await inspect(join(audio, 'noise\xff\xff\x00', audio));
    expect(find(result, 'Damaged')).to.include({ offset: audio.length, size: 8 });
    expect(all(result, /^Frame \d/)).to.have.length(2 * witnessed['bare.mp3'].packets.length);
  });

  it('marks a frame whose CRC is wrong', async () => {
    const bytes = await load('protected.mp3');
    const { offset } = find(await inspect(bytes), 'Frame 2', 'Side information');
    const result = await inspect(patched(bytes, offset + 3, [bytes[offset + 3] ^ 4]));
    expect(warnings(result)).to.have.length(1);
    expect(find(result, 'Frame 2', 'CRC').warning).to.contain('Wrong checksum');
  });

  it('sees without a click that a file is shorter than its first frame says', async () => {
    const result = await inspect((await load('vbr.mp3')).slice(0, 3043), { deep: false });
    expect(find(result, 'Audio').warning).to.contain('972 bytes more than there is');
  });

  it('takes neither UTF-16 text nor noise after a header for audio', async () => {
    const text = join(
      [0xff, 0xfe],
      [...'ID3 and more. '.repeat(200)].flatMap((each) => [each, 0]),
    );
    for (const bytes of [
      text,
      // As long as the frame that its first bytes describe.
      text.slice(0, 192),
      join('ID3 tags are small.\n'),
      join(audio.slice(0, 4), randomBytes(5000, 1)),
    ]) {
      expect((await inspect(bytes)).format).to.equal(null);
    }
    await expectForeignBytesMarked('mp3');
  });

  it('opens 3 GiB on a server from its two ends', async () => {
    const bytes = await load('vbr.mp3');
    const size = 3 * 2 ** 30;
    const parts = [
      { offset: 0, bytes: bytes.slice(0, -128) },
      { offset: size - 128, bytes: bytes.slice(-128) },
    ];
    const { result, requests } = await inspectRemote({ size, parts });
    expect(result.rows.map((row) => row.name)).to.eql(['ID3v2.3', 'Xing frame', 'Audio', 'ID3v1']);
    expect(requests).to.equal(2);
  });

  for (const name of Object.keys(witnessed)) {
    it(`survives cuts and changes of ${name}`, async () => {
      const bytes = await load(name);
      const borders = all(await inspect(bytes), /^(Frame \d|APE tag|ID3v1)/).map((row) => row.offset);
      await expectDamageHandled('mp3', bytes, {
        mayEndAt: (length) => borders.includes(length),
        rounds: 5,
        seed: bytes.length,
      });
    });
  }
});
