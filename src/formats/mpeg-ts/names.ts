import type { Names } from '../common/names.js';

export const NULL_PID = 0x1fff;

/** What the PIDs carry that no table has to announce. */
export const FIXED_PIDS: Names = {
  0x00: 'PAT',
  0x01: 'CAT',
  0x10: 'NIT',
  0x11: 'SDT',
  0x12: 'EIT',
  0x14: 'TDT',
  0x1f: 'SIT',
  0x1ffb: 'PSIP',
};

export const TABLES: Names = {
  0x00: 'Program association',
  0x01: 'Conditional access',
  0x02: 'Program map',
  0x40: 'Network information',
  0x42: 'Service description',
  0x46: 'Service description of another stream',
  0x4a: 'Bouquet association',
  0x4e: 'Present and following events',
  0x70: 'Time and date',
  0x73: 'Time offset',
  0x7f: 'Selection information',
  0xfc: 'Splice information',
};

export const STREAM_TYPES: Names = {
  0x01: 'MPEG-1 video',
  0x02: 'MPEG-2 video',
  0x03: 'MPEG-1 audio',
  0x04: 'MPEG-2 audio',
  0x05: 'Private sections',
  0x06: 'Private data',
  0x0b: 'DSM-CC',
  0x0f: 'AAC',
  0x10: 'MPEG-4 video',
  0x11: 'AAC (LATM)',
  0x15: 'Metadata',
  0x1b: 'H.264',
  0x20: 'H.264 MVC',
  0x21: 'JPEG 2000',
  0x24: 'HEVC',
  0x33: 'VVC',
  0x81: 'AC-3',
  0x86: 'SCTE-35',
  0x87: 'E-AC-3',
  0xd1: 'Dirac',
  0xea: 'VC-1',
};

/** In a program that is registered as `HDMV`. */
export const BLU_RAY_TYPES: Names = {
  ...STREAM_TYPES,
  0x80: 'PCM',
  0x82: 'DTS',
  0x83: 'TrueHD',
  0x84: 'E-AC-3',
  0x85: 'DTS-HD',
  0x86: 'DTS-HD Master Audio',
  0x90: 'PGS subtitles',
  0x91: 'Menu',
  0x92: 'Text subtitles',
};

/** The descriptors that say what private data is. */
export const CODEC_DESCRIPTORS: Names = {
  0x56: 'Teletext',
  0x59: 'DVB subtitles',
  0x6a: 'AC-3',
  0x7a: 'E-AC-3',
  0x7b: 'DTS',
};

export const DESCRIPTORS: Names = {
  ...CODEC_DESCRIPTORS,
  0x02: 'Video stream',
  0x03: 'Audio stream',
  0x05: 'Registration',
  0x06: 'Alignment',
  0x09: 'Conditional access',
  0x0a: 'Language',
  0x0e: 'Highest bit rate',
  0x25: 'Metadata pointer',
  0x26: 'Metadata',
  0x28: 'AVC video',
  0x38: 'HEVC video',
  0x48: 'Service',
  0x52: 'Stream identifier',
  0x7f: 'Extension',
};
