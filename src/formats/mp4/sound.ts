// The fields of a sound description, and the boxes inside it that correct them.
import { payload } from '../common/blocks.js';
import { bit, bits, hex, int, opaque, text, uint } from '../common/fields.js';
import {
  readAc3Settings,
  readAlacSettings,
  readEac3Settings,
  readFlacSettings,
  readOpusSettings,
  type Sound,
} from '../common/sound-codecs.js';
import { channelCount, float, kilohertz, lookUp, shown } from '../common/values.js';
import { container, fullBox, type Box, type BoxType } from './box.js';

/** AMR has one channel and one rate, whatever the fields say. */
const AMR_RATES = { samr: 8000, sawb: 16000 };
/** With these codecs a writer may leave the count of channels at its default of 2. */
const DEFAULTS_TO_STEREO = /mp4a|enca|[ae]c-[34]|dts.|mlpa|mh[am]\d/;

export function readSoundDescription({ type, movie }: Box): Sound {
  const version = uint('Version', 2);
  opaque('Reserved', 6);
  let channels = uint('Channels', 2);
  if (channels === 2 && DEFAULTS_TO_STEREO.test(type)) channels = 0;
  uint('Sample size', 2, 'Bits');
  int('Compression ID', 2);
  uint('Packet size', 2);
  // TrueHD stores a whole number, and the others one with a fraction.
  const unit = type === 'mlpa' ? 1 : 65536;
  let rate = shown('Sample rate', 4, (value) => `${value / unit}`, 'Hz') / unit;
  if (version === 1 && !movie.isoSound) {
    for (const name of ['Samples per packet', 'Bytes per packet', 'Bytes per frame', 'Bytes per sample'])
      uint(name, 4);
  } else if (version === 2) {
    uint('Structure size', 4);
    rate = float('Real sample rate', 8, 'Hz');
    channels = uint('Real channels', 4);
    opaque('Reserved', 4);
    for (const name of ['Bits per channel', 'Format flags', 'Bytes per packet', 'Frames per packet'])
      uint(name, 4);
  }
  const amrRate = lookUp(AMR_RATES, type);
  if (amrRate) [rate, channels] = [amrRate, 1];
  return { rate, channels: channels > 0 ? channelCount(channels) : undefined };
}

function readFlacBlocks(end: number, sound: Sound): string {
  bit('Last');
  if (bits('Block type', 7) !== 0) throw 'The first block must be STREAMINFO';
  uint('Block size', 3);
  const summary = readFlacSettings(end, sound);
  payload(end, 'Other blocks');
  return summary;
}

function readAmrSettings(): string {
  const vendor = text('Vendor', 4);
  uint('Decoder version', 1);
  hex('Modes', 2);
  uint('Mode change period', 1);
  uint('Frames per sample', 1);
  return vendor;
}

const readRate = (_: number, sound: Sound): string => kilohertz((sound.rate = uint('Sample rate', 4, 'Hz')));

const settings =
  (readSettings: (end: number, sound: Sound) => string, { versioned = false } = {}) =>
  ({ end, movie }: Box): string => {
    if (versioned) fullBox();
    return readSettings(end, movie.sound ?? {});
  };

export const SOUND_BOXES: Record<string, BoxType> = {
  dOps: ['Opus settings', settings(readOpusSettings)],
  dac3: ['AC-3 settings', settings(readAc3Settings)],
  dec3: ['E-AC-3 settings', settings(readEac3Settings)],
  dfLa: ['FLAC settings', settings(readFlacBlocks, { versioned: true })],
  alac: ['ALAC settings', settings(readAlacSettings, { versioned: true })],
  srat: ['Exact sample rate', settings(readRate, { versioned: true })],
  damr: ['AMR settings', readAmrSettings],
  wave: ['Sound settings', container('esds', 'frma')],
  chan: ['Channel layout'],
};
