import { COLOUR_MATRICES, COLOUR_PRIMARIES, TRANSFER_FUNCTIONS } from '../common/codecs.js';

/** The IDs and the names of the elements, by the type of their content. */
const NAMES = {
  master: `
    1A45DFA3 EBML  18538067 Segment  114D9B74 SeekHead  4DBB Seek  1549A966 Info  1F43B675 Cluster
    A0 BlockGroup  75A1 BlockAdditions  A6 BlockMore  1654AE6B Tracks  AE TrackEntry  41E4 BlockAdditionMapping
    E0 Video  55B0 Colour  55D0 MasteringMetadata  7670 Projection  E1 Audio  6D80 ContentEncodings
    6240 ContentEncoding  5034 ContentCompression  5035 ContentEncryption  1C53BB6B Cues  BB CuePoint
    B7 CueTrackPositions  1941A469 Attachments  61A7 AttachedFile  1043A770 Chapters  45B9 EditionEntry
    B6 ChapterAtom  80 ChapterDisplay  1254C367 Tags  7373 Tag  63C0 Targets  67C8 SimpleTag`,
  unsigned: `
    4286 EBMLVersion  42F7 EBMLReadVersion  42F2 EBMLMaxIDLength  42F3 EBMLMaxSizeLength  4287 DocTypeVersion
    4285 DocTypeReadVersion  2AD7B1 TimestampScale  A7 Position  AB PrevSize  EE BlockAddID  D7 TrackNumber
    73C5 TrackUID  83 TrackType  6DE7 MinCache  6DF8 MaxCache  55EE MaxBlockAdditionID  41F0 BlockAddIDValue
    41E7 BlockAddIDType  9A FlagInterlaced  9D FieldOrder  53B8 StereoMode  53C0 AlphaMode  B0 PixelWidth
    BA PixelHeight  54AA PixelCropBottom  54BB PixelCropTop  54CC PixelCropLeft  54DD PixelCropRight
    54B0 DisplayWidth  54BA DisplayHeight  54B2 DisplayUnit  55B1 MatrixCoefficients  55B2 BitsPerChannel
    55B3 ChromaSubsamplingHorz  55B4 ChromaSubsamplingVert  55B7 ChromaSitingHorz  55B8 ChromaSitingVert
    55B9 Range  55BA TransferCharacteristics  55BB Primaries  55BC MaxCLL  55BD MaxFALL  7671 ProjectionType
    9F Channels  6264 BitDepth  5031 ContentEncodingOrder  5032 ContentEncodingScope  5033 ContentEncodingType
    4254 ContentCompAlgo  47E1 ContentEncAlgo  F7 CueTrack  F0 CueRelativePosition  5378 CueBlockNumber
    46AE FileUID  45BC EditionUID  73C4 ChapterUID  68CA TargetTypeValue  63C5 TagTrackUID  63C9 TagEditionUID
    63C4 TagChapterUID  63C6 TagAttachmentUID`,
  flag: `
    B9 FlagEnabled  88 FlagDefault  55AA FlagForced  55AB FlagHearingImpaired  55AC FlagVisualImpaired
    55AD FlagTextDescriptions  55AE FlagOriginal  55AF FlagCommentary  9C FlagLacing  AA CodecDecodeAll
    45BD EditionFlagHidden  45DB EditionFlagDefault  45DD EditionFlagOrdered  98 ChapterFlagHidden
    4598 ChapterFlagEnabled  4484 TagDefault`,
  ticks: 'E7 Timestamp  9B BlockDuration  B3 CueTime  B2 CueDuration',
  nanoseconds:
    '23E383 DefaultDuration  56AA CodecDelay  56BB SeekPreRoll  91 ChapterTimeStart  92 ChapterTimeEnd',
  position: '53AC SeekPosition  F1 CueClusterPosition',
  signed: 'FB ReferenceBlock  75A2 DiscardPadding',
  float: `
    4489 Duration  23314F TrackTimestampScale  B5 SamplingFrequency  78B5 OutputSamplingFrequency
    55D1 PrimaryRChromaticityX  55D2 PrimaryRChromaticityY  55D3 PrimaryGChromaticityX  55D4 PrimaryGChromaticityY
    55D5 PrimaryBChromaticityX  55D6 PrimaryBChromaticityY  55D7 WhitePointChromaticityX
    55D8 WhitePointChromaticityY  55D9 LuminanceMax  55DA LuminanceMin  7673 ProjectionPoseYaw
    7674 ProjectionPosePitch  7675 ProjectionPoseRoll`,
  text: `
    4282 DocType  7384 SegmentFilename  7BA9 Title  4D80 MuxingApp  5741 WritingApp  536E Name  22B59C Language
    22B59D LanguageBCP47  86 CodecID  258688 CodecName  467E FileDescription  466E FileName  4660 FileMediaType
    5654 ChapterStringUID  85 ChapString  437C ChapLanguage  437D ChapLanguageBCP47  437E ChapCountry
    63CA TargetType  45A3 TagName  447A TagLanguage  447B TagLanguageBCP47  4487 TagString`,
  date: '4461 DateUTC',
  block: 'A3 SimpleBlock  A1 Block',
  binary: `
    EC Void  BF CRC-32  53AB SeekID  73A4 SegmentUUID  3CB923 PrevUUID  3EB923 NextUUID  4444 SegmentFamily
    A5 BlockAdditional  A4 CodecState  63A2 CodecPrivate  41ED BlockAddIDExtraData  2EB524 UncompressedFourCC
    7672 ProjectionPrivate  4255 ContentCompSettings  47E2 ContentEncKeyID  465C FileData  4485 TagBinary`,
};

