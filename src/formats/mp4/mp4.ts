// The ISO base media file format: boxes with a size and a type. MP4, MOV, 3GP, HEIF and AVIF are made of them.
import { block, DEEPEST_NESTING, payload, unreadable } from '../common/blocks.js';
import { damage } from '../common/damage.js';
import { opaque, position, text, uint } from '../common/fields.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { identifier, lookUp } from '../common/values.js';
import { walk } from '../common/walk.js';
import { MP4 } from '../signatures.js';
import { isUnused, type BoxType, type Child, type Movie } from './box.js';
import { DECODER_BOXES, DESCRIPTION_BOX } from './descriptions.js';
import { FRAGMENT_BOXES } from './fragments.js';
import { itemBox } from './items.js';
import { MOVIE_BOXES } from './movie.js';
import { SOUND_BOXES } from './sound.js';

const BOXES = { ...MOVIE_BOXES, ...FRAGMENT_BOXES, ...DECODER_BOXES, ...SOUND_BOXES };

const OPENED = ['ftyp', 'moov', 'meta'];

function boxType(type: string, path: string[], movie: Movie): BoxType {
  if (isUnused(type)) return ['Unused'];
  if (path.at(-1) === 'stsd') return DESCRIPTION_BOX;
  return itemBox(type, path, movie.keys) ?? lookUp(BOXES, type) ?? [''];
}

function readChildren(end: number, path: string[], movie: Movie): Child[] {
  if (path.length > DEEPEST_NESTING) throw `Boxes are nested more than ${DEEPEST_NESTING} deep`;
  const children: Child[] = [];
  walk(end, movie, (current) => {
    const child = readBox(end, path, current);
    if (child && current === movie) children.push(child);
  });
  return children;
}

/** `path` has the types of the boxes around this one. */
function readBox(limit: number, path: string[], movie: Movie): Child | void {
  const start = position();
  const parent = path.at(-1) ?? '';
  const declared = numberAt(start, 4);
  // QuickTime may end a list of boxes with zeros.
  const left = limit - start;
  if (parent && left <= 8 && numberAt(start, left) === 0) return opaque('Terminator', left);
  if (left < 8) return unreadable(limit, 'Too few bytes are left for a box’s header');

  const type = charactersAt(start + 4, 4);
  const isNamed = /^[ -~©]{4}$/.test(type);
  if (!isNamed && parent !== 'ilst' && !(parent && declared === 8)) {
    return unreadable(limit, 'No box starts here: the size before it may be wrong');
  }
  const size = declared === 1 ? numberAt(start + 8, 8) : declared || left;
  if (size < (declared === 1 ? 16 : 8)) return unreadable(limit, `A box cannot have a size of ${size}`);

  const name = isNamed ? type.trimEnd() : parent === 'ilst' ? `Key ${numberAt(start + 4, 4)}` : 'Terminator';
  const [description, readContent] = boxType(type, path, movie);
  const summary = block(
    { name, size, limit, description, opened: !parent && OPENED.includes(type) },
    (end) => {
      uint('Size', 4, ['Up to the end', 'Follows in 64 bits'][declared]);
      if (isNamed) text('Type', 4);
      else uint('Type', 4);
      if (declared === 1) uint('Large size', 8);
      if (type === 'uuid') identifier('UUID', 16);
      if (type === 'meta' || type === 'idat') movie.itemData = type === 'idat' ? position() : undefined;
      if (!readContent) return payload(end);
      return readContent({
        type,
        parent,
        start,
        end,
        parentEnd: limit,
        movie,
        children: () => readChildren(end, [...path, type], movie),
      });
    },
  );
  return [type, summary];
}

recognise(MP4);

registerParser(() => {
  const end = getFileSize();
  setEndianness('big');
  setBitOrder('msb');
  if (!hasSignature(MP4)) {
    return unreadable(end, 'An ISO base media file starts with a box such as “ftyp”');
  }
  const movie: Movie = { timescale: 0, trackScale: 0, tracks: 0 };
  const sawAll = walk(end, movie, (current) => void readBox(end, [], current));
  if (sawAll && !movie.described) {
    damage('There is no moov or meta box to describe the data: the file may be cut, or was never closed');
  }
});
