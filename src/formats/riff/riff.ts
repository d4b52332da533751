// RIFF: chunks with a four-letter ID and a size. WAV, AVI and WebP are forms of it.
import { block, DEEPEST_NESTING, lazyBlock, payload, unreadable } from '../common/blocks.js';
import { byteCount, opaque, position, text, uint } from '../common/fields.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { paddedText } from '../common/strings.js';
import { list, lookUp } from '../common/values.js';
import { walk } from '../common/walk.js';
import { SMALL_AUDIO } from '../common/waveform.js';
import { RIFF } from '../signatures.js';
import { aviChunk } from './avi.js';
import type { ChunkType, RiffState } from './chunk.js';
import { WAVE_CHUNKS } from './wave.js';
import { WEBP_CHUNKS } from './webp.js';

const CHUNK_ID = /^[ -~]{4}$/;
/** The size of a chunk that was written as a stream, or whose size is in `ds64`. */
const UNKNOWN_SIZE = 0xffffffff;

const LISTS = {
  INFO: 'Metadata',
  adtl: 'Cue texts',
  hdrl: 'Headers',
  strl: 'Stream',
  movi: 'Stream data',
  odml: 'OpenDML',
  'rec ': 'Read together',
};

const INFO_TAGS = {
  IARL: 'Archive',
  IART: 'Artist',
  ICMS: 'Commissioned by',
  ICMT: 'Comment',
  ICOP: 'Copyright',
  ICRD: 'Date',
  IENG: 'Engineer',
  IGNR: 'Genre',
  IKEY: 'Keywords',
  ILNG: 'Language',
  IMED: 'Medium',
  INAM: 'Title',
  IPRD: 'Album',
  IPRT: 'Track',
  ISBJ: 'Subject',
  ISFT: 'Software',
  ISMP: 'Time code',
  ISRC: 'Source',
  ITCH: 'Technician',
  ITRK: 'Track',
};

function chunkType(id: string, state: RiffState): ChunkType | undefined {
  if (['JUNK', 'junk', 'PAD ', 'FLLR'].includes(id)) return { description: 'Padding' };
  if (state.list === 'INFO') {
    const read = (end: number): string => {
      const value = paddedText(end, 'Text');
      if (id === 'INAM' || !state.summary) state.summary = value;
      return value;
    };
    return { description: lookUp(INFO_TAGS, id) ?? '', read };
  }
  if (state.form === 'WAVE') return lookUp(WAVE_CHUNKS, id);
  if (state.form === 'WEBP') return lookUp(WEBP_CHUNKS, id);
  return state.form.startsWith('AVI') ? aviChunk(id) : undefined;
}

function readHeader(): void {
  text('ID', 4);
  uint('Size', 4, numberAt(position(), 4) === UNKNOWN_SIZE ? 'Not given here' : undefined);
}

/** Reads chunks up to `end`, and gives the summary that they leave. */
function readChunks(end: number, parent: RiffState, type = parent.list): string {
  if (parent.depth >= DEEPEST_NESTING) throw `Chunks are nested more than ${DEEPEST_NESTING} deep`;
  const state = { ...parent, depth: parent.depth + 1, list: type, summary: '' };
  walk(end, state, (current) => readChunk(end, current));
  return state.summary;
}

function readList(size: number, limit: number, state: RiffState): void {
  const type = charactersAt(position() + 8, 4);
  const name = `LIST ${type.trimEnd()}`;
  const layout = { name, size, limit, description: lookUp(LISTS, type), opened: type === 'hdrl' };
  const content = (end: number): string => {
    readHeader();
    text('List type', 4);
    return readChunks(end, state, type);
  };
  if (type === 'movi') return lazyBlock(layout, byteCount(size), content);
  const summary = block(layout, content);
  if (type === 'hdrl') state.summary = summary;
}

function readChunk(limit: number, state: RiffState): void {
  const start = position();
  const id = charactersAt(start, 4);
  if (limit - start < 8) return unreadable(limit, 'Too few bytes are left for a chunk’s header');
  if (!CHUNK_ID.test(id)) return unreadable(limit, 'No chunk starts here: the size before it may be wrong');
  let size = numberAt(start + 4, 4);
  if (size === UNKNOWN_SIZE) size = (id === 'data' ? state.dataSize : undefined) ?? limit - start - 8;

  if (id === 'data' || (id === 'LIST' && charactersAt(start + 8, 4) === 'movi'))
    state.media = { offset: start + 8, size };
  if (id === 'LIST') readList(8 + size, limit, state);
  else {
    const type = chunkType(id, state);
    const isAudio = type === WAVE_CHUNKS.data;
    const opened = state.depth <= 2 && (type?.opened || (isAudio && size <= SMALL_AUDIO));
    block({ name: id.trimEnd(), size: 8 + size, limit, description: type?.description, opened }, (end) => {
      readHeader();
      return type?.read ? type.read(end, state, (last) => readChunks(last, state)) : payload(end);
    });
    if (isAudio && size === 0 && getRemainingSize() > 0 && !CHUNK_ID.test(charactersAt(position(), 4))) {
      warn('The size is 0, but data follows: the recording may not have been closed');
    }
  }
  if (size % 2 === 1 && position() < limit) opaque('Padding', 1);
}

function readForm(state: RiffState): void {
  const start = position();
  const limit = getFileSize();
  if (!hasSignature(RIFF, start)) return void payload(limit, 'Trailing data');
  const form = charactersAt(start + 8, 4);
  const declared = charactersAt(start + 12, 4) === 'ds64' ? numberAt(start + 20, 8) : numberAt(start + 4, 4);
  const size = declared < 4 || declared === UNKNOWN_SIZE ? limit - start : 8 + declared;
  block({ name: charactersAt(start, 4), size, limit, opened: start === 0 }, (end) => {
    readHeader();
    if (declared < 4) warn('The size is too small: the chunks are read up to the end of the file');
    text('Form type', 4);
    if (position() === end) throw 'There are no chunks';
    return list(form.trimEnd(), readChunks(end, { ...state, form }));
  });
  if (size % 2 === 1 && position() < limit) opaque('Padding', 1);
}

recognise(RIFF);

registerParser(() => {
  const signature = charactersAt(0, 4);
  if (!hasSignature(RIFF)) return unreadable(getFileSize(), 'A RIFF file starts with “RIFF”');
  setEndianness(signature === 'RIFX' ? 'big' : 'little');
  // An AVI file past 1 GiB goes on in more RIFF chunks.
  walk(getFileSize(), { depth: 0, form: '', list: '', summary: '' }, readForm);
});
