// Binary glTF: a chunk of JSON that describes a model, and a chunk with its vertices and images.
import { block, lazyBlock, payload, unreadable } from '../common/blocks.js';
import { damage, offerNumber, section, warnIfPastEnd } from '../common/damage.js';
import { byteCount, counted, named, position, text, uint } from '../common/fields.js';
import { showParts, type Part } from '../common/parts.js';
import { charactersAt, numberAt, peek } from '../common/peek.js';
import { pointInto } from '../common/pointers.js';
import { hasSignature, recognise } from '../common/recognise.js';
import type { Span } from '../common/tables.js';
import { list } from '../common/values.js';
import { walk } from '../common/walk.js';
import { GLB } from '../signatures.js';
import { showMembers, type Annotate } from './json.js';
import {
  entriesOf,
  member,
  spanOfUser,
  spanOfView,
  summaryOf,
  textOf,
  usesOfViews,
  viewIdOf,
} from './model.js';

const JSON_START = 20;
const LARGEST_JSON = 16 * 1024 * 1024;
const MOST_VIEWS = 20000;

/** The model, or why the JSON gives none. */
function modelIn(size: number): object | string {
  try {
    const json: unknown = JSON.parse(peek(JSON_START, size, getText).replace(/\0+$/, ''));
    return typeof json === 'object' && json !== null && !Array.isArray(json)
      ? json
      : 'The JSON must be an object';
  } catch (error) {
    return `The JSON is not valid: ${(error as { message: string }).message}`;
  }
}

function readJson(end: number, json: object | string | undefined, binary?: Span): string {
  const start = position();
  const annotate: Annotate = ([list, id, key, ...deeper], value) => {
    if (id === undefined || deeper.length > 0 || (key !== undefined && key !== 'bufferView')) return;
    const isUser = key === undefined && viewIdOf(value) !== undefined;
    const span = isUser
      ? spanOfUser(json, value)
      : spanOfView(json, key ? value : list === 'bufferViews' && id);
    if (span) pointInto(binary, span.offset, span.size);
  };
  read(end - start);
  addEmbeddedFile('model.json');
  if (typeof json === 'string') warn(json);
  if (typeof json !== 'object') return byteCount(end - start);
  addRow('Members', counted(Object.keys(json).length, 'member'));
  section(() => showMembers(start, end, false, annotate), true);
  return textOf(member(json, 'asset', 'generator')) || byteCount(end - start);
}

function readViews(end: number, json: unknown): void {
  const start = position();
  const uses = usesOfViews(json);
  const views = entriesOf(member(json, 'bufferViews')).slice(0, MOST_VIEWS);
  const parts = views.flatMap(([id, view]): Part[] => {
    const span = spanOfView(json, id);
    if (!span) return [];
    const { file, description } = uses.get(id) ?? {};
    const name = file ?? `Buffer view ${textOf(id)}`;
    const show = (): void => {
      addEmbeddedFile(name, 'stored', description ?? textOf(member(view, 'name')));
      const missing = start + span.offset + span.size - end;
      if (missing > 0) warn(`It ends ${counted(missing, 'byte')} after the chunk`);
    };
    return [{ name, offset: start + span.offset, size: span.size, show }];
  });
  showParts(parts, end, ({ size }) => (size < 4 ? 'Padding' : 'Other data'));
}

function readChunkHeader(): void {
  if (uint('Length', 4) % 4 !== 0) warn('The length must be a multiple of 4');
  if (numberAt(4, 4) === 1) named('Format', 4, ['JSON']);
  else text('Type', 4);
}

recognise(GLB);

registerParser(() => {
  const size = getFileSize();
  if (!hasSignature(GLB))
    return unreadable(size, 'A binary glTF file starts with “glTF”, and version 1 or 2');
  const [version, declared, jsonSize] = [numberAt(4, 4), numberAt(8, 4), numberAt(12, 4)];
  const jsonEnd = JSON_START + jsonSize;
  const limit = declared >= jsonEnd ? Math.min(size, declared) : size;
  const hasJson = version === 1 ? size >= JSON_START : charactersAt(16, 4) === 'JSON';
  const json = hasJson && jsonSize <= LARGEST_JSON ? modelIn(jsonSize) : undefined;
  // In version 1 the binary data has no header.
  let binary = version === 1 ? { offset: jsonEnd, size: limit - jsonEnd } : undefined;
  if (version > 1 && charactersAt(jsonEnd + 4, 4) === 'BIN\0')
    binary = { offset: jsonEnd + 8, size: numberAt(jsonEnd, 4) };

  block({ name: 'Header', size: 12, limit: size }, () => {
    text('Signature', 4);
    uint('Version', 4);
    uint('Length', 4, 'Of the file');
    warnIfPastEnd(declared);
    if (declared < jsonEnd && jsonEnd <= size) {
      warn('The length is too small: the chunks are read up to the end of the file');
      offerNumber(size, 4);
    }
    return list(`glTF ${version}`, summaryOf(json));
  });
  if (!hasJson) damage('The first chunk must be JSON');
  walk(limit, {}, () => {
    const start = position();
    const views = counted(entriesOf(member(json, 'bufferViews')).length, 'buffer view');
    if (version === 1 && start === jsonEnd)
      return lazyBlock({ name: 'Body', size: limit - start, limit }, views, (end) => readViews(end, json));
    const type = start === 12 && hasJson ? 'JSON' : charactersAt(start + 4, 4).replace(/\0+$/, '');
    if (limit - start < 8 || !/^[ -~]+$/.test(type))
      return unreadable(limit, 'No chunk starts here: the length before it may be wrong');
    const layout = { name: type, size: 8 + numberAt(start, 4), limit };
    if (start + 8 === binary?.offset && version > 1) {
      return lazyBlock(layout, list(views, byteCount(binary.size)), (end) => {
        readChunkHeader();
        readViews(end, json);
      });
    }
    block({ ...layout, opened: start === 12 }, (end) => {
      readChunkHeader();
      return start === 12 && hasJson ? readJson(end, json, binary) : payload(end);
    });
  });
  payload(size, 'Trailing data');
});
