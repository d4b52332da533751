// Makes custom-elements.json from the JSDoc in src/elements. Run it through tools/element-reference.mjs.
import { ts } from '@custom-elements-manifest/analyzer';

/** The published module of each element, in the order of the manifest. */
const MODULES = {
  'binary-inspector': 'dist/index.js',
  'hex-view': 'dist/hex-view.js',
  'struct-view': 'dist/struct-view.js',
};

/** The styles have no JSDoc, so each `--bi-<name>` is described here. */
const CUSTOM_PROPERTIES = {
  background: 'Behind the bytes, the table and the inputs.',
  surface: 'Behind bars and headers.',
  border: 'Lines between and around things.',
  text: 'Ordinary text.',
  muted: 'Labels, headers and other lesser text.',
  accent: 'The cursor, focus rings and primary buttons.',
  selection: 'Behind the selected bytes and the chosen field.',
  error: 'Errors, and invalid sequences in the text column.',
  warning: 'The warnings of a parser script.',
  modified: 'The mark on edited bytes.',
  match: 'The mark on matches, and on highlights that have no colour.',
  'byte-zero': 'The byte 00, offsets, and bytes that are not loaded or decoded.',
  'byte-ascii': 'The bytes 20 to 7E.',
  'byte-control': 'The bytes 01 to 1F, and 7F.',
  'byte-high': 'The bytes 80 to FF.',
  ...Object.fromEntries(
    [1, 2, 3, 4, 5, 6].map((n) => [`tint-${n}`, `Tint ${n} of those that fields take in turn.`]),
  ),
  font: 'The font family of the interface.',
  'font-mono': 'The font family of bytes and values. It has to be monospaced.',
  'font-size': 'The size of all text. Spacing and the default height follow it.',
  'line-height': 'The height of a row, as a multiple of the font size.',
  frame: 'The outer border, as for `border`.',
  radius: 'The radius of the outer corners.',
};

let program;

const sourceFiles = () =>
  program.getSourceFiles().filter(({ fileName }) => !fileName.includes('node_modules/'));

/** The class, interface, type or constant of this name at the top of a source file. */
export function declarationOf(name, fits = () => true) {
  const found = sourceFiles()
    .flatMap(({ statements }) => statements.flatMap((each) => each.declarationList?.declarations ?? each))
    .filter((each) => each.name?.text === name && fits(each));
  return found.find((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Export) ?? found[0];
}

const typeOf = (node) => program.getTypeChecker().getTypeAtLocation(node);
const spell = (type) =>
  program
    .getTypeChecker()
    .typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)
    .replaceAll('"', "'");
const byName = (a, b) => (a.name < b.name ? -1 : 1);

/** The default of each custom property that the styles read. */
function defaultsInStyles() {
  const defaults = new Map();
  for (const { name, initializer } of declarationOf('PALETTE').initializer.properties)
    defaults.set(name.text, `light-dark(${initializer.text.split(' ', 2).join(', ')})`);
  declarationOf('TINTS').initializer.elements.forEach(({ text }, i) => defaults.set(`tint-${i + 1}`, text));
  for (const { text } of sourceFiles()) {
    for (const [, name, fallback] of text.matchAll(
      /var\(\s*--bi-([\w-]+)\s*(?:,\s*((?:[^()]|\([^()]*\))+))?\)/g,
    ))
      if (!defaults.get(name)) defaults.set(name, fallback?.trim().replace(/--_/g, '--bi-'));
  }
  return defaults;
}

function cssProperties() {
  const defaults = defaultsInStyles();
  for (const name of defaults.keys()) {
    if (!(name in CUSTOM_PROPERTIES))
      throw new Error(`The styles use --bi-${name}. Describe it in custom-elements-manifest.config.mjs.`);
  }
  return Object.entries(CUSTOM_PROPERTIES).map(([name, description]) => {
    if (!defaults.has(name)) throw new Error(`--bi-${name} is described, but no style uses it.`);
    return { name: `--bi-${name}`, description, default: defaults.get(name) };
  });
}

/** An event's class, with the fields that it has beyond those of Event. */
function eventClass(name) {
  const declaration = declarationOf(name);
  if (!declaration) throw new Error(`@fires names the class ${name}, which the elements do not import.`);
  const members = typeOf(declaration)
    .getProperties()
    .filter(
      ({ name, valueDeclaration }) =>
        name[0] !== '#' &&
        sourceFiles().includes(valueDeclaration.getSourceFile()) &&
        !valueDeclaration.getFullText().includes('@internal'),
    )
    .map(({ name, valueDeclaration: node }) => ({
      kind: 'field',
      name,
      readonly: true,
      type: { text: node.questionToken || !node.type ? spell(typeOf(node)) : node.type.getText() },
    }));
  const notes = [declaration, ...declaration.members.filter(ts.isConstructorDeclaration)];
  const description = notes.flatMap(({ jsDoc = [] }) => jsDoc.map(({ comment }) => comment)).join(' ');
  return { kind: 'class', name, description, superclass: { name: 'Event', package: 'global:' }, members };
}

