// What the installed package says of itself, read without a browser.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { installed } from '../support/projects.mjs';
import { Surface } from './surface.mjs';

const readJson = (name) => JSON.parse(readFileSync(path.join(installed, name), 'utf8'));
const namesOf = (items = []) => items.map(({ name }) => name);
const { exports: entries } = readJson('package.json');
const elements = readJson('custom-elements.json')
  .modules.flatMap(({ declarations }) => declarations)
  .filter(({ tagName }) => tagName);

export async function readEntries() {
  const surface = new Surface();
  const bundles = readdirSync(path.join(installed, 'dist/cdn')).filter((name) => name.endsWith('.js'));
  surface.add('entries', Object.keys(entries));
  const modules = [
    // These come first, since they would take the registry that Lit gives to Node for a browser's.
    ...bundles.map((name) => [`./dist/cdn/${name}`, `dist/cdn/${name}`]),
    ...Object.entries(entries).flatMap(([entry, { default: file }]) => (file ? [[entry, file]] : [])),
  ];
  for (const [entry, file] of modules)
    surface.add(`entry ${entry} values`, Object.keys(await import(path.join(installed, file))));
  return surface;
}

export function readManifest() {
  const surface = new Surface();
  for (const { tagName, attributes, members, events, slots, cssParts, cssProperties } of elements) {
    const fields = members.filter(({ kind }) => kind === 'field');
    const topics = {
      attributes: attributes.map(({ name, fieldName }) => `${name}:${fieldName}`),
      properties: namesOf(fields),
      'writable properties': namesOf(fields.filter(({ readonly }) => !readonly)),
      defaults: fields.flatMap((field) =>
        field.default ? `${field.name}=${field.default.replaceAll("'", '"')}` : [],
      ),
      methods: namesOf(members.filter(({ kind }) => kind === 'method')),
      events: namesOf(events),
      slots: namesOf(slots),
      parts: namesOf(cssParts),
      'custom properties': namesOf(cssProperties),
    };
    for (const [topic, facts] of Object.entries(topics)) surface.add(`<${tagName}> ${topic}`, facts);
  }
  return surface;
}

export function readTypes() {
  const surface = new Surface();
  const typed = Object.keys(entries).filter((entry) => entries[entry].types);
  const fileOf = (entry) => path.join(installed, entries[entry].types);
  const program = ts.createProgram(typed.map(fileOf), {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const isOurs = ({ declarations = [] }) =>
    declarations.some((node) => node.getSourceFile().fileName.startsWith(path.join(installed, 'dist')));
  // The checker also counts the helpers of a declaration file that says `export` nowhere.
  const isExported = ({ flags, declarations: [node] }) =>
    flags & ts.SymbolFlags.Alias || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
  const isHidden = ({ valueDeclaration: node, name }) =>
    name.startsWith('#') ||
    (node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);

  /** The members of an object, and the choices of a union. */
  function membersOf(type) {
    if (type.isUnion()) return type.types.flatMap(membersOf);
    if (type.isStringLiteral()) return [JSON.stringify(type.value)];
    // Those of a mapped type have no declaration.
    const members = type.getProperties().filter((member) => isOurs(member) || !member.declarations);
    return namesOf(members.filter((member) => !isHidden(member) && !/^(prototype|__@)/.test(member.name)));
  }

  for (const entry of typed) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry)));
    const exported = module ? checker.getExportsOfModule(module).filter(isExported) : [];
    surface.add(`entry ${entry} types`, namesOf(exported));
    for (const alias of exported) {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const members = membersOf(checker.getDeclaredTypeOfSymbol(symbol));
      const element = elements.find(({ name }) => name === alias.name);
      if (element) {
        // The rest of its class is for Lit, and for the other elements.
        const documented = namesOf(element.members);
        surface.add(
          `type ${alias.name}`,
          members.filter((name) => documented.includes(name)),
        );
      } else {
        surface.add(`type ${alias.name}`, members);
        surface.add(
          `type ${alias.name}`,
          membersOf(checker.getTypeOfSymbol(symbol)).map((name) => `static:${name}`),
        );
      }
    }
  }

  const api = program.getSourceFile(fileOf('./parser-api'));
  const globals = checker.getSymbolsInScope(api, ts.SymbolFlags.Function | ts.SymbolFlags.Type);
  for (const symbol of globals.filter(isOurs)) {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (symbol.name === 'HTMLElementEventMap') {
      for (const event of type.getProperties().filter(isOurs))
        surface.add(`event ${event.name}`, membersOf(checker.getTypeOfSymbol(event)));
    } else if (symbol.declarations[0].getSourceFile() !== api) continue;
    else if (symbol.flags & ts.SymbolFlags.Function) surface.add('parser functions', [symbol.name]);
    else {
      surface.add(`parser type ${symbol.name}`, membersOf(type));
      // What a method gives may have no name of its own.
      for (const member of type.getProperties().filter(isOurs)) {
        const result = checker.getTypeOfSymbol(member).getCallSignatures()[0]?.getReturnType();
        if (result?.symbol?.name === '__type')
          surface.add(`parser type ${symbol.name}.${member.name}`, membersOf(result));
      }
    }
  }
  return surface;
}