export interface ElementType {
  name: string;
  kind: keyof typeof NAMES;
}

export const ELEMENTS = new Map<number, ElementType>();
for (const [kind, names] of Object.entries(NAMES)) {
  for (const [, id, name] of names.matchAll(/(\w+) (\S+)/g)) {
    ELEMENTS.set(Number(`0x${id}`), { name: name!, kind: kind as ElementType['kind'] });
  }
}

export const VALUE_NAMES: Record<string, Record<number, string>> = {
  TrackType: {
    1: 'Video',
    2: 'Audio',
    3: 'Complex',
    16: 'Logo',
    17: 'Subtitles',
    18: 'Buttons',
    33: 'Metadata',
  },
  FlagInterlaced: ['Undetermined', 'Interlaced', 'Progressive'],
  FieldOrder: { 0: 'Progressive', 1: 'Top first', 2: 'Undetermined', 6: 'Bottom first' },
  DisplayUnit: ['Pixels', 'Centimetres', 'Inches', 'Aspect ratio', 'Unknown'],
  ChromaSitingHorz: ['Unspecified', 'Left', 'Half'],
  ChromaSitingVert: ['Unspecified', 'Top', 'Half'],
  Range: ['Unspecified', 'Broadcast', 'Full', 'Derived'],
  MatrixCoefficients: COLOUR_MATRICES,
  TransferCharacteristics: TRANSFER_FUNCTIONS,
  Primaries: COLOUR_PRIMARIES,
  ProjectionType: ['Rectangular', 'Equirectangular', 'Cube map', 'Mesh'],
  ContentEncodingType: ['Compression', 'Encryption'],
  ContentCompAlgo: ['zlib', 'bzip2', 'LZO', 'Header stripping'],
  ContentEncAlgo: ['None', 'DES', '3DES', 'Twofish', 'Blowfish', 'AES'],
  TargetTypeValue: {
    10: 'Shot',
    20: 'Scene',
    30: 'Track',
    40: 'Part',
    50: 'Album or film',
    60: 'Season',
    70: 'Collection',
  },
};
