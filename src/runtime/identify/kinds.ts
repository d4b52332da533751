/**
 * Each line has the extensions that the `file-type` package gives for a kind of file, the built-in format that parses it,
 * and its name. A format's first line is its usual kind. `text` stands for a kind that is text, and has no format.
 */
const TABLE = `
png png PNG image
apng png Animated PNG image
jpg jpeg JPEG image
jls jpeg JPEG-LS image
gif gif GIF image
bmp bmp BMP image
tif tiff TIFF image
cr2,arw,dng,nef tiff Camera raw image
webp webp WebP image
heic heif HEIF image
avif heif AVIF image
ico ico Windows icon
cur ico Windows cursor
orf,rw2,raf - Camera raw image
psd - Photoshop document
xcf - GIMP image
icns - Apple icon
flif - FLIF image
bpg - BPG image
jxr - JPEG XR image
jxl - JPEG XL image
jp2,j2c,jpm,jpx - JPEG 2000 image
ktx - KTX texture
dcm - DICOM medical image
icc - ICC colour profile
mie - MIE metadata
wav wav WAV audio
avi avi AVI video
- riff RIFF file
qcp riff QCP audio
mp4,m4v,f4v,f4p mp4 MP4 video
m4a,m4b,m4p,f4a,f4b mp4 MP4 audio
mov mp4 QuickTime video
3gp,3g2 mp4 3GPP video
cr3 mp4 Camera raw image
mkv matroska Matroska video
webm matroska WebM video
mp3 mp3 MP3 audio
mp1,mp2 mp3 MPEG audio
aac adts AAC audio
flac flac FLAC audio
- id3 File with an ID3 tag
ogx ogg Ogg file
ogg,oga,spx ogg Ogg audio
opus ogg Opus audio
ogv,ogm ogg Ogg video
aif aiff AIFF audio
mid midi MIDI music
mts mpeg-ts MPEG transport stream
mpg - MPEG video
flv - Flash video
swf - Flash animation
asf - Windows Media file
rm - RealMedia file
mxf - MXF video
mj2 - Motion JPEG 2000 video
amr - AMR audio
ape - Monkey's Audio
wv - WavPack audio
mpc - Musepack audio
dsf - DSD audio
voc - Creative Voice audio
ac3 - Dolby Digital audio
it,s3m,xm - Tracker music
glb glb glTF model
blend - Blender project
fbx - FBX model
drc - Draco model
skp - SketchUp model
dwg - AutoCAD drawing
shp - Shapefile
stl text STL model
pdf pdf PDF document
cfb cfb Microsoft compound file
ps,eps text PostScript document
rtf text Rich Text document
xml text XML document
ics text Calendar
vcf text vCard contact
vtt text WebVTT subtitles
reg text Windows registry export
indd - InDesign document
mobi - Mobipocket book
chm - Windows help file
pst - Outlook mailbox
lnk - Windows shortcut
alias - macOS alias
dat - Windows registry hive
der der ASN.1 DER data
pem pem PEM certificate or key
pgp pem PGP message
ttf font TrueType font
otf font OpenType font
ttc font Font collection
woff,woff2 woff Web font
eot - Embedded OpenType font
zip zip ZIP archive
docx,docm,dotx,dotm zip Word document
xlsx,xlsm,xltx,xltm zip Excel workbook
pptx,pptm,potx,potm,ppsx,ppsm zip PowerPoint presentation
vsdx zip Visio drawing
odt,ott zip OpenDocument text
ods,ots zip OpenDocument spreadsheet
odp,otp zip OpenDocument presentation
odg,otg zip OpenDocument drawing
epub zip EPUB book
jar zip Java archive
apk zip Android package
crx zip Chrome extension
xpi zip Firefox add-on
3mf zip 3MF model
tar tar tar archive
7z 7z 7-Zip archive
ar ar ar archive
deb ar Debian package
cpio cpio cpio archive
iso iso ISO 9660 disc image
img disk Disk image
img fat FAT file system
rar - RAR archive
cab - Cabinet archive
lzh - LHA archive
arj - ARJ archive
ace - ACE archive
asar - Electron archive
rpm - RPM package
dmg - Apple disk image
gz gzip gzip data
tar.gz gzip tar archive, compressed with gzip
zst zstd Zstandard data
xz xz xz data
bz2 bzip2 bzip2 data
lz4 lz4 LZ4 data
zlib zlib zlib data
lz - lzip data
Z - Unix compress data
elf elf ELF program or library
exe pe Windows program or library
macho macho Mach-O program or library
wasm wasm WebAssembly module
class java-class Java class
dex dex Dalvik executable
hex intel-hex Intel HEX image
srec srec Motorola S-record image
nes - NES game
sqlite sqlite SQLite database
pcap pcap pcap capture
pcapng pcapng pcapng capture
parquet parquet Parquet table
npy npy NumPy array
plist bplist Binary property list
safetensors safetensors safetensors model
gguf gguf GGUF model
arrow - Arrow table
avro - Avro data
sav - SPSS data
jmp - JMP data`;

export interface Identity {
  /** In English, such as “Photoshop document”. */
  name: string;
  /** The usual one, without a dot. */
  extension?: string;
  mime?: string;
  /** The id of the built-in format that parses it. */
  format?: string;
}

export interface Kind {
  extensions: string[];
  format?: string;
  isText: boolean;
  name: string;
}

export const KINDS: Kind[] = TABLE.trim()
  .split('\n')
  .map((line) => {
    const [extensions, format, ...words] = line.split(' ') as [string, string];
    return {
      extensions: extensions === '-' ? [] : extensions.split(','),
      format: format === '-' || format === 'text' ? undefined : format,
      isText: format === 'text',
      name: words.join(' '),
    };
  });

/** Kinds of text that `file-type` leaves out, by how they start. */
export const TEXT_KINDS: [start: RegExp, name: string, extension: string | undefined, mime: string][] = [
  [/^\s*(<[?!][^>]*>\s*)*<svg[\s>]/, 'SVG image', 'svg', 'image/svg+xml'],
  [/^\s*(<[?!][^>]*>\s*)*?<(!doctype html|html|head|body)[\s>]/i, 'HTML page', 'html', 'text/html'],
  [
    /^\s*(\[\s*)*(\{\s*("[^"\n]*"\s*:|\})|\[\s*(-?[\d.]+|"[^"\n]*")\s*,)/,
    'JSON data',
    'json',
    'application/json',
  ],
  [/^#! ?\//, 'Script', undefined, 'text/plain'],
];
