import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact } from './checks.js';
import { big, join } from './edits.js';
import { all, expectDamageHandled, fixture, inspect, value, warnings, witness } from './harness.js';

const { seconds, tracks } = await witness('midi');
const song = await fixture('midi/song.mid');
const END = [0, 0xff, 0x2f, 0];
const file = (type, division, ...bodies) =>
  join(
    'MThd',
    big(6, 4),
    big(type, 2),
    big(bodies.length, 2),
    big(division, 2),
    ...bodies.map((body) => join('MTrk', big(body.length, 4), body)),
  );

/** Where Mido's name is not ours in small letters. */
const NAMES = {
  set_tempo: 'tempo',
  sysex: 'system exclusive',
  pitchwheel: 'pitch bend',
  aftertouch: 'channel pressure',
  polytouch: 'key pressure',
  lyrics: 'lyric',
};

describe('MIDI', () => {
  it('finds the events and the length that Mido does', async () => {
    const result = await inspectIntact(song, 'midi');
    const events = all(result, /^Track \d/).map(({ children }) =>
      children.slice(2).map((event) => [event.name.toLowerCase(), Number(value(event, 'Delta time'))]),
    );
    expect(events).to.eql(
      tracks.map((track) => track.map(([type, delta]) => [NAMES[type] ?? type.replaceAll('_', ' '), delta])),
    );
    expect(value(result, 'Header')).to.equal(
      `3 tracks, 8 notes, 100 bpm at first, ${Number(seconds.toFixed(3))} s`,
    );
  });

  it('says what each event does, and when', async () => {
    const result = await inspect(song);
    const expected = {
      'Track 2': 'Flute, 8 notes, 4 s',
      'Time signature': '6/8',
      'Key signature': 'C minor',
      'Program change': 'Program 74 (pipe), channel 1',
      'Control change': 'Volume = 100, channel 2',
      'Pitch bend': '-4000, channel 2',
    };
    for (const [name, text] of Object.entries(expected)) expect(value(result, name)).to.equal(text);
    // It has a running status, and comes after a change of tempo in another track.
    const last = all(result, 'Note on').at(-2);
    expect(last).to.include({
      size: 3,
      value: 'C5, velocity 80, channel 1',
      description: '3.6 s, tick 3360',
    });
  });

  it('counts time in frames, and by each track’s own tempo where tracks stand alone', async () => {
    const note = [100, 0x90, 60, 1, ...END];
    expect(value(await inspectIntact(file(0, 0xe728, note), 'midi'), 'Track 1')).to.equal('1 note, 0.1 s');
    const result = await inspectIntact(
      file(2, 100, [0, 0xff, 0x51, 3, ...big(1e6, 3), ...note], note),
      'midi',
    );
    expect(all(result, /^Track \d/).map((row) => row.value)).to.eql(['1 note, 1 s', '1 note, 0.5 s']);
  });

  for (const [body, message] of [
    [[0, 60, 1, ...END], 'An event has no status'],
    [[0, 0xf4, ...END], 'No event has the status 0xF4'],
    [[0x81, 0x81, 0x81, 0x81, 0x90, 60, 1], 'more than four bytes'],
    [[0, 0xff, 1, 0x7f, ...END], 'The track ends inside this event'],
    [[0, 0x90, 60, 0x80, ...END], 'A data byte must be below 128'],
    [[0, 0x90, 60, 1], 'do not reach an End of track'],
  ]) {
    it(`marks a bad track (${message}), and reads the next`, async () => {
      const result = await inspect(file(1, 96, body, END));
      expect(warnings(result).join()).to.contain(message);
      expect(value(result, 'Track 2')).to.equal('0 s');
    });
  }

  it('survives cuts, changes and foreign bytes', async () => {
    await expectDamageHandled('midi', song, { rounds: 12 });
    await expectForeignBytesMarked('midi');
  });
});