/** The analyzer gives no type for a parameter that has a default, and no name for one that is destructured. */
function withParameters(method, element) {
  const { parameters } = typeOf(declarationOf(element.name)).getProperty(method.name).valueDeclaration;
  return {
    ...method,
    parameters: parameters.map((node) => ({
      name: ts.isIdentifier(node.name) ? node.name.text : 'options',
      ...((node.questionToken || node.initializer) && { optional: true }),
      type: {
        text:
          node.type?.getText() ??
          spell(typeOf(node))
            .replace(/ \| undefined/g, '')
            .replace('; }', ' }'),
      },
    })),
  };
}

/** An editor can only suggest the values of an attribute where they are spelt out. */
function withChoices(attribute) {
  const alias = declarationOf(attribute.type.text);
  const isChoice = alias?.type?.types?.every(ts.isLiteralTypeNode);
  return isChoice ? { ...attribute, type: { text: alias.type.getText().replace(/\s+/g, ' ') } } : attribute;
}

/** A tag may name further parts in its text, as in "The chosen one is also `selected-field`". */
function withNamedParts(part) {
  const names =
    part.name === 'status-item'
      ? declarationOf('ITEMS').initializer.properties.map(({ name }) => `status-${name.text}`)
      : (part.description.match(/(?<=`)\w+(-\w+)+(?=`)/g) ?? []);
  return [part, ...names.map((name) => ({ name, description: `See \`${part.name}\`.` }))];
}

function publicSurface(element) {
  // The base classes are not published.
  const merged = (list = []) => list.map((each) => ({ ...each, inheritedFrom: undefined }));
  const members = element.members.filter(
    (member) =>
      !member.static && (member.privacy ?? 'public') === 'public' && !/^#|Callback$/.test(member.name),
  );
  for (const { name, description } of members)
    if (!description) throw new Error(`${element.name}.${name} is public, and has no JSDoc.`);
  return {
    kind: 'class',
    name: element.name,
    description: element.description,
    tagName: element.tagName,
    customElement: true,
    superclass: { name: 'LitElement', package: 'lit' },
    attributes: merged(element.attributes).sort(byName).map(withChoices),
    members: merged(members)
      .sort(byName)
      .map((each) => (each.kind === 'method' ? withParameters(each, element) : each)),
    // Those without a description are the analyzer's guesses at `dispatchEvent` calls.
    events: merged(element.events.filter(({ description }) => description)).sort(byName),
    // These keep the order of their tags, whose texts refer to one another.
    slots: merged(element.slots),
    cssParts: merged(element.cssParts.flatMap(withNamedParts)),
    cssProperties: cssProperties(),
  };
}

function checkEvents(elements) {
  const fired = new Set(elements.flatMap(({ events }) => events.map(({ name }) => name)));
  for (const { text } of sourceFiles()) {
    const map = /interface HTMLElementEventMap {([^}]*)}/.exec(text)?.[1] ?? '';
    const declared = map.replace(/@internal.*\n.*/g, '').match(/[\w-]+(?='?:)/g) ?? [];
    const missing = declared.find((name) => !fired.has(name));
    if (missing) throw new Error(`The event ${missing} is declared, but no element has a @fires tag for it.`);
  }
}

function publishedModules({ customElementsManifest: manifest }) {
  const declarations = manifest.modules.flatMap((module) => module.declarations);
  const elements = Object.keys(MODULES).map((tag) =>
    publicSurface(declarations.find(({ tagName }) => tagName === tag)),
  );
  checkEvents(elements);
  manifest.modules = elements.map((element) => {
    const path = MODULES[element.tagName];
    const declaration = { name: element.name, module: path };
    const classes = new Set(element.events.map(({ type }) => type.text).filter((name) => name !== 'Event'));
    return {
      kind: 'javascript-module',
      path,
      declarations: [element, ...[...classes].sort().map(eventClass)],
      exports: [
        { kind: 'js', name: element.name, declaration },
        { kind: 'custom-element-definition', name: element.tagName, declaration },
      ],
    };
  });
}

export default {
  globs: [
    ...Object.keys(MODULES).map((tag) => `src/elements/${tag}/${tag}.ts`),
    'src/elements/shared/*-element.ts',
  ],
  litelement: true,
  packagejson: false,
  overrideModuleCreation({ globs }) {
    const options = {
      target: 'es2022',
      module: 'esnext',
      moduleResolution: 'bundler',
      strict: true,
      types: [],
    };
    program = ts.createProgram(globs, ts.convertCompilerOptionsFromJson(options, '.').options);
    // Binding gives the nodes their parents, which the analyzer relies on.
    program.getTypeChecker();
    return globs.toSorted().map((file) => program.getSourceFile(file));
  },
  plugins: [{ name: 'published-modules', packageLinkPhase: publishedModules }],
};
