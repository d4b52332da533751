import { significant } from '../common/values.js';

const RESOLUTION_UNITS = { 1: 'None', 2: 'Inch', 3: 'Centimetre' };
const STRENGTHS = ['Normal', 'Soft', 'Hard'];

/** The names of values, by the name of their tag. */
export const MEANINGS: Record<string, Record<number, string>> = {
  NewSubfileType: {
    0: 'Full image',
    1: 'Reduced image',
    2: 'Page',
    3: 'Reduced page',
    4: 'Mask',
    5: 'Reduced mask',
  },
  Compression: {
    1: 'Uncompressed',
    2: 'CCITT RLE',
    3: 'CCITT Group 3',
    4: 'CCITT Group 4',
    5: 'LZW',
    6: 'Old JPEG',
    7: 'JPEG',
    8: 'Deflate',
    32773: 'PackBits',
    32946: 'Deflate',
    34676: 'SGILog',
    34677: 'SGILog24',
    34712: 'JPEG 2000',
    34887: 'LERC',
    34892: 'Lossy JPEG',
    34925: 'LZMA',
    50000: 'Zstandard',
    50001: 'WebP',
    52546: 'JPEG XL',
  },
  PhotometricInterpretation: {
    0: 'WhiteIsZero',
    1: 'BlackIsZero',
    2: 'RGB',
    3: 'Palette',
    4: 'Mask',
    5: 'Separated',
    6: 'YCbCr',
    8: 'CIELab',
    32803: 'CFA',
    32844: 'LogL',
    32845: 'LogLuv',
    34892: 'LinearRaw',
  },
  FillOrder: { 1: 'High bit first', 2: 'Low bit first' },
  // What a viewer has to do with the stored image.
  Orientation: {
    1: 'Upright',
    2: 'Mirror',
    3: 'Rotate 180°',
    4: 'Flip',
    5: 'Transpose',
    6: 'Rotate 90° clockwise',
    7: 'Transverse',
    8: 'Rotate 270° clockwise',
  },
  PlanarConfiguration: { 1: 'Interleaved', 2: 'Planar' },
  ResolutionUnit: RESOLUTION_UNITS,
  FocalPlaneResolutionUnit: RESOLUTION_UNITS,
  Predictor: { 1: 'None', 2: 'Horizontal', 3: 'Floating point' },
  ExtraSamples: ['Unspecified', 'Premultiplied alpha', 'Alpha'],
  SampleFormat: { 1: 'Unsigned', 2: 'Signed', 3: 'Float', 4: 'Undefined' },
  YCbCrPositioning: { 1: 'Centred', 2: 'Co-sited' },
  ExposureProgram: [
    'Undefined',
    'Manual',
    'Program',
    'Aperture priority',
    'Shutter priority',
    'Creative',
    'Action',
    'Portrait',
    'Landscape',
  ],
  MeteringMode: ['Unknown', 'Average', 'Centre-weighted', 'Spot', 'Multi-spot', 'Pattern', 'Partial'],
  ColorSpace: { 1: 'sRGB', 65535: 'Uncalibrated' },
  CustomRendered: ['Normal', 'Custom'],
  ExposureMode: ['Auto', 'Manual', 'Auto bracket'],
  WhiteBalance: ['Auto', 'Manual'],
  SceneCaptureType: ['Standard', 'Landscape', 'Portrait', 'Night'],
  Contrast: STRENGTHS,
  Saturation: ['Normal', 'Low', 'High'],
  Sharpness: STRENGTHS,
  SubjectDistanceRange: ['Unknown', 'Macro', 'Close', 'Distant'],
  GPSAltitudeRef: ['Above sea level', 'Below sea level'],
};

type Wording = (...values: number[]) => string;

const withUnit =
  (unit: string): Wording =>
  (value) =>
    `${significant(value)} ${unit}`;
const angle: Wording = (degrees, minutes = 0, seconds = 0) =>
  `${Number((degrees + minutes / 60 + seconds / 3600).toFixed(6))}°`;
const dotted: Wording = (...parts) => parts.join('.');

function flash(value: number): string {
  const mode = ['', ', forced', ', suppressed', ', auto'][(value >> 3) & 3]!;
  return `${value & 1 ? 'Fired' : 'Not fired'}${mode}${value & 0x40 ? ', red-eye reduction' : ''} (${value})`;
}

/** Values that photographers write in a way of their own. */
export const WORDINGS: Record<string, Wording> = {
  ExposureTime: (seconds) =>
    seconds > 0 && seconds <= 0.25 ? `1/${Math.round(1 / seconds)} s` : `${significant(seconds)} s`,
  FNumber: (value) => `f/${significant(value)}`,
  ExposureBiasValue: withUnit('EV'),
  FocalLength: withUnit('mm'),
  FocalLengthIn35mmFilm: withUnit('mm'),
  SubjectDistance: (metres) => ({ 0: 'Unknown', 0xffffffff: 'Infinity' })[metres] ?? withUnit('m')(metres),
  Flash: flash,
  GPSLatitude: angle,
  GPSLongitude: angle,
  GPSDestLatitude: angle,
  GPSDestLongitude: angle,
  GPSAltitude: withUnit('m'),
  GPSTimeStamp: (...parts) =>
    `${parts.map((part) => (part < 10 ? '0' : '') + significant(part)).join(':')} UTC`,
  GPSVersionID: dotted,
  DNGVersion: dotted,
  DNGBackwardVersion: dotted,
};
