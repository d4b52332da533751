// The parser script that runs every Kaitai description.
import type { Field, Mistake, StructType } from '../program.js';
import { Failure } from './failure.js';
import { createStruct, decideByteOrder, readField } from './read.js';
import { raise, raised, showInstances, showSlot } from './sections.js';
import { Space, Stream } from './stream.js';
import { Slot, type Struct } from './values.js';

const { main, mistakes } = getDescription();

const raiseMistake = (mistake: Mistake): never => raise(new Failure('description', mistake.message, mistake));

/** Nothing else can give the main type its parameters, so the user does. */
const askFor = ({ id, initial }: Field): number | boolean | string | undefined => {
  const given = initial === undefined ? undefined : getParameter(id, initial);
  return typeof given === 'number' ? Math.trunc(given) : given;
};

/** Each field is shown as soon as it is read. */
function showFields(root: Struct, { fields, seqStart, seqEnd }: StructType): void {
  const trail = { line: 1, offset: 0, followed: [] };
  const whole = new Slot({ id: root.type.name, doc: '', line: 1, checks: [] }, root.space, 0);
  whole.attempt(() => decideByteOrder(root));
  if (whole.failure) raise(whole.failure);
  for (let index = seqStart; index < seqEnd && !root.failure; index++) {
    const field = fields[index]!;
    setPlace(field, field.line);
    showSlot(readField(root, index, true), field.id, field.doc, trail);
  }
  if (!root.failure) showInstances(root, trail);
}

registerFileType(() => main !== undefined || raiseMistake(mistakes[0]!));

registerParser(() => {
  if (!main) return raiseMistake(mistakes[0]!);
  const file = new Stream({ space: new Space(), start: 0, end: getFileSize() });
  const root = createStruct(main, file, main.fields.slice(0, main.seqStart).map(askFor));
  try {
    showFields(root, main);
  } finally {
    // A mistake counts even where this file does not lead to it.
    if (mistakes[0] && !mistakes.some((mistake) => raised.has(mistake))) raiseMistake(mistakes[0]);
  }
});
