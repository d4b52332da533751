export const FLAGS = {
  Encrypted: 0x1,
  'Data descriptor': 0x8,
  Patch: 0x20,
  'Strong encryption': 0x40,
  'UTF-8': 0x800,
  'Masked header': 0x2000,
};

export const METHODS: Record<number, string> = {
  0: 'stored',
  1: 'shrink',
  6: 'implode',
  8: 'deflate',
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  20: 'Zstandard',
  93: 'Zstandard',
  95: 'xz',
  96: 'JPEG',
  97: 'WavPack',
  98: 'PPMd',
  99: 'AES',
};

export const SYSTEMS: Record<number, string> = {
  0: 'MS-DOS',
  1: 'Amiga',
  2: 'OpenVMS',
  3: 'Unix',
  6: 'OS/2',
  7: 'Macintosh',
  10: 'NTFS',
  11: 'MVS',
  14: 'VFAT',
  18: 'OS/400',
  19: 'macOS',
};
