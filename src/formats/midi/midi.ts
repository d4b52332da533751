// Standard MIDI files: a header, and a chunk of events for each track.
import { block, lazyBlock, payload, unreadable } from '../common/blocks.js';
import { damage } from '../common/damage.js';
import { byteCount, counted, named, position, text, uint } from '../common/fields.js';
import { charactersAt, numberAt, peek } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { duration, list, rounded, shown } from '../common/values.js';
import { walk } from '../common/walk.js';
import { MIDI } from '../signatures.js';
import { beatsPerMinute, nextEvent, readEvent, TEMPO, textOf, TRACK_NAME, type Player } from './events.js';

const TYPES = ['One track', 'Tracks that play together', 'Tracks that stand alone'];
const USUAL_TEMPO = 500_000;
/** The length takes a pass over all events, so a larger file shows no times in seconds. */
const LARGEST_TIMED = 4 * 1024 * 1024;

interface Tempo {
  tick: number;
  /** For each quarter note. */
  microseconds: number;
}

interface Track extends Player {
  name?: string;
  notes: number;
  tempos: Tempo[];
}

type Clock = (tick: number) => number;

const isChunkAt = (offset: number): boolean =>
  offset + 8 <= getFileSize() && /^[ -~]{4}$/.test(charactersAt(offset, 4));

function scanTrack(start: number, size: number): Track {
  const bytes = peek(start, size, getBytes);
  const track: Track = { tick: 0, notes: 0, tempos: [] };
  for (let index = 0; index < bytes.length && !track.hasEnded;) {
    const event = nextEvent(bytes, index, track);
    if (typeof event === 'string' || event.end > bytes.length) return { ...track, hasEnded: false };
    const { status, type, dataAt, end } = event;
    // A note with no velocity is a note off.
    if (status >> 4 === 9 && bytes[dataAt + 1]! > 0) track.notes++;
    if (type === TRACK_NAME) track.name ??= textOf(start + dataAt, end - dataAt);
    if (type === TEMPO && end - dataAt === 3)
      track.tempos.push({ tick: track.tick, microseconds: numberAt(start + dataAt, 3) });
    index = end;
  }
  return track;
}

/** The tracks by the offset of their chunk. */
function scanTracks(): Map<number, Track> {
  const tracks = new Map<number, Track>();
  for (let start = 0, size; getFileSize() <= LARGEST_TIMED && isChunkAt(start); start += 8 + size) {
    size = numberAt(start + 4, 4);
    if (charactersAt(start, 4) === 'MTrk') tracks.set(start, scanTrack(start + 8, size));
  }
  return tracks;
}

/** A division with its top bit set has the frames in a second, negated, and then the ticks in a frame. */
function frameRate(division: number): number {
  const frames = 256 - (division >> 8);
  return frames === 29 ? 30 / 1.001 : frames;
}

function clockOf(division: number, tempos: Tempo[]): Clock {
  if (division & 0x8000) return (tick) => tick / frameRate(division) / (division & 0xff);
  const changes = [{ tick: 0, microseconds: USUAL_TEMPO, seconds: 0 }];
  const since = (index: number, tick: number): number => {
    const change = changes[index]!;
    return change.seconds + ((tick - change.tick) * change.microseconds) / division / 1e6;
  };
  for (const tempo of tempos) changes.push({ ...tempo, seconds: since(changes.length - 1, tempo.tick) });
  return (tick) => {
    let [low, high] = [0, changes.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (changes[middle]!.tick <= tick) low = middle;
      else high = middle;
    }
    return since(low, tick);
  };
}

function readHeader(): void {
  text('ID', 4);
  uint('Size', 4);
}

function readTrack(size: number, number: number, track: Track | undefined, clock: Clock): void {
  const summary = track
    ? list(track.name, track.notes && counted(track.notes, 'note'), duration(clock(track.tick)))
    : byteCount(size);
  const isWhole = position() + size <= getFileSize();
  lazyBlock({ name: `Track ${number}`, size, limit: getFileSize() }, summary, (end) => {
    readHeader();
    walk(end, { tick: 0 }, (player) => readEvent(end, player, clock));
  });
  if (track && isWhole && !track.hasEnded) warn('Its events do not reach an End of track');
}

recognise(MIDI);

registerParser(() => {
  const limit = getFileSize();
  if (!hasSignature(MIDI)) return unreadable(limit, 'A MIDI file starts with “MThd”');
  setEndianness('big');
  const [type, count, division] = [numberAt(8, 2), numberAt(10, 2), numberAt(12, 2)];
  const tracks = scanTracks();
  const all = [...tracks.values()];
  const tempos = all.flatMap((track) => track.tempos).sort((a, b) => a.tick - b.tick);
  const sharedClock = clockOf(division, tempos);
  const clockFor = (track?: Track): Clock =>
    !track ? () => NaN : type === 2 ? clockOf(division, track.tempos) : sharedClock;

  block({ name: 'Header', size: 8 + numberAt(4, 4), limit, opened: true }, () => {
    readHeader();
    named('Type', 2, TYPES);
    uint('Tracks', 2);
    shown('Division', 2, () =>
      division & 0x8000
        ? `${division & 0xff} ticks a frame, at ${rounded(frameRate(division), 2)} fps`
        : `${division} ticks a quarter note`,
    );
    if (division === 0) warn('The division must not be 0');
    if (all.length === 0) return counted(count, 'track');
    const first = tempos.findLast(({ tick }) => tick === 0)?.microseconds ?? USUAL_TEMPO;
    const varies = tempos.some(({ tick, microseconds }) => tick > 0 && microseconds !== first);
    const lengths = all.map((track) => clockFor(track)(track.tick));
    return list(
      counted(count, 'track'),
      counted(
        all.reduce((sum, track) => sum + track.notes, 0),
        'note',
      ),
      `${beatsPerMinute(first)}${varies ? ' at first' : ''}`,
      duration(lengths.reduce((a, b) => (type === 2 ? a + b : Math.max(a, b)))),
    );
  });

  const seen = { tracks: 0 };
  const sawAll = walk(limit, seen, (state) => {
    const start = position();
    const [name, size] = [charactersAt(start, 4), 8 + numberAt(start + 4, 4)];
    if (name === 'MTrk' && isChunkAt(start))
      readTrack(size, ++state.tracks, tracks.get(start), clockFor(tracks.get(start)));
    else if (isChunkAt(start) && start + size <= limit) {
      block({ name, size, limit }, (end) => {
        readHeader();
        return payload(end);
      });
    } else payload(limit, 'Trailing data');
  });
  if (sawAll && seen.tracks !== count)
    damage(`The header counts ${counted(count, 'track')}, but the file has ${seen.tracks}`);
});
