// What each format starts with. A signature is tested on the first 4 KiB, as text with one character for each byte:
// by the page, to choose which script to fetch, and by that script, which may go on to look closer.
/* eslint-disable no-control-regex -- these are bytes */

export const SIGNATURE_SIZE = 4096;

export const PNG = /^\x89PNG/;
export const JPEG = /^\xff\xd8\xff[\xc0-\xff]/;
// Text can start with such letters too, but has no sizes or flags. So can a tar file, with the name of a member.
export const GIF = /^(?!.{257}ustar)GIF8[79]a.{0,6}[^\t-~]/s;
export const BMP = /^(?!.{257}ustar)BM.{13}\0{3}/s;
export const TIFF = /^(II[*+]\0|MM\0[*+])/;
export const ICO = /^\0\0[\x01\x02]\0[^\0]\0/;

export const RIFF = /^(RIFF|RIFX|RF64|BW64)(.{4}(WAVE|AVI |WEBP)|.{0,15}[\0-\x08])/s;
export const MP4 = /^(?=.{0,15}[\0-\x08]).{4}(ftyp|styp|moov|moof|sidx|mdat|free|skip|wide|pnot)/s;
export const MATROSKA = /^\x1a\x45\xdf\xa3/;
// An ID3 tag may stand in front of each of these.
export const MP3 = /^(ID3|\xff[\xe2-\xef\xf2-\xf7\xfa-\xff])/;
export const FLAC = /^(ID3|fLaC)/;
export const ADTS = /^(ID3|\xff[\xf0\xf1\xf8\xf9])/;
export const ID3 = /^ID3/;
export const OGG = /^OggS\0/;
export const AIFF = /^FORM.{4}AIF[FC]/s;
export const MIDI = /^MThd\0\0\0/;
/** Packets of 188 bytes, which may have a time stamp of 4 before them or a check of 16 after them. */
export const MPEG_TS = /^((G.{187}){2}|.{4}(G.{191}){2}|(G.{203}){2})G/s;
export const GLB = /^glTF[\x01\x02]\0\0\0/;

export const ZIP = /^(PK\x07\x08)?PK\x03\x04/;
/** Anywhere in the file's last bytes. */
export const ZIP_END = /PK\x05\x06/;
/** The oldest kind has no signature, but its checksum is octal. */
export const TAR = /^(.{257}ustar|.{148} *[0-7]{3,7}[ \0])/s;
export const SEVEN_ZIP = /^7z\xbc\xaf\x27\x1c/;
export const AR = /^!<(arch|thin)>\n/;
export const CPIO = /^(07070[127][\dA-Fa-f]{6}|\xc7\x71|\x71\xc7)/;
/** At `ISO_START`. */
export const ISO = /^[\0-\x03]CD001/;
export const ISO_START = 0x8000;
export const FAT = /^[\xeb\xe9].{10}\0[\x02\x04\x08\x10][\x01\x02\x04\x08\x10\x20\x40\x80].{2}[\x01\x02]/s;
export const DISK = /^.{510}\x55\xaa/s;

export const GZIP = /^\x1f\x8b\x08/;
/** Zstandard and LZ4 have the same skippable frames. */
export const ZSTD = /^(\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/;
export const LZ4 = /^(\x04\x22\x4d\x18|\x02\x21\x4c\x18|[\x50-\x5f]\x2a\x4d\x18)/;
export const XZ = /^\xfd7zXZ\0/;
export const BZIP2 = /^BZh[1-9](1AY&SY|\x17rE8P\x90)/;
/** A window size, and flags that make the two bytes a multiple of 31. */
export const ZLIB =
  /^(\x78[\x01\x20\x3f\x5e\x7d\x9c\xbb\xda\xf9]|\x68[\x05\x43\x81\xde]|\x58[\x09\x47\x85\xc3]|\x48[\x0d\x4b\x89\xc7]|\x38[\x11\x4f\x8d\xcb]|\x28[\x15\x53\x91\xcf]|\x18[\x19\x57\x95\xd3]|\x08[\x1d\x5b\x99\xd7])/;

/** Readers allow other bytes before it. */
export const PDF = /^.{0,1024}%PDF-\d\.\d/s;
export const CFB = /^\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1/;
/** OpenSSL may put a long account of a certificate before its block. */
export const PEM = /^Certificate:\r?\n +Data:|(^(\xef\xbb\xbf)?|[\r\n])[ \t]*-----BEGIN [ -,.-~][ -~]*-----/;

export const ELF = /^\x7fELF/;
export const PE = /^MZ/;
// After the same magic, a universal Mach-O file counts its architectures, and a Java class has its version, from 45 up.
export const MACHO =
  /^([\xce\xcf]\xfa\xed\xfe|\xfe\xed\xfa[\xce\xcf]|\xca\xfe\xba[\xbe\xbf]\0\0\0[\x01-\x2c])/;
export const JAVA_CLASS = /^\xca\xfe\xba\xbe(?!\0\0\0[\0-\x2c]).{4}/s;
export const WASM = /^\0asm/;
export const DEX = /^dex\n\d{3}\0/;
export const INTEL_HEX = /^(\xef\xbb\xbf)?\s*:[\da-f]{6}0[0-5][\da-f]{2}/i;
export const SREC = /^(\xef\xbb\xbf)?\s*S[0-3][\da-f]{8}/i;

export const SQLITE = /^SQLite format 3\0/;
export const PCAP = /^(\xa1\xb2(\xc3\xd4|\x3c\x4d)|(\xd4\xc3|\x4d\x3c)\xb2\xa1)/;
export const PCAPNG = /^\n\r\r\n.{4}(\x1a\+<M|M<\+\x1a)/s;
export const GGUF = /^GGUF.\0\0/s;
export const SAFETENSORS = /^.{4}\0{4}\{\s*["}]/s;
export const PARQUET = /^PAR[1E]/;
export const NPY = /^\x93NUMPY/;
export const BPLIST = /^bplist0\d/;
/** Many files start with 00 01 00 00, so there has to be a count of tables and a first tag too. */
export const FONT = /^(ttcf\0[\x01\x02]\0\0|(\0\x01\0\0|OTTO|true)\0[^\0].{6}[A-Za-z][ -~]{3})/s;
export const WOFF = /^wOF[F2].{0,12}\0/s;
/** A sequence with a long length, or with a short one in a short file. */
export const DER = /^0([\x80-\x84]|[\0-\x7f].{0,127}$)/s;
