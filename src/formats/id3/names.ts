export const FRAME_NAMES = {
  APIC: 'Picture',
  CHAP: 'Chapter',
  COMM: 'Comment',
  CTOC: 'Table of contents',
  GEOB: 'Attached file',
  MCDI: 'CD identifier',
  PCNT: 'Play count',
  POPM: 'Rating',
  PRIV: 'Private',
  RVA2: 'Volume',
  SYLT: 'Timed lyrics',
  TALB: 'Album',
  TBPM: 'Tempo',
  TCMP: 'Compilation',
  TCOM: 'Composer',
  TCON: 'Genre',
  TCOP: 'Copyright',
  TDAT: 'Day and month',
  TDOR: 'First released',
  TDRC: 'Recorded',
  TDRL: 'Released',
  TENC: 'Encoded by',
  TEXT: 'Lyricist',
  TIT1: 'Grouping',
  TIT2: 'Title',
  TIT3: 'Subtitle',
  TKEY: 'Key',
  TLAN: 'Language',
  TLEN: 'Milliseconds',
  TMED: 'Medium',
  TPE1: 'Artist',
  TPE2: 'Album artist',
  TPE3: 'Conductor',
  TPE4: 'Remixed by',
  TPOS: 'Disc',
  TPUB: 'Publisher',
  TRCK: 'Track',
  TSOA: 'Album, for sorting',
  TSOP: 'Artist, for sorting',
  TSOT: 'Title, for sorting',
  TSRC: 'ISRC',
  TSSE: 'Encoder',
  TXXX: 'User text',
  TYER: 'Year',
  UFID: 'File identifier',
  USLT: 'Lyrics',
  WXXX: 'User link',
};

/** Version 2.2 has IDs of three letters. */
export const OLD_FRAME_IDS = {
  CNT: 'PCNT',
  COM: 'COMM',
  PIC: 'APIC',
  POP: 'POPM',
  TAL: 'TALB',
  TCM: 'TCOM',
  TCO: 'TCON',
  TEN: 'TENC',
  TP1: 'TPE1',
  TP2: 'TPE2',
  TPA: 'TPOS',
  TRK: 'TRCK',
  TT2: 'TIT2',
  TXX: 'TXXX',
  TYE: 'TYER',
  UFI: 'UFID',
  ULT: 'USLT',
  WXX: 'WXXX',
};

export const PICTURE_TYPES =
  `Other, File icon, Other icon, Front cover, Back cover, Leaflet, Medium, Lead artist,
  Artist, Conductor, Band, Composer, Lyricist, Recording location, During recording, During performance,
  Screen capture, Bright fish, Illustration, Band logo, Publisher logo`.split(/,\s+/);

export const GENRES =
  `Blues, Classic Rock, Country, Dance, Disco, Funk, Grunge, Hip-Hop, Jazz, Metal, New Age,
  Oldies, Other, Pop, R&B, Rap, Reggae, Rock, Techno, Industrial, Alternative, Ska, Death Metal, Pranks,
  Soundtrack, Euro-Techno, Ambient, Trip-Hop, Vocal, Jazz+Funk, Fusion, Trance, Classical, Instrumental, Acid,
  House, Game, Sound Clip, Gospel, Noise, Alternative Rock, Bass, Soul, Punk, Space, Meditative,
  Instrumental Pop, Instrumental Rock, Ethnic, Gothic, Darkwave, Techno-Industrial, Electronic, Pop-Folk,
  Eurodance, Dream, Southern Rock, Comedy, Cult, Gangsta, Top 40, Christian Rap, Pop/Funk, Jungle,
  Native American, Cabaret, New Wave, Psychedelic, Rave, Showtunes, Trailer, Lo-Fi, Tribal, Acid Punk,
  Acid Jazz, Polka, Retro, Musical, Rock & Roll, Hard Rock`.split(/,\s+/);

/** A name for a picture with a media type such as `image/png`. */
export const pictureName = (type: string): string =>
  `picture.${/\w+$/.exec(type)?.[0].toLowerCase() ?? 'bin'}`;

const SIGNATURES: [RegExp, string][] = [
  [/^(\xff[\xf0\xf1\xf8\xf9]|ADIF)/, 'AAC'],
  [/^fLaC/, 'FLAC'],
  [/^MAC /, 'Monkey’s Audio'],
  [/^TTA1/, 'True Audio'],
  [/^(MP\+|MPCK)/, 'Musepack'],
  [/^wvpk/, 'WavPack'],
];

/** The kind of audio that starts with these characters, of those besides MP3 that have ID3 tags. */
export const otherAudio = (start: string): string | undefined =>
  SIGNATURES.find(([signature]) => signature.test(start))?.[1];
