// WebAssembly modules, and the outline of components.
import { damage, guarded, section } from '../common/damage.js';
import { byteCount, counted, hexBytes, named, opaque, position, uint } from '../common/fields.js';
import { enumOf, type Names } from '../common/names.js';
import { at, numberAt } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { WASM } from '../signatures.js';
import { asFarAsSound, moduleOf, readSection, type Module, type Section } from './module.js';
import { showContent, showCustomContent } from './sections.js';
import { leb, readName, shown } from './values.js';

const MOST_SECTIONS = 100_000;
const MODULE_SECTIONS = enumOf(
  'Custom Type Import Function Table Memory Global Export Start Element Code Data DataCount Tag',
);
const COMPONENT_SECTIONS = enumOf(
  'Custom CoreModule CoreInstance CoreType Component Instance Alias Type Canon Start Import Export Value',
);
const NOUNS = enumOf('1:type import function table memory global export 9:segment function segment 13:tag');

function showComponentContent(id: number, end: number): void {
  if (id !== 1 && id !== 4) return opaque('Data', end - position());
  read(end - position());
  addEmbeddedFile(id === 1 ? 'module.wasm' : 'component.wasm');
}

/** `module` is absent in a component. */
function showSection(
  { id, offset, content, end: declaredEnd, customName }: Section,
  names: Names,
  module?: Module,
): void {
  const end = Math.min(declaredEnd, getFileSize());
  const noun = module && NOUNS[id];
  let value = byteCount(declaredEnd - content);
  if (noun)
    asFarAsSound(() => (value = counted(at(content, leb), noun, noun === 'memory' ? 'memories' : undefined)));
  setOffset(offset);
  read(end - offset);
  addRow(customName ?? names[id] ?? `Section ${id}`, value, customName === undefined ? '' : 'Custom section');
  if (end < declaredEnd) warn(`Cut short: the file has ${end - offset} of its ${declaredEnd - offset} bytes`);
  else if (!names[id]) warn('There is no section with this ID');

  const parse = (): void => {
    named('ID', 1, names);
    shown('Size', leb);
    if (id === 0)
      showCustomContent(
        shown('Name', () => readName(end)),
        end,
      );
    else if (module) showContent(module, id, end);
    else showComponentContent(id, end);
    if (position() > end) warn('This runs past the end of the section');
    if (position() >= end) return;
    opaque('Unused', end - position());
    warn('The section is longer than its content');
  };
  // What a module offers is the first thing to ask, if the list is short.
  section(parse, noun === 'export' && end - offset < 256);
}

function showFile(): void {
  const isComponent = numberAt(6, 2) === 1;
  readRowWithDetails(
    'Header',
    () => {
      read(4);
      addRow('Magic', hexBytes(getBytes()), '\\0asm');
      const version = uint('Version', isComponent ? 2 : 4);
      if (isComponent) uint('Layer', 2);
      else if (version !== 1) warn('Only version 1 is defined');
      return { value: `WebAssembly ${isComponent ? 'component' : 'module'}` };
    },
    true,
  );

  const sections: Section[] = [];
  let covered = position();
  asFarAsSound(() => {
    while (covered < getFileSize() && sections.length < MOST_SECTIONS) {
      const found = at(covered, readSection);
      // A custom section has a name, so a run of zeros is not one.
      if (found.id === 0 && found.end === found.content && found.customName === undefined) return;
      sections.push(found);
      covered = Math.min(found.end, getFileSize());
    }
  });
  const module = isComponent ? undefined : moduleOf(sections);
  for (const each of sections) showSection(each, module ? MODULE_SECTIONS : COMPONENT_SECTIONS, module);

  setOffset(covered);
  if (!endOfFile()) {
    opaque('Trailing data', getRemainingSize());
    warn(
      sections.length === MOST_SECTIONS
        ? `Only ${MOST_SECTIONS} sections are listed`
        : 'This is not a whole section',
    );
  } else if (
    module &&
    sections.some(({ id, content }) => id === 3 && numberAt(content, 1) > 0) &&
    !sections.some(({ id }) => id === 10)
  ) {
    damage('The module declares functions, but has no Code section');
  }
}

recognise(WASM);

registerParser(() => {
  if (hasSignature(WASM)) guarded(showFile);
  else {
    damage('Not a WebAssembly file: it does not start with 00 61 73 6D');
    opaque('Data', getFileSize());
  }
});
