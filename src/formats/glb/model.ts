// What the JSON of a model says of its binary data. Any value in it may be missing, or of another type.
import { counted, shortened } from '../common/fields.js';
import type { Span } from '../common/tables.js';
import { list } from '../common/values.js';

/** The value that some keys lead to. */
export const member = (value: unknown, ...keys: unknown[]): unknown =>
  keys.reduce<unknown>(
    (parent, key) =>
      typeof parent === 'object' &&
      parent !== null &&
      typeof key !== 'object' &&
      Object.hasOwn(parent, key as string)
        ? (parent as Record<string, unknown>)[key as string]
        : undefined,
    value,
  );

/** Version 1 has objects where version 2 has arrays. */
export const entriesOf = (value: unknown): [string, unknown][] =>
  typeof value === 'object' && value !== null ? Object.entries(value) : [];

export const textOf = (value: unknown): string => (typeof value === 'string' ? shortened(value, 200) : '');
const countOf = (value: unknown): number => (Number.isSafeInteger(value) ? Math.max(0, value as number) : 0);

const primitivesOf = (json: unknown): unknown[] =>
  entriesOf(member(json, 'meshes')).flatMap(([, mesh]) =>
    entriesOf(member(mesh, 'primitives')).map(([, each]) => each),
  );

export function summaryOf(json: unknown): string {
  const positions = new Map(primitivesOf(json).map((each) => [member(each, 'attributes', 'POSITION'), true]));
  const vertices = [...positions.keys()].reduce<number>(
    (sum, id) => sum + countOf(member(json, 'accessors', id, 'count')),
    0,
  );
  const count = (key: string, noun: string): string | 0 => {
    const { length } = entriesOf(member(json, key));
    return length === 0 ? 0 : counted(length, noun, key);
  };
  return list(
    count('meshes', 'mesh'),
    vertices > 0 && counted(vertices, 'vertex', 'vertices'),
    count('materials', 'material'),
    count('images', 'image'),
    count('animations', 'animation'),
    count('nodes', 'node'),
  );
}

/** The ID of the buffer view that an accessor or an image has its data in. */
export const viewIdOf = (user: unknown): unknown =>
  member(user, 'bufferView') ?? member(user, 'extensions', 'KHR_binary_glTF', 'bufferView');

/** Where a buffer view lies within the binary chunk, unless it is in another buffer. */
export function spanOfView(json: unknown, id: unknown): Span | undefined {
  const declared = member(json, 'bufferViews', id);
  const view = member(declared, 'extensions', 'EXT_meshopt_compression') ?? declared;
  const buffer = member(view, 'buffer');
  const isHere =
    buffer === 'binary_glTF' || (buffer === 0 && member(json, 'buffers', 0, 'uri') === undefined);
  return isHere
    ? { offset: countOf(member(view, 'byteOffset')), size: countOf(member(view, 'byteLength')) }
    : undefined;
}

/** Where an accessor starts, or an image lies. Compressed data has no place for each accessor. */
export function spanOfUser(json: unknown, user: unknown): Span | undefined {
  const view = spanOfView(json, viewIdOf(user));
  const isPacked = member(json, 'bufferViews', viewIdOf(user), 'extensions', 'EXT_meshopt_compression');
  const skipped = isPacked ? 0 : countOf(member(user, 'byteOffset'));
  return view && skipped > 0 ? { offset: view.offset + skipped, size: 0 } : view;
}

/** A file name for each buffer view that is an image, and what the others hold, by their IDs. */
export function usesOfViews(json: unknown): Map<string, { file?: string; description: string }> {
  const uses = new Map<string, { file?: string; description: string }>();
  const note = (user: unknown, description: string, file?: string): void => {
    const id = viewIdOf(user);
    if (typeof id !== 'number' && typeof id !== 'string') return;
    const earlier = uses.get(`${id}`)?.description ?? '';
    if (earlier.length < 100 && !earlier.split(', ').includes(description))
      uses.set(`${id}`, { file, description: list(earlier, description) });
  };
  for (const primitive of primitivesOf(json)) {
    note(member(json, 'accessors', member(primitive, 'indices')), 'Indices');
    note(member(primitive, 'extensions', 'KHR_draco_mesh_compression'), 'Draco mesh');
    for (const [name, id] of entriesOf(member(primitive, 'attributes')))
      note(member(json, 'accessors', id), textOf(name));
  }
  for (const [id, image] of entriesOf(member(json, 'images'))) {
    const type = textOf(
      member(image, 'mimeType') ?? member(image, 'extensions', 'KHR_binary_glTF', 'mimeType'),
    );
    const name = textOf(member(image, 'name')).replace(/\.(png|jpe?g|webp|ktx2)$/i, '') || `image-${id}`;
    note(image, type, `${name}.${/\w+$/.exec(type)?.[0] ?? 'bin'}`);
  }
  return uses;
}
