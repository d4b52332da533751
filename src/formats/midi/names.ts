import type { Names } from '../common/names.js';

/** By the upper half of the status, with the names of their data bytes. */
export const MESSAGES: Record<number, [name: string, ...data: string[]]> = {
  0x8: ['Note off', 'Note', 'Velocity'],
  0x9: ['Note on', 'Note', 'Velocity'],
  0xa: ['Key pressure', 'Note', 'Pressure'],
  0xb: ['Control change', 'Controller', 'Value'],
  0xc: ['Program change', 'Program'],
  0xd: ['Channel pressure', 'Pressure'],
  0xe: ['Pitch bend', 'Low bits', 'High bits'],
};

export const META_EVENTS: Names = {
  0x00: 'Sequence number',
  0x01: 'Text',
  0x02: 'Copyright',
  0x03: 'Track name',
  0x04: 'Instrument name',
  0x05: 'Lyric',
  0x06: 'Marker',
  0x07: 'Cue point',
  0x08: 'Program name',
  0x09: 'Device name',
  0x20: 'Channel prefix',
  0x21: 'Port',
  0x2f: 'End of track',
  0x51: 'Tempo',
  0x54: 'SMPTE offset',
  0x58: 'Time signature',
  0x59: 'Key signature',
  0x7f: 'Sequencer data',
};

export const CONTROLLERS: Names = {
  0: 'Bank',
  1: 'Modulation',
  2: 'Breath',
  5: 'Portamento time',
  6: 'Data entry',
  7: 'Volume',
  8: 'Balance',
  10: 'Pan',
  11: 'Expression',
  32: 'Bank, low bits',
  38: 'Data entry, low bits',
  64: 'Sustain pedal',
  65: 'Portamento',
  66: 'Sostenuto pedal',
  67: 'Soft pedal',
  91: 'Reverb',
  93: 'Chorus',
  98: 'NRPN, low bits',
  99: 'NRPN',
  100: 'RPN, low bits',
  101: 'RPN',
  120: 'All sound off',
  121: 'Reset controllers',
  123: 'All notes off',
  124: 'Omni off',
  125: 'Omni on',
  126: 'Mono',
  127: 'Poly',
};

/** General MIDI has eight programs of each. */
export const FAMILIES = (
  'piano,chromatic percussion,organ,guitar,bass,strings,ensemble,brass,reed,pipe,synth lead,synth pad,' +
  'synth effect,ethnic,percussive,sound effect'
).split(',');

const NOTES = 'C C♯ D D♯ E F F♯ G G♯ A A♯ B'.split(' ');
/** Middle C, which is 60, is C4. */
export const noteName = (note: number): string => `${NOTES[note % 12]}${Math.floor(note / 12) - 1}`;

/** The circle of fifths, from the major key with seven flats. A minor key lies three further on. */
export const KEYS = 'C♭ G♭ D♭ A♭ E♭ B♭ F C G D A E B F♯ C♯ G♯ D♯ A♯'.split(' ');
